#include "routing/simple_bound.hpp"

#include <algorithm>
#include <optional>
#include <vector>

namespace echelon::routing {
namespace {

// The least of the costs offered.
class Cheapest {
 public:
  void offer(Cost cost) { cost_ = std::min(cost_, cost); }
  void offer_road(const Network& network, int from, int to) {
    if (network.has_road(from, to)) offer(network.cost(from, to));
  }
  [[nodiscard]] bool exists() const { return cost_ != none; }
  [[nodiscard]] Cost or_zero() const { return exists() ? cost_ : Cost(); }

 private:
  static constexpr Cost none = Cost::from_ticks(std::int64_t{1} << 62);
  Cost cost_ = none;
};

// The roads into a customer, or those out of it.
struct Side {
  Cheapest any;
  Cheapest satellite;
};

// For the freight of one role, of the customers that count.
template <class Counts>
int least_vehicles(const Network& network, TruckRole role, Load capacity, const Counts& counts) {
  int customers = 0;
  int large = 0;
  Load total;
  for (int customer = 0; customer < network.customer_count(); ++customer) {
    if (!counts(customer)) continue;
    const Load load = network.freight(customer)[role];
    ++customers;
    total += load;
    if (load * 2 > capacity) ++large;
  }
  const std::int64_t by_load = divide_up(total.ticks(), capacity.ticks());
  return static_cast<int>(std::min<std::int64_t>(std::max<std::int64_t>({by_load, large, 1}), customers));
}

Cost cheapest_truck(const Network& network, std::optional<int> only_depot) {
  Cheapest trip;
  for (int depot = 0; depot < network.depot_count(); ++depot) {
    if (only_depot && depot != *only_depot) continue;
    Cheapest out;
    Cheapest back;
    for (int satellite = 0; satellite < network.satellite_count(); ++satellite) {
      out.offer_road(network, network.depot_vertex(depot), network.satellite_vertex(satellite));
      back.offer_road(network, network.satellite_vertex(satellite), network.depot_vertex(depot));
    }
    if (out.exists() && back.exists()) trip.offer(out.or_zero() + back.or_zero());
  }
  return network.truck_fixed_cost() + trip.or_zero();
}

Wide truck_cost(const Network& network) {
  const auto fleet = [&](TruckRole role, std::optional<int> depot) {
    const auto rides = [&](int customer) {
      return network.needs_truck(role, customer) && (!depot || network.depot_of(customer) == depot);
    };
    return Wide{cheapest_truck(network, depot).ticks()} *
           least_vehicles(network, role, network.truck_capacity(), rides);
  };
  Wide cost = fleet(TruckRole::pickup, std::nullopt);
  if (!network.depot_of(0)) return cost + fleet(TruckRole::delivery, std::nullopt);
  for (int depot = 0; depot < network.depot_count(); ++depot) cost += fleet(TruckRole::delivery, depot);
  return cost;
}

bool can_follow(const Network& network, int from, int to) {
  return network.open(from) + network.service(from) + network.time(from, to) <= network.close(to) &&
         network.demand(from) + network.demand(to) <= network.van_freight_limit() &&
         network.pickup(from) + network.pickup(to) <= network.van_freight_limit() &&
         network.pickup(from) + network.demand(to) <= network.van_capacity();
}

Wide sum_of_least(std::vector<Cost> costs, int count) {
  std::sort(costs.begin(), costs.end());
  Wide sum = 0;
  for (int index = 0; index < std::min(count, size_of(costs)); ++index) sum += costs[index].ticks();
  return sum;
}

// Counts each road at the customer on its `near` side; roads with a satellite there, at the customer across.
Wide van_travel(const std::vector<Side>& near, const std::vector<Side>& far, int vans) {
  Wide travel = 0;
  std::vector<Cost> surcharges;
  std::vector<Cost> closing_roads;
  for (int customer = 0; customer < size_of(near); ++customer) {
    const Side& side = near[customer];
    travel += side.any.or_zero().ticks();
    if (side.satellite.exists()) surcharges.push_back(side.satellite.or_zero() - side.any.or_zero());
    if (far[customer].satellite.exists()) closing_roads.push_back(far[customer].satellite.or_zero());
  }
  return travel + sum_of_least(surcharges, vans) + sum_of_least(closing_roads, vans);
}

}  // namespace

Cost simple_bound(const Network& network) {
  const int count = network.customer_count();
  if (count == 0) return {};
  std::vector<Side> in(count);
  std::vector<Side> out(count);
  for (int customer = 0; customer < count; ++customer) {
    for (int satellite = 0; satellite < network.satellite_count(); ++satellite) {
      in[customer].satellite.offer_road(network, network.satellite_vertex(satellite), customer);
      out[customer].satellite.offer_road(network, customer, network.satellite_vertex(satellite));
    }
    in[customer].any = in[customer].satellite;
    out[customer].any = out[customer].satellite;
  }
  for (int from = 0; from < count; ++from) {
    for (int to = 0; to < count; ++to) {
      if (!can_follow(network, from, to)) continue;
      out[from].any.offer(network.cost(from, to));
      in[to].any.offer(network.cost(from, to));
    }
  }
  int vans = network.instance().rules().one_customer_per_van ? count : 1;
  for (const TruckRole role : roles)
    vans =
        std::max(vans, least_vehicles(network, role, network.van_freight_limit(), [](int) { return true; }));
  const Wide bound = truck_cost(network) + Wide{network.van_fixed_cost().ticks()} * vans +
                     std::max(van_travel(in, out, vans), van_travel(out, in, vans));
  return Cost::from_ticks(static_cast<std::int64_t>(std::min(bound, Wide{1} << 62)));
}

}  // namespace echelon::routing
