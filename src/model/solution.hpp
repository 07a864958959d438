// The outcome of a run on any of the nine problems. Sites and trucks are referred to by their position in
// the instance's and the solution's vectors; files use ids instead (docs/formats.md).
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/milestone.hpp"
#include "base/units.hpp"
#include "model/problem.hpp"

namespace echelon {

// `unknown`: stopped with no plan.
enum class Status { optimal, feasible, infeasible, unbounded, unknown };

[[nodiscard]] std::string_view name_of(Status status);

enum class TruckRole { delivery, pickup };

struct TruckStop {
  int satellite = 0;
  Time arrival;
  Time departure;
  Load load;  // unloaded here; a pickup truck loads it

  bool operator==(const TruckStop&) const = default;
};

struct Truck {
  int depot = 0;
  TruckRole role = TruckRole::delivery;
  Time departure;  // from the depot
  std::vector<TruckStop> stops;
  std::string id;  // may stay empty, see `truck_id`

  bool operator==(const Truck&) const = default;
};

struct VanStop {
  int customer = 0;
  Time start;                // of the service
  std::optional<int> truck;  // that brought the demand, where the problem ties one to it

  bool operator==(const VanStop&) const = default;
};

struct Van {
  int satellite = 0;
  Time departure;  // from the satellite
  std::vector<VanStop> stops;
  std::optional<Time> arrival;  // at the satellite, before leaving; if absent, the van does not linger
  std::optional<int> pickup_truck;
  std::string id;  // may stay empty, see `van_id`

  bool operator==(const Van&) const = default;
};

// The vehicle's own id, or else T1, T2, ... and V1, V2, ... by position.
[[nodiscard]] std::string truck_id(const std::vector<Truck>& trucks, int truck);
[[nodiscard]] std::string van_id(const std::vector<Van>& vans, int van);

// The first-stage choice for one customer.
struct Allocation {
  int depot = 0;
  int satellite = 0;

  bool operator==(const Allocation&) const = default;
};

// The second stage in one scenario.
struct ScenarioPlan {
  std::vector<Truck> trucks;
  std::vector<Van> vans;
  std::map<int, double> outsourced;  // by customer, the share of its demand

  bool operator==(const ScenarioPlan&) const = default;
};

// How the result came about: the only part that may differ between two runs.
struct Statistics {
  double seconds = 0;
  std::int64_t nodes = 0;
  std::int64_t work = 0;
  std::string version;
  std::string method;
  std::vector<std::pair<std::string, std::string>> parameters;  // name and value
  std::vector<Milestone> history = {};

  bool operator==(const Statistics&) const = default;
};

struct Solution {
  Problem problem = Problem::two_echelon_vrptw;
  Status status = Status::unknown;
  std::optional<Cost> objective;
  std::optional<Cost> bound;
  std::string explanation;  // why there is no plan

  std::vector<int> open_depots;
  std::vector<int> open_satellites;
  std::vector<Truck> trucks;
  std::vector<Van> vans;

  // Two-stage problems have these in place of `trucks` and `vans`.
  std::map<int, Allocation> allocation;  // by customer
  std::vector<ScenarioPlan> scenarios;

  Statistics statistics;

  [[nodiscard]] bool has_plan() const { return status == Status::optimal || status == Status::feasible; }

  bool operator==(const Solution&) const = default;
};

// Opens exactly the facilities that the vehicles and the allocation use.
void open_used_facilities(Solution& solution);

// The largest objective - bound that still counts as optimal: max(1e-4, 1e-9 * objective).
[[nodiscard]] Cost optimality_tolerance(Cost objective);
[[nodiscard]] bool proves_optimal(Cost objective, Cost bound);

}  // namespace echelon
