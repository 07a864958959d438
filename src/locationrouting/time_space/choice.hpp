// The decisions of a plan without their times, which mean the same in every network.
#pragma once

#include <set>
#include <tuple>
#include <vector>

#include "routing/plan.hpp"

namespace echelon::locationrouting::time_space {

// All sites are vertices. A customer's vertex is its number.
struct Choice {
  enum class Kind { van_leg, truck_leg, unloading, passage };

  static Choice van_leg(int from, int to) { return {Kind::van_leg, 0, from, to}; }
  static Choice truck_leg(int leader, int from, int to) { return {Kind::truck_leg, leader, from, to}; }

  // The leader's truck unloads the customer's demand at the satellite.
  static Choice unloading(int leader, int satellite, int customer) {
    return {Kind::unloading, leader, satellite, customer};
  }

  // The customer's demand is handled by this depot or satellite.
  static Choice passage(int facility, int customer) { return {Kind::passage, 0, facility, customer}; }

  friend bool operator<(const Choice& a, const Choice& b) {
    return std::tie(a.kind, a.leader, a.from, a.to) < std::tie(b.kind, b.leader, b.from, b.to);
  }

  Kind kind;
  int leader;
  int from;
  int to;
};

// Choices that no plan makes all at once.
using Conflict = std::set<Choice>;

// The routes of a model's solution. They may have no timetable, and be overloaded by a rounding error.
struct Candidate {
  routing::Plan plan;
  std::vector<int> leaders;  // by truck
};

}  // namespace echelon::locationrouting::time_space
