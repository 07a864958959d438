#include "routing/diagnosis.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "routing/shortest_paths.hpp"

namespace echelon::routing {
namespace {

std::string label(const Network& network, int customer) {
  return network.instance().label(network.instance().customer_site(customer));
}

std::optional<std::string> explain_demands(const Network& network) {
  const Instance& instance = network.instance();
  for (int customer = 0; customer < network.customer_count(); ++customer) {
    const Load demand = network.demand(customer);
    const bool exceeds_van = demand > instance.vans.capacity.value_or(demand);
    if (!exceeds_van && demand <= instance.trucks.capacity.value_or(demand)) continue;
    const Load capacity = (exceeds_van ? instance.vans : instance.trucks).capacity.value();
    return fmt::format("{0}: demand {1} exceeds the {2} capacity {3}; split the order or raise {2}s.capacity",
                       label(network, customer), demand.text(), exceeds_van ? "van" : "truck",
                       capacity.text());
  }
  return std::nullopt;
}

// The time after driving a road and then spending `stay`, in ticks.
std::int64_t drive(const Network& network, int from, int to, std::int64_t time, Time stay) {
  if (time > end_of_time.ticks() || !network.has_road(from, to)) return unreachable;
  return time + (network.time(from, to) + stay).ticks();
}

struct Supply {
  std::vector<std::int64_t> ready;  // by satellite, from a truck that can be back by the horizon
  std::int64_t shortest_trip = unreachable;
};

Supply earliest_supply(const Network& network) {
  const int count = network.satellite_count();
  const auto vertex = [&](int satellite) { return network.satellite_vertex(satellite); };
  Supply supply{std::vector<std::int64_t>(count, unreachable)};
  for (int depot = 0; depot < network.depot_count(); ++depot) {
    std::vector<std::int64_t> out(count);
    std::vector<std::int64_t> back(count);
    for (int satellite = 0; satellite < count; ++satellite) {
      const int home = network.depot_vertex(depot);
      out[satellite] = drive(network, home, vertex(satellite), 0, network.satellite_service(satellite));
      back[satellite] = drive(network, vertex(satellite), home, 0, Time());
    }
    out = shortest_paths(std::move(out), [&](int from, int to, std::int64_t time) {
            return drive(network, vertex(from), vertex(to), time, network.satellite_service(to));
          }).length;
    back = shortest_paths(std::move(back), [&](int to, int from, std::int64_t time) {
             return drive(network, vertex(from), vertex(to), time, network.satellite_service(to));
           }).length;
    for (int satellite = 0; satellite < count; ++satellite) {
      if (out[satellite] == unreachable || back[satellite] == unreachable) continue;
      const std::int64_t trip = out[satellite] + back[satellite];
      supply.shortest_trip = std::min(supply.shortest_trip, trip);
      if (trip <= network.horizon().ticks())
        supply.ready[satellite] = std::min(supply.ready[satellite], out[satellite]);
    }
  }
  return supply;
}

std::optional<std::string> explain_trucks(const Network& network, const Supply& supply) {
  if (supply.shortest_trip == unreachable) {
    return fmt::format(
        "{}: no truck can bring its freight, since no roads lead from a depot to a satellite "
        "and back; add roads to the matrix",
        label(network, 0));
  }
  if (supply.shortest_trip <= network.horizon().ticks()) return std::nullopt;
  return fmt::format(
      "{}: no truck can bring its freight and be back before {}, but the horizon is {}; raise "
      "the horizon",
      label(network, 0), format_ticks(supply.shortest_trip), network.horizon().text());
}

// By customer: the earliest arrival of a van, and the least time from the end of the service to a satellite.
struct Reach {
  std::vector<std::int64_t> arrival;
  std::vector<std::int64_t> way_back;
};

Reach direct_reach(const Network& network, const Supply& supply) {
  const int count = network.customer_count();
  Reach reach{std::vector<std::int64_t>(count, unreachable), std::vector<std::int64_t>(count, unreachable)};
  for (int customer = 0; customer < count; ++customer) {
    for (int satellite = 0; satellite < network.satellite_count(); ++satellite) {
      if (supply.ready[satellite] == unreachable) continue;
      const int base = network.satellite_vertex(satellite);
      reach.arrival[customer] =
          std::min(reach.arrival[customer], drive(network, base, customer, supply.ready[satellite], Time()));
      reach.way_back[customer] =
          std::min(reach.way_back[customer], drive(network, customer, base, 0, Time()));
    }
  }
  return reach;
}

Reach through_customers(const Network& network, Reach reach) {
  const auto forward = [&](int from, int to, std::int64_t arrival) {
    if (arrival > network.close(from).ticks()) return unreachable;
    return drive(network, from, to, std::max(arrival, network.open(from).ticks()), network.service(from));
  };
  const auto backward = [&](int to, int from, std::int64_t time) {
    return drive(network, from, to, time, network.service(to));
  };
  return {shortest_paths(std::move(reach.arrival), forward).length,
          shortest_paths(std::move(reach.way_back), backward).length};
}

std::optional<std::string> explain_customer(const Network& network, const Reach& reach, int customer) {
  const std::int64_t arrival = reach.arrival[customer];
  if (arrival == unreachable) {
    return fmt::format(
        "{}: no roads lead to it from a satellite that trucks can supply, or only through "
        "customers that cannot be reached in time; add roads to the matrix",
        label(network, customer));
  }
  const std::optional<Window>& window = network.instance().customers[customer].window;
  if (window && arrival > window->close.ticks()) {
    return fmt::format(
        "{}: its window closes at {}, but no truck and van can reach it before {}; widen the "
        "window or add a nearer satellite",
        label(network, customer), window->close.text(), format_ticks(arrival));
  }
  if (reach.way_back[customer] == unreachable) {
    return fmt::format(
        "{}: no roads lead from it back to a satellite that trucks can supply; add roads to the "
        "matrix",
        label(network, customer));
  }
  const std::int64_t back = std::max(arrival, network.open(customer).ticks()) +
                            network.service(customer).ticks() + reach.way_back[customer];
  if (back <= network.horizon().ticks()) return std::nullopt;
  return fmt::format(
      "{}: no van can serve it and be back before {}, but the horizon is {}; raise the horizon",
      label(network, customer), format_ticks(back), network.horizon().text());
}

// A customer that is merely cut off may be so because of another, whose trouble comes with numbers.
std::optional<std::string> explain_customers(const Network& network, const Reach& reach) {
  for (const bool is_cut_off : {false, true}) {
    for (int customer = 0; customer < network.customer_count(); ++customer) {
      if ((reach.arrival[customer] == unreachable) != is_cut_off) continue;
      if (auto reason = explain_customer(network, reach, customer)) return reason;
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> explain_infeasibility(const Network& network) {
  if (network.customer_count() == 0) return std::nullopt;
  if (auto reason = explain_demands(network)) return reason;
  const Supply supply = earliest_supply(network);
  if (auto reason = explain_trucks(network, supply)) return reason;

  // Direct roads usually clear every customer, and spare the quadratic search.
  Reach reach = direct_reach(network, supply);
  if (!explain_customers(network, reach)) return std::nullopt;
  return explain_customers(network, through_customers(network, std::move(reach)));
}

}  // namespace echelon::routing
