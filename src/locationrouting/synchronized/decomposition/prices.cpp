#include "locationrouting/synchronized/decomposition/prices.hpp"

#include "locationrouting/first_echelon.hpp"

namespace echelon::locationrouting::synchronized {

Prices::Prices(const Network& network) {
  const Instance& instance = network.instance();
  for (const Depot& site : instance.depots) depots_.push_back(site.opening_cost);
  for (const Satellite& site : instance.satellites) satellites_.push_back(site.opening_cost);
  allocations_.resize(cell(network.customer_count(), 0, 0));
  is_barred_.resize(allocations_.size());
  for (int customer = 0; customer < network.customer_count(); ++customer) {
    for (const auto& [sites, cost] : instance.customers[customer].allocation_cost)
      allocation(customer, sites.first, sites.second) = cost;
  }
}

Cost Prices::total(const Network& network, const Plan& plan) const {
  Cost sum;
  for (const routing::TruckRoute& truck : plan.trucks) sum += cost_of(network, truck);
  for (const routing::VanRoute& van : plan.vans) {
    sum += cost_of(network, van);
    for (const int customer : van.customers)
      sum += allocation(customer, plan.trucks[plan.carriers[customer].delivery].depot, van.satellite);
  }
  const Design design = design_of(network, plan);
  for (int index = 0; index < size_of(depots_); ++index) {
    if (design.depots[index]) sum += depots_[index];
  }
  for (int index = 0; index < size_of(satellites_); ++index) {
    if (design.satellites[index]) sum += satellites_[index];
  }
  return sum;
}

}  // namespace echelon::locationrouting::synchronized
