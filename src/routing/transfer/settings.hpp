// The parameters of `bpc-transfer`. The switches are the thesis's ablations; none changes the optimum.
#pragma once

#include "base/parameters.hpp"

namespace echelon::routing::transfer {

struct Settings {
  int max_truck_routes = 3000;
  bool symmetry = true;
  bool transfers = true;
  bool recovery = true;

  int ng_size = 15;
  bool dssr = true;

  bool visit_cuts = true;
  bool capacity_cuts = true;
  bool two_path_cuts = true;
  bool subset_row_cuts = true;

  bool branch_supply = true;
  bool branch_shuttles = true;
  bool branch_fleet = true;
  bool branch_local_fleet = true;
  bool branch_truck = true;
  bool branch_service = true;
  bool branch_arc = true;
  bool branch_carrier = false;

  [[nodiscard]] Parameters parameters() {
    return {
        {"max_truck_routes", &max_truck_routes, "truck routes to list; with more, `heuristic` runs instead"},
        {"symmetry", &symmetry, "use the copies of a one-stop route in order"},
        {"transfers", &transfers, "add the transfer inequalities"},
        {"recovery", &recovery, "repack an integer solution that transfers load, before forbidding that"},
        {"ng_size", &ng_size, "neighbours that a route remembers at each customer"},
        {"dssr", &dssr, "remember a neighbour only once a cycle has made that necessary"},
        {"visit_cuts", &visit_cuts, "separate visited-satellite inequalities"},
        {"capacity_cuts", &capacity_cuts, "separate rounded capacity inequalities"},
        {"two_path_cuts", &two_path_cuts, "separate two-path inequalities, in 2e-vrptw-spd"},
        {"subset_row_cuts", &subset_row_cuts, "separate subset-row inequalities"},
        {"branch_supply", &branch_supply, "branch on whether a depot supplies a satellite, in mc-2e-vrptw"},
        {"branch_shuttles", &branch_shuttles, "branch on the trucks on a one-stop route"},
        {"branch_fleet", &branch_fleet, "branch on the first group of vehicle counts"},
        {"branch_local_fleet", &branch_local_fleet, "branch on the second group of vehicle counts"},
        {"branch_truck", &branch_truck,
         "branch on a single truck in its turn, and not only as a last resort"},
        {"branch_service", &branch_service, "the same for a customer's satellite"},
        {"branch_arc", &branch_arc, "the same for an arc between customers"},
        {"branch_carrier", &branch_carrier, "branch on a customer's truck, in mc-2e-vrptw"},
    };
  }
};

}  // namespace echelon::routing::transfer
