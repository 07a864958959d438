// The parameters of `two-path`. None changes the optimum.
#pragma once

#include "base/parameters.hpp"

namespace echelon::routing::two_path {

struct Settings {
  int max_truck_routes = 3000;
  int theta = 100;
  bool assignment_bound = true;
  int strong_candidates = 8;

  [[nodiscard]] Parameters parameters() {
    return {
        {"max_truck_routes", &max_truck_routes, "truck routes to list; with more, `heuristic` runs instead"},
        {"theta", &theta, "configurations generated at a time, up to 5000"},
        {"assignment_bound", &assignment_bound,
         "order them by the assignment bound, not the aggregate bound"},
        {"strong_candidates", &strong_candidates, "candidates of strong branching; 0 for none"},
    };
  }
};

}  // namespace echelon::routing::two_path
