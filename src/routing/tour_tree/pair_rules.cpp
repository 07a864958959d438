#include "routing/tour_tree/pair_rules.hpp"

namespace echelon::routing::tour_tree {

bool PairRule::allows(const TourTree& tree) const {
  const bool has_customer = tree.customers.contains(customer);
  if (kind == Kind::satellite)
    return !has_customer || tree.served_from(partner).contains(customer) == together;
  const bool has_partner = tree.customers.contains(partner);
  return together ? has_customer == has_partner : !(has_customer && has_partner);
}

PairRules::PairRules(const Network& network)
    : rivals_(network.customer_count()),
      clients_(network.satellite_count(), CustomerSet::first(network.customer_count())) {
  for (int customer = 0; customer < network.customer_count(); ++customer)
    group_.push_back(CustomerSet::of(customer));
}

void PairRules::add(const PairRule& rule) {
  if (rule.kind == PairRule::Kind::satellite) {
    for (int satellite = 0; satellite < size_of(clients_); ++satellite) {
      if ((satellite == rule.partner) != rule.together)
        clients_[satellite] = clients_[satellite] - CustomerSet::of(rule.customer);
    }
    return;
  }
  const auto separate = [&](CustomerSet some, CustomerSet others) {
    for (const int customer : some) rivals_[customer] |= others;
    for (const int customer : others) rivals_[customer] |= some;
  };
  if (!rule.together) return separate(group_[rule.customer], group_[rule.partner]);
  const CustomerSet joined = group_[rule.customer] | group_[rule.partner];
  for (const int customer : joined) group_[customer] = joined;
  tied_ |= joined;
  separate(joined, rivals_[rule.customer] | rivals_[rule.partner]);
}

bool PairRules::has_rivals_within(CustomerSet customers) const {
  for (const int customer : customers) {
    if (rivals_[customer].meets(customers)) return true;
  }
  return false;
}

}  // namespace echelon::routing::tour_tree
