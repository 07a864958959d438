#include "locationrouting/synchronized/diagnosis.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "locationrouting/diagnosis.hpp"
#include "locationrouting/first_echelon.hpp"
#include "routing/diagnosis.hpp"
#include "routing/reach.hpp"

namespace echelon::locationrouting::synchronized {
namespace {

using Reason = std::optional<std::string>;
using routing::TruckTrips;
using routing::unreachable;

std::string label(const Network& network, int customer) {
  return network.instance().label(network.instance().customer_site(customer));
}

Reason explain_stays(const Network& network) {
  Time shortest = routing::forever;
  for (int satellite = 0; satellite < network.satellite_count(); ++satellite)
    shortest = std::min(shortest, network.satellite_service(satellite));
  const Time max_wait = network.max_wait().value_or(shortest);
  if (shortest <= max_wait) return std::nullopt;
  return fmt::format(
      "no truck can stop at any satellite: the shortest service is {}, but max_wait is {}; raise max_wait",
      shortest.text(), max_wait.text());
}

// What the trucks can do for one customer. The last three fields tell how far they get.
struct Supply {
  routing::Bases bases;
  Load largest_depot;
  std::int64_t least_hold = unreachable;    // of its freight, over the depots that are large enough
  std::int64_t first_return = unreachable;  // of its truck, over those that also keep max_hold
};

void add_trucks_of(const Network& network, int depot, const TruckTrips& trips, int customer, Supply& supply) {
  supply.largest_depot = std::max(supply.largest_depot, depot_capacity(network, depot));
  const Time release = network.release(customer, depot);
  const Time departure = std::max(release, network.first_truck_departure(depot));
  if (depot_capacity(network, depot) < network.demand(customer) || departure == routing::forever) return;
  supply.least_hold = std::min(supply.least_hold, (departure - release).ticks());
  if (departure > network.last_dispatch(customer, depot)) return;

  for (int satellite = 0; satellite < network.satellite_count(); ++satellite) {
    const Time van_arrival = network.first_van_arrival(satellite);
    if (!trips.reaches(satellite) || van_arrival == routing::forever) continue;
    const Time unloaded = departure + Time::from_ticks(trips.out[satellite]);
    const Time leaves = network.max_wait() ? std::max(unloaded, van_arrival) : unloaded;
    const std::int64_t back = leaves.ticks() + trips.back[satellite];
    supply.first_return = std::min(supply.first_return, back);
    if (back > network.horizon().ticks()) continue;
    const Time handed_over =
        unloaded - network.satellite_service(satellite) + network.handover_time(satellite);
    std::int64_t& ready = supply.bases.ready[satellite];
    ready = std::min(ready, std::max(handed_over, network.first_van_departure(satellite)).ticks());
  }
}

// `trips` is by depot.
Supply earliest_supply(const Network& network, const std::vector<TruckTrips>& trips, int customer) {
  Supply supply;
  supply.bases.ready.assign(network.satellite_count(), unreachable);
  supply.bases.removal.assign(network.satellite_count(), 0);
  for (int depot = 0; depot < network.depot_count(); ++depot)
    add_trucks_of(network, depot, trips[depot], customer, supply);
  return supply;
}

Reason explain_trucks(const Network& network, const Supply& supply, int customer) {
  if (supply.first_return <= network.horizon().ticks()) return std::nullopt;
  if (supply.largest_depot < network.demand(customer)) {
    return fmt::format(
        "{}: demand {} exceeds the largest depot capacity {}; split the order or raise a depot's capacity",
        label(network, customer), network.demand(customer).text(), supply.largest_depot.text());
  }
  const Time max_hold = network.instance().max_hold.value_or(routing::end_of_time);
  if (supply.least_hold != unreachable && supply.least_hold > max_hold.ticks()) {
    return fmt::format(
        "{}: its freight waits at least {} for a truck to come from the garage, but max_hold is {}; raise "
        "max_hold",
        label(network, customer), format_ticks(supply.least_hold), max_hold.text());
  }
  if (supply.first_return == unreachable) {
    return fmt::format(
        "{}: no roads take a truck from a depot that can send its freight to a satellite where it can meet a "
        "van, and home; add roads to the matrix",
        label(network, customer));
  }
  return fmt::format(
      "{}: no truck can bring its freight and be back before {}, but the horizon is {}; raise the horizon",
      label(network, customer), format_ticks(supply.first_return), network.horizon().text());
}

Reason explain_vans(const Network& network, const routing::Reach& reach, int customer) {
  const std::int64_t arrival = reach.arrival[customer];
  const std::optional<Window>& window = network.instance().customers[customer].window;
  if (arrival == unreachable || !window || arrival <= window->close.ticks())
    return routing::explain_reach(network, reach, customer);
  return fmt::format(
      "{}: its window closes at {}, but its freight cannot arrive from any depot before {}; widen the "
      "window, "
      "release the freight earlier or add a nearer facility",
      label(network, customer), window->close.text(), format_ticks(arrival));
}

Reason explain_customers(const Network& network) {
  std::vector<TruckTrips> trips(network.depot_count());
  for (int depot = 0; depot < size_of(trips); ++depot) trips[depot] = routing::fastest_trips(network, depot);

  const int count = network.customer_count();
  int searches_left = affordable_searches(network);
  routing::Reach direct(count);
  Reason cut_off;  // it may be so because of another customer, whose trouble comes with numbers
  for (int customer = 0; customer < count; ++customer) {
    const Supply supply = earliest_supply(network, trips, customer);
    if (auto reason = explain_trucks(network, supply, customer)) return reason;

    // Direct roads usually clear the customer, and spare the quadratic search.
    routing::reach_directly(network, supply.bases, customer, direct);
    if (!explain_vans(network, direct, customer) || searches_left-- <= 0) continue;
    const routing::Reach reach = routing::reach_through_customers(network, supply.bases);
    Reason reason = explain_vans(network, reach, customer);
    if (reason && reach.arrival[customer] != unreachable) return reason;
    if (!cut_off) cut_off = reason;
  }
  return cut_off;
}

}  // namespace

std::optional<std::string> explain_infeasibility(const Network& network) {
  if (network.customer_count() == 0) return std::nullopt;
  for (int customer = 0; customer < network.customer_count(); ++customer) {
    if (auto reason = routing::explain_freight(network, customer)) return reason;
  }
  if (auto reason = explain_depot_capacity(network)) return reason;
  if (auto reason = explain_stays(network)) return reason;
  return explain_customers(network);
}

}  // namespace echelon::locationrouting::synchronized
