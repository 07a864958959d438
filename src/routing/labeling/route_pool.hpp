// The enumerated routes that are still possible at a node. Pricing is a scan of the pool.
//
// A copy costs one bit per route: nodes share the list, and each marks the routes that it has left.
#pragma once

#include <bit>
#include <cstdint>
#include <memory>
#include <vector>

#include "base/workers.hpp"
#include "routing/labeling/prices.hpp"
#include "routing/labeling/pricing.hpp"
#include "routing/labeling/route_list.hpp"

namespace echelon::routing {

class RoutePool {
 public:
  explicit RoutePool(RouteList routes);

  [[nodiscard]] int size() const { return size_; }

  // Its own memory, and its share of the list.
  [[nodiscard]] std::size_t bytes() const;

  // All routes whose reduced cost is below `threshold`.
  [[nodiscard]] PricedRoutes price(const Prices& prices, Price threshold, WorkClock& clock) const;

  // Removes the routes whose reduced cost is `gap` or more.
  void keep_below(const Prices& prices, Price gap, WorkClock& clock);

  template <class Predicate>
  void remove_if(Predicate is_unwanted, WorkClock& clock) {
    for_each_index(clock, [&](int index) {
      if (!is_unwanted((*routes_)[index])) return;
      alive_[index / 64] &= ~(std::uint64_t{1} << (index % 64));
      --size_;
    });
    compact_if_sparse(clock);
  }

 private:
  static constexpr int work_per_route = 15;

  template <class Action>
  void for_each_index(WorkClock& clock, Action action) const {
    clock.tick(std::int64_t{work_per_route} * size_);
    for (int word = 0; word < size_of(alive_); ++word) {
      for (std::uint64_t bits = alive_[word]; bits != 0; bits &= bits - 1)
        action(word * 64 + std::countr_zero(bits));
    }
  }

  void compact_if_sparse(WorkClock& clock);

  std::shared_ptr<const RouteList> routes_;
  std::vector<std::uint64_t> alive_;
  int size_;
};

}  // namespace echelon::routing
