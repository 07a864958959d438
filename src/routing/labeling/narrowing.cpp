#include "routing/labeling/narrowing.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "routing/labeling/enumeration.hpp"
#include "routing/labeling/two_way_search.hpp"

namespace echelon::routing {
namespace {

// A few satellites at a time, so that a hopeless enumeration ends early.
constexpr int group_size = 2;

struct SatelliteResult {
  std::vector<std::pair<int, int>> useless_arcs;
  std::optional<RouteList> routes;
};

std::vector<std::pair<int, int>> useless_arcs(const Front& forward, const Junction& tails, Price gap,
                                              WorkClock& clock) {
  const Labeling& heads = forward.labeling();
  std::vector<std::pair<int, int>> useless;
  for (int from = 0; from < heads.graph().formulation().customer_count(); ++from) {
    for (const PricedGraph::Arc& arc : heads.graph().arcs_from(from)) {
      clock.throw_if_expired();
      const auto is_useful = [&](int head) {
        const Label& label = heads.label(head);
        clock.tick(2);
        const Price* const bounds = heads.graph().bounds().after(label.peak_units, label.far_units);
        return label.price + arc.price + bounds[arc.to] < gap &&
               tails.has_match(heads, head, arc, gap, clock);
      };
      if (std::ranges::none_of(forward.settled_at(from), is_useful)) useless.emplace_back(from, arc.to);
    }
  }
  return useless;
}

SatelliteResult narrow_at(const PricingProblem& problem, int satellite, const LabelMemory& memory, Price gap,
                          int enumeration_labels, WorkClock& clock) {
  GraphPair graphs(problem.at(satellite));
  TwoWaySearch search(graphs, memory,
                      {gap, Effort::exact, problem.settings.use_vectors, problem.settings.max_labels}, clock);
  if (!search.meet(problem.settings.head_start)) return {};
  Front& forward = search.front(Direction::forward);
  Front& backward = search.front(Direction::backward);
  if (!backward.complete(forward.to_junction())) return {};
  const Junction tails = backward.to_junction();
  if (!forward.complete(tails)) return {};

  SatelliteResult result{useless_arcs(forward, tails, gap, clock), std::nullopt};
  if (enumeration_labels == 0) return result;
  Graph graph = problem.graph;
  for (const auto& [from, to] : result.useless_arcs) graph.remove_arc(satellite, from, to);
  const Junction heads = forward.to_junction();
  result.routes = enumerate_routes({problem.formulation, graph, problem.prices, satellite}, heads, gap,
                                   enumeration_labels, problem.settings.lists_twins, clock);
  return result;
}

}  // namespace

Narrowed narrow(const PricingProblem& problem, Price gap, int enumeration_labels, const Workers& workers,
                WorkClock& clock) {
  const LabelMemory memory(problem.neighbourhoods, problem.prices);
  const int count = problem.formulation.satellite_count();
  Narrowed narrowed{problem.graph, RouteList()};
  for (int first = 0; first < count; first += group_size) {
    std::vector<SatelliteResult> group(std::min(group_size, count - first));
    const int labels = narrowed.routes ? enumeration_labels : 0;
    workers.for_each(size_of(group), clock, [&](int index, WorkClock& task_clock) {
      group[index] = narrow_at(problem, first + index, memory, gap, labels, task_clock);
    });
    for (int index = 0; index < size_of(group); ++index) {
      for (const auto& [from, to] : group[index].useless_arcs)
        narrowed.graph.remove_arc(first + index, from, to);
      if (!group[index].routes) narrowed.routes.reset();
      if (narrowed.routes) narrowed.routes->append(*group[index].routes);
    }
  }
  return narrowed;
}

}  // namespace echelon::routing
