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
    customers_.push_back({{customer.demand, customer.pickup},
                          window.open,
                          std::min(window.close, horizon_),
                          customer.service});
    total_.delivery += customer.demand;
    total_.pickup += customer.pickup;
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
      const bool is_barred = from == to || (instance.rules().one_customer_per_van &&
                                            std::min<int>(from, to) >= instance.customer_site(0));
      const std::optional<Road> road = is_barred ? std::nullopt : instance.road(from, to);
      cost_.push_back(road ? road->cost : Cost());
      time_.push_back(road ? road->time : forever);
    }
  }

  first_arrival_.resize(satellite_count() + depot_count());
  const std::pair satellites(satellite_vertex(0), depot_vertex(0));
  if (instance.vans.garage)
    route_through_garage(instance.van_garage_site(), sites, {0, customer_count()}, satellites);
  if (instance.trucks.garage)
    route_through_garage(instance.truck_garage_site(), sites, satellites, {depot_vertex(0), vertex_count_});
  for (int customer = 0; customer < customer_count() && instance.rules().releases; ++customer) {
    for (int depot = 0; depot < depot_count(); ++depot)
      release_.push_back(instance.customers[customer].release_at(depot));
  }

  const auto limited = [](const std::optional<Load>& capacity, Load most) {
    return std::max(Load::from_ticks(1), std::min(capacity.value_or(most), most));
  };
  const Load larger_total = std::max(total_.delivery, total_.pickup);
  truck_capacity_ = limited(instance.trucks.capacity, larger_total);
  van_freight_limit_ =
      limited(instance.vans.capacity, has_one_truck_per_van() ? truck_capacity_ : larger_total);
  van_capacity_ =
      limited(instance.vans.capacity, van_freight_limit_ + std::min(van_freight_limit_, total_.pickup));
}

// `stops` and `bases` are ranges of vertices.
void Network::route_through_garage(SiteIndex garage, std::span<const SiteIndex> sites,
                                   std::pair<int, int> stops, std::pair<int, int> bases) {
  for (int base = bases.first; base < bases.second; ++base) {
    const std::optional<Road> out = instance_->road(garage, sites[base]);
    first_arrival_[base - customer_count()] = out ? out->time : forever;
    for (int stop = stops.first; stop < stops.second; ++stop) {
      const std::optional<Road> back = instance_->road(sites[stop], garage);
      cost_[cell(stop, base)] = out && back ? out->cost + back->cost : Cost();
      time_[cell(stop, base)] = out && back ? back->time : forever;
    }
  }
}

bool Network::needs_truck(TruckRole role, int customer) const {
  const Rules& rules = instance_->rules();
  if (rules.pickups) return freight(customer)[role] > Load();
  return role == TruckRole::delivery && rules.ties_demands_to_trucks();
}

}  // namespace echelon::routing
