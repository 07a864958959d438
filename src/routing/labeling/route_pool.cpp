#include "routing/labeling/route_pool.hpp"

#include <utility>

#include "routing/labeling/route_pricer.hpp"

namespace echelon::routing {
namespace {

// A pool that has kept fewer than one route in this many gets a list of its own, which scans faster.
constexpr int sparse_ratio = 4;

// About how many open nodes share a list. Counting them would make the search depend on thread timing.
constexpr int sharers = 8;

}  // namespace

RoutePool::RoutePool(RouteList routes)
    : routes_(std::make_shared<const RouteList>(std::move(routes))),
      alive_(routes_->size() / 64, ~std::uint64_t{0}),
      size_(routes_->size()) {
  alive_.push_back((std::uint64_t{1} << (size_ % 64)) - 1);
}

std::size_t RoutePool::bytes() const {
  return alive_.size() * sizeof(std::uint64_t) + routes_->bytes() / sharers;
}

PricedRoutes RoutePool::price(const Prices& prices, Price threshold, WorkClock& clock) const {
  const RoutePricer pricer(prices);
  PricedRoutes found;
  for_each_index(clock, [&](int index) {
    const RouteView route = (*routes_)[index];
    const Price price = pricer.price(route, threshold);
    if (price < threshold) found.push_back(route, price);
  });
  return found;
}

void RoutePool::keep_below(const Prices& prices, Price gap, WorkClock& clock) {
  const RoutePricer pricer(prices);
  remove_if([&](const RouteView& route) { return pricer.price(route, gap) >= gap; }, clock);
}

void RoutePool::compact_if_sparse(WorkClock& clock) {
  if (size_ >= routes_->size() / sparse_ratio) return;
  RouteList kept;
  for_each_index(clock, [&](int index) { kept.push_back((*routes_)[index]); });
  *this = RoutePool(std::move(kept));
}

}  // namespace echelon::routing
