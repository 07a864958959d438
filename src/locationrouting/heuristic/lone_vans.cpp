#include "locationrouting/heuristic/lone_vans.hpp"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <numeric>

#include "routing/heuristic/atlas.hpp"

namespace echelon::locationrouting {
namespace {

using routing::Network;
using routing::VanRoute;

std::optional<std::vector<VanRoute>> pack(const Network& network, const routing::Tariff& tariff,
                                          const std::vector<int>& order, bool takes_nearest) {
  std::vector<Load> room(network.satellite_count());
  for (int satellite = 0; satellite < size_of(room); ++satellite)
    room[satellite] = tariff.rate(satellite).capacity;
  std::vector<VanRoute> vans;
  for (const int customer : order) {
    const auto rank = [&](int satellite) {
      return takes_nearest ? round_trip(network, satellite, customer).ticks() : room[satellite].ticks();
    };
    int best = -1;
    for (int satellite = 0; satellite < size_of(room); ++satellite) {
      if (!tariff.rate(satellite).is_open || room[satellite] < network.demand(customer)) continue;
      if (best >= 0 && rank(satellite) >= rank(best)) continue;
      if (can_serve_alone(network, satellite, least_leads(network, satellite), customer)) best = satellite;
    }
    if (best < 0) return std::nullopt;
    room[best] -= network.demand(customer);
    vans.push_back({best, {customer}});
  }
  return vans;
}

}  // namespace

std::optional<std::vector<VanRoute>> pack_lone_vans(const Network& network, const routing::Tariff& tariff,
                                                    WorkClock& clock) {
  std::vector<int> order(network.customer_count());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](int customer) { return network.demand(customer); });
  clock.tick(std::int64_t{10} * network.customer_count() * network.satellite_count());
  if (auto vans = pack(network, tariff, order, true)) return vans;
  return pack(network, tariff, order, false);
}

}  // namespace echelon::locationrouting
