// Van routes packed closely enough to hold millions: the columns of the master and of the route pool.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/index.hpp"
#include "base/units.hpp"
#include "routing/formulation.hpp"
#include "routing/plan.hpp"

namespace echelon::routing {

using Stop = std::uint16_t;

struct RouteView {
  std::span<const Stop> customers;
  int satellite = 0;
  int level = 0;  // see TruckCatalog
  int units = 0;  // see Formulation
  Cost cost;

  [[nodiscard]] bool is_elementary() const;
  [[nodiscard]] std::uint64_t hash() const;
  [[nodiscard]] VanRoute to_van_route() const { return {satellite, {customers.begin(), customers.end()}}; }
};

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
    return {
        {stops_.data() + head.first_stop, head.length}, head.satellite, head.level, head.units, head.cost};
  }

  void push_back(const RouteView& route);
  void append(const RouteList& routes);

  // Does nothing if the route is overloaded or late, or no truck can supply it.
  void push_back_if_feasible(const Formulation& formulation, const VanRoute& route);

 private:
  struct Head {
    Cost cost;
    std::uint32_t first_stop;
    std::int32_t level;
    std::uint16_t length;
    std::uint16_t satellite;
    std::uint16_t units;
  };

  std::vector<Head> heads_;
  std::vector<Stop> stops_;
};

}  // namespace echelon::routing
