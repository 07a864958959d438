#include "bnb/mip/heuristics/portfolio.hpp"

#include <algorithm>
#include <array>

#include "bnb/mip/heuristics/heuristics.hpp"

namespace echelon::bnb {
namespace {

constexpr std::array dive_rules = {DiveRule::cost, DiveRule::locks, DiveRule::guided, DiveRule::nearest};

// Of all work, for dives and again for neighbourhoods, before any success.
constexpr double base_share = 0.04;

// One call may take this much, plus a multiple of the work so far that is larger at the root.
constexpr std::int64_t base_allowance = 10'000'000;

// RINS runs again at the root while it succeeds, up to this often.
constexpr int max_root_rins = 3;

}  // namespace

void Portfolio::search(Node& node) {
  Workspace& workspace = *workspace_;
  if (!workspace.lp.is_optimal()) return;
  if (workspace.task.settings.rounding) round_without_risk(workspace, node);
  if (node.depth() == 0) return search_at_root(node);
  const bool may_dive = can_afford(dives_, node);
  const bool may_search = can_afford(neighbourhoods_, node);
  if ((!may_dive && !may_search) || workspace.fractional(workspace.lp.values()).empty()) return;
  const std::int64_t allowance = base_allowance + workspace.work(node) / 10;
  if (may_dive) next_dive(allowance, node);
  if (may_search) next_neighbourhood(workspace.guide.empty(), allowance, node);
}

void Portfolio::search_at_root(Node& node) {
  Workspace& workspace = *workspace_;
  const bool is_first = !std::exchange(has_seen_first_lp_, true);
  const bool is_last = workspace.has_root_cuts && !std::exchange(has_seen_finished_root_, true);
  if ((!is_first && !is_last) || workspace.fractional(workspace.lp.values()).empty()) return;
  const std::int64_t allowance = base_allowance + workspace.work(node);
  if (workspace.task.settings.rounding) {
    run(dives_, allowance, node, [&](WorkClock& clock) { round_and_propagate(workspace, node, clock); });
  }
  next_dive(allowance, node);
  if (!is_last) return;
  next_neighbourhood(true, 2 * allowance, node);
  for (int tries = 0; tries < size_of(dive_rules) && node.cutoff() == infinity; ++tries)
    next_dive(allowance, node);
  double cutoff = infinity;
  for (int tries = 0; tries < max_root_rins && node.cutoff() < cutoff; ++tries) {
    cutoff = node.cutoff();
    next_neighbourhood(false, 2 * allowance, node);
  }
}

void Portfolio::next_dive(std::int64_t allowance, Node& node) {
  if (!workspace_->task.settings.diving) return;
  const DiveRule rule = dive_rules[dives_.calls % dive_rules.size()];
  run(dives_, allowance, node, [&](WorkClock& clock) { dive(*workspace_, rule, node, clock); });
}

void Portfolio::next_neighbourhood(bool around_lp, std::int64_t allowance, Node& node) {
  if (!workspace_->task.settings.rins) return;
  run(neighbourhoods_, allowance, node,
      [&](WorkClock& clock) { search_neighbourhood(*workspace_, around_lp, node, clock); });
}

bool Portfolio::can_afford(const Account& account, const Node& node) const {
  const double success_rate =
      (account.successes + (node.cutoff() == infinity ? 1.0 : 0.0)) / (account.calls + 1);
  const double share = base_share * (1 + 8 * success_rate);
  return static_cast<double>(account.work) < share * static_cast<double>(workspace_->work(node));
}

void Portfolio::run(Account& account, std::int64_t allowance, Node& node,
                    const std::function<void(WorkClock&)>& heuristic) {
  if (node.is_pruned()) return;
  const double cutoff = node.cutoff();
  WorkClock clock = node.clock().fork(allowance);
  heuristic(clock);
  node.clock().join(clock);
  account.work += clock.spent();
  ++account.calls;
  if (node.cutoff() < cutoff) ++account.successes;
}

}  // namespace echelon::bnb
