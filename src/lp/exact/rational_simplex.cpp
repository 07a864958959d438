#include "lp/exact/rational_simplex.hpp"

#include <utility>

namespace echelon::lp::exact {
namespace {

// A variable that meets a bound after a step of distance / speed.
struct Block {
  int variable = 0;
  BasisStatus status = BasisStatus::at_lower;
  Integer distance;
  Integer speed;
};

Vertex::Prices price_violations(const Vertex& vertex, WorkClock& clock) {
  std::vector<Integer> costs(vertex.program().variable_count());
  for (int variable = 0; variable < size_of(costs); ++variable)
    costs[variable] = Integer(vertex.violated_side(variable));
  return vertex.price(costs, clock);
}

std::optional<int> choose_entering(const Vertex& vertex, const Vertex::Prices& prices, bool take_first) {
  const std::vector<Integer>& reduced_costs = prices.reduced_costs.numerators;
  std::optional<int> best;
  for (int variable = 0; variable < size_of(reduced_costs); ++variable) {
    if (vertex.improving_direction(variable, prices) == 0) continue;
    if (take_first) return variable;
    if (!best || abs(reduced_costs[variable]) > abs(reduced_costs[*best])) best = variable;
  }
  return best;
}

std::optional<Block> first_block(const Vertex& vertex, std::span<const Integer> edge, WorkClock& clock) {
  std::optional<Block> first;
  for (int variable = 0; variable < size_of(edge); ++variable) {
    const int direction = edge[variable].sign();
    const int violated = vertex.violated_side(variable);
    if (direction == 0 || direction == violated) continue;
    const int side = violated != 0 ? violated : direction;
    const std::optional<Integer>& bound = vertex.program().variables[variable].bound_towards(side);
    if (!bound) continue;
    Block block{variable, side > 0 ? BasisStatus::at_upper : BasisStatus::at_lower,
                abs(vertex.distance_to(*bound, variable, clock)), abs(edge[variable])};
    if (!first || product(block.distance, first->speed, clock) < product(first->distance, block.speed, clock))
      first = std::move(block);
  }
  return first;
}

}  // namespace

Certificate pivot_to_the_end(Vertex vertex, WorkClock& clock) {
  for (bool stalled = false;;) {
    const bool feasible = vertex.is_feasible();
    const Vertex::Prices prices = feasible ? vertex.prices() : price_violations(vertex, clock);
    const std::optional<int> entering = choose_entering(vertex, prices, stalled);
    if (!entering && !feasible) return {Status::infeasible, {}, prices.multipliers, {}, {}};
    if (!entering) return {Status::optimal, vertex.values(), prices.multipliers, {}, vertex.statuses()};

    std::vector<Integer> edge = vertex.edge(*entering, vertex.improving_direction(*entering, prices), clock);
    const std::optional<Block> block = first_block(vertex, edge, clock);
    if (!block) return {Status::unbounded, vertex.values(), {}, std::move(edge), {}};
    stalled = block->distance.sign() == 0;
    vertex.pivot(*entering, block->variable, block->status, clock);
  }
}

}  // namespace echelon::lp::exact
