#include "stochastic/design_search.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "base/optimality.hpp"
#include "bnb/tree_search.hpp"
#include "stochastic/multipliers.hpp"

namespace echelon::stochastic {
namespace {

// A node branches once so many sweeps together have closed too little of its gap.
constexpr int stall_window = 5;

// A scenario may stop this share of the node's gap short of a proof.
constexpr double sweep_gap_share = 0.15;

// Shares this close to 0 or 1 count as agreed.
constexpr double least_doubt = 0.02;

struct Settled : bnb::Decision {
  explicit Settled(Fixings all) : fixings(std::move(all)) {}
  Fixings fixings;
};

struct Inheritance : bnb::Snapshot {
  explicit Inheritance(Multipliers last) : multipliers(std::move(last)) {}
  [[nodiscard]] std::size_t bytes() const override { return multipliers.bytes(); }
  Multipliers multipliers;
};

class DesignNode : public bnb::Relaxation, public bnb::Pricer, public bnb::Brancher {
 public:
  DesignNode(ScenarioSet& scenarios, Fixings root, const DesignSearchSettings& settings,
             const Workers& workers)
      : scenarios_(scenarios),
        stage_(scenarios.stage()),
        settings_(settings),
        workers_(workers),
        work_(settings.work(stage_.instance())),
        fixings_(std::move(root)),
        multipliers_(scenarios) {}

  void load(const std::shared_ptr<const bnb::Snapshot>& parent, const bnb::Decision* decision,
            bnb::Node& /*node*/) override {
    bounds_.clear();
    if (!parent) return;
    fixings_ = static_cast<const Settled&>(*decision).fixings;
    multipliers_ = static_cast<const Inheritance&>(*parent).multipliers;
  }

  void solve(bnb::Node& node) override {
    if (fixings_.is_complete()) {
      const Evaluation& exact =
          try_design(fixings_.round(std::vector<double>(stage_.size())), WorkClock::unlimited, node);
      node.raise_bound(exact.bound ? exact.bound->units() : bnb::infinity);
    } else {
      sweep(node);
    }
    bounds_.push_back(node.bound());
    node.clock().throw_if_expired();
  }

  [[nodiscard]] double objective() const override { return bounds_.back(); }
  [[nodiscard]] std::shared_ptr<const bnb::Snapshot> save(bnb::Node& /*node*/) override {
    return std::make_shared<Inheritance>(multipliers_);
  }

  // The sweep has brought the columns. This says whether another is worth it.
  bool price(bnb::Node& node) override {
    if (fixings_.is_complete() || size_of(bounds_) >= settings_.sweeps) return false;
    if (size_of(bounds_) <= stall_window) return true;
    const double earlier = bounds_[bounds_.size() - 1 - stall_window];
    return bounds_.back() - earlier > settings_.stall * (node.cutoff() - earlier);
  }

  // Facilities in doubt, or else allocations in doubt, or else any choice that is free.
  std::vector<bnb::Candidate> candidates(bnb::Node& /*node*/) override {
    std::vector<bnb::Candidate> found = free_choices(0, stage_.facility_count(), least_doubt);
    if (found.empty()) found = free_choices(stage_.facility_count(), stage_.size(), least_doubt);
    if (!found.empty()) return found;
    found = free_choices(0, stage_.size(), 0);
    if (found.empty()) return {};
    return {*std::ranges::max_element(found, {}, &bnb::Candidate::value)};
  }

  [[nodiscard]] std::shared_ptr<const bnb::Decision> decision(const bnb::Candidate& candidate,
                                                              int side) const override {
    std::optional<Fixings> child =
        fixings_.with(static_cast<int>(candidate.key), side == 1 ? Fixing::made : Fixing::barred);
    return child ? std::make_shared<Settled>(std::move(*child)) : nullptr;
  }

  // There is no strong branching, since a trial would take a sweep.
  bnb::Probe probe(const bnb::Decision& /*decision*/, const bnb::ProbeRequest& /*request*/,
                   const bnb::Node& node, WorkClock& /*clock*/) override {
    return {.estimate = node.bound()};
  }

 private:
  void sweep(bnb::Node& node) {
    // An incumbent that pays a prohibitive cost says nothing about the size of a step, so the bound caps it.
    const double best = scenarios_.best_cost().value_or(Cost()).units();
    const double size = node.bound() > 0 ? std::clamp(best, node.bound(), 2 * node.bound()) : 0;
    const double penalty =
        std::max(settings_.penalty * size / size_of(stage_.instance().customers), optimal_absolute_gap);
    if (size > 0)
      multipliers_.improve(scenarios_, fixings_, penalty, settings_.steps, workers_, node.clock());
    const double gap =
        scenarios_.incumbent() && node.bound() > 0 ? sweep_gap_share * (node.cutoff() - node.bound()) : 0;
    const Sweep found = scenarios_.ask(multipliers_.prices(stage_), fixings_, work_, node.clock(), gap);
    node.raise_bound(found.bound);
    if (node.is_pruned() || (node.clock().expired() && scenarios_.incumbent())) return;
    if (!multipliers_.mean().empty()) try_design(fixings_.round(multipliers_.mean()), work_, node);
    if (const Design* typical = most_typical(found)) try_design(*typical, work_, node);
  }

