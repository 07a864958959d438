// Trucks by name, as Mhamedi and Dellaert have them. Where `bpc` knows only when a van leaves, their columns
// say which truck carries each demand, and each truck has a row for its capacity.
//
// A route with one stop, a *shuttle*, may come in copies that are one truck each. Any other entry *pools* as
// many trucks on its route as a plan needs, so that no plan is ever left out. A pool's row adds up their
// capacities, and whether the loads fit one by one is decided at integer points.
#pragma once

#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "routing/labeling/route_list.hpp"
#include "routing/trucks/truck_catalog.hpp"

namespace echelon::routing::carriers {

// Among a route's carriers, for freight that needs no truck.
inline constexpr Stop no_carrier = std::numeric_limits<Stop>::max();

// The levels of a route that names its trucks. Those already keep it in time, so the rows that look at levels
// may take it for the latest of vans. That only weakens them, and labels need not know how late they could
// be.
[[nodiscard]] inline ByRole<int> top_levels(const Formulation& formulation, int satellite) {
  return {formulation.levels().top(TruckRole::delivery, satellite),
          formulation.levels().top(TruckRole::pickup, satellite)};
}

class Roster {
 public:
  enum class Shuttles { copied, pooled };

  struct Entry {
    int option = 0;  // in the catalog
    int limit = 1;
  };

  // The catalog must be complete.
  Roster(const Network& network, const TruckCatalog& catalog, Shuttles shuttles);

  [[nodiscard]] const TruckCatalog& catalog() const { return catalog_; }
  [[nodiscard]] int size() const { return size_of(entries_); }
  [[nodiscard]] const Entry& entry(int truck) const { return entries_[truck]; }
  [[nodiscard]] const TruckOption& operator[](int truck) const { return catalog_[entries_[truck].option]; }
  [[nodiscard]] TruckRole role(int truck) const { return catalog_.streams()[(*this)[truck].stream].role; }

  // The entries of an option are those from first_of(option) up to first_of(option + 1). The last is a pool.
  [[nodiscard]] int first_of(int option) const { return first_[option]; }

  // Absent if the customer has nothing for trucks of that role.
  [[nodiscard]] std::optional<int> stream_of(TruckRole role, int customer) const {
    return streams_[customer][role];
  }

  [[nodiscard]] int least_trucks(int stream) const { return least_trucks_[stream]; }

  // Appends the van with the first of these trucks that fit it, unless some freight would have none.
  void push_back_with(const Formulation& formulation, const VanRoute& van, std::span<const int> trucks,
                      RouteList& routes) const;

 private:
  const TruckCatalog& catalog_;
  std::vector<Entry> entries_;
  std::vector<int> first_;
  std::vector<ByRole<std::optional<int>>> streams_;  // by customer
  std::vector<int> least_trucks_;                    // by stream
};

}  // namespace echelon::routing::carriers
