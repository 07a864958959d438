// The instance as it was understood, so that a wrong unit or a misread column shows at a glance.
#include <fmt/core.h>

#include <algorithm>

#include "model/instance.hpp"
#include "model/wording.hpp"

namespace echelon {
namespace {

// "10", or "5 to 25".
template <class Sites, class Value>
std::string range_of(const Sites& sites, const Value& value) {
  const auto [least, most] = std::minmax_element(
      sites.begin(), sites.end(), [&](const auto& a, const auto& b) { return value(a) < value(b); });
  if (least == sites.end()) return "none";
  return value(*least) == value(*most) ? value(*least).text()
                                       : value(*least).text() + " to " + value(*most).text();
}

std::string describe_size(const Instance& instance) {
  std::vector<std::string> parts;
  if (!instance.depots.empty()) parts.push_back(count_of(size_of(instance.depots), "depot"));
  parts.push_back(count_of(size_of(instance.satellites), "satellite"));
  parts.push_back(count_of(size_of(instance.customers), "customer"));
  if (!instance.scenarios.empty()) parts.push_back(count_of(size_of(instance.scenarios), "scenario"));
  return fmt::format("{}{} with {}", instance.name.empty() ? "" : instance.name + ": ",
                     name_of(instance.problem), join(parts));
}

std::string describe_customers(const Instance& instance) {
  Load demand;
  Load pickup;
  std::vector<Window> windows;
  for (const Customer& customer : instance.customers) {
    demand += customer.demand;
    pickup += customer.pickup;
    if (customer.window) windows.push_back(*customer.window);
  }
  std::string text =
      fmt::format("customers: demand {} ({} in all)",
                  range_of(instance.customers, [](const Customer& c) { return c.demand; }), demand.text());
  if (instance.rules().pickups) text += fmt::format(", pickup {} in all", pickup.text());
  if (!instance.rules().timed) return text;
  text += ", service " + range_of(instance.customers, [](const Customer& c) { return c.service; });
  if (windows.empty()) return text + ", no windows";
  return text + fmt::format(", {} opening at {}, {} wide", count_of(size_of(windows), "window"),
                            range_of(windows, [](Window w) { return w.open; }),
                            range_of(windows, [](Window w) { return w.close - w.open; }));
}

template <class Facilities>
std::vector<std::string> describe_location(const Facilities& facilities, bool costs, bool capacities) {
  std::vector<std::string> parts;
  if (costs)
    parts.push_back("opening cost " + range_of(facilities, [](const Facility& f) { return f.opening_cost; }));
  std::vector<Load> limits;
  for (const Facility& facility : facilities) {
    if (facility.capacity) limits.push_back(*facility.capacity);
  }
  if (capacities) parts.push_back("capacity " + range_of(limits, [](Load limit) { return limit; }));
  return parts;
}

std::string describe_satellites(const Instance& instance) {
  const Rules& rules = instance.rules();
  auto parts = describe_location(instance.satellites, rules.satellite_location, rules.satellite_capacities);
  if (rules.timed)
    parts.push_back("service " + range_of(instance.satellites, [](const Satellite& s) { return s.service; }));
  return "satellites: " + join(parts);
}

std::string describe_fleet(std::string_view name, const Fleet& fleet) {
  return fmt::format("{}: capacity {}, fixed cost {}{}", name,
                     fleet.capacity ? fleet.capacity->text() : "unlimited", fleet.fixed_cost.text(),
                     fleet.garage ? ", garage " + fleet.garage->id : "");
}

std::string describe_roads(const Instance& instance) {
  std::string text = instance.matrix
                         ? "roads: from the matrix"
                         : fmt::format("roads: Euclidean, rounding {}", name_of(instance.rounding));
  if (instance.rules().uncertain_travel) text += ", unless a scenario has its own matrix";
  if (instance.horizon) text += "; horizon " + instance.horizon->text();
  if (instance.max_wait) text += "; max_wait " + instance.max_wait->text();
  if (instance.max_hold) text += "; max_hold " + instance.max_hold->text();
  return text;
}

}  // namespace

std::vector<std::string> describe(const Instance& instance) {
  const Rules& rules = instance.rules();
  std::vector<std::string> lines = {describe_size(instance), describe_customers(instance),
                                    describe_satellites(instance)};
  if (rules.depot_location)
    lines.push_back("depots: " + join(describe_location(instance.depots, true, true)));
  lines.push_back((rules.has_trucks() ? describe_fleet("trucks", instance.trucks) + "; " : "") +
                  describe_fleet("vans", instance.vans));
  lines.push_back(describe_roads(instance));
  return lines;
}

}  // namespace echelon
