#include "model/check/stage.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace echelon {

std::string Tally::text() const {
  if (ticks <= std::numeric_limits<std::int64_t>::max())
    return format_ticks(static_cast<std::int64_t>(ticks));
  return fmt::format("{:.6g}", static_cast<double>(ticks) / ticks_per_unit);
}

std::vector<SiteIndex> Stage::path(const Truck& truck) const {
  std::vector<SiteIndex> sites;
  if (instance.trucks.garage) sites.push_back(instance.truck_garage_site());
  sites.push_back(Instance::depot_site(truck.depot));
  for (const TruckStop& stop : truck.stops) sites.push_back(instance.satellite_site(stop.satellite));
  sites.push_back(sites.front());
  return sites;
}

std::vector<SiteIndex> Stage::path(const Van& van) const {
  std::vector<SiteIndex> sites;
  if (instance.vans.garage) sites.push_back(instance.van_garage_site());
  sites.push_back(instance.satellite_site(van.satellite));
  for (const VanStop& stop : van.stops) sites.push_back(instance.customer_site(stop.customer));
  sites.push_back(sites.front());
  return sites;
}

const TruckStop* Stage::stop_at(int truck, int satellite) const {
  const std::vector<TruckStop>& stops = trucks[truck].stops;
  const auto found = std::find_if(stops.begin(), stops.end(),
                                  [&](const TruckStop& stop) { return stop.satellite == satellite; });
  return found == stops.end() ? nullptr : &*found;
}

double Stage::outsourced_share(int customer) const {
  const auto found = outsourced.find(customer);
  return found == outsourced.end() ? 0 : found->second;
}

Tally Stage::stated(std::int64_t ticks) const { return {ticks, precision == Precision::exact ? 0 : 1}; }

Tally Stage::share_of(std::int64_t ticks, double share) const {
  if (share == 0 || share == 1) return {share == 0 ? 0 : ticks};
  // The product is rounded to a tick, and a share with six decimals is off by up to half a millionth.
  const std::int64_t slack = 1 + (precision == Precision::exact ? 0 : divide_up(ticks, 2 * ticks_per_unit));
  return {std::llround(static_cast<double>(ticks) * share), slack};
}

Tally Stage::carried(int customer) const {
  return share_of(instance.demand(customer, scenario).ticks(), 1 - outsourced_share(customer));
}

}  // namespace echelon
