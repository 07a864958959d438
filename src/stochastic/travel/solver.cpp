#include "stochastic/travel/solver.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "base/attempt.hpp"
#include "routing/bpc/brancher.hpp"
#include "routing/bpc/lanes.hpp"
#include "routing/bpc/relaxation.hpp"
#include "routing/bpc/search.hpp"
#include "stochastic/fixings.hpp"
#include "stochastic/travel/linkage.hpp"
#include "stochastic/travel/responses.hpp"

namespace echelon::stochastic {
namespace {

using routing::Workspace;

constexpr double absolute_gap = 1e-5;

// The oldest responses beyond these are forgotten.
constexpr int max_responses = 40;

// Trees are small and many, so they probe and cut little.
constexpr routing::BpcSettings tree_settings{
    .root_stall = 0.1, .node_stall = 0.2, .strong_candidates = 4, .strong_finalists = 0, .lanes = 1};

// What one root leaves to the next.
struct WarmStart {
  routing::RouteList routes;
  routing::Rows rows;
};

class WarmRelaxation : public routing::MasterRelaxation {
 public:
  WarmRelaxation(const std::shared_ptr<Workspace>& workspace, const WarmStart& start)
      : MasterRelaxation(workspace), space_(*workspace), start_(start) {}

  void load(const std::shared_ptr<const bnb::Snapshot>& parent, const bnb::Decision* decision,
            bnb::Node& node) override {
    MasterRelaxation::load(parent, decision, node);
    if (parent) return;
    space_.master->add_routes(start_.routes, node.clock());
    space_.keep_to_graph(node.clock());
  }

 private:
  Workspace& space_;
  const WarmStart& start_;
};

// Shows each solution of the master to `look`, also the one that is branched on.
class Lookout : public routing::RouteBrancher, public bnb::Heuristic {
 public:
  Lookout(const std::shared_ptr<Workspace>& workspace, std::function<void(bnb::Node&)> look)
      : RouteBrancher(workspace), look_(std::move(look)) {}

  void search(bnb::Node& node) override { look_(node); }

  std::vector<bnb::Candidate> candidates(bnb::Node& node) override {
    std::vector<bnb::Candidate> found = RouteBrancher::candidates(node);
    if (found.empty()) look_(node);
    return found;
  }

 private:
  std::function<void(bnb::Node&)> look_;
};

class TravelSolver : public ScenarioSolver {
 public:
  TravelSolver(const FirstStage& stage, int scenario) : stage_(stage), scenario_(scenario) {}

  Answer solve(const Question& question, WorkClock& clock) override {
    const Fixings fixings(stage_, question.fixings);
    Answer answer = trivial_answer(stage_, question);
    for (const Response& response : responses_) {
      if (fixings.allows(response.design)) answer.responses.push_back(response);
    }
    rank(answer.responses, question);
    answer.responses.resize(1);
    try {
      if (!city_ && routing::is_within_reach(stage_.instance()) && !clock.expired())
        city_.emplace(stage_, scenario_, clock);
      if (city_) attempt(clock, question.work, [&](WorkClock& own) { search(question, answer, own); });
    } catch (const LimitReached&) {
      // The answer so far stands.
    }
    rank(answer.responses, question);
    std::erase_if(responses_,
                  [&](const Response& old) { return old.design == answer.responses.front().design; });
    if (size_of(responses_) == max_responses) responses_.erase(responses_.begin());
    responses_.push_back(answer.responses.front());
    return answer;
  }

 private:
  void search(const Question& question, Answer& answer, WorkClock& clock) {
    const AllocationLinkage linkage(*city_, question, start_.rows, clock);
    const routing::Formulation& formulation = linkage.formulation();
    const auto neighbourhoods = routing::Neighbourhoods::nearest(formulation, tree_settings.ng_size);
    const auto workspace =
        std::make_shared<Workspace>(Workspace{linkage, neighbourhoods, tree_settings, one_thread_});
    remove_barred_services(question, workspace->domain.graph);
    const auto objective_of = [&](const Response& response) {
      return (value_of(response, question) - linkage.offset()).units();
    };

    WarmStart next = start_;
    const auto lookout = std::make_shared<Lookout>(workspace, [&](bnb::Node& node) {
      if (!workspace->is_solved()) return;
      if (node.depth() == 0 && std::ranges::count(question.fixings, Fixing::free) > 0)
        next = warm_start_from(*workspace->master);
      const std::optional<routing::IntegerPoint> point =
          routing::IntegerPoint::from(workspace->master->support());
      std::optional<Response> response = point ? linkage.to_response(*point, node.clock()) : std::nullopt;
      if (!response) return;
      node.offer({objective_of(*response), nullptr, ""});
      answer.responses.push_back(std::move(*response));
    });
    std::vector<bnb::Lane> lanes = {routing::make_lane(workspace)};
    lanes.front().relaxation = std::make_shared<WarmRelaxation>(workspace, start_);
    lanes.front().heuristics = {lookout};
    lanes.front().brancher = lookout;

    bnb::SearchSettings settings = search_settings(formulation, tree_settings);
    settings.target = {.absolute_gap = std::max(absolute_gap, question.gap)};
    settings.initial_bound = 0;
    const bnb::SearchResult result = bnb::search_tree(
        lanes, settings, {objective_of(answer.responses.front()), nullptr, ""}, one_thread_, clock, nullptr);
    answer.bound = linkage.offset() + Cost::of(result.bound) - Cost::from_ticks(1);
    start_ = std::move(next);
  }

  void remove_barred_services(const Question& question, routing::Graph& graph) const {
    const Instance& instance = stage_.instance();
    for (int customer = 0; customer < size_of(instance.customers); ++customer) {
      for (int satellite = 0; satellite < size_of(instance.satellites); ++satellite) {
        bool is_barred = true;
        for (int depot = 0; depot < size_of(instance.depots); ++depot)
          is_barred = is_barred &&
                      question.fixings[stage_.allocation(customer, {depot, satellite})] == Fixing::barred;
        if (is_barred) graph.remove_service(satellite, customer);
      }
    }
  }

  // Only permanent rows can rest on a branch, so the others hold under any question.
  static WarmStart warm_start_from(const routing::Master& master) {
    const routing::MasterImage image = master.image();
    WarmStart start{master.support().routes, {}};
    for (int row = 0; row < size_of(image.rows); ++row) {
      const bool binds = image.basis.rows[lp::RowIndex(master.formulation().customer_count() + row)] !=
                         lp::BasisStatus::basic;
      if (binds && !image.rows[row].is_permanent) start.rows.push_back(image.rows[row].row);
    }
    return start;
  }

  const FirstStage& stage_;
  int scenario_;
  Workers one_thread_{1};
  std::optional<ScenarioCity> city_;
  WarmStart start_;
  std::vector<Response> responses_;  // the best of the last questions
};

}  // namespace

std::unique_ptr<ScenarioSolver> make_travel_solver(const FirstStage& stage, int scenario) {
  return std::make_unique<TravelSolver>(stage, scenario);
}

}  // namespace echelon::stochastic
