#include "locationrouting/pulse/method.hpp"

#include <algorithm>
#include <memory>

#include "locationrouting/pulse/brancher.hpp"
#include "locationrouting/pulse/linkage.hpp"
#include "locationrouting/pulse/pricer.hpp"
#include "routing/bpc/cut_rounds.hpp"
#include "routing/bpc/incumbent.hpp"
#include "routing/bpc/relaxation.hpp"
#include "routing/bpc/search.hpp"

namespace echelon::locationrouting {
namespace {

// Passes the nodes and plans of a silent stage on to the log.
class Reporter : public bnb::Heuristic {
 public:
  Reporter(Progress& progress, double known) : progress_(progress), known_(known) {}

  void search(bnb::Node& node) override {
    progress_.report_nodes(node.number(), 0);
    if (node.incumbent().objective >= known_) return;
    known_ = node.incumbent().objective;
    progress_.report_incumbent(known_, "tree");
  }

 private:
  Progress& progress_;
  double known_;
};

}  // namespace

bnb::SearchResult branch_and_price(const Start& start, const std::optional<FixedDesign>& fixed,
                                   const PulseSettings& settings, Run& run) {
  bnb::SearchResult known;
  known.bound = start.bound.units();
  if (start.plan) known.incumbent = to_incumbent(start.network, *start.plan, "start");
  try {
    const PlainLinkage linkage(start.network, fixed ? std::optional(fixed->design) : std::nullopt, run.clock);
    const Windows windows = tightened_windows(linkage.formulation(), run.clock);
    const auto make_lane = [&](const routing::Workspace& blank, int /*lane*/) {
      const auto workspace = std::make_shared<routing::Workspace>(blank);
      bnb::Lane lane{.relaxation = std::make_shared<routing::MasterRelaxation>(workspace),
                     .pricer = std::make_shared<PulsePricer>(workspace, windows, settings, run.workers),
                     .separators = {std::make_shared<routing::LinkSeparator>(workspace)},
                     .heuristics = {std::make_shared<routing::PlanSpotter>(workspace)},
                     .brancher = std::make_shared<OrderedBrancher>(workspace)};
      if (fixed)
        lane.heuristics.push_back(std::make_shared<Reporter>(run.progress, known.incumbent.objective));
      return lane;
    };
    if (!fixed) return search_routes(linkage, routing::plain_search(), make_lane, known, run);
    Stage stage(run);
    stage.run().limits.gap_percent = std::max(run.limits.gap_percent, fixed->gap_percent);
    return search_routes(linkage, routing::plain_search(), make_lane, known, stage.run());
  } catch (const LimitReached&) {
    return known;
  }
}

Solution solve_pulse(const Instance& instance, const SeededPulseSettings& settings,
                     const std::optional<Solution>& initial, Run& run) {
  return solve_in_stages(
      facility_variant(), instance, !routing::is_within_reach(instance), initial, run, [&](Start start) {
        improve_bottom_up(start, settings.bottom_up, run);
        return routing::to_result(start.network, branch_and_price(start, std::nullopt, settings.pulse, run));
      });
}

}  // namespace echelon::locationrouting
