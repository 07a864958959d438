#include "locationrouting/bottom_up/insertion.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "locationrouting/path_model/path_model.hpp"

namespace echelon::locationrouting {
namespace {

// Each seed costs the cube of the route's length, so long routes try only so many.
constexpr int max_seeds = 16;

constexpr int work_per_place = 8;

// Where a route can take one more customer.
struct Gap {
  int from = 0;
  int to = 0;
  Time departure;  // the earliest, at `from`
  Time arrival;    // the latest, at `to`
};

struct Insertion {
  int customer = 0;
  int gap = 0;
  Cost detour;
};

std::vector<Gap> gaps_of(const Network& network, const VanRoute& route) {
  const int home = network.satellite_vertex(route.satellite);
  std::vector<Gap> gaps = {
      {home, home, network.satellite_service(route.satellite), network.van_deadline(route.satellite)}};
  for (const int customer : route.customers) {
    Gap& last = gaps.back();
    last.to = customer;
    const Time start = std::max(network.open(customer), last.departure + network.time(last.from, customer));
    gaps.push_back({customer, home, start + network.service(customer), last.arrival});
  }
  for (int index = size_of(gaps) - 1; index > 0; --index) {
    const Gap& next = gaps[index];
    gaps[index - 1].arrival =
        std::min(network.close(next.from),
                 next.arrival - network.time(next.from, next.to) - network.service(next.from));
  }
  return gaps;
}

std::optional<Insertion> cheapest_insertion(const Network& network, const std::vector<Gap>& gaps,
                                            int customer) {
  std::optional<Insertion> best;
  for (int index = 0; index < size_of(gaps); ++index) {
    const Gap& gap = gaps[index];
    const Time start = std::max(network.open(customer), gap.departure + network.time(gap.from, customer));
    if (start > network.close(customer) ||
        start + network.service(customer) + network.time(customer, gap.to) > gap.arrival)
      continue;
    const Cost detour =
        network.cost(gap.from, customer) + network.cost(customer, gap.to) - network.cost(gap.from, gap.to);
    if (!best || detour < best->detour) best = {customer, index, detour};
  }
  return best;
}

// Gives up as soon as a customer has no place.
std::optional<VanRoute> grow(const Network& network, VanRoute route, std::vector<int> waiting,
                             WorkClock& clock) {
  if (!is_feasible(network, route)) return std::nullopt;
  const auto gain = [&](const Insertion& insertion) {
    return network.cost(network.satellite_vertex(route.satellite), insertion.customer) - insertion.detour;
  };
  while (!waiting.empty()) {
    const std::vector<Gap> gaps = gaps_of(network, route);
    clock.tick(std::int64_t{work_per_place} * size_of(gaps) * (size_of(waiting) + 4));
    clock.throw_if_expired();
    std::optional<Insertion> best;
    for (const int customer : waiting) {
      const std::optional<Insertion> insertion = cheapest_insertion(network, gaps, customer);
      if (!insertion) return std::nullopt;
      if (!best || gain(*insertion) > gain(*best)) best = insertion;
    }
    route.customers.insert(route.customers.begin() + best->gap, best->customer);
    std::erase(waiting, best->customer);
  }
  return route;
}

}  // namespace

std::optional<VanRoute> route_by_insertion(const Network& network, int satellite,
                                           std::span<const int> customers, WorkClock& clock) {
  Load load;
  for (const int customer : customers) load += network.demand(customer);
  clock.tick(std::int64_t{work_per_place} * size_of(customers));
  if (load > network.van_capacity()) return std::nullopt;

  std::optional<VanRoute> best;
  const int seeds = std::min(max_seeds, size_of(customers));
  for (int turn = 0; turn < seeds; ++turn) {
    const int seed = customers[turn * size_of(customers) / seeds];
    std::vector<int> waiting(customers.begin(), customers.end());
    std::erase(waiting, seed);
    std::optional<VanRoute> route = grow(network, {satellite, {seed}}, std::move(waiting), clock);
    if (route && (!best || cost_of(network, *route) < cost_of(network, *best))) best = std::move(route);
  }
  return best;
}

}  // namespace echelon::locationrouting
