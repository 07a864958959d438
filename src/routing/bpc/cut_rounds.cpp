#include "routing/bpc/cut_rounds.hpp"

#include <numeric>

#include "routing/cuts/capacity_cuts.hpp"
#include "routing/cuts/rank1_cuts.hpp"

namespace echelon::routing {
namespace {

// Every node inherits the root's cuts, so the root is more patient.
constexpr int poor_rounds_at_root = 3;
constexpr int poor_rounds_elsewhere = 1;

// A row leaves once it has been slack in more rounds than this.
constexpr int idle_rounds = 1;

double customers_per_van(const Master& master) {
  const std::vector<double>& values = master.support().values;
  return master.formulation().customer_count() / std::accumulate(values.begin(), values.end(), 0.0);
}

}  // namespace

bool LinkSeparator::separate(bnb::Node& node) {
  if (!workspace_->is_solved()) return false;
  Master& master = *workspace_->master;
  const Rows rows = workspace_->linkage.separate(master.support(), node.clock());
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
    const Rank1Settings rank1{
        .max_customers = settings.rank1_size,
        .max_cuts = settings.rank1_per_round,
        .limits_memory = !workspace_->domain.pool && customers_per_van(master) > settings.long_route};
    append(cuts,
           separate_rank1_cuts(workspace_->formulation.customer_count(), master.support(), rank1, clock));
  }
  return cuts;
}

}  // namespace echelon::routing
