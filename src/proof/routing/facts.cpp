#include "proof/routing/facts.hpp"

#include <numeric>

namespace echelon::proof {

Facts::Facts(const Instance& of_instance) : instance(of_instance) {
  std::vector<SiteIndex> sites;
  cost_step = std::gcd(instance.vans.fixed_cost.ticks(), instance.trucks.fixed_cost.ticks());
  for (const Customer& customer : instance.customers) {
    sites.push_back(instance.customer_site(size_of(sites)));
    const Window window = customer.window.value_or(Window{Time(), Time::from_ticks(horizon)});
    vertices.push_back({{customer.demand.ticks(), customer.pickup.ticks()},
                        customer.service.ticks(),
                        window.open.ticks(),
                        std::min(window.close.ticks(), horizon)});
    for (const Role role : roles) total[role] += vertices.back().freight[role];
  }
  for (const Satellite& site : instance.satellites) {
    sites.push_back(instance.satellite_site(size_of(sites) - satellite(0)));
    vertices.push_back(
        {{}, site.service.ticks(), 0, std::min(site.close ? site.close->ticks() : horizon, horizon)});
    cost_step = std::gcd(cost_step, site.opening_cost.ticks());
  }
  for (const Depot& site : instance.depots) {
    sites.push_back(Instance::depot_site(size_of(sites) - depot(0)));
    vertices.emplace_back();
    cost_step = std::gcd(cost_step, site.opening_cost.ticks());
  }

  cost = time = std::vector(sites.size(), std::vector(sites.size(), never));
  for (int from = 0; from < size_of(sites); ++from) {
    for (int to = 0; to < size_of(sites); ++to) {
      const std::optional<Road> road = instance.road(sites[from], sites[to]);
      if (!road || from == to) continue;
      cost[from][to] = road->cost.ticks();
      time[from][to] = road->time.ticks();
      cost_step = std::gcd(cost_step, cost[from][to]);
    }
  }
  cost_step = std::max<Ticks>(cost_step, 1);

  const auto load_of = [](const Fleet& fleet, Ticks most) {
    return std::max<Ticks>(1, std::min(fleet.capacity ? fleet.capacity->ticks() : most, most));
  };
  const Ticks larger_total = std::max(total[delivery], total[pickup]);
  truckload = load_of(instance.trucks, larger_total);
  vanload =
      load_of(instance.vans, instance.rules().supply == Supply::truck_per_van ? truckload : larger_total);
}

}  // namespace echelon::proof
