#include "routing/cuts/no_good_cut.hpp"

namespace echelon::routing {
namespace {

int stop_count(const std::vector<VanRoute>& routes) {
  int count = 0;
  for (const VanRoute& route : routes) count += size_of(route.customers);
  return count;
}

}  // namespace

NoGoodCut::NoGoodCut(const std::vector<VanRoute>& routes, int customer_count)
    : Row(at_most(stop_count(routes) - 1)), roles_(customer_count) {
  for (const VanRoute& route : routes) {
    roles_[route.customers.front()].satellite = route.satellite;
    roles_[route.customers.back()].is_last = true;
    for (int stop = 1; stop < size_of(route.customers); ++stop) {
      roles_[route.customers[stop - 1]].successor = route.customers[stop];
    }
  }
}

int NoGoodCut::arc_coefficient(int from, int to) const {
  if (roles_[from].successor == to) return 1;
  return roles_[from].is_last || roles_[to].satellite >= 0 ? -1 : 0;
}

int NoGoodCut::van_coefficient(const RouteView& route) const {
  int sum = 0;
  for (int stop = 0; stop < size_of(route.customers); ++stop) {
    if (roles_[route.customers[stop]].satellite == route.satellite) ++sum;
    if (stop > 0) sum += arc_coefficient(route.customers[stop - 1], route.customers[stop]);
  }
  return sum;
}

void NoGoodCut::charge(Price dual, Prices& prices) const {
  for (int to = 0; to < size_of(roles_); ++to) {
    if (roles_[to].satellite >= 0) prices.visit[roles_[to].satellite][to] -= dual;
    for (int from = 0; from < size_of(roles_); ++from)
      prices.arc(from, to) -= dual * arc_coefficient(from, to);
  }
}

}  // namespace echelon::routing
