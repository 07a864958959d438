#include "locationrouting/synchronized/decomposition/evaluation.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

namespace echelon::locationrouting::synchronized {
namespace {

using routing::Network;

// When the truck of a demand may arrive, or leave its depot.
struct Span {
  Time first;
  Time last;
  int customer = 0;
};

// The spans that a greedy choice of times starts a new time for: no two of them overlap, and as many times
// suffice for all.
std::vector<int> disjoint_customers(std::vector<Span> spans) {
  std::ranges::sort(spans, {},
                    [](const Span& span) { return std::tuple(span.last, -span.first, span.customer); });
  std::vector<int> customers;
  Time chosen;
  for (const Span& span : spans) {
    if (!customers.empty() && span.first <= chosen) continue;
    chosen = span.last;
    customers.push_back(span.customer);
  }
  return customers;
}

}  // namespace

std::vector<Conflict> find_conflicts(const Network& network, std::span<const TimedRoute> routes,
                                     const SecondEchelon& echelon) {
  struct Spans {
    std::vector<Span> handovers;
    std::vector<Span> dispatches;
  };
  std::map<std::pair<int, int>, Spans> links;
  for (const int index : echelon.routes) {
    const TimedRoute& van = routes[index];
    const int satellite = van.route.satellite;
    const auto available = [&](int customer) {
      return availability(network, customer, echelon.depot_of[customer], satellite);
    };
    Time earliest;
    for (const int customer : van.route.customers) earliest = std::max(earliest, available(customer));

    // The truck may come one stay before the van, which may come one stay before it leaves.
    const Time soonest_truck = network.max_wait() ? earliest - *network.max_wait() * 2 : Time();
    for (const int customer : van.route.customers) {
      const int depot = echelon.depot_of[customer];
      Spans& spans = links[{depot, satellite}];
      spans.handovers.push_back({std::max(available(customer), soonest_truck), van.latest, customer});
      spans.dispatches.push_back(
          {network.release(customer, depot), network.last_dispatch(customer, depot), customer});
    }
  }

  std::vector<Conflict> conflicts;
  for (const auto& [link, spans] : links) {
    const std::vector<int> apart =
        std::max(disjoint_customers(spans.handovers), disjoint_customers(spans.dispatches),
                 [](const auto& a, const auto& b) { return a.size() < b.size(); });
    if (size_of(apart) > echelon.trips[link.first][link.second])
      conflicts.push_back({link.first, link.second, apart.front(), apart.back(), size_of(apart)});
  }
  return conflicts;
}

}  // namespace echelon::locationrouting::synchronized
