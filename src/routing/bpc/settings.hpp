// The parameters of `bpc`. None of them changes the optimum, only the time it takes to prove it.
#pragma once

#include "base/parameters.hpp"

namespace echelon::routing {

struct BpcSettings {
  double heuristic_effort = 1;
  double polish_share = 0.25;

  bool simd = true;
  bool quick_pricing = true;
  int head_start = 10'000;
  int ng_size = 4;
  int max_ng_size = 24;
  int max_truck_routes = 5000;

  bool visit_cuts = true;
  bool packing_cuts = true;
  bool capacity_cuts = true;
  int rank1_size = 5;
  int rank1_per_round = 60;
  double long_route = 5;
  int max_rows = 400;
  double root_stall = 0.015;
  double node_stall = 0.05;

  int enumeration_labels = 200'000;

  int strong_candidates = 16;
  int strong_finalists = 4;
  double guess_gap = 0.009;
  int guess_nodes = 16;
  double plunge_share = 0.5;
  int lanes = 4;

  [[nodiscard]] Parameters parameters() {
    return {
        {"heuristic_effort", &heuristic_effort, "scales the search for a first plan; 0 skips it"},
        {"polish_share", &polish_share,
         "share of the first lane's work that goes to improving the incumbent"},
        {"simd", &simd, "use vector instructions in labeling where the processor has them"},
        {"quick_pricing", &quick_pricing, "try labeling with relaxed dominance before the exact pass"},
        {"head_start", &head_start, "backward labels after which labeling also runs forwards"},
        {"ng_size", &ng_size, "neighbours that a route remembers at each customer, at first"},
        {"max_ng_size", &max_ng_size, "the most that cycles in the master can raise that number to"},
        {"max_truck_routes", &max_truck_routes, "truck routes to list; stand-ins replace any beyond"},
        {"visit_cuts", &visit_cuts, "separate satellite-visit rows"},
        {"packing_cuts", &packing_cuts, "separate cuts on how van loads fit into trucks"},
        {"capacity_cuts", &capacity_cuts, "separate rounded capacity cuts"},
        {"rank1_size", &rank1_size, "customers in a rank-1 cut, from 3 to 5; 0 for no such cuts"},
        {"rank1_per_round", &rank1_per_round, "rank-1 cuts added at a time"},
        {"long_route", &long_route,
         "customers per van above which pricing gets a second quick pass, and rank-1 cuts a limited memory"},
        {"max_rows", &max_rows, "binding rows in the master at which separation stops"},
        {"root_stall", &root_stall,
         "the root branches once rounds of cuts close less than this share of its gap"},
        {"node_stall", &node_stall, "the same for other nodes"},
        {"enumeration_labels", &enumeration_labels, "labels per satellite in route enumeration; 0 for none"},
        {"strong_candidates", &strong_candidates,
         "candidates in the first stage of strong branching; 0 for none"},
        {"strong_finalists", &strong_finalists, "candidates in its second stage"},
        {"guess_gap", &guess_gap,
         "the relative gap above which the search guesses a lower cutoff; 0 for never"},
        {"guess_nodes", &guess_nodes, "the nodes after which it looks at that gap"},
        {"plunge_share", &plunge_share,
         "a lane stays with a child whose bound is within this share of the gap"},
        {"lanes", &lanes, "nodes solved side by side; unlike threads, this changes the search"},
    };
  }
};

// The search of the published methods: one node at a time, no strong branching and no guessed cutoff.
[[nodiscard]] inline BpcSettings plain_search() {
  return {.strong_candidates = 0, .strong_finalists = 0, .guess_gap = 0, .lanes = 1};
}

}  // namespace echelon::routing