  // Of the scenarios' best designs, the one that has most in common with the others. Unlike a rounded design
  // it fits the capacities. Null if there is none.
  [[nodiscard]] const Design* most_typical(const Sweep& found) const {
    std::vector<const Design*> designs;
    std::vector<int> makers(stage_.size());
    for (const Answer& answer : found.answers) {
      if (answer.responses.empty()) continue;
      for (const int choice : *designs.emplace_back(&answer.responses.front().design)) ++makers[choice];
    }
    const auto likeness = [&](const Design* design) {
      std::int64_t sum = 0;
      for (const int choice : *design) sum += 2 * makers[choice] - size_of(designs);
      return sum;
    };
    return designs.empty() ? nullptr : *std::ranges::max_element(designs, {}, likeness);
  }

  const Evaluation& try_design(const Design& design, std::int64_t work, bnb::Node& node) {
    const Evaluation& evaluation = scenarios_.evaluate(design, work, "rounding", node.clock());
    if (evaluation.cost) node.offer({evaluation.cost->units(), std::make_shared<bnb::Solution>(), ""});
    return evaluation;
  }

  [[nodiscard]] std::vector<bnb::Candidate> free_choices(int first, int end, double doubt) const {
    std::vector<bnb::Candidate> found;
    for (int choice = first; choice < end; ++choice) {
      const double share =
          multipliers_.mean().empty() ? 0 : std::clamp(multipliers_.mean()[choice], 0.0, 1.0);
      if (!fixings_.is_free(choice) || std::min(share, 1 - share) < doubt) continue;
      const double value = std::clamp(share, least_doubt, 1 - least_doubt);
      found.push_back({static_cast<std::uint64_t>(choice),
                       choice < stage_.facility_count() ? 0 : 1,
                       value,
                       {value, 1 - value}});
    }
    return found;
  }

  ScenarioSet& scenarios_;
  const FirstStage& stage_;
  const DesignSearchSettings& settings_;
  const Workers& workers_;
  std::int64_t work_;
  Fixings fixings_;
  Multipliers multipliers_;
  std::vector<double> bounds_;  // of this node, after each sweep
};

}  // namespace

Parameters DesignSearchSettings::parameters() {
  return {{"sweeps", &sweeps, "the most times that a node asks all scenarios"},
          {"steps", &steps, "steps of the multipliers between two sweeps"},
          {"penalty", &penalty, "the size of those steps, as a share of the cost per customer"},
          {"stall", &stall, "a node branches once five sweeps close less than this share of its gap"},
          {"work_per_customer", &work_per_customer, "work units per customer for one scenario in one sweep"},
          {"nodes", &nodes, "the most nodes in the search on the first stage"}};
}

std::int64_t DesignSearchSettings::work(const Instance& instance) const {
  return std::min(work_per_customer, WorkClock::unlimited / max_customers) * size_of(instance.customers);
}

DesignBound search_designs(ScenarioSet& scenarios, const Fixings& fixings, double known,
                           const DesignSearchSettings& settings, bool reports, Run& run) {
  const auto hooks = std::make_shared<DesignNode>(scenarios, fixings, settings, run.workers);
  std::vector<bnb::Lane> lanes = {
      {.relaxation = hooks, .pricer = hooks, .separators = {}, .heuristics = {}, .brancher = hooks}};
  bnb::SearchSettings search;
  search.target = {.absolute_gap = optimal_absolute_gap / 2,
                   .relative_gap = std::max(optimal_relative_gap / 2, run.limits.gap_percent / 100)};
  search.branching.stage_widths.clear();
  search.open_bytes = bnb::open_bytes_within(run.limits);
  search.node_limit = settings.nodes;
  search.initial_bound = known;
  bnb::Incumbent incumbent;
  if (const std::optional<Cost> best = scenarios.best_cost())
    incumbent = {best->units(), std::make_shared<bnb::Solution>(), ""};
  const bnb::SearchResult result =
      bnb::search_tree(lanes, search, incumbent, run.workers, run.clock, reports ? &run.progress : nullptr);
  return {result.bound, result.nodes, result.is_complete};
}

}  // namespace echelon::stochastic
