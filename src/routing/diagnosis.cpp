#include "routing/diagnosis.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <tuple>
#include <vector>

#include "routing/reach.hpp"
#include "routing/shortest_paths.hpp"

namespace echelon::routing {
namespace {

std::string label(const Network& network, int customer) {
  return network.instance().label(network.instance().customer_site(customer));
}

// What a customer asks of the trucks. Customers with equal needs share one search.
struct Needs {
  bool delivery = false;
  bool pickup = false;
  int depot = -1;  // of the delivery; negative if any will do

  Needs(const Network& network, int customer)
      : delivery(network.needs_truck(TruckRole::delivery, customer)),
        pickup(network.needs_truck(TruckRole::pickup, customer)),
        depot(network.depot_of(customer).value_or(-1)) {}

  bool operator<(const Needs& other) const {
    return std::tie(delivery, pickup, depot) < std::tie(other.delivery, other.pickup, other.depot);
  }
};

std::string from_depot(const Network& network, const Needs& needs) {
  return needs.depot < 0 ? "" : " from " + network.instance().label(Instance::depot_site(needs.depot));
}

// What the trucks offer that can be back by the horizon.
struct Supply : Bases {
  std::int64_t shortest_trip = unreachable;
};

void add_trucks_of(const Network& network, int depot, Supply& supply) {
  const TruckTrips trips = fastest_trips(network, depot);
  for (int satellite = 0; satellite < network.satellite_count(); ++satellite) {
    if (!trips.reaches(satellite)) continue;
    const std::int64_t trip = trips.out[satellite] + trips.back[satellite];
    supply.shortest_trip = std::min(supply.shortest_trip, trip);
    if (trip > network.horizon().ticks()) continue;
    supply.ready[satellite] = std::min(supply.ready[satellite], trips.out[satellite]);
    supply.removal[satellite] = std::min(
        supply.removal[satellite], network.satellite_service(satellite).ticks() + trips.back[satellite]);
  }
}

Supply earliest_supply(const Network& network, const Needs& needs) {
  const std::vector<std::int64_t> nowhere(network.satellite_count(), unreachable);
  Supply supply{{nowhere, nowhere}};
  for (int depot = 0; depot < network.depot_count(); ++depot) {
    if (needs.depot < 0 || depot == needs.depot) add_trucks_of(network, depot, supply);
  }
  for (int satellite = 0; satellite < network.satellite_count(); ++satellite) {
    if (needs.pickup && supply.removal[satellite] == unreachable) continue;
    if (!needs.delivery) supply.ready[satellite] = network.satellite_service(satellite).ticks();
    if (!needs.pickup) supply.removal[satellite] = 0;
  }
  return supply;
}

std::optional<std::string> explain_trucks(const Network& network, const Supply& supply, int customer) {
  const Needs needs(network, customer);
  if ((!needs.delivery && !needs.pickup) || supply.shortest_trip <= network.horizon().ticks())
    return std::nullopt;
  const std::string trouble =
      fmt::format("{}: no truck{} can {}", label(network, customer), from_depot(network, needs),
                  needs.delivery ? "bring its freight" : "fetch its pickup");
  if (supply.shortest_trip == unreachable) {
    return fmt::format(
        "{}, since no roads lead from {} depot to a satellite and back; add roads to the matrix", trouble,
        needs.depot < 0 ? "a" : "that");
  }
  return fmt::format("{} and be back before {}, but the horizon is {}; raise the horizon", trouble,
                     format_ticks(supply.shortest_trip), network.horizon().text());
}

// A customer that is merely cut off may be so because of another, whose trouble comes with numbers.
std::optional<std::string> explain_customers(const Network& network, const Reach& reach) {
  for (const bool is_cut_off : {false, true}) {
    for (int customer = 0; customer < network.customer_count(); ++customer) {
      if ((reach.arrival[customer] == unreachable) != is_cut_off) continue;
      if (auto reason = explain_reach(network, reach, customer)) return reason;
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> explain_reach(const Network& network, const Reach& reach, int customer) {
  const Needs needs(network, customer);
  const std::int64_t arrival = reach.arrival[customer];
  if (arrival == unreachable) {
    return fmt::format(
        "{}: no roads lead to it from a satellite that trucks{} can supply, or only through "
        "customers that cannot be reached in time; add roads to the matrix",
        label(network, customer), from_depot(network, needs));
  }
  const std::optional<Window>& window = network.instance().customers[customer].window;
  if (window && arrival > window->close.ticks()) {
    return fmt::format(
        "{}: its window closes at {}, but no truck{} and van can reach it before {}; widen the "
        "window or add a nearer satellite",
        label(network, customer), window->close.text(), from_depot(network, needs), format_ticks(arrival));
  }
  if (reach.way_back[customer] == unreachable) {
    return fmt::format(
        "{}: no roads lead from it back to a satellite that trucks{} can supply; add roads to the "
        "matrix",
        label(network, customer), from_depot(network, needs));
  }
  const std::int64_t back = std::max(arrival, network.open(customer).ticks()) +
                            network.service(customer).ticks() + reach.way_back[customer];
  if (back <= network.horizon().ticks()) return std::nullopt;
  const std::string trouble =
      needs.pickup ? "its pickup cannot reach a depot"
                   : fmt::format("no van can serve it{} and be back", from_depot(network, needs));
  return fmt::format("{}: {} before {}, but the horizon is {}; raise the horizon", label(network, customer),
                     trouble, format_ticks(back), network.horizon().text());
}

std::optional<std::string> explain_freight(const Network& network, int customer) {
  const Instance& instance = network.instance();
  for (const TruckRole role : roles) {
    const Load load = network.freight(customer)[role];
    const bool exceeds_van = load > instance.vans.capacity.value_or(load);
    const bool exceeds_truck =
        network.needs_truck(role, customer) && load > instance.trucks.capacity.value_or(load);
    if (!exceeds_van && !exceeds_truck) continue;
    const Load capacity = (exceeds_van ? instance.vans : instance.trucks).capacity.value();
    return fmt::format("{0}: {1} {2} exceeds the {3} capacity {4}; split the order or raise {3}s.capacity",
                       label(network, customer), role == TruckRole::delivery ? "demand" : "pickup",
                       load.text(), exceeds_van ? "van" : "truck", capacity.text());
  }
  return std::nullopt;
}

std::optional<std::string> explain_infeasibility(const Network& network) {
  std::map<Needs, std::vector<int>> groups;
  for (int customer = 0; customer < network.customer_count(); ++customer) {
    if (auto reason = explain_freight(network, customer)) return reason;
    groups[Needs(network, customer)].push_back(customer);
  }
  Reach reach(network.customer_count());
  for (const auto& [needs, customers] : groups) {
    const Supply supply = earliest_supply(network, needs);
    if (auto reason = explain_trucks(network, supply, customers.front())) return reason;

    // Direct roads usually clear every customer, and spare the quadratic search.
    for (const int customer : customers) reach_directly(network, supply, customer, reach);
    const auto is_blamed = [&](int customer) { return explain_reach(network, reach, customer).has_value(); };
    if (std::none_of(customers.begin(), customers.end(), is_blamed)) continue;
    const Reach indirect = reach_through_customers(network, supply);
    for (const int customer : customers) {
      reach.arrival[customer] = indirect.arrival[customer];
      reach.way_back[customer] = indirect.way_back[customer];
    }
  }
  return explain_customers(network, reach);
}

}  // namespace echelon::routing
