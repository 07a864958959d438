#include "routing/bpc/brancher.hpp"

#include <cmath>

#include "routing/bpc/incumbent.hpp"
#include "routing/bpc/quantities.hpp"

namespace echelon::routing {
namespace {

// By stage.
constexpr std::array<int, 2> probe_pivots = {25, 200};

// Nonbasic columns that children inherit and probes may use, per row.
constexpr int spare_columns_per_row = 4;

// Has no history, and is the only candidate at its node.
constexpr bnb::Candidate conflict_candidate{.key = ~std::uint64_t{0}, .family = BranchQuantity::spare_family};

}  // namespace

std::vector<bnb::Candidate> RouteBrancher::candidates(bnb::Node& node) {
  conflict_split_.reset();
  if (workspace_->is_solved()) slim_master(node.clock());
  if (!workspace_->is_solved()) return {};
  const Master& master = *workspace_->master;
  const std::optional<IntegerPoint> point = IntegerPoint::from(master.support());
  if (!point)
    return fractional_quantities(workspace_->linkage, master.support(), workspace_->domain.pool.has_value());

  const std::optional<Conflict> conflict = workspace_->linkage.conflict(*point, node.clock());
  if (!conflict) {
    offer_if_plan(*workspace_, node);
    return {};
  }
  conflict_split_ = split_on_conflict(master, *point, *conflict);
  return {conflict_candidate};
}

void RouteBrancher::slim_master(WorkClock& clock) {
  Master& master = *workspace_->master;
  master.drop_spare_columns(spare_columns_per_row * master.lp().row_count(), clock);
  master.drop_idle_rows(0);
  master.solve(clock);
}

std::shared_ptr<const bnb::Decision> RouteBrancher::decision(const bnb::Candidate& candidate,
                                                             int side) const {
  if (conflict_split_) return (*conflict_split_)[side];
  const auto floor = static_cast<std::int64_t>(std::floor(candidate.value));
  return BranchQuantity::from_key(candidate.key).restriction(workspace_->linkage, floor, side);
}

bnb::Probe RouteBrancher::probe(const bnb::Decision& decision, const bnb::ProbeRequest& request,
                                const bnb::Node& node, WorkClock& clock) {
  const Master& master = *workspace_->master;
  const auto& restriction = static_cast<const Restriction&>(decision);
  lp::Simplex& trial = scratch_[request.slot];
  trial = master.lp();
  if (restriction.row) {
    trial.add_rows(std::array{master.lp_row(*restriction.row)});
  } else {
    const auto is_excluded = [&](const RouteView& route) { return restriction.ban.excludes(route); };
    for (const lp::ColumnIndex column : master.columns_of(is_excluded)) trial.set_bounds(column, 0, 0);
  }
  const lp::Status status = trial.solve(
      clock, {.iterations = probe_pivots[request.stage], .objective = master.to_lp_cost(node.cutoff())});
  if (status == lp::Status::stopped) throw LimitReached();
  if (status == lp::Status::infeasible || status == lp::Status::cutoff) return {.estimate = node.cutoff()};
  if (status == lp::Status::numerical_failure) return {.estimate = master.objective()};
  return {.estimate = master.from_lp_cost(trial.objective())};
}

}  // namespace echelon::routing
