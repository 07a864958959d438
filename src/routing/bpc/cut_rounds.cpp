#include "routing/bpc/cut_rounds.hpp"

#include "routing/cuts/capacity_cuts.hpp"
#include "routing/cuts/rank1_cuts.hpp"

namespace echelon::routing {
namespace {

// The first node on a path that cuts is the root of all that inherit its cuts, and so is more patient.
constexpr int poor_rounds_at_root = 3;
constexpr int poor_rounds_elsewhere = 1;

// A row leaves once it has been slack in more rounds than this.
constexpr int idle_rounds = 1;

// A route with a cycle that has less value is not worth a larger neighbourhood.
constexpr double least_cycle_value = 0.05;

constexpr int work_per_column = 50;

}  // namespace

bool LinkSeparator::separate(bnb::Node& node) {
  if (!workspace_->is_solved()) return false;
  Master& master = *workspace_->master;
  const Rows rows = workspace_->linkage.separate(master.support(), node.clock());
  if (rows.empty()) return false;
  master.add_rows(rows, false, node.clock());
  return true;
}

bool CycleSeparator::separate(bnb::Node& node) {
  if (!workspace_->is_solved() || workspace_->domain.pool) return false;
  Master& master = *workspace_->master;
  Neighbourhoods& neighbourhoods = workspace_->domain.neighbourhoods;
  bool has_grown = false;
  for (int index = 0; index < master.support().routes.size(); ++index) {
    const RouteView route = master.support().routes[index];
    if (master.support().values[index] < least_cycle_value || !neighbourhoods.allows(route)) continue;
    if (neighbourhoods.grow_against(route, workspace_->settings.max_ng_size)) has_grown = true;
  }
  if (!has_grown) return false;
  node.clock().tick(std::int64_t{work_per_column} * master.lp().column_count());
  master.ban_routes([&](const RouteView& route) { return !neighbourhoods.allows(route); });
  return true;
}

bool CutRounds::separate(bnb::Node& node) {
  if (!workspace_->is_solved() || workspace_->has_fractional_design() || has_stalled(node)) return false;
  const Rows cuts = find_cuts(node.clock());
  if (cuts.empty()) return false;
  Master& master = *workspace_->master;
  master.drop_idle_rows(idle_rounds);
  master.add_rows(cuts, false, node.clock());
  return true;
}

bool CutRounds::has_stalled(const bnb::Node& node) {
  const bool is_new_node = std::exchange(node_number_, node.number()) != node.number();
  if (is_new_node) is_root_ = !std::exchange(workspace_->domain.is_cut, true);
  const double objective = workspace_->master->objective();
  const double stall_share = is_root_ ? workspace_->settings.root_stall : workspace_->settings.node_stall;
  if (is_new_node) {
    poor_rounds_ = 0;
  } else if (objective - last_objective_ <= stall_share * (node.cutoff() - last_objective_) + 1e-6) {
    ++poor_rounds_;
  }
  last_objective_ = objective;
  return poor_rounds_ >= (is_root_ ? poor_rounds_at_root : poor_rounds_elsewhere);
}

Rows CutRounds::find_cuts(WorkClock& clock) const {
  const BpcSettings& settings = workspace_->settings;
  const Master& master = *workspace_->master;
  Rows cuts;
  if (master.binding_row_count() >= settings.max_rows) return cuts;
  // Packing cuts weaken the dominance between labels, which long routes cannot afford.
  const bool is_labeling_hard = !workspace_->domain.pool && workspace_->has_long_routes();
  if (settings.packing_cuts && !is_labeling_hard)
    cuts = workspace_->linkage.separate_cuts(master.support(), clock);
  if (settings.capacity_cuts)
    append(cuts, separate_capacity_cuts(workspace_->formulation.network(), master.support(), clock));
  if (settings.rank1_size >= 3) {
    const Rank1Settings rank1{.max_customers = settings.rank1_size,
                              .max_cuts = settings.rank1_per_round,
                              .limits_memory = is_labeling_hard};
    append(cuts,
           separate_rank1_cuts(workspace_->formulation.customer_count(), master.support(), rank1, clock));
  }
  return cuts;
}

}  // namespace echelon::routing
