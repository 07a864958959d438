#include "routing/network.hpp"

#include <algorithm>

namespace echelon::routing {

Network::Network(const Instance& instance)
    : instance_(&instance),
      vertex_count_(size_of(instance.customers) + size_of(instance.satellites) + size_of(instance.depots)),
      horizon_(instance.horizon.value_or(end_of_time)) {
  std::vector<SiteIndex> sites;
  for (const Customer& customer : instance.customers) {
    sites.push_back(instance.customer_site(size_of(customers_)));
    const Window window = customer.window.value_or(Window{Time(), end_of_time});
    customers_.push_back({customer.demand, window.open, std::min(window.close, horizon_), customer.service});
    total_demand_ += customer.demand;
  }
  for (const Satellite& satellite : instance.satellites) {
    sites.push_back(instance.satellite_site(size_of(satellite_service_)));
    satellite_service_.push_back(satellite.service);
  }
  for (int depot = 0; depot < size_of(instance.depots); ++depot) sites.push_back(Instance::depot_site(depot));

  cost_.reserve(cell(vertex_count_, 0));
  time_.reserve(cell(vertex_count_, 0));
  for (const SiteIndex from : sites) {
    for (const SiteIndex to : sites) {
      const std::optional<Road> road = from == to ? std::nullopt : instance.road(from, to);
      cost_.push_back(road ? road->cost : Cost());
      time_.push_back(road ? road->time : forever);
    }
  }

  const auto limited = [](const std::optional<Load>& capacity, Load most) {
    return std::max(Load::from_ticks(1), std::min(capacity.value_or(most), most));
  };
  truck_capacity_ = limited(instance.trucks.capacity, total_demand_);
  van_capacity_ = limited(instance.vans.capacity, truck_capacity_);
}

}  // namespace echelon::routing
