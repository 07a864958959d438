#include "stochastic/travel/decomposed_solver.hpp"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "locationrouting/synchronized/decomposition/decomposition.hpp"
#include "stochastic/travel/responses.hpp"
#include "stochastic/travel/scenario_city.hpp"

namespace echelon::stochastic {
namespace {

namespace synchronized = locationrouting::synchronized;

// Questions are many, so each gets smaller models and less work than the method `decomposition` takes.
constexpr synchronized::DecompositionSettings settings{
    .routes = 150, .refinements = 5, .mip_work_per_customer = 4'000'000};

// For a whole question, since the sets of depots double with each depot.
constexpr std::int64_t most_work_per_customer = 50'000'000;

class DecomposedSolver : public ScenarioSolver {
 public:
  DecomposedSolver(const FirstStage& stage, int scenario)
      : stage_(stage),
        instance_(instance_of(stage.instance(), stage.instance().scenarios[scenario])),
        network_(instance_) {}

  Answer solve(const Question& question, WorkClock& clock) override {
    Answer answer = trivial_answer(stage_, question);
    const std::int64_t start = clock.spent();
    if (question.work <= 0 || !list_routes(clock)) return answer;
    Run run;
    run.clock = clock.fork(std::min(question.work - (clock.spent() - start),
                                    most_work_per_customer * network_.customer_count()));
    for (const synchronized::Proposal& proposal : decomposition_->propose(prices_of(question), run))
      answer.responses.push_back(
          response_of(stage_, question, network_, proposal.plan, allocations_of(proposal)));
    clock.join(run.clock);
    rank(answer.responses, question);
    return answer;
  }

 private:
  // Returns whether they are listed.
  bool list_routes(WorkClock& clock) {
    if (synchronized::is_too_large_to_decompose(instance_)) return false;
    try {
      if (!decomposition_) decomposition_.emplace(network_, settings, clock);
      return true;
    } catch (const LimitReached&) {
      return false;
    }
  }

  // Every response pays for the facilities that are always open, so to use them is free.
  [[nodiscard]] synchronized::Prices prices_of(const Question& question) const {
    const auto opening = [&](int facility) {
      return is_always_open(question, facility) ? Cost() : question.prices[facility];
    };
    synchronized::Prices prices(network_);
    for (int satellite = 0; satellite < network_.satellite_count(); ++satellite)
      prices.satellite(satellite) = opening(FirstStage::satellite(satellite));
    for (int depot = 0; depot < network_.depot_count(); ++depot)
      prices.depot(depot) = opening(stage_.depot(depot));
    for (int choice = stage_.facility_count(); choice < stage_.size(); ++choice) {
      const int customer = stage_.customer_of(choice);
      const Allocation to = stage_.allocation_of(choice);
      prices.allocation(customer, to.depot, to.satellite) = question.prices[choice];
      if (question.fixings[choice] == Fixing::barred) prices.bar(customer, to.depot, to.satellite);
    }
    std::vector<Cost> outsourcing;
    for (const Customer& customer : instance_.customers) outsourcing.push_back(customer.outsourcing_cost);
    prices.allow_outsourcing(std::move(outsourcing));
    return prices;
  }

  [[nodiscard]] std::vector<int> allocations_of(const synchronized::Proposal& proposal) const {
    const routing::Plan& plan = proposal.plan;
    std::vector<int> choices;
    for (const auto& [customer, to] : proposal.outsourced) choices.push_back(stage_.allocation(customer, to));
    for (const routing::VanRoute& van : plan.vans) {
      for (const int customer : van.customers) {
        const int depot = plan.trucks[plan.carriers[customer].delivery].depot;
        choices.push_back(stage_.allocation(customer, {depot, van.satellite}));
      }
    }
    return choices;
  }

  const FirstStage& stage_;
  Instance instance_;
  routing::Network network_;
  std::optional<synchronized::Decomposition> decomposition_;
};

}  // namespace

std::unique_ptr<ScenarioSolver> make_decomposed_solver(const FirstStage& stage, int scenario) {
  return std::make_unique<DecomposedSolver>(stage, scenario);
}

}  // namespace echelon::stochastic
