// An instance of any of the nine problems (docs/problems.md). Plain data: fill it in, then call `validate`.
// An absent capacity, window or time limit does not bind. Depots, satellites and customers are referred to
// by their position in their own vector; roads take the common numbering of `SiteIndex`.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "base/index.hpp"
#include "base/units.hpp"
#include "model/problem.hpp"
#include "model/roads.hpp"

namespace echelon {

inline constexpr int max_customers = 5000;
inline constexpr int max_satellites = 200;
inline constexpr int max_depots = 100;
inline constexpr int max_scenarios = 10'000;

struct Site {
  std::string id;
  std::optional<Point> position;  // may be absent where a matrix gives the roads

  bool operator==(const Site&) const = default;
};

struct Facility : Site {
  Cost opening_cost;
  std::optional<Load> capacity;

  bool operator==(const Facility&) const = default;
};

using Depot = Facility;

struct Satellite : Facility {
  Time service;
  std::optional<Time> close;  // the last time at which a truck may arrive or a van return

  bool operator==(const Satellite&) const = default;
};

// When service may start, both ends included.
struct Window {
  Time open;
  Time close;

  bool operator==(const Window&) const = default;
};

struct Customer : Site {
  Load demand;
  Load pickup;
  Time service;
  std::optional<Window> window;
  std::optional<int> depot;                             // where its freight comes from
  std::map<int, Time> release;                          // by depot; 0 where absent
  Cost outsourcing_cost;                                // of the whole demand
  std::map<std::pair<int, int>, Cost> allocation_cost;  // by depot and satellite; 0 where absent

  [[nodiscard]] Time release_at(int from_depot) const;
  [[nodiscard]] Cost cost_of_allocation(int to_depot, int to_satellite) const;

  bool operator==(const Customer&) const = default;
};

struct Fleet {
  std::optional<Load> capacity;
  Cost fixed_cost;
  std::optional<Site> garage;

  bool operator==(const Fleet&) const = default;
};

struct Scenario {
  double probability = 0;
  std::map<int, Load> demand;        // by customer; the others keep their own
  std::optional<RoadMatrix> matrix;  // replaces the instance's roads

  bool operator==(const Scenario&) const = default;
};

struct Instance {
  std::string name;
  Problem problem = Problem::two_echelon_vrptw;
  Rounding rounding = Rounding::none;
  std::vector<Depot> depots;
  std::vector<Satellite> satellites;
  std::vector<Customer> customers;
  Fleet trucks;
  Fleet vans;
  std::optional<Time> horizon;       // every vehicle is back by then
  std::optional<Time> max_wait;      // the longest stay at a satellite
  std::optional<Time> max_hold;      // the longest that released freight stays at its depot
  std::optional<RoadMatrix> matrix;  // replaces the coordinates
  std::vector<Scenario> scenarios;

  [[nodiscard]] const Rules& rules() const { return rules_of(problem); }

  [[nodiscard]] static SiteIndex depot_site(int depot) { return SiteIndex(depot); }
  [[nodiscard]] SiteIndex satellite_site(int satellite) const {
    return SiteIndex(size_of(depots) + satellite);
  }
  [[nodiscard]] SiteIndex customer_site(int customer) const {
    return satellite_site(size_of(satellites) + customer);
  }
  // These two name a site only if the fleet has a garage.
  [[nodiscard]] SiteIndex truck_garage_site() const { return customer_site(size_of(customers)); }
  [[nodiscard]] SiteIndex van_garage_site() const {
    return SiteIndex(truck_garage_site() + (trucks.garage ? 1 : 0));
  }
  [[nodiscard]] int site_count() const { return van_garage_site() + (vans.garage ? 1 : 0); }

  [[nodiscard]] const Site& site(SiteIndex index) const {
    if (index < satellite_site(0)) return depots[index];
    if (index < customer_site(0)) return satellites[index - satellite_site(0)];
    if (index < truck_garage_site()) return customers[index - customer_site(0)];
    return index < van_garage_site() ? trucks.garage.value() : vans.garage.value();
  }

  // Nothing if there is no road.
  [[nodiscard]] std::optional<Road> road(SiteIndex from, SiteIndex to) const {
    if (matrix) return matrix->road(from, to);
    const auto& start = site(from).position;
    const auto& end = site(to).position;
    if (!start || !end) return std::nullopt;
    const std::int64_t ticks = distance_ticks(*start, *end, rounding);
    return Road{Cost::from_ticks(ticks), Time::from_ticks(ticks)};
  }

  // The same in one scenario.
  [[nodiscard]] std::optional<Road> road(SiteIndex from, SiteIndex to, const Scenario& scenario) const {
    return scenario.matrix ? scenario.matrix->road(from, to) : road(from, to);
  }
  [[nodiscard]] Load demand(int customer, const Scenario& scenario) const;

  // `customer "Bakery"`, for messages.
  [[nodiscard]] std::string label(SiteIndex index) const;

  bool operator==(const Instance&) const = default;
};

// Throws InputError, naming the site and the field, unless the instance is well formed and within the limits.
// A well-formed instance may still be infeasible. Everything else in Echelon expects a validated instance.
void validate(const Instance& instance);

// A few lines for the log: the instance as it was understood.
[[nodiscard]] std::vector<std::string> describe(const Instance& instance);

}  // namespace echelon
