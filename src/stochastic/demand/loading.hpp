// Pricing for either kind of vehicle: which customers to take, and how much of each one's demand.
//
// Given the customers, it is best to load in the order of the gain per unit. So a depth-first search over
// sets in that order knows the best load of each at once. It turns back where the remaining customers cannot
// pay for the least that the trip will cost.
#pragma once

#include <vector>

#include "stochastic/demand/tours.hpp"

namespace echelon::stochastic::demand {

// What branching has decided about a customer's company in one kind of vehicle.
struct Company {
  Set with = 0;
  Set without = 0;

  [[nodiscard]] bool accepts(Set set) const { return (set & with) == with && (set & without) == 0; }
};

struct Parcel {
  int customer = 0;
  double demand = 0;
  double gain = 0;       // of taking the customer with no load
  double unit_gain = 0;  // of each unit that is loaded
  Company company;
};

struct LoadingProblem {
  std::vector<Parcel> parcels;
  double room = 0;
  double base_cost = 0;
  const Tours* tours = nullptr;  // if given, the customers must form a tour
  double road_weight = 1;        // of that tour's cost
};

struct Loading {
  double reduced_cost = 0;
  Set customers = 0;
  std::vector<double> carried;  // in ascending order of the customers
};

// The `count` best among those of negative reduced cost, the best first.
[[nodiscard]] std::vector<Loading> best_loadings(LoadingProblem problem, int count, WorkClock& clock);

}  // namespace echelon::stochastic::demand
