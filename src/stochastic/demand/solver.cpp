#include "stochastic/demand/solver.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "stochastic/demand/insertion.hpp"
#include "stochastic/demand/simple_bound.hpp"
#include "stochastic/demand/tree.hpp"

namespace echelon::stochastic {
namespace {

using demand::infinity;
using demand::Network;
using demand::Terms;

constexpr int remembered_responses = 100;
constexpr int returned_responses = 10;

// Rounds of insertion per customer: few where they only give the tree a start, or go on from a response.
constexpr int starting_rounds = 1;
constexpr int resumed_rounds = 5;
constexpr int standalone_rounds = 30;

// Covers the rounding of sums of doubles, and of the costs of a few shares to ticks.
constexpr double bound_margin = 3e-6;

Cost value_of(const Response& response, const Question& question) {
  return price_of(response.design, question.prices) + response.recourse;
}

std::vector<demand::Trip> vans_of(const ScenarioPlan& plan) {
  std::vector<demand::Trip> trips;
  for (const Van& van : plan.vans) {
    trips.push_back({van.satellite, {}, {}});
    for (const VanStop& stop : van.stops) trips.back().customers.push_back(stop.customer);
  }
  return trips;
}

}  // namespace

bool demand::is_listed(const Instance& instance) {
  return size_of(instance.customers) <= most_listed_customers &&
         size_of(instance.satellites) <= most_listed_satellites;
}

DemandSolver::DemandSolver(const FirstStage& first_stage, int scenario)
    : first_stage_(first_stage), scenario_(scenario) {}

DemandSolver::~DemandSolver() = default;

Answer DemandSolver::solve(const Question& question, WorkClock& clock) {
  if (!network_) network_ = std::make_unique<Network>(first_stage_, scenario_);
  ++questions_;
  const Terms terms(*network_, question);
  Answer answer{std::nullopt, recall(question, terms)};

  std::optional<Cost> proved;
  if (!answer.responses.empty() && std::ranges::count(question.fixings, Fixing::free) == 0) {
    const Response& best = answer.responses.front();
    if (const auto known = recourse_bounds_.find(best.design); known != recourse_bounds_.end()) {
      answer.bound = proved = price_of(best.design, question.prices) + known->second;
      if ((best.recourse - known->second).units() <= 2 * demand::closing_gap) return answer;
    }
  }

  WorkClock allowance = clock.fork(question.work);
  const double bound = search(question, terms, allowance);
  clock.join(allowance);
  answer.responses = recall(question, terms);
  if (bound == infinity) return answer;

  Cost least = Cost::of(bound - bound_margin);
  least = std::max(least, proved.value_or(least));
  if (!answer.responses.empty()) {
    const Response& best = answer.responses.front();
    least = std::min(least, value_of(best, question));
    const Cost recourse = least - price_of(best.design, question.prices);
    Cost& known = recourse_bounds_[best.design];
    known = std::max(known, recourse);
  }
  answer.bound = least;
  return answer;
}

// Remembers what it finds, and returns a bound.
double DemandSolver::search(const Question& question, const Terms& terms, WorkClock& clock) {
  const Network& network = *network_;
  const double bound = simple_bound(network, terms, clock);
  if (bound == infinity) return bound;

  const bool is_listed = demand::is_listed(first_stage_.instance());
  std::vector<Response> known = recall(question, terms);
  if (known.empty() || !is_listed) {
    const int unlisted_rounds = known.empty() ? standalone_rounds : resumed_rounds;
    const int rounds = network.customer_count() * (is_listed ? starting_rounds : unlisted_rounds);
    remember(insert_and_improve(network, terms,
                                known.empty() ? std::vector<demand::Trip>() : vans_of(known.front().plan),
                                rounds, questions_, clock));
    known = recall(question, terms);
  }
  if (!is_listed) return bound;

  try {
    if (!master_) master_ = std::make_unique<demand::Master>(network, clock);
    const double incumbent = known.empty() ? infinity : value_of(known.front(), question).units();
    const demand::TreeResult result = search_routes(network, *master_, terms, incumbent, clock);
    for (const demand::Outline& outline : result.outlines) remember(outline);
    return std::max(bound, result.bound);
  } catch (const LimitReached&) {
    return bound;
  }
}

void DemandSolver::remember(const demand::Outline& outline) {
  std::optional<Response> response = network_->response_to(outline);
  if (!response) return;
  const auto rival = std::ranges::find(memory_, response->design, &Response::design);
  if (rival != memory_.end()) {
    if (rival->recourse <= response->recourse) return;
    memory_.erase(rival);
  }
  memory_.push_back(std::move(*response));
}

// The best remembered responses that the question allows. Forgets those that have long been of no use.
std::vector<Response> DemandSolver::recall(const Question& question, const Terms& terms) {
  std::vector<Design> designs(memory_.size());
  std::vector<std::pair<Cost, int>> ranking;
  for (int index = 0; index < size_of(memory_); ++index) {
    std::optional<Design> design = terms.design_for(memory_[index].design);
    if (!design) continue;
    ranking.emplace_back(price_of(*design, question.prices) + memory_[index].recourse, index);
    designs[index] = std::move(*design);
  }
  std::ranges::sort(ranking);
  std::vector<Response> responses;
  for (const auto& [value, index] : ranking) {
    if (size_of(responses) == returned_responses) break;
    if (std::ranges::find(responses, designs[index], &Response::design) != responses.end()) continue;
    responses.push_back({designs[index], memory_[index].recourse, memory_[index].plan});
  }
  if (!ranking.empty()) {
    const auto best = memory_.begin() + ranking.front().second;
    std::rotate(best, best + 1, memory_.end());
  }
  if (size_of(memory_) > remembered_responses)
    memory_.erase(memory_.begin(), memory_.end() - remembered_responses);
  return responses;
}

}  // namespace echelon::stochastic
