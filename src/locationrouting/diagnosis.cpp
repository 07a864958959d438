#include "locationrouting/diagnosis.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <tuple>
#include <vector>

#include "locationrouting/first_echelon.hpp"
#include "locationrouting/freight_flow.hpp"
#include "routing/diagnosis.hpp"
#include "routing/reach.hpp"

namespace echelon::locationrouting {
namespace {

using Reason = std::optional<std::string>;
using routing::unreachable;

// A search through the customers looks at all their pairs. This many pairs in all take a fraction of a
// second.
constexpr std::int64_t max_searched_pairs = 30'000'000;

std::string customer_label(const Network& network, int customer) {
  return network.instance().label(network.instance().customer_site(customer));
}

std::string satellite_label(const Network& network, int satellite) {
  return network.instance().label(network.instance().satellite_site(satellite));
}

Reason explain_demands(const Network& network) {
  Load largest;
  for (int satellite = 0; satellite < network.satellite_count(); ++satellite)
    largest = std::max(largest, satellite_capacity(network, satellite));
  for (int customer = 0; customer < network.customer_count(); ++customer) {
    if (auto reason = routing::explain_freight(network, customer)) return reason;
    if (network.demand(customer) <= largest) continue;
    return fmt::format(
        "{}: demand {} exceeds the largest satellite capacity {}; split the order or raise a satellite's "
        "capacity",
        customer_label(network, customer), network.demand(customer).text(), largest.text());
  }
  return std::nullopt;
}

Reason explain_level(const Network& network, const char* level, int count,
                     Load (*capacity)(const Network&, int)) {
  Load total;
  for (int facility = 0; facility < count && total < network.total_demand(); ++facility)
    total += capacity(network, facility);
  if (total >= network.total_demand()) return std::nullopt;
  return fmt::format(
      "the total demand {1} exceeds the total {0} capacity {2}; raise the {0}s' capacities by {3} or add a "
      "{0}",
      level, network.total_demand().text(), total.text(), (network.total_demand() - total).text());
}

// For when there is no shuttle at all. Names the trip that is least late.
std::string explain_no_shuttle(const Network& network) {
  if (network.instance().trucks.capacity == Load())
    return fmt::format("the total demand is {}, but the truck capacity is 0; raise trucks.capacity",
                       network.total_demand().text());
  std::string trouble =
      ", since no roads lead there and back from a depot with capacity; add roads to the matrix";
  Time least = routing::forever;
  for (int depot = 0; depot < network.depot_count(); ++depot) {
    for (int satellite = 0; satellite < network.satellite_count(); ++satellite) {
      const int from = network.depot_vertex(depot);
      const int to = network.satellite_vertex(satellite);
      if (!network.has_road(from, to) || !network.has_road(to, from)) continue;
      const Time arrival = network.time(from, to);
      const Time back = arrival + network.satellite_service(satellite) + network.time(to, from);
      const Time delay = std::max(arrival - network.van_deadline(satellite), back - network.horizon());
      if (delay <= Time() || delay >= least) continue;
      least = delay;
      const std::string trip =
          fmt::format(" in time: one from {} to {}", network.instance().label(Instance::depot_site(depot)),
                      satellite_label(network, satellite));
      trouble = back > network.horizon()
                    ? fmt::format("{} is back at {}, but the horizon is {}; raise the horizon", trip,
                                  back.text(), network.horizon().text())
                    : fmt::format("{} arrives at {}, but it closes at {}; let it close later", trip,
                                  arrival.text(), network.van_deadline(satellite).text());
    }
  }
  return "no truck can supply any satellite" + trouble;
}

// The most that trucks can bring to all satellites together is a maximum flow.
Reason explain_shipping(const Network& network, const std::vector<Shuttle>& shuttles) {
  if (auto reason = explain_depot_capacity(network)) return reason;
  if (network.total_demand() == Load()) return std::nullopt;
  if (shuttles.empty()) return explain_no_shuttle(network);
  FreightFlow<std::int64_t>::Amounts amounts;
  for (int depot = 0; depot < network.depot_count(); ++depot)
    amounts.depots.push_back(depot_capacity(network, depot).ticks());
  amounts.shuttles.assign(shuttles.size(), network.total_demand().ticks());
  for (int satellite = 0; satellite < network.satellite_count(); ++satellite)
    amounts.satellites.push_back(satellite_capacity(network, satellite).ticks());
  const FreightFlow<std::int64_t> flow(shuttles, std::move(amounts));
  const Wide most = std::accumulate(flow.flow().begin(), flow.flow().end(), Wide{0});
  if (most >= network.total_demand().ticks()) return std::nullopt;
  return fmt::format(
      "the total demand is {}, but the depots and satellites that trucks can drive between in time have "
      "capacity for {}; "
      "raise their capacities, add roads, or allow more time",
      network.total_demand().text(), format_ticks(static_cast<std::int64_t>(most)));
}

// Satellites that are judged as one, with the best that any of them has.
struct Group {
  routing::Bases bases;
  int last = 0;  // the one that closes last
  Load capacity;
};

// How far the service of a customer gets.
struct Attempt {
  enum Stage { no_way_there, too_little_capacity, arrives_late, no_way_back, returns_late, served };

  Stage stage = no_way_there;
  std::int64_t excess = 0;  // in ticks, over the limit at which it fails
  int satellite = 0;

