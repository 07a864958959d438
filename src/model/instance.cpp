#include "model/instance.hpp"

#include "model/wording.hpp"

namespace echelon {
namespace {

template <class Key, class Value>
Value value_or(const std::map<Key, Value>& values, const Key& key, Value fallback) {
  const auto found = values.find(key);
  return found == values.end() ? fallback : found->second;
}

}  // namespace

Time Customer::release_at(int from_depot) const { return value_or(release, from_depot, Time()); }

Cost Customer::cost_of_allocation(int to_depot, int to_satellite) const {
  return value_or(allocation_cost, std::pair(to_depot, to_satellite), Cost());
}

Load Instance::demand(int customer, const Scenario& scenario) const {
  return value_or(scenario.demand, customer, customers[customer].demand);
}

std::string Instance::label(SiteIndex index) const {
  const std::string id = in_quotes(site(index).id);
  if (index < satellite_site(0)) return "depot " + id;
  if (index < customer_site(0)) return "satellite " + id;
  if (index < truck_garage_site()) return "customer " + id;
  return "garage " + id;
}

}  // namespace echelon
