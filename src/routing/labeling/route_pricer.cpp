#include "routing/labeling/route_pricer.hpp"

namespace echelon::routing {

RoutePricer::RoutePricer(const Prices& prices)
    : prices_(prices),
      words_(static_cast<int>(divide_up(size_of(prices.penalties), 64))),
      members_(static_cast<std::size_t>(words_) * prices.customer_count),
      shares_(prices.penalties.size() * prices.customer_count) {
  static_assert(Counter::max_capacity <= 6, "whole_share must be a multiple of every capacity");
  for (int satellite = 0; satellite < size_of(prices.van); ++satellite) {
    const LoadPrices& load = prices.loads.delivery[satellite];
    std::vector<Tariff>& tariffs = tariffs_.emplace_back();
    for (int level = 0; level < size_of(load.per_unit); ++level)
      tariffs.push_back(
          {load.per_unit[level], load.by_units.at(level), prices.early_visits[satellite].at(level)});
  }
  for (int index = 0; index < size_of(prices.penalties); ++index) {
    const Counter& counter = prices.penalties[index].counter;
    for (const Counter::Term& term : counter.terms) {
      members_[term.customer * words_ + index / 64] |= std::uint64_t{1} << (index % 64);
      shares_[index * prices.customer_count + term.customer] = term.weight * whole_share / counter.capacity;
    }
    penalty_.push_back(prices.penalties[index].price);
  }
}

}  // namespace echelon::routing
