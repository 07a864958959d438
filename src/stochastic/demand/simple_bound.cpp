#include "stochastic/demand/simple_bound.hpp"

#include <algorithm>
#include <numeric>

namespace echelon::stochastic::demand {
namespace {

// By customer, the shortest way from or to the satellite through other customers (Dijkstra). Out of time,
// those that are not settled get the distance reached so far.
std::vector<double> distances(const Network& network, int satellite, bool outward, WorkClock& clock) {
  std::vector<double> distance(network.customer_count(), infinity);
  std::vector<int> waiting(network.customer_count());
  std::iota(waiting.begin(), waiting.end(), 0);
  SiteIndex last = network.instance().satellite_site(satellite);
  double reached = 0;
  while (!waiting.empty() && !clock.expired()) {
    clock.tick(std::int64_t{3} * size_of(waiting));
    for (const int customer : waiting) {
      const SiteIndex site = network.instance().customer_site(customer);
      distance[customer] = std::min(
          distance[customer], reached + (outward ? network.road(last, site) : network.road(site, last)));
    }
    const auto nearest =
        std::ranges::min_element(waiting, {}, [&](int customer) { return distance[customer]; });
    reached = distance[*nearest];
    last = network.instance().customer_site(*nearest);
    waiting.erase(nearest);
  }
  for (const int customer : waiting) distance[customer] = reached;
  return distance;
}

// The least that a customer's demand costs if a full van costs `roads` besides its fixed cost.
double freight_cost(const Network& network, int customer, double roads) {
  if (roads == infinity) return infinity;
  const Fleet& vans = network.instance().vans;
  const double room = network.room(vans.capacity);
  const double load = std::min(network.demand(customer), room);
  const double outsourced = network.rate(customer) * (network.demand(customer) - load);
  return load == 0
             ? outsourced
             : outsourced + load * std::min(network.rate(customer), (vans.fixed_cost.units() + roads) / room);
}

double customers_cost(const Network& network, const Terms& terms, WorkClock& clock) {
  const Instance& instance = network.instance();
  const int count = network.customer_count();
  std::vector<double> entries(count, infinity);
  for (int customer = 0; customer < count; ++customer) {
    for (int other = 0; other < count; ++other) {
      if (other == customer) continue;
      entries[customer] = std::min(
          entries[customer], network.road(instance.customer_site(other), instance.customer_site(customer)));
    }
  }
  clock.tick(std::int64_t{2} * count * instance.site_count());

  std::vector<double> by_entry(count, infinity);
  std::vector<double> by_round_trip(count, infinity);
  for (int satellite = 0; satellite < network.satellite_count(); ++satellite) {
    if (!terms.allows(FirstStage::satellite(satellite))) continue;
    const std::vector<double> outward = distances(network, satellite, true, clock);
    const std::vector<double> homeward = distances(network, satellite, false, clock);
    const double last_road = std::ranges::min(homeward);
    for (int customer = 0; customer < count; ++customer) {
      const int choice = network.choice(customer, satellite);
      if (!terms.allows(choice)) continue;
      const double price = terms.prices[choice];
      const double entry = std::min(entries[customer], network.road(instance.satellite_site(satellite),
                                                                    instance.customer_site(customer)));
      by_entry[customer] =
          std::min(by_entry[customer], price + entry + freight_cost(network, customer, last_road));
      by_round_trip[customer] =
          std::min(by_round_trip[customer],
                   price + freight_cost(network, customer, outward[customer] + homeward[customer]));
    }
  }
  return std::max(std::accumulate(by_entry.begin(), by_entry.end(), 0.0),
                  std::accumulate(by_round_trip.begin(), by_round_trip.end(), 0.0));
}

double truck_cost(const Network& network, const Terms& terms, int depot) {
  double outward = infinity;
  double homeward = infinity;
  for (int satellite = 0; satellite < network.satellite_count(); ++satellite) {
    if (!terms.allows(FirstStage::satellite(satellite))) continue;
    const SiteIndex site = network.instance().satellite_site(satellite);
    outward = std::min(outward, network.road(Instance::depot_site(depot), site));
    homeward = std::min(homeward, network.road(site, Instance::depot_site(depot)));
  }
  return network.instance().trucks.fixed_cost.units() + outward + homeward;
}

}  // namespace

double simple_bound(const Network& network, const Terms& terms, WorkClock& clock) {
  double opening = infinity;
  for (int satellite = 0; satellite < network.satellite_count(); ++satellite) {
    const int choice = FirstStage::satellite(satellite);
    if (terms.allows(choice)) opening = std::min(opening, terms.prices[choice]);
  }
  double bound = terms.settled + opening + customers_cost(network, terms, clock);
  for (int depot = 0; depot < network.depot_count(); ++depot) {
    if (!network.customers_of(depot).empty()) bound += truck_cost(network, terms, depot);
  }
  return bound;
}

}  // namespace echelon::stochastic::demand
