// The nine problems and the table of what sets them apart (docs/problems.md). Shared code asks this table
// for a rule; it never asks which problem it is solving.
#pragma once

#include <array>
#include <string>
#include <string_view>

namespace echelon {

enum class Problem {
  two_echelon_vrptw,      // 2e-vrptw
  multi_commodity_vrptw,  // mc-2e-vrptw
  pickup_delivery_vrptw,  // 2e-vrptw-spd
  two_echelon_lrptw,      // 2e-lrptw
  two_echelon_flptw,      // 2e-flptw
  lrptw,                  // lrptw
  malrps,                 // 2e-malrps
  stochastic_demand,      // 2e-mlrpscd
  stochastic_travel,      // 2e-malrpstt
};

inline constexpr std::array all_problems = {Problem::two_echelon_vrptw,
                                            Problem::multi_commodity_vrptw,
                                            Problem::pickup_delivery_vrptw,
                                            Problem::two_echelon_lrptw,
                                            Problem::two_echelon_flptw,
                                            Problem::lrptw,
                                            Problem::malrps,
                                            Problem::stochastic_demand,
                                            Problem::stochastic_travel};

// How freight reaches the vans.
enum class Supply {
  none,                // there are no depots and no trucks
  truck_per_van,       // a van gets its whole load from one truck
  truck_per_customer,  // a demand rides whole on one truck; a van may load from several
  divisible,           // one-stop trucks bring a satellite enough in all, and vans do not wait for them
};

enum class Outsourcing { none, any_share, whole };

// The parts of an instance that only some problems use.
enum class Field {
  depots,
  trucks,
  horizon,
  max_wait,
  max_hold,
  garage,
  depot_opening_cost,
  depot_capacity,
  satellite_opening_cost,
  satellite_capacity,
  satellite_service,
  satellite_close,
  customer_window,
  customer_service,
  customer_pickup,
  customer_depot,
  customer_release,
  customer_outsourcing_cost,
  customer_allocation_cost,
  scenarios,
  scenario_demand,
  scenario_matrix,
};

struct Rules {
  std::string_view name;
  Supply supply = Supply::none;
  Outsourcing outsourcing = Outsourcing::none;
  bool timed = true;
  bool pickups = false;
  bool own_depot = false;  // a demand comes from the depot that its customer names
  bool one_customer_per_van = false;
  bool releases = false;  // release times, `max_hold` and garages
  bool limited_stays = false;
  bool depot_location = false;      // depots have opening costs and capacities
  bool satellite_location = false;  // satellites have opening costs
  bool satellite_capacities = false;
  bool satellites_close = false;
  bool uncertain_demand = false;
  bool uncertain_travel = false;

  [[nodiscard]] bool has_trucks() const { return supply != Supply::none; }
  [[nodiscard]] bool ties_demands_to_trucks() const {
    return supply == Supply::truck_per_van || supply == Supply::truck_per_customer;
  }
  [[nodiscard]] bool two_stage() const { return uncertain_demand || uncertain_travel; }
  [[nodiscard]] bool uses(Field field) const;
};

[[nodiscard]] const Rules& rules_of(Problem problem);

// The name in files and on the command line: "2e-vrptw".
[[nodiscard]] std::string_view name_of(Problem problem);

// Throws InputError, listing the problems.
[[nodiscard]] Problem parse_problem(std::string_view name);

// "is not used by 2e-vrptw, only by 2e-vrptw-spd; ...", to follow the name of the field in a message.
[[nodiscard]] std::string explain_unused(Field field, Problem problem);

}  // namespace echelon
