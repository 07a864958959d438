#include <algorithm>
#include <utility>

#include "bnb/mip/heuristics/heuristics.hpp"

namespace echelon::bnb {
namespace {

struct Move {
  int column = 0;
  double value = 0;
  bool is_up = false;
  double penalty = 0;  // the least is taken

  [[nodiscard]] BoundChange bound() const { return {column, !is_up, std::floor(value) + (is_up ? 1 : 0)}; }
};

Move rate(const Workspace& workspace, DiveRule rule, int column, double value) {
  const Model& model = workspace.model;
  const double fraction = value - std::floor(value);
  const int down_locks = model.locks(column, 0);
  const int up_locks = model.locks(column, 1);
  Move move{column, value, fraction > 0.5};
  if (rule == DiveRule::cost) move.is_up = model.column(column).cost >= 0;
  if (rule == DiveRule::guided && !workspace.guide.empty()) move.is_up = workspace.guide[column] > value;
  if (rule == DiveRule::locks && up_locks != down_locks) move.is_up = up_locks < down_locks;

  // A column that can always be rounded one way is better settled in the other.
  if (rule == DiveRule::locks && std::min(up_locks, down_locks) == 0) move.is_up = !move.is_up;

  move.penalty = move.is_up ? 1 - fraction : fraction;
  if (rule == DiveRule::locks) move.penalty += move.is_up ? up_locks : down_locks;
  if (rule == DiveRule::cost) {
    move.penalty *=
        (std::abs(model.column(column).cost) + 1e-6) / (size_of(model.column(column).entries) + 1);
  }
  return move;
}

class Dive {
 public:
  Dive(Workspace& workspace, Node& node, WorkClock& clock)
      : workspace_(workspace),
        node_(node),
        clock_(clock),
        lp_(workspace.lp.simplex()),
        values_(workspace.lp.values().begin(), workspace.lp.values().end()) {}

  void run(DiveRule rule) {
    // A dive among unbounded integers need not end by itself.
    for (int steps_left = 2 * size_of(workspace_.model.integers()) + 100; steps_left > 0 && !clock_.expired();
         --steps_left) {
      std::optional<Move> best;
      for (const int column : workspace_.fractional(values_)) {
        const Move move = rate(workspace_, rule, column, values_[column]);
        if (!best || move.penalty < best->penalty) best = move;
      }
      clock_.tick(std::int64_t{3} * size_of(values_));
      if (!best) {
        workspace_.submit(values_, "diving", node_);
        return;
      }
      if (step(best->bound())) continue;
      best->is_up = !best->is_up;
      if (!step(best->bound())) return;
    }
  }

 private:
  // Returns false, with the bounds as before, if nothing there beats the cutoff.
  bool step(const BoundChange& bound) {
    Domain& domain = workspace_.domain;
    const int mark = domain.mark();
    if (!domain.impose(bound, clock_)) {
      domain.undo(mark);
      return false;
    }
    workspace_.copy_bounds(mark, lp_);
    const double limit = node_.cutoff() - workspace_.model.program().offset;
    if (lp_.solve(clock_, {.objective = limit}) == lp::Status::optimal && lp_.objective() < limit) {
      values_.assign(lp_.values().begin(), lp_.values().end());
      return true;
    }
    const std::vector<Domain::Step> undone(domain.steps_since(mark).begin(), domain.steps_since(mark).end());
    domain.undo(mark);
    for (const Domain::Step& each : undone) {
      const lp::ColumnIndex column(each.change.column);
      if (workspace_.model.is_integer(column))
        lp_.set_bounds(column, domain.lower(column), domain.upper(column));
    }
    return false;
  }

  Workspace& workspace_;
  Node& node_;
  WorkClock& clock_;
  lp::Simplex lp_;
  std::vector<double> values_;
};

}  // namespace

void dive(Workspace& workspace, DiveRule rule, Node& node, WorkClock& clock) {
  const int mark = workspace.domain.mark();
  Dive(workspace, node, clock).run(rule);
  workspace.domain.undo(mark);
}

}  // namespace echelon::bnb
