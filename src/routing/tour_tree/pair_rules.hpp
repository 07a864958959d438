// What branching has decided at a node. Two customers are in the same tour tree or in different ones (Ryan
// and Foster 1981). A customer's van leaves from a given satellite, or from another. Each rule only forbids
// some tour trees, so the master gets no new row.
#pragma once

#include <vector>

#include "bnb/hooks.hpp"
#include "routing/tour_tree/tour_tree.hpp"

namespace echelon::routing::tour_tree {

struct PairRule : bnb::Decision {
  enum class Kind { customer, satellite };

  PairRule(Kind partner_kind, int first, int second, bool joins)
      : kind(partner_kind), customer(first), partner(second), together(joins) {}

  [[nodiscard]] bool allows(const TourTree& tree) const;

  Kind kind;  // of the partner
  int customer;
  int partner;
  bool together;
};

class PairRules {
 public:
  explicit PairRules(const Network& network);

  void add(const PairRule& rule);

  // A tree holds all of a group or none of it. Without rules each customer is a group.
  [[nodiscard]] CustomerSet group(int customer) const { return group_[customer]; }

  // Those in groups of two or more.
  [[nodiscard]] CustomerSet tied() const { return tied_; }

  // The groups that cannot share a tree with the customer.
  [[nodiscard]] CustomerSet rivals(int customer) const { return rivals_[customer]; }

  // Those that vans of the satellite may serve.
  [[nodiscard]] CustomerSet clients(int satellite) const { return clients_[satellite]; }

  // Those that a tree with these customers has yet to visit.
  [[nodiscard]] CustomerSet owed(CustomerSet visited) const {
    CustomerSet groups;
    for (const int customer : visited& tied_) groups |= group_[customer];
    return groups - visited;
  }

  [[nodiscard]] bool has_rivals_within(CustomerSet customers) const;

 private:
  std::vector<CustomerSet> group_;
  std::vector<CustomerSet> rivals_;
  std::vector<CustomerSet> clients_;
  CustomerSet tied_;
};

}  // namespace echelon::routing::tour_tree
