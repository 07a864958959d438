// An instance as the routing algorithms want it: dense tables, and a number wherever the instance may leave
// one out.
//
// Vertices are the customers 0, ..., n - 1, then the satellites, then the depots. No road leads from a vertex
// to itself, nor between customers where each van serves only one. No window closes after the horizon.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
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

  const Instance* instance_;
  int vertex_count_;
  std::vector<Stop> customers_;
  std::vector<Time> satellite_service_;
  std::vector<Cost> cost_;
  std::vector<Time> time_;
  Time horizon_;
  ByRole<Load> total_;
  Load truck_capacity_;
  Load van_capacity_;
  Load van_freight_limit_;
};

}  // namespace echelon::routing
