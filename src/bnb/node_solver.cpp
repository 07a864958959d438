#include "bnb/node_solver.hpp"

#include <algorithm>

namespace echelon::bnb {
namespace {

void generate_columns(Lane& lane, Node& node) {
  while (!node.is_pruned()) {
    node.clock().throw_if_expired();
    lane.relaxation->solve(node);
    if (node.is_pruned() || !lane.pricer || !lane.pricer->price(node)) return;
  }
}

void try_heuristics(Lane& lane, Node& node) {
  for (const auto& heuristic : lane.heuristics) {
    if (!node.is_pruned()) heuristic->search(node);
  }
}

bool add_violated_cuts(Lane& lane, Node& node) {
  return std::ranges::any_of(
      lane.separators, [&](const auto& separator) { return !node.is_pruned() && separator->separate(node); });
}

void observe_gain(const OpenNode::Origin& origin, const Lane& lane, const Node& node, NodeOutcome& outcome) {
  const double reached = node.is_pruned() ? node.cutoff() : lane.relaxation->objective();
  outcome.observations.push_back({origin.candidate, origin.side, reached - origin.parent_objective});
}

void branch(Lane& lane, const StrongBranching& branching, Node& node, NodeOutcome& outcome) {
  const std::vector<Candidate> candidates = lane.brancher->candidates(node);
  if (candidates.empty() || node.is_pruned()) return;
  const double objective = lane.relaxation->objective();
  const Choice choice = branching.choose(candidates, *lane.brancher, node, objective, outcome.observations);
  node.raise_bound(std::min(choice.children[0].bound, choice.children[1].bound));
  for (const int side : {0, 1}) {
    OpenNode child{.parent = nullptr,
                   .decision = lane.brancher->decision(choice.candidate, side),
                   .origin = OpenNode::Origin{choice.candidate, side, objective},
                   .bound = std::max(node.bound(), choice.children[side].bound),
                   .estimate = choice.children[side].estimate,
                   .depth = node.depth() + 1};
    if (child.decision && child.bound < node.cutoff()) outcome.children.push_back(std::move(child));
  }
  if (outcome.children.empty()) {
    node.prune();
    return;
  }
  const std::shared_ptr<const Snapshot> snapshot = lane.relaxation->save(node);
  for (OpenNode& child : outcome.children) child.parent = snapshot;
}

}  // namespace

NodeOutcome solve_node(const OpenNode& start, Lane& lane, const StrongBranching& branching, Node& node) {
  NodeOutcome outcome;
  lane.relaxation->load(start.parent, start.decision.get(), node);
  generate_columns(lane, node);
  if (start.origin) observe_gain(*start.origin, lane, node, outcome);
  try_heuristics(lane, node);
  while (add_violated_cuts(lane, node)) {
    generate_columns(lane, node);
    try_heuristics(lane, node);
  }
  if (!node.is_pruned()) branch(lane, branching, node, outcome);
  return outcome;
}

}  // namespace echelon::bnb
