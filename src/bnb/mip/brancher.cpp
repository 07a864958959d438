#include "bnb/mip/brancher.hpp"

#include <algorithm>

#include "bnb/mip/relaxation.hpp"

namespace echelon::bnb {
namespace {

constexpr int probe_pivots = 50;

// Rounding the integers of an LP solution may change its objective by this share.
constexpr double rounding_noise = 1e-9;

}  // namespace

std::vector<Candidate> ColumnBrancher::candidates(Node& node) {
  const NodeLp& lp = workspace_->lp;
  if (!lp.is_optimal()) return {};
  std::vector<Candidate> found;
  for (const int column : workspace_->fractional(lp.values())) {
    const double value = lp.values()[column];
    if (value <= workspace_->domain.lower(column) || value >= workspace_->domain.upper(column)) continue;
    const double fraction = value - std::floor(value);
    found.push_back(
        {.key = static_cast<std::uint64_t>(column), .value = value, .distance = {fraction, 1 - fraction}});
  }
  if (!found.empty()) return found;
  const std::optional<double> objective = workspace_->submit(lp.values(), "tree", node);
  if (objective && *objective <= lp.objective() + rounding_noise * std::abs(lp.objective())) node.prune();
  return node.is_pruned() ? found : split_near_solution();
}

// The point is whole within the tolerance, but rounding it breaks a row or raises the cost, as a big
// coefficient can. So we split on the open column that is furthest from whole.
std::vector<Candidate> ColumnBrancher::split_near_solution() const {
  const Domain& domain = workspace_->domain;
  std::vector<Candidate> best;
  double largest_error = -1;
  for (const int column : workspace_->model.integers()) {
    const double value = workspace_->lp.values()[column];
    const double error = std::abs(value - std::round(value));
    if (domain.is_fixed(column) || error <= largest_error) continue;
    largest_error = error;
    const double middle = std::clamp(std::floor(value), domain.lower(column), domain.upper(column) - 1) + 0.5;
    best = {{.key = static_cast<std::uint64_t>(column), .value = middle}};
  }
  return best;
}

std::shared_ptr<const Decision> ColumnBrancher::decision(const Candidate& candidate, int side) const {
  return std::make_shared<BoundDecision>(
      BoundChange{static_cast<int>(candidate.key), side == 0, std::floor(candidate.value) + side});
}

Probe ColumnBrancher::probe(const Decision& decision, const ProbeRequest& /*request*/, const Node& node,
                            WorkClock& clock) {
  Workspace& workspace = *workspace_;
  const int mark = workspace.domain.mark();
  const bool is_possible = workspace.domain.impose(static_cast<const BoundDecision&>(decision).change, clock);
  if (is_possible) {
    scratch_ = workspace.lp.simplex();
    workspace.copy_bounds(mark, scratch_);
  }
  workspace.domain.undo(mark);
  if (!is_possible) return {infinity, infinity};

  const double offset = workspace.model.program().offset;
  const lp::Status status =
      scratch_.solve(clock, {.iterations = probe_pivots, .objective = node.cutoff() - offset});
  const double objective = scratch_.objective() + offset;
  switch (status) {
    case lp::Status::infeasible:
    case lp::Status::cutoff:
      return {infinity, infinity};
    case lp::Status::optimal:
      return {objective, objective};
    case lp::Status::iteration_limit:
      return {.estimate = objective};
    default:
      return {.estimate = workspace.lp.objective()};
  }
}

}  // namespace echelon::bnb
