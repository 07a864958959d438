#include "routing/tour_tree/pricing_problem.hpp"

#include <utility>

namespace echelon::routing::tour_tree {
namespace {

// A stop counts as this share of a van's capacity, on top of its demand.
constexpr double weight_of_a_stop = 0.1;

constexpr int work_per_van = 25;

}  // namespace

PricingProblem::PricingProblem(const Network& network, const PairRules& rules,
                               const std::optional<VanList>& vans, Duals duals, WorkClock& clock)
    : network_(network),
      rules_(rules),
      list_(vans),
      duals_(std::move(duals)),
      vertex_count_(network.customer_count() + network.satellite_count()) {
  for (int customer = 0; customer < network.customer_count(); ++customer)
    weights_.push_back(weight_of_a_stop +
                       network.demand(customer).units() / network.van_freight_limit().units());
  spread_duals_over_groups();
  price_roads();
  clock.tick(std::int64_t{3} * size_of(roads_));
  if (vans) price_vans(*vans, clock);
}

// A tree earns all the duals of a group or none, so only their sum matters. The simplex tends to put it on
// one customer, which would mislead the completion bound.
void PricingProblem::spread_duals_over_groups() {
  for (const int leader : rules_.tied()) {
    const CustomerSet group = rules_.group(leader);
    if (*group.begin() != leader) continue;
    Price sum = 0;
    double total_weight = 0;
    for (const int customer : group) {
      sum += dual(customer);
      total_weight += weight(customer);
    }
    duals_.by_customer[leader] = sum;
    for (const int customer : group - CustomerSet::of(leader)) {
      duals_.by_customer[customer] =
          static_cast<Price>(static_cast<double>(sum) * weight(customer) / total_weight);
      duals_.by_customer[leader] -= dual(customer);
    }
  }
}

void PricingProblem::price_roads() {
  for (int from = 0; from < vertex_count_; ++from) {
    const Cost fixed = from < network_.customer_count() ? Cost() : network_.van_fixed_cost();
    for (int to = 0; to < vertex_count_; ++to)
      roads_.push_back(network_.has_road(from, to) ? price(fixed + network_.cost(from, to)) : prohibitive);
  }
}

// Road by road, so that a route has the price that labeling finds for it.
void PricingProblem::price_vans(const VanList& list, WorkClock& clock) {
  vans_.resize(list.size());
  for (int satellite = 0; satellite < size_of(list); ++satellite) {
    const int home = network_.satellite_vertex(satellite);
    for (const ListedVan& van : list[satellite].routes) {
      if (van.cost >= duals_.ceiling || !rules_.clients(satellite).includes(van.customers) ||
          rules_.has_rivals_within(van.customers))
        continue;
      Price total = 0;
      int at = home;
      for (const int customer : van.path)
        total += road(std::exchange(at, customer), customer) - dual(customer);
      vans_[satellite].push_back({&van, total + road(at, home)});
    }
    clock.tick(std::int64_t{work_per_van} * size_of(list[satellite].routes));
  }
}

}  // namespace echelon::routing::tour_tree
