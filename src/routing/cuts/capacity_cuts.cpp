#include "routing/cuts/capacity_cuts.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace echelon::routing {
namespace {

constexpr double least_violation = 0.05;

// These rows are dense, so each round adds only the most violated.
constexpr int max_cuts = 10;

using Ties = std::vector<std::vector<std::pair<int, double>>>;

void add_freight(const Network& network, int customer, ByRole<Load>& freight) {
  for (const TruckRole role : roles) freight[role] += network.freight(customer)[role];
}

std::int64_t least_runs(const Network& network, const std::vector<int>& customers) {
  ByRole<Load> freight;
  for (const int customer : customers) add_freight(network, customer, freight);
  return least_vans(network, freight);
}

// The most violated of the sets on the way, with its violation.
std::pair<double, std::vector<int>> grow_set(const Network& network, const Ties& ties, int seed) {
  std::vector<double> tie_to_set(ties.size());
  std::vector<int> frontier = {seed};  // the outsiders with a tie to the set
  std::vector<int> set;
  ByRole<Load> freight;
  double inner_flow = 0;
  double best_violation = 0;
  int best_size = 0;
  while (!frontier.empty()) {
    const auto strongest =
        std::ranges::max_element(frontier, {}, [&](int customer) { return tie_to_set[customer]; });
    const int next = std::exchange(*strongest, frontier.back());
    frontier.pop_back();
    set.push_back(next);
    add_freight(network, next, freight);
    inner_flow += tie_to_set[next];
    for (const auto& [other, flow] : ties[next]) {
      if (tie_to_set[other] == 0 && other != seed) frontier.push_back(other);
      tie_to_set[other] += flow;
    }
    const double violation = inner_flow - static_cast<double>(size_of(set) - least_vans(network, freight));
    if (violation > best_violation + 1e-6) {
      best_violation = violation;
      best_size = size_of(set);
    }
  }
  set.resize(best_size);
  std::ranges::sort(set);
  return {best_violation, set};
}

}  // namespace

std::int64_t least_vans(const Network& network, const ByRole<Load>& freight) {
  return std::max<std::int64_t>(
      1, divide_up(std::max(freight.delivery, freight.pickup).ticks(), network.van_freight_limit().ticks()));
}

CapacityCut::CapacityCut(const Network& network, const std::vector<int>& customers)
    : CapacityCut(network, customers, least_runs(network, customers)) {
  explain(Reason{"capacity", {static_cast<int>(*sides().upper)}}.append_list(customers));
}

CapacityCut::CapacityCut(const Network& network, std::vector<int> customers, std::int64_t runs)
    : Row(at_most(size_of(customers) - runs)),
      customers_(std::move(customers)),
      is_member_(network.customer_count()) {
  for (const int customer : customers_) is_member_[customer] = 1;
}

int CapacityCut::van_coefficient(const RouteView& route) const {
  int arcs = 0;
  for (int stop = 1; stop < size_of(route.customers); ++stop) {
    arcs += is_member_[route.customers[stop - 1]] & is_member_[route.customers[stop]];
  }
  return arcs;
}

void CapacityCut::charge(Price dual, Prices& prices) const {
  for (const int to : customers_) {
    Price* const arcs_into = &prices.arc(0, to);
    for (const int from : customers_) arcs_into[from] -= dual;
  }
}

Rows separate_capacity_cuts(const Network& network, const Support& support, WorkClock& clock) {
  const int count = network.customer_count();
  std::map<std::pair<int, int>, double> flows;
  for (int index = 0; index < support.routes.size(); ++index) {
    const auto stops = support.routes[index].customers;
    for (int stop = 1; stop < size_of(stops); ++stop) {
      flows[std::minmax<int>({stops[stop - 1], stops[stop]})] += support.values[index];
    }
  }
  Ties ties(count);
  for (const auto& [ends, flow] : flows) {
    ties[ends.first].emplace_back(ends.second, flow);
    ties[ends.second].emplace_back(ends.first, flow);
  }
  std::set<std::vector<int>> seen;
  std::vector<std::pair<double, std::vector<int>>> found;
  for (int seed = 0; seed < count; ++seed) {
    clock.tick(std::int64_t{count} * count);
    clock.throw_if_expired();
    auto grown = grow_set(network, ties, seed);
    if (grown.first >= least_violation && seen.insert(grown.second).second) found.push_back(std::move(grown));
  }
  std::ranges::stable_sort(found, [](const auto& a, const auto& b) { return a.first > b.first; });
  found.resize(std::min(max_cuts, size_of(found)));
  Rows rows;
  for (auto& cut : found) rows.push_back(std::make_shared<CapacityCut>(network, std::move(cut.second)));
  return rows;
}

}  // namespace echelon::routing
