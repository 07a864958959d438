// An instance as the routing algorithms want it: dense tables, and a number wherever the instance may leave
// one out.
//
// Vertices are the customers 0, ..., n - 1, then the satellites, then the depots. No road leads from a vertex
// to itself, and no window closes after the horizon.
#pragma once

#include <cstddef>
#include <vector>

#include "base/index.hpp"
#include "base/units.hpp"
#include "model/instance.hpp"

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

  [[nodiscard]] Load demand(int customer) const { return customers_[customer].demand; }
  [[nodiscard]] Time open(int customer) const { return customers_[customer].open; }
  [[nodiscard]] Time close(int customer) const { return customers_[customer].close; }
  [[nodiscard]] Time service(int customer) const { return customers_[customer].service; }
  [[nodiscard]] Time satellite_service(int satellite) const { return satellite_service_[satellite]; }

  // When every vehicle must be back.
  [[nodiscard]] Time horizon() const { return horizon_; }

  [[nodiscard]] Load total_demand() const { return total_demand_; }

  // At least one tick and otherwise at most the total demand. A van loads from one truck, so its capacity
  // is at most a truck's.
  [[nodiscard]] Load truck_capacity() const { return truck_capacity_; }
  [[nodiscard]] Load van_capacity() const { return van_capacity_; }
  [[nodiscard]] Cost truck_fixed_cost() const { return instance_->trucks.fixed_cost; }
  [[nodiscard]] Cost van_fixed_cost() const { return instance_->vans.fixed_cost; }

 private:
  struct Stop {
    Load demand;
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
  Load total_demand_;
  Load truck_capacity_;
  Load van_capacity_;
};

}  // namespace echelon::routing
