#include "routing/heuristic/chain_route.hpp"

#include <algorithm>
#include <optional>
#include <queue>
#include <utility>
#include <vector>

namespace echelon::routing {
namespace {

// Taking a customer from its van counts as this many absent ones.
constexpr double theft_weight = 4;

// Partial routes looked at from one satellite, and satellites tried for one customer.
constexpr int max_expansions = 200;
constexpr int satellites_tried = 8;

// Bounds the partial routes waiting to be looked at.
constexpr int max_steps = 50'000;

// Partial routes that may end at the same customer, before and after the one to be served.
constexpr int max_arrivals = 2;

// Best-first search for a route with few stops.
class ChainSearch {
 public:
  ChainSearch(const Draft& draft, int satellite, int goal, Random& random)
      : network_(draft.network()),
        draft_(draft),
        base_(network_.satellite_vertex(satellite)),
        goal_(goal),
        random_(random),
        arrivals_(2 * static_cast<std::size_t>(network_.customer_count()), 0) {}

  std::optional<std::vector<int>> run(Time ready) {
    steps_.push_back({base_, -1, ready, Load(), false});
    open_.emplace(0, 0);
    for (int expansions = 0; expansions < max_expansions && !open_.empty();) {
      const auto [merit, index] = open_.top();
      open_.pop();
      const Step step = steps_[index];
      if (index > 0 && arrivals(step)++ >= max_arrivals) continue;
      if (step.has_goal && step.leave + network_.time(step.vertex, base_) <= network_.horizon())
        return path(index);
      if (size_of(steps_) < max_steps) expand(index, merit);
      ++expansions;
    }
    return std::nullopt;
  }

 private:
  struct Step {
    int vertex = 0;
    int parent = 0;
    Time leave;
    Load load;  // without the goal's
    bool has_goal = false;
  };

  int& arrivals(const Step& step) { return arrivals_[2 * step.vertex + (step.has_goal ? 1 : 0)]; }

  [[nodiscard]] std::vector<int> path(int index) const {
    std::vector<int> customers;
    for (; index > 0; index = steps_[index].parent) customers.push_back(steps_[index].vertex);
    std::reverse(customers.begin(), customers.end());
    return customers;
  }

  void expand(int index, double merit) {
    const Step from = steps_[index];
    const std::vector<int> visited = path(index);
    draft_.count_work(std::int64_t{3} * network_.customer_count());
    for (int next = 0; next < network_.customer_count(); ++next) {
      const Time start = std::max(from.leave + network_.time(from.vertex, next), network_.open(next));
      if (start > network_.close(next)) continue;
      const Step step{next, index, start + network_.service(next),
                      next == goal_ ? from.load : from.load + network_.demand(next),
                      from.has_goal || next == goal_};
      if (step.load + network_.demand(goal_) > network_.van_capacity() || step.leave > network_.horizon())
        continue;
      if (!step.has_goal && step.leave > network_.close(goal_)) continue;
      if (arrivals(step) >= max_arrivals || std::find(visited.begin(), visited.end(), next) != visited.end())
        continue;
      open_.emplace(merit - weight(step), size_of(steps_));
      steps_.push_back(step);
      draft_.count_work(60);
    }
  }

  // Stops that lead straight to the goal, or from it straight home, are cheap.
  double weight(const Step& step) {
    if (step.vertex == goal_) return 0;
    const Time deadline = step.has_goal ? network_.horizon() : network_.close(goal_);
    const bool is_last = step.leave + network_.time(step.vertex, step.has_goal ? base_ : goal_) <= deadline;
    return random_.uniform() * (draft_.van_of(step.vertex) < 0 ? 1 : theft_weight) + (is_last ? 0 : 1);
  }

  const Network& network_;
  const Draft& draft_;
  int base_;
  int goal_;
  Random& random_;
  std::vector<int> arrivals_;
  std::vector<Step> steps_;
  std::priority_queue<std::pair<double, int>> open_;
};

// The satellites that trucks reach: those with a road to or from the customer or its neighbours first.
std::vector<int> likely_satellites(const Atlas& atlas, const Network& network, int customer, Random& random) {
  std::vector<std::pair<double, int>> ranked;
  for (int satellite = 0; satellite < network.satellite_count(); ++satellite) {
    if (atlas.approaches(satellite).empty()) continue;
    const int base = network.satellite_vertex(satellite);
    const auto is_linked = [&](int other) {
      return network.has_road(base, other) || network.has_road(other, base);
    };
    const std::vector<int>& neighbours = atlas.neighbours(customer);
    const bool is_near = is_linked(customer) || std::any_of(neighbours.begin(), neighbours.end(), is_linked);
    ranked.emplace_back(random.uniform() * (is_near ? 1 : network.satellite_count()), satellite);
  }
  std::sort(ranked.begin(), ranked.end());
  ranked.resize(std::min(size_of(ranked), satellites_tried));
  std::vector<int> satellites;
  satellites.reserve(ranked.size());
  for (const auto& entry : ranked) satellites.push_back(entry.second);
  return satellites;
}

int find_or_open_truck(const Atlas& atlas, Draft& draft, const VanRoute& route) {
  const Network& network = draft.network();
  const Time departure = latest_departure(network, route, network.horizon()).value();
  const Load load = freight_of(network, route).delivery;
  for (int index = 0; index < size_of(draft.trucks()); ++index) {
    const Draft::Truck& truck = draft.trucks()[index];
    if (truck.ready_at(route.satellite) <= departure && truck.load + load <= network.truck_capacity())
      return index;
  }
  const std::vector<Approach>& approaches = atlas.approaches(route.satellite);
  const auto in_time = [&](const Approach& approach) { return approach.ready <= departure; };
  return draft.open_truck(std::find_if(approaches.begin(), approaches.end(), in_time)->route);
}

}  // namespace

void open_chain_route(const Atlas& atlas, Draft& draft, int customer, Random& random) {
  for (const int satellite : likely_satellites(atlas, draft.network(), customer, random)) {
    const auto customers =
        ChainSearch(draft, satellite, customer, random).run(atlas.approaches(satellite).back().ready);
    if (!customers) continue;
    for (const int taken : *customers) {
      if (draft.van_of(taken) >= 0) draft.remove(draft.van_of(taken), {&taken, 1});
    }
    draft.open_van(satellite, find_or_open_truck(atlas, draft, {satellite, *customers}), *customers);
    return;
  }
}

}  // namespace echelon::routing
