// The pulse algorithm of Lozano, Duque and Medaglia, as Farham, Iyigun and Süral use it (section 3.2): a
// depth-first search over elementary paths, which drops a path
//
//   - if it is infeasible;
//   - if even the cheapest completion from its last stop and time cannot beat the best route (bounding);
//   - if skipping its last stop but one is possible, cheaper and no later (rollback).
//
// Rollback tests the shortcut itself, in the node's graph. So it assumes no triangle inequality, and a branch
// that bans the shortcut switches it off there.
#pragma once

#include <vector>

#include "locationrouting/pulse/subproblem.hpp"

namespace echelon::locationrouting {

struct PulseResult {
  std::vector<std::vector<int>> routes;  // of negative price, each cheaper than the one before
  Price lowest = 0;                      // no route of the subproblem has a lower price
};

// Both functions throw LimitReached.
class Pulse {
 public:
  // Runs the bounding scheme: from late times to early ones, it finds the cheapest completion from each
  // customer with an otherwise empty van. Each of these searches uses the results of those before it.
  Pulse(const Subproblem& subproblem, int time_steps, WorkClock& clock);

  // With a scaling above 1, a path must promise that many times the best price so far.
  [[nodiscard]] PulseResult search(double scaling);

 private:
  struct Path {
    int last = 0;
    Price price = 0;
    Load load;
    Time time;  // at which the last service starts
  };

  void bound_completions();
  [[nodiscard]] Price cheapest_completion(int customer, Time time, Price known);
  [[nodiscard]] int step_of(Time time) const;

  // `before` is the path without its last stop, or null.
  void propagate(const Path& path, const Path* before);
  void try_return(const Path& path);
  [[nodiscard]] bool is_rolled_back(const Path& longer, const Path& before) const;

  const Subproblem& subproblem_;
  WorkClock& clock_;

  // Step k stands for all times from k * step_length_ on.
  int step_count_ = 1;
  Time step_length_ = routing::forever;
  std::vector<std::vector<Price>> completions_;  // by customer and step

  // Of the search that is running.
  std::vector<int> stops_;
  std::vector<char> is_visited_;
  double scaling_ = 1;
  Price best_ = 0;
  Price threshold_ = 0;  // the best, scaled
  std::vector<std::vector<int>> improvements_;
};

}  // namespace echelon::locationrouting
