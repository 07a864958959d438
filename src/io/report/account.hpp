// A plan as a reader wants it told: each vehicle's day from start to end, and where the money goes. A
// solution states only what the checker needs; the rest is worked out here, once for the page, the figure and
// the list.
//
// Loads and costs are doubles, since a plan that fails the checker may state loads whose sum fits no integer.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/checker.hpp"

namespace echelon::io {

enum class SiteKind { depot, satellite, customer, garage };
enum class VehicleKind { truck, pickup_truck, van };

[[nodiscard]] SiteKind kind_of(const Instance& instance, SiteIndex site);
[[nodiscard]] std::string_view name_of(SiteKind kind);
[[nodiscard]] std::string_view name_of(VehicleKind kind);

// Whether every site has a position.
[[nodiscard]] bool has_map(const Instance& instance);

struct Visit {
  SiteIndex site;
  Time drive = {};  // from the visit before
  Time arrival = {};
  Time start = {};  // of the service; a van may wait for a window to open
  Time departure = {};
  double unloaded = 0;
  double loaded = 0;
  double on_board = 0;  // on leaving
  std::optional<int> truck =
      {};  // that brought a customer's demand, or that takes a van's pickups at its end
};

// A vehicle leaves its garage as late as it can, and drives on from each visit at once.
struct Itinerary {
  std::string id;
  VehicleKind kind = VehicleKind::van;
  SiteIndex base;                  // its depot or satellite
  std::vector<Visit> visits = {};  // the first and the last are at its garage or base
  double travel_cost = 0;
};

struct CostPart {
  std::string_view name;
  double amount = 0;
};

// The whole plan of a deterministic problem, or the plan for one scenario.
struct Day {
  double probability = 1;
  std::vector<Itinerary> vehicles;  // the trucks, in the solution's order, then the vans
  std::map<int, double> outsourced;
  std::vector<CostPart> costs;  // the same parts on every day
};

struct Account {
  const Instance& instance;
  const Solution& solution;
  bool clock_times = false;  // times count minutes since midnight
  CheckResult check = {};
  std::vector<CostPart> design_costs = {};  // of opening and allocation
  std::vector<Day> days = {};               // none if there is no plan, or one too malformed to follow
};

// The instance must be valid; the solution may be any nonsense.
[[nodiscard]] Account account_of(const Instance& instance, const Solution& solution, bool clock_times);

// "Optimal plan", "No plan: the instance is infeasible", "This plan fails the checker".
[[nodiscard]] std::string_view verdict(const Account& account);

}  // namespace echelon::io
