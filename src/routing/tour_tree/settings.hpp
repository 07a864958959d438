// The parameters of `tour-tree`. None of them changes the optimum, only the time it takes to prove it.
#pragma once

#include "base/parameters.hpp"

namespace echelon::routing::tour_tree {

enum class Labeling { depth_first, bidirectional };

struct Settings {
  Labeling labeling = Labeling::depth_first;
  int max_labels = 1'000'000;
  int patience = 5000;
  int columns = 30;
  int bound_labels = 200'000;
  int strong_candidates = 8;
  int max_truck_routes = 3000;

  [[nodiscard]] Parameters parameters() {
    return {{"labeling", Named(&labeling, {"depth-first", "bidirectional"}), "how pricing searches"},
            {"max_labels", &max_labels, "labels that pricing stores at most"},
            {"patience", &patience,
             "labels that pricing extends after its first column; 0 always finds the best column"},
            {"columns", &columns, "tour trees added to the master at a time"},
            {"bound_labels", &bound_labels,
             "labels spent on listing van routes for the completion bound; 0 for the paper's bound"},
            {"strong_candidates", &strong_candidates, "pairs that strong branching compares"},
            {"max_truck_routes", &max_truck_routes, "an instance that needs more is too large"}};
  }
};

}  // namespace echelon::routing::tour_tree
