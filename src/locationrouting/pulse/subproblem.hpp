// The pricing problem of one satellite: the elementary route of least reduced cost (Farham, Iyigun and Süral,
// (23)-(31)). The rows of location-routing charge only for vans, visits and units of load, so that reduced
// cost is a sum over arcs. Each arc pays for the stop at its end.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "base/work_clock.hpp"
#include "routing/labeling/graph.hpp"
#include "routing/labeling/prices.hpp"

namespace echelon::locationrouting {

using routing::Price;

// The reduced cost of a route.
[[nodiscard]] Price price_of(const routing::Formulation& formulation, const routing::Prices& prices,
                             const routing::RouteView& route);

// Stops are the customers, and then the satellite.
class Subproblem {
 public:
  struct Arc {
    Price price = routing::prohibitive;  // so for an arc that the node's graph lacks
    Time duration;                       // with the service at its start
  };

  // `windows` is by stop. Throws LimitReached.
  Subproblem(const routing::Formulation& formulation, const routing::Graph& graph,
             const routing::Prices& prices, int satellite, std::span<const Window> windows, WorkClock& clock);

  // Keeps for each customer only so many successors, the cheapest.
  void reduce(int successors);

  [[nodiscard]] const routing::Network& network() const { return network_; }
  [[nodiscard]] int home() const { return network_.customer_count(); }
  [[nodiscard]] const Window& window(int stop) const { return windows_[stop]; }
  [[nodiscard]] const Arc& arc(int from, int to) const { return arcs_[cell(from, to)]; }

  // Those that the satellite may serve.
  [[nodiscard]] const std::vector<int>& customers() const { return customers_; }

  // The customers that can come next, by ascending price.
  [[nodiscard]] const std::vector<int>& successors(int stop) const { return successors_[stop]; }

  // No path from a customer to the satellite has a lower price.
  [[nodiscard]] Price lowest_completion() const { return lowest_completion_; }

 private:
  [[nodiscard]] std::size_t cell(int from, int to) const {
    return static_cast<std::size_t>(from) * (home() + 1) + to;
  }

  const routing::Network& network_;
  std::span<const Window> windows_;
  std::vector<int> customers_;
  std::vector<Arc> arcs_;
  std::vector<std::vector<int>> successors_;
  Price lowest_completion_ = 0;
};

}  // namespace echelon::locationrouting
