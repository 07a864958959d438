// The roads, times and prices of the routes from one satellite that are back by a time, and pay for their
// pickups in one band. Stop -1 is the satellite.
#pragma once

#include <optional>
#include <vector>

#include "proof/routing/route_search.hpp"

namespace echelon::proof {

// Above any price, and safe to add to one.
inline constexpr Price impossible = Price{1} << 125;

struct Graph {
  struct Arc {
    Price price = impossible;
    Ticks lead = never;  // from the start of one service to the next
  };

  Graph(const RouteQuery& query, int pickup_band);

  // Has each route backwards, with all times negated, at no higher price.
  [[nodiscard]] Graph mirrored() const;

  [[nodiscard]] const Arc& arc(int from, int to) const { return arcs[from + 1][to + 1]; }

  // Of a van that leaves by this time, or -1.
  [[nodiscard]] int band_by(Ticks departure) const;

  // The highest band of a van that starts to serve the customer by this time, or -1.
  [[nodiscard]] int band_at(int customer, Ticks start) const { return band_by(start - least_time[customer]); }

  std::vector<std::vector<Arc>> arcs;
  std::vector<Facts::Vertex> stops;
  std::vector<Ticks> departures;  // by level
  Prices::Tariff tariff;          // with the charges for visits of both roles
  std::vector<Price> by_pickup_units;
  int first_pickup_level = 0;
  int last_pickup_level = 0;
  Ticks latest_return = 0;
  std::optional<Load> capacity;  // for the load on any road

  // By customer, and derived from the above.
  std::vector<Ticks> least_time;
  std::vector<Price> cheapest_visit;

 private:
  void derive();
};

}  // namespace echelon::proof
