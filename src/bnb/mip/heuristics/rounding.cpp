#include <algorithm>

#include "bnb/mip/heuristics/heuristics.hpp"

namespace echelon::bnb {
namespace {

// Returns false if neither that value nor its neighbour survives propagation.
bool fix_near(Domain& domain, int column, double value, WorkClock& clock) {
  const double nearest = std::clamp(std::round(value), domain.lower(column), domain.upper(column));
  const int mark = domain.mark();
  for (const double choice :
       {nearest, nearest + (value >= nearest && nearest < domain.upper(column) ? 1 : -1)}) {
    domain.tighten({column, false, choice});
    if (domain.impose({column, true, choice}, clock)) return true;
    domain.undo(mark);
  }
  return false;
}

}  // namespace

void round_without_risk(Workspace& workspace, Node& node) {
  const Model& model = workspace.model;
  const std::span<const double> point = workspace.lp.values();
  const std::vector<int> fractional = workspace.fractional(point);
  double objective = workspace.lp.objective();
  const auto rounded = [&](int column) {
    return std::floor(point[column]) + (model.locks(column, 0) == 0 ? 0 : 1);
  };
  for (const int column : fractional) {
    if (model.locks(column, 0) > 0 && model.locks(column, 1) > 0) return;
    objective += model.column(column).cost * (rounded(column) - point[column]);
  }
  if (fractional.empty() || objective >= node.cutoff()) return;
  std::vector<double> values(point.begin(), point.end());
  for (const int column : fractional) values[column] = rounded(column);
  workspace.submit(values, "rounding", node);
}

void round_and_propagate(Workspace& workspace, Node& node, WorkClock& clock) {
  Domain& domain = workspace.domain;
  const std::span<const double> point = workspace.lp.values();

  // Large values first: setting those decides most of the zeros.
  std::vector<int> order = workspace.model.integers();
  std::ranges::stable_sort(order, {}, [&](int column) { return -std::abs(point[column]); });
  const int mark = domain.mark();
  const bool is_complete = std::ranges::all_of(order, [&](int column) {
    return !clock.expired() && (domain.is_fixed(column) || fix_near(domain, column, point[column], clock));
  });
  if (!is_complete) return domain.undo(mark);
  lp::Simplex rest = workspace.lp.simplex();
  workspace.copy_bounds(mark, rest);
  domain.undo(mark);
  if (rest.solve(clock, {.objective = node.cutoff() - workspace.model.program().offset}) ==
      lp::Status::optimal) {
    workspace.submit(rest.values(), "rounding", node);
  }
}

}  // namespace echelon::bnb