  [[nodiscard]] bool beats(const Attempt& other) const {
    return std::tie(stage, other.excess) > std::tie(other.stage, excess);
  }
};

std::vector<Group> groups_of(const Network& network, const std::vector<Shuttle>& shuttles, int most) {
  const int count = network.satellite_count();
  std::vector<bool> is_supplied(count, !has_trucks(network));
  for (const Shuttle& shuttle : shuttles) is_supplied[shuttle.satellite] = true;
  std::vector<int> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int satellite) { return network.van_deadline(satellite); });
  const routing::Bases none{std::vector<std::int64_t>(count, unreachable),
                            std::vector<std::int64_t>(count, 0)};
  std::vector<Group> groups(std::min(most, count), {none, 0, Load()});
  for (int place = 0; place < count; ++place) {
    const int satellite = order[place];
    Group& group = groups[place * size_of(groups) / count];
    group.bases.ready[satellite] = network.satellite_service(satellite).ticks();
    group.last = satellite;
    if (is_supplied[satellite])
      group.capacity = std::max(group.capacity, satellite_capacity(network, satellite));
  }
  return groups;
}

Attempt attempt(const Network& network, const Group& group, const routing::Reach& reach, int customer) {
  const std::int64_t arrival = reach.arrival[customer];
  if (arrival == unreachable) return {};
  if (network.demand(customer) > group.capacity)
    return {Attempt::too_little_capacity, (network.demand(customer) - group.capacity).ticks()};
  const std::optional<Window>& window = network.instance().customers[customer].window;
  if (window && arrival > window->close.ticks())
    return {Attempt::arrives_late, arrival - window->close.ticks()};
  if (reach.way_back[customer] == unreachable) return {Attempt::no_way_back};
  const std::int64_t back = std::max(arrival, network.open(customer).ticks()) +
                            network.service(customer).ticks() + reach.way_back[customer];
  const std::int64_t delay = back - network.van_deadline(group.last).ticks();
  return {delay > 0 ? Attempt::returns_late : Attempt::served, delay, group.last};
}

std::string explain_attempt(const Network& network, const Attempt& best, int customer) {
  const std::string satellites = has_trucks(network) && network.demand(customer) > Load()
                                     ? "satellite that trucks can supply"
                                     : "satellite";
  switch (best.stage) {
    case Attempt::too_little_capacity:
      return fmt::format(
          "demand {} exceeds {}, the largest capacity of a {} and from which roads lead to it; split the "
          "order, raise a capacity or add roads",
          network.demand(customer).text(), (network.demand(customer) - Load::from_ticks(best.excess)).text(),
          satellites);
    case Attempt::arrives_late: {
      const Time close = network.instance().customers[customer].window.value_or(Window()).close;
      return fmt::format(
          "its window closes at {}, but no van from a {} and that is large enough can reach it before {}; "
          "widen the window or add a nearer satellite",
          close.text(), satellites, format_ticks(close.ticks() + best.excess));
    }
    case Attempt::no_way_back:
      return "no roads lead from it back to a satellite that can serve it; add roads to the matrix";
    case Attempt::returns_late: {
      const Time deadline = network.van_deadline(best.satellite);
      const std::string trouble =
          fmt::format("no van can serve it and be back in time: at best one is back at {}",
                      format_ticks(deadline.ticks() + best.excess));
      if (deadline == network.horizon())
        return fmt::format("{}, but the horizon is {}; raise the horizon", trouble, deadline.text());
      return fmt::format("{}, but {} closes at {}; let it close later or add a nearer satellite", trouble,
                         satellite_label(network, best.satellite), deadline.text());
    }
    default:
      return "no roads lead to it from a satellite, or only through customers that cannot be reached in "
             "time; add roads to the matrix";
  }
}

Reason explain_customers(const Network& network, const std::vector<Shuttle>& shuttles) {
  const int count = network.customer_count();
  std::vector<Attempt> best(count);
  const auto all_are_served = [&] {
    return std::ranges::count(best, Attempt::served, &Attempt::stage) == count;
  };
  const auto consider = [&](const Group& group, const routing::Reach& reach) {
    for (int customer = 0; customer < count; ++customer) {
      const Attempt next = attempt(network, group, reach, customer);
      if (next.beats(best[customer])) best[customer] = next;
    }
  };
  // Direct roads usually clear every customer, and spare the quadratic searches.
  for (const Group& group : groups_of(network, shuttles, network.satellite_count())) {
    routing::Reach reach(count);
    for (int customer = 0; customer < count; ++customer) {
      if (best[customer].stage != Attempt::served)
        routing::reach_directly(network, group.bases, customer, reach);
    }
    consider(group, reach);
  }
  if (!network.instance().rules().one_customer_per_van) {
    for (const Group& group : groups_of(network, shuttles, affordable_searches(network))) {
      if (!all_are_served()) consider(group, routing::reach_through_customers(network, group.bases));
    }
  }
  // A customer that is merely cut off may be so because of another, whose trouble comes with numbers.
  for (const bool is_cut_off : {false, true}) {
    for (int customer = 0; customer < count; ++customer) {
      const Attempt::Stage stage = best[customer].stage;
      if (stage != Attempt::served && (stage == Attempt::no_way_there) == is_cut_off)
        return customer_label(network, customer) + ": " + explain_attempt(network, best[customer], customer);
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> explain_depot_capacity(const Network& network) {
  return explain_level(network, "depot", network.depot_count(), depot_capacity);
}

int affordable_searches(const Network& network) {
  const int count = network.customer_count();
  return static_cast<int>(std::max<std::int64_t>(1, max_searched_pairs / count / count));
}

std::optional<std::string> explain_infeasibility(const Network& network) {
  if (network.customer_count() == 0) return std::nullopt;
  if (auto reason = explain_demands(network)) return reason;
  if (auto reason = explain_level(network, "satellite", network.satellite_count(), satellite_capacity))
    return reason;
  const std::vector<Shuttle> shuttles = shuttles_of(network);
  if (has_trucks(network)) {
    if (auto reason = explain_shipping(network, shuttles)) return reason;
  }
  return explain_customers(network, shuttles);
}

}  // namespace echelon::locationrouting
