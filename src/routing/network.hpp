// An instance as the routing algorithms want it: dense tables, and a number wherever the instance may leave
// one out.
//
// Vertices are the customers 0, ..., n - 1, then the satellites, then the depots. No road leads from a vertex
// to itself, nor between customers where each van serves only one. No window closes after the horizon.
//
// Garages are no vertices. Only vans drive from a customer to a satellite, and only to end their route. So
// where they have a garage, that road has the time of the road to the garage, and costs as much as that road
// and the one from the garage to the satellite. The same goes for trucks, from a satellite to a depot.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "base/index.hpp"
#include "base/units.hpp"
#include "model/instance.hpp"
#include "routing/by_role.hpp"

namespace echelon::routing {

// The deadline of whatever has none.
inline constexpr Time end_of_time = Time::from_ticks(std::int64_t{1} << 60);

// The duration of a missing road, which therefore misses every deadline. Its cost is zero and means nothing.
inline constexpr Time forever = Time::from_ticks(std::int64_t{1} << 61);

// Past the end of time a route is wrong anyway. Stopping there keeps sums in range.
[[nodiscard]] inline Time after(Time time, Time duration) { return std::min(time + duration, forever); }

class Network {
 public:
  explicit Network(const Instance& instance);

  [[nodiscard]] const Instance& instance() const { return *instance_; }

  [[nodiscard]] int customer_count() const { return size_of(customers_); }
  [[nodiscard]] int satellite_count() const { return size_of(satellite_service_); }
  [[nodiscard]] int depot_count() const { return vertex_count_ - customer_count() - satellite_count(); }
  [[nodiscard]] int satellite_vertex(int satellite) const { return customer_count() + satellite; }
  [[nodiscard]] int depot_vertex(int depot) const { return customer_count() + satellite_count() + depot; }

  [[nodiscard]] Cost cost(int from, int to) const { return cost_[cell(from, to)]; }
  [[nodiscard]] Time time(int from, int to) const { return time_[cell(from, to)]; }
  [[nodiscard]] bool has_road(int from, int to) const { return time(from, to) < forever; }

  [[nodiscard]] Load demand(int customer) const { return customers_[customer].freight.delivery; }
  [[nodiscard]] Load pickup(int customer) const { return customers_[customer].freight.pickup; }
  [[nodiscard]] const ByRole<Load>& freight(int customer) const { return customers_[customer].freight; }
  [[nodiscard]] Time open(int customer) const { return customers_[customer].open; }
  [[nodiscard]] Time close(int customer) const { return customers_[customer].close; }
  [[nodiscard]] Time service(int customer) const { return customers_[customer].service; }
  [[nodiscard]] Time satellite_service(int satellite) const { return satellite_service_[satellite]; }

  // When every vehicle must be back.
  [[nodiscard]] Time horizon() const { return horizon_; }

  // When the vans of a satellite must be back: the horizon, or its closing time if that is earlier.
  [[nodiscard]] Time van_deadline(int satellite) const {
    return std::min(horizon_, instance_->satellites[satellite].close.value_or(horizon_));
  }

  // These are `forever` if no road leads there from the garage.
  [[nodiscard]] Time first_truck_departure(int depot) const {
    return first_arrival_[satellite_count() + depot];
  }
  [[nodiscard]] Time first_van_arrival(int satellite) const { return first_arrival_[satellite]; }
  [[nodiscard]] Time first_van_departure(int satellite) const {
    return std::max(first_van_arrival(satellite), satellite_service(satellite));
  }

  // The truck that takes the customer's demand from this depot leaves between these times.
  [[nodiscard]] Time release(int customer, int depot) const {
    return release_.empty() ? Time() : release_[customer * depot_count() + depot];
  }
  [[nodiscard]] Time last_dispatch(int customer, int depot) const {
    return instance_->max_hold ? release(customer, depot) + *instance_->max_hold : end_of_time;
  }

  // The longest stay at a satellite. If there is one, nothing is stored there.
  [[nodiscard]] std::optional<Time> max_wait() const { return instance_->max_wait; }

  // The least time from a truck's arrival to the departure of a van that loads from it.
  [[nodiscard]] Time handover_time(int satellite) const {
    return max_wait() ? Time() : satellite_service(satellite);
  }

  // Whether a truck must bring the customer's demand, or take away its pickup.
  [[nodiscard]] bool needs_truck(TruckRole role, int customer) const;

  // The only depot that has the customer's demand, if there is such a rule.
  [[nodiscard]] std::optional<int> depot_of(int customer) const {
    return instance_->customers[customer].depot;
  }

  // Whether a van gets all its deliveries from one truck, and hands all its pickups to one.
  [[nodiscard]] bool has_one_truck_per_van() const {
    return instance_->rules().supply == Supply::truck_per_van;
  }

  [[nodiscard]] Load total_demand() const { return total_.delivery; }
  [[nodiscard]] const ByRole<Load>& total_freight() const { return total_; }
  [[nodiscard]] bool has_pickups() const { return total_.pickup > Load(); }

  // At least one tick, and otherwise no more than can ever be on board.
  [[nodiscard]] Load truck_capacity() const { return truck_capacity_; }
  [[nodiscard]] Load van_capacity() const { return van_capacity_; }

  // The most that one van can deliver, or pick up. With one truck per van it is at most a truck's capacity.
  // Without pickups it equals the van capacity.
  [[nodiscard]] Load van_freight_limit() const { return van_freight_limit_; }

  [[nodiscard]] Cost truck_fixed_cost() const { return instance_->trucks.fixed_cost; }
  [[nodiscard]] Cost van_fixed_cost() const { return instance_->vans.fixed_cost; }

 private:
  struct Stop {
    ByRole<Load> freight;
    Time open;
    Time close;
    Time service;
  };

  [[nodiscard]] std::size_t cell(int from, int to) const {
    return static_cast<std::size_t>(from) * vertex_count_ + to;
  }

  void route_through_garage(SiteIndex garage, std::span<const SiteIndex> sites, std::pair<int, int> stops,
                            std::pair<int, int> bases);

  const Instance* instance_;
  int vertex_count_;
  std::vector<Stop> customers_;
  std::vector<Time> satellite_service_;
  std::vector<Cost> cost_;
  std::vector<Time> time_;
  std::vector<Time> first_arrival_;  // by satellite, then depot
  std::vector<Time> release_;        // by customer and depot; empty if all are zero
  Time horizon_;
  ByRole<Load> total_;
  Load truck_capacity_;
  Load van_capacity_;
  Load van_freight_limit_;
};

}  // namespace echelon::routing
