#include "routing/bpc/cut_rounds.hpp"

#include "routing/bpc/integer_point.hpp"
#include "routing/cuts/capacity_cuts.hpp"
#include "routing/cuts/packing_cuts.hpp"
#include "routing/cuts/rank1_cuts.hpp"
#include "routing/cuts/supply_cuts.hpp"

namespace echelon::routing {
namespace {

// Every node inherits the root's cuts, so the root is more patient.
constexpr int poor_rounds_at_root = 3;
constexpr int poor_rounds_elsewhere = 1;

// A row leaves once it has been slack in more rounds than this.
constexpr int idle_rounds = 1;

void append(Rows& rows, const Rows& more) { rows.insert(rows.end(), more.begin(), more.end()); }

Rows find_packing_cuts(const Master& master, WorkClock& clock) {
  Rows rows = separate_group_packing_cuts(master.formulation(), master.support(), clock);
  if (!rows.empty() || !IntegerPoint::from(master.formulation(), master.support())) return rows;
  return separate_exact_packing_cut(master.formulation(), master.support(), clock);
}

}  // namespace

bool LinkSeparator::separate(bnb::Node& node) {
  if (!workspace_->is_solved()) return false;
  Master& master = *workspace_->master;
  Rows rows = separate_supply_rows(workspace_->formulation, master.support(), node.clock());
  if (workspace_->settings.visit_cuts)
    append(rows, separate_visit_rows(workspace_->formulation, master.support(), node.clock()));
  if (rows.empty() && workspace_->settings.packing_cuts) rows = find_packing_cuts(master, node.clock());
  if (rows.empty()) return false;
  master.add_rows(rows, false, node.clock());
  return true;
}

bool CutRounds::separate(bnb::Node& node) {
  if (!workspace_->is_solved() || has_stalled(node)) return false;
  const Rows cuts = find_cuts(node.clock());
  if (cuts.empty()) return false;
  Master& master = *workspace_->master;
  master.drop_idle_rows(idle_rounds);
  master.add_rows(cuts, false, node.clock());
  return true;
}

bool CutRounds::has_stalled(const bnb::Node& node) {
  const bool is_root = node.depth() == 0;
  const double objective = workspace_->master->objective();
  const double stall_share = is_root ? workspace_->settings.root_stall : workspace_->settings.node_stall;
  if (std::exchange(node_number_, node.number()) != node.number()) {
    poor_rounds_ = 0;
  } else if (objective - last_objective_ <= stall_share * (node.cutoff() - last_objective_) + 1e-6) {
    ++poor_rounds_;
  }
  last_objective_ = objective;
  return poor_rounds_ >= (is_root ? poor_rounds_at_root : poor_rounds_elsewhere);
}

Rows CutRounds::find_cuts(WorkClock& clock) const {
  const BpcSettings& settings = workspace_->settings;
  const Master& master = *workspace_->master;
  Rows cuts;
  if (master.binding_row_count() >= settings.max_rows) return cuts;
  if (settings.capacity_cuts)
    cuts = separate_capacity_cuts(workspace_->formulation.network(), master.support(), clock);
  if (settings.rank1_size >= 3) {
    const Rank1Settings rank1{.max_customers = settings.rank1_size, .max_cuts = settings.rank1_per_round};
    append(cuts,
           separate_rank1_cuts(workspace_->formulation.customer_count(), master.support(), rank1, clock));
  }
  return cuts;
}

}  // namespace echelon::routing
