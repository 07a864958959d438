// The decisions that all scenarios share, as one vector of zero-one *choices*: to open each satellite, to
// open each depot, and to allocate each customer to each pair of a depot and a satellite.
#pragma once

#include <map>
#include <span>
#include <vector>

#include "model/instance.hpp"
#include "model/solution.hpp"

namespace echelon::stochastic {

// The choices that are made, in ascending order. Each customer has one allocation, to open facilities.
using Design = std::vector<int>;

class FirstStage {
 public:
  explicit FirstStage(const Instance& instance);

  [[nodiscard]] const Instance& instance() const { return instance_; }
  [[nodiscard]] int size() const { return size_of(costs_); }

  [[nodiscard]] static int satellite(int satellite) { return satellite; }
  [[nodiscard]] int depot(int depot) const { return satellite_count_ + depot; }
  [[nodiscard]] int facility_count() const { return depot(depot_count_); }
  [[nodiscard]] int allocation(int customer, const Allocation& to) const {
    return facility_count() + (customer * depot_count_ + to.depot) * satellite_count_ + to.satellite;
  }

  // A customer's allocations follow each other.
  [[nodiscard]] int allocations_per_customer() const { return depot_count_ * satellite_count_; }

  // Of a choice that is an allocation.
  [[nodiscard]] int customer_of(int choice) const {
    return (choice - facility_count()) / allocations_per_customer();
  }
  [[nodiscard]] Allocation allocation_of(int choice) const {
    return {(choice - facility_count()) / satellite_count_ % depot_count_,
            (choice - facility_count()) % satellite_count_};
  }

  // False for an allocation to another depot than the customer's own.
  [[nodiscard]] bool is_possible(int choice) const;

  // By choice.
  [[nodiscard]] const std::vector<Cost>& costs() const { return costs_; }

  // Of a solution that has passed the checker.
  [[nodiscard]] Design design_of(const Solution& solution) const;

  // Fills in the open facilities and the allocation.
  void write(const Design& design, Solution& solution) const;

 private:
  const Instance& instance_;
  int satellite_count_;
  int depot_count_;
  std::vector<Cost> costs_;
};

[[nodiscard]] inline Cost price_of(const Design& design, std::span<const Cost> prices) {
  Cost sum;
  for (const int choice : design) sum += prices[choice];
  return sum;
}

}  // namespace echelon::stochastic
