#include "lp/exact/refinement.hpp"

#include <algorithm>
#include <utility>

#include "lp/simplex.hpp"

namespace echelon::lp::exact {
namespace {

// One or two rounds are usual. Many mean that the bases are beyond the accuracy of doubles.
constexpr int max_rounds = 20;

// A round that needs more pivots than this for each variable is going in circles.
constexpr std::int64_t max_pivots_per_variable = 50;

// Magnified bounds and costs are cut off here. They matter as being far away, and would overflow otherwise.
constexpr double horizon = 1e9;

// If P and D both jump by more bits than this, the simplex runs into the horizon on both sides at once and
// undoes the last round. So D waits for P.
constexpr int max_joint_bits = 10;

// P and D, as exponents of two.
struct Magnification {
  int primal = 0;
  int dual = 0;
};

// Brings the largest violation of each kind near 1. A kind without any keeps its magnification, so that the
// next round does not bring back what the last one removed.
Magnification adjust(const Magnification& last, const Vertex& vertex, WorkClock& clock) {
  const ClearedProgram& program = vertex.program();
  const Fractions& reduced_costs = vertex.prices().reduced_costs;
  int primal_bits = 0;
  int dual_bits = 0;
  for (int variable = 0; variable < program.variable_count(); ++variable) {
    if (const int side = vertex.violated_side(variable); side != 0) {
      const Integer& bound = *program.variables[variable].bound_towards(side);
      primal_bits = std::max(primal_bits, vertex.distance_to(bound, variable, clock).bits());
    }
    if (vertex.improving_direction(variable, vertex.prices()) != 0)
      dual_bits = std::max(dual_bits, reduced_costs.numerators[variable].bits());
  }
  const int primal = (vertex.values().denominator * program.bound_denominator).bits() - primal_bits;
  const int dual = (reduced_costs.denominator * program.cost_denominator).bits() - dual_bits;
  Magnification next = last;
  if (primal_bits > 0) next.primal = std::max(primal, 0);
  if (dual_bits > 0) next.dual = std::max(dual, 0);
  if (next.primal > last.primal + max_joint_bits) next.dual = std::min(next.dual, last.dual + max_joint_bits);
  return next;
}

// The slacks are columns here, since they have costs now.
Simplex load_matrix(const ClearedProgram& program, WorkClock& clock) {
  std::vector<Column> columns(program.variable_count());
  for (int variable = 0; variable < program.variable_count(); ++variable) {
    columns[variable].entries = program.rounded_entries(variable);
    clock.throw_if_expired();
  }
  Simplex simplex;
  simplex.add_rows(std::vector<Row>(program.row_count(), Row{0, 0, {}}));
  simplex.add_columns(columns);
  return simplex;
}

void load_magnified(Simplex& simplex, const Vertex& vertex, const Magnification& magnification,
                    WorkClock& clock) {
  const ClearedProgram& program = vertex.program();
  const Fractions& reduced_costs = vertex.prices().reduced_costs;
  const Integer value_denominator = vertex.values().denominator * program.bound_denominator;
  const Integer cost_denominator = reduced_costs.denominator * program.cost_denominator;
  for (ColumnIndex variable(0); variable < program.variable_count(); ++variable) {
    const auto magnified_bound = [&](int side) {
      const std::optional<Integer>& bound = program.variables[variable].bound_towards(side);
      if (!bound) return side * infinity;
      const Integer distance = vertex.distance_to(*bound, variable, clock);
      return std::clamp(to_double(distance, value_denominator, magnification.primal), -horizon, horizon);
    };
    simplex.set_bounds(variable, magnified_bound(-1), magnified_bound(1));
    const double cost = to_double(reduced_costs.numerators[variable], cost_denominator, magnification.dual);
    simplex.set_cost(variable, std::clamp(cost, -horizon, horizon));
  }
  simplex.set_basis({vertex.statuses(), Statuses(program.row_count(), BasisStatus::at_lower)});
}

// A basic row stands for its slack, whose column is the same.
Statuses statuses_of(const Basis& basis, const ClearedProgram& program) {
  Statuses statuses = basis.columns;
  for (int row = 0; row < program.row_count(); ++row) {
    if (basis.rows[row] == BasisStatus::basic) statuses[program.slack_of(row)] = BasisStatus::basic;
  }
  return statuses;
}

}  // namespace

void refine(Vertex& vertex, WorkClock& clock) {
  if (vertex.is_optimal()) return;
  const ClearedProgram& program = vertex.program();
  Simplex simplex = load_matrix(program, clock);
  Magnification magnification;
  for (int round = 0; round < max_rounds && !vertex.is_optimal(); ++round) {
    magnification = adjust(magnification, vertex, clock);
    load_magnified(simplex, vertex, magnification, clock);
    const Status status =
        simplex.solve(clock, {max_pivots_per_variable * program.variable_count(), infinity});
    clock.throw_if_expired();
    Statuses statuses = statuses_of(simplex.basis(), program);
    if (statuses == vertex.statuses()) return;
    vertex = Vertex(program, std::move(statuses), clock);
    if (status == Status::infeasible || status == Status::unbounded) return;
  }
}

}  // namespace echelon::lp::exact
