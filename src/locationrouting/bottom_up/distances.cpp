#include "locationrouting/bottom_up/distances.hpp"

#include "locationrouting/path_model/path_model.hpp"

namespace echelon::locationrouting {
namespace {

constexpr int work_per_route = 30;

double mean_cost(const Network& network, int first, int second) {
  const int roads = (network.has_road(first, second) ? 1 : 0) + (network.has_road(second, first) ? 1 : 0);
  if (roads == 0) return max_magnitude;
  return (network.cost(first, second) + network.cost(second, first)).units() / roads;
}

}  // namespace

Distances::Distances(const Network& network, double penalty, WorkClock& clock)
    : network_(network), penalty_(penalty), can_follow_(cell(network.customer_count(), 0)) {
  VanRoute route;
  for (int from = 0; from < network.customer_count(); ++from) {
    for (int to = 0; to < network.customer_count(); ++to) {
      route.customers = {from, to};
      for (route.satellite = 0; route.satellite < network.satellite_count() && !can_follow_[cell(from, to)];
           ++route.satellite) {
        can_follow_[cell(from, to)] = is_feasible(network, route);
        clock.tick(work_per_route);
      }
    }
    clock.throw_if_expired();
  }
}

double Distances::between(int first, int second) const {
  const bool is_mutual = can_follow_[cell(first, second)] && can_follow_[cell(second, first)];
  return (is_mutual ? 1 : penalty_) * mean_cost(network_, first, second);
}

double Distances::from_satellite(int satellite, int customer) const {
  return mean_cost(network_, network_.satellite_vertex(satellite), customer);
}

}  // namespace echelon::locationrouting
