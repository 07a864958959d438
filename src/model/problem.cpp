#include "model/problem.hpp"

#include <fmt/core.h>

#include <vector>

#include "base/errors.hpp"
#include "model/wording.hpp"

namespace echelon {
namespace {

// In the order of `Problem`.
constexpr std::array<Rules, all_problems.size()> rule_table = {{
    {.name = "2e-vrptw", .supply = Supply::truck_per_van},
    {.name = "mc-2e-vrptw", .supply = Supply::truck_per_customer, .own_depot = true},
    {.name = "2e-vrptw-spd", .supply = Supply::truck_per_van, .pickups = true},
    {.name = "2e-lrptw",
     .supply = Supply::divisible,
     .depot_location = true,
     .satellite_location = true,
     .satellite_capacities = true,
     .satellites_close = true},
    {.name = "2e-flptw",
     .supply = Supply::divisible,
     .one_customer_per_van = true,
     .depot_location = true,
     .satellite_location = true,
     .satellite_capacities = true,
     .satellites_close = true},
    {.name = "lrptw",
     .supply = Supply::none,
     .satellite_location = true,
     .satellite_capacities = true,
     .satellites_close = true},
    {.name = "2e-malrps",
     .supply = Supply::truck_per_customer,
     .releases = true,
     .limited_stays = true,
     .depot_location = true,
     .satellite_location = true},
    {.name = "2e-mlrpscd",
     .supply = Supply::truck_per_customer,
     .outsourcing = Outsourcing::any_share,
     .timed = false,
     .own_depot = true,
     .satellite_location = true,
     .satellite_capacities = true,
     .uncertain_demand = true},
    {.name = "2e-malrpstt",
     .supply = Supply::truck_per_customer,
     .outsourcing = Outsourcing::whole,
     .releases = true,
     .depot_location = true,
     .satellite_location = true,
     .uncertain_travel = true},
}};

}  // namespace

bool Rules::uses(Field field) const {
  switch (field) {
    case Field::depots:
    case Field::trucks:
      return has_trucks();
    case Field::horizon:
    case Field::satellite_service:
    case Field::customer_window:
    case Field::customer_service:
      return timed;
    case Field::max_wait:
      return limited_stays;
    case Field::max_hold:
    case Field::garage:
    case Field::customer_release:
      return releases;
    case Field::depot_opening_cost:
    case Field::depot_capacity:
      return depot_location;
    case Field::satellite_opening_cost:
      return satellite_location;
    case Field::satellite_capacity:
      return satellite_capacities;
    case Field::satellite_close:
      return satellites_close;
    case Field::customer_pickup:
      return pickups;
    case Field::customer_depot:
      return own_depot;
    case Field::customer_outsourcing_cost:
    case Field::customer_allocation_cost:
    case Field::scenarios:
      return two_stage();
    case Field::scenario_demand:
      return uncertain_demand;
    case Field::scenario_matrix:
      return uncertain_travel;
  }
  return false;
}

const Rules& rules_of(Problem problem) { return rule_table.at(static_cast<std::size_t>(problem)); }

std::string_view name_of(Problem problem) { return rules_of(problem).name; }

Problem parse_problem(std::string_view name) {
  std::vector<std::string> names;
  for (const Problem problem : all_problems) {
    if (name_of(problem) == name) return problem;
    names.emplace_back(name_of(problem));
  }
  throw InputError(explain_unknown("problem", name, names));
}

std::string explain_unused(Field field, Problem problem) {
  std::vector<std::string> users;
  for (const Problem other : all_problems) {
    if (rules_of(other).uses(field)) users.emplace_back(name_of(other));
  }
  return fmt::format("is not used by {}, only by {}; remove it or change the problem", name_of(problem),
                     join(users));
}

}  // namespace echelon
