// The pricing problem (4): find the tour tree of the lowest price, which is its cost minus the duals of its
// customers. Costs and duals are integers on one scale, so every price is exact.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "routing/labeling/prices.hpp"
#include "routing/tour_tree/pair_rules.hpp"
#include "routing/tour_tree/van_list.hpp"

namespace echelon::routing::tour_tree {

struct Duals {
  PriceScale scale;
  Cost ceiling;  // no road or truck that costs this much is used
  std::vector<Price> by_customer;
};

class PricingProblem {
 public:
  struct PricedVan {
    const ListedVan* van;
    Price price;
  };

  PricingProblem(const Network& network, const PairRules& rules, const std::optional<VanList>& vans,
                 Duals duals, WorkClock& clock);

  [[nodiscard]] const Network& network() const { return network_; }
  [[nodiscard]] const PairRules& rules() const { return rules_; }
  [[nodiscard]] Price dual(int customer) const { return duals_.by_customer[customer]; }

  // Prohibitive from the ceiling on.
  [[nodiscard]] Price price(Cost cost) const {
    return cost < duals_.ceiling ? duals_.scale(cost) : prohibitive;
  }

  // Between customers and satellites. A road from a satellite includes the fixed cost of the van.
  [[nodiscard]] Price road(int from, int to) const {
    return roads_[static_cast<std::size_t>(from) * vertex_count_ + to];
  }

  // By how much of a van a customer takes, roughly. Always positive.
  [[nodiscard]] double weight(int customer) const { return weights_[customer]; }

  // The listed routes that the rules allow, the latest departure first.
  [[nodiscard]] bool has_van_list() const { return list_.has_value(); }
  [[nodiscard]] const std::vector<PricedVan>& vans(int satellite) const { return vans_[satellite]; }

  // Null without a list.
  [[nodiscard]] const Prefixes* prefixes(int satellite, Direction direction) const {
    return list_ ? &(*list_)[satellite].prefixes[direction] : nullptr;
  }

 private:
  void spread_duals_over_groups();
  void price_roads();
  void price_vans(const VanList& list, WorkClock& clock);

  const Network& network_;
  const PairRules& rules_;
  const std::optional<VanList>& list_;
  Duals duals_;
  int vertex_count_;
  std::vector<double> weights_;
  std::vector<Price> roads_;
  std::vector<std::vector<PricedVan>> vans_;
};

}  // namespace echelon::routing::tour_tree
