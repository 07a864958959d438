// Van routes packed closely enough to hold millions: the columns of the master and of the route pool.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/index.hpp"
#include "base/units.hpp"
#include "routing/formulation.hpp"
#include "routing/plan.hpp"

namespace echelon::routing {

using Stop = std::uint16_t;

// Where a later departure means a later return, the same customers make one route for each best pair of
// levels.
struct RouteView {
  std::span<const Stop> customers;
  int satellite = 0;
  ByRole<int> level;  // see Levels
  ByRole<int> units;  // see Formulation
  Cost cost;

  // Empty unless the route names its trucks (see carriers/). Then it has each customer's delivery truck, and
  // last the pickup truck.
  std::span<const Stop> carriers = {};

  [[nodiscard]] bool is_elementary() const;
  [[nodiscard]] std::uint64_t hash() const;
  [[nodiscard]] VanRoute to_van_route() const { return {satellite, {customers.begin(), customers.end()}}; }
};

// The highest delivery level at which the route keeps the pickup level, and the highest pickup level that it
// then has. Nothing if there is none.
[[nodiscard]] std::optional<ByRole<int>> best_levels(const Formulation& formulation, const VanRoute& route,
                                                     int pickup_level);

class RouteList {
 public:
  [[nodiscard]] int size() const { return size_of(heads_); }
  [[nodiscard]] bool empty() const { return heads_.empty(); }
  [[nodiscard]] std::size_t bytes() const {
    return heads_.size() * sizeof(Head) + stops_.size() * sizeof(Stop);
  }

  // Valid until the list changes.
  [[nodiscard]] RouteView operator[](int index) const {
    const Head& head = heads_[index];
    return {{stops_.data() + head.first_stop, head.length},
            head.satellite,
            {head.level.delivery, head.level.pickup},
            {head.units.delivery, head.units.pickup},
            head.cost,
            {stops_.data() + head.first_stop + head.length, head.has_carriers != 0 ? head.length + 1U : 0U}};
  }

  void push_back(const RouteView& route);
  void pop_back() {
    stops_.resize(heads_.back().first_stop);
    heads_.pop_back();
  }
  void append(const RouteList& routes);

  // With the highest levels that keep at least this pickup level. Does nothing if the route is late, or has
  // more units than a van.
  void push_back_if_feasible(const Formulation& formulation, const VanRoute& route, int pickup_level = 0);

 private:
  struct Head {
    Cost cost;
    std::uint32_t first_stop;
    ByRole<std::uint16_t> level;
    std::uint16_t length;
    std::uint16_t satellite : 15;
    std::uint16_t has_carriers : 1;  // they follow its customers
    ByRole<std::uint16_t> units;
  };

  std::vector<Head> heads_;
  std::vector<Stop> stops_;
};

}  // namespace echelon::routing
