// The beginnings of the listed van routes of one satellite, as a forest. The *lead* of a van is its customer
// of the lowest number. Prefix z is the empty beginning of the routes whose lead is z, and a longer prefix
// has a higher number than its parent.
#pragma once

#include <vector>

#include "base/index.hpp"
#include "routing/tour_tree/customer_set.hpp"

namespace echelon::routing::tour_tree {

class Prefixes {
 public:
  static constexpr int no_parent = -1;

  explicit Prefixes(int customer_count) : nodes_(customer_count) {}

  // Returns the prefix that is the whole route.
  template <class Customers>
  int add(int lead, const Customers& route) {
    int prefix = lead;
    for (const int customer : route) {
      if (!next(prefix).contains(customer)) {
        Node& node = nodes_[prefix];
        node.children.insert(node.children.begin() + rank(prefix, customer), size());
        node.next |= CustomerSet::of(customer);
        nodes_.push_back({prefix, {}, {}});
      }
      prefix = child(prefix, customer);
    }
    return prefix;
  }

  [[nodiscard]] int size() const { return size_of(nodes_); }
  [[nodiscard]] int parent(int prefix) const { return nodes_[prefix].parent; }

  // The customers with which some route goes on.
  [[nodiscard]] CustomerSet next(int prefix) const { return nodes_[prefix].next; }
  [[nodiscard]] int child(int prefix, int customer) const {
    return nodes_[prefix].children[rank(prefix, customer)];
  }

 private:
  struct Node {
    int parent = no_parent;
    CustomerSet next;
    std::vector<int> children;  // in the order of `next`
  };

  [[nodiscard]] int rank(int prefix, int customer) const {
    return (next(prefix) & CustomerSet::first(customer)).size();
  }

  std::vector<Node> nodes_;
};

}  // namespace echelon::routing::tour_tree
