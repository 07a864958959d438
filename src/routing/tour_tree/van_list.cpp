#include "routing/tour_tree/van_list.hpp"

#include <algorithm>
#include <functional>
#include <tuple>
#include <utility>

namespace echelon::routing::tour_tree {
namespace {

constexpr int work_per_label = 600;

// Routes grow from their end. Until one is complete, its `latest_departure` is the latest start of service at
// its first customer.
class VanLister {
 public:
  VanLister(const Network& network, int satellite, Time ready)
      : network_(network), satellite_(satellite), home_(network.satellite_vertex(satellite)), ready_(ready) {}

  std::optional<std::vector<ListedVan>> list(int& labels_left, WorkClock& clock) const {
    std::vector<ListedVan> routes;
    std::vector<ListedVan> tails = {{{}, {}, network_.van_fixed_cost(), network_.van_deadline(satellite_)}};
    while (!tails.empty()) {
      std::vector<ListedVan> longer;
      for (const ListedVan& tail : tails) {
        clock.tick(work_per_label);
        clock.throw_if_expired();
        extend(tail, longer);
        if (size_of(longer) >= labels_left) return std::nullopt;
        if (!tail.path.empty()) complete(tail, routes);
      }
      labels_left -= size_of(longer);
      tails = undominated(std::move(longer), true);
    }
    routes = undominated(std::move(routes), false);
    std::ranges::stable_sort(routes, std::greater<>(), &ListedVan::latest_departure);
    return routes;
  }

 private:
  void extend(const ListedVan& tail, std::vector<ListedVan>& longer) const {
    const int next = tail.path.empty() ? home_ : tail.path.front();
    Load room = network_.van_freight_limit();
    for (const int customer : tail.path) room -= network_.demand(customer);
    for (const int customer : CustomerSet::first(network_.customer_count()) - tail.customers) {
      const Time latest =
          std::min(network_.close(customer),
                   tail.latest_departure - network_.service(customer) - network_.time(customer, next));
      if (network_.demand(customer) > room || latest < std::max(network_.open(customer), ready_)) continue;
      std::vector<int> path = {customer};
      for (const int later : tail.path) path.push_back(later);
      longer.push_back({std::move(path), tail.customers | CustomerSet::of(customer),
                        tail.cost + network_.cost(customer, next), latest});
    }
  }

  void complete(const ListedVan& tail, std::vector<ListedVan>& routes) const {
    const int first = tail.path.front();
    const Time departure = tail.latest_departure - network_.time(home_, first);
    if (departure >= ready_)
      routes.push_back({tail.path, tail.customers, tail.cost + network_.cost(home_, first), departure});
  }

  static std::vector<ListedVan> undominated(std::vector<ListedVan> vans, bool are_tails) {
    const auto kind = [&](const ListedVan& van) {
      return std::pair(van.customers.bits(), are_tails ? van.path.front() : 0);
    };
    std::ranges::stable_sort(vans, {}, [&](const ListedVan& van) {
      return std::tuple(kind(van), van.cost, -van.latest_departure);
    });
    std::vector<ListedVan> kept;
    for (ListedVan& van : vans) {
      if (kept.empty() || kind(kept.back()) != kind(van) ||
          kept.back().latest_departure < van.latest_departure)
        kept.push_back(std::move(van));
    }
    return kept;
  }

  const Network& network_;
  int satellite_;
  int home_;
  Time ready_;
};

SatelliteVans with_prefixes(const Network& network, std::vector<ListedVan> routes) {
  const Prefixes none(network.customer_count());
  SatelliteVans vans{std::move(routes), {none, none}};
  for (ListedVan& van : vans.routes) {
    const int lead = *van.customers.begin();
    van.prefix = {vans.prefixes[forward].add(lead, van.path),
                  vans.prefixes[backward].add(lead, std::vector(van.path.rbegin(), van.path.rend()))};
  }
  return vans;
}

}  // namespace

std::optional<VanList> list_vans(const Network& network, std::span<const Trunk> trunks, int max_labels,
                                 WorkClock& clock) {
  std::vector<Time> ready(network.satellite_count(), forever);
  for (const Trunk& trunk : trunks) {
    for (const Trunk::Stop& stop : trunk.stops)
      ready[stop.satellite] = std::min(ready[stop.satellite], stop.ready);
  }
  VanList list;
  for (int satellite = 0; satellite < network.satellite_count(); ++satellite) {
    auto routes = VanLister(network, satellite, ready[satellite]).list(max_labels, clock);
    if (!routes) return std::nullopt;
    list.push_back(with_prefixes(network, std::move(*routes)));
  }
  return list;
}

}  // namespace echelon::routing::tour_tree
