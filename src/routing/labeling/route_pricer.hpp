// The reduced cost of an elementary route that is already written down. Counters must have full memory.
#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "routing/labeling/prices.hpp"
#include "routing/labeling/route_list.hpp"

namespace echelon::routing {

class RoutePricer {
 public:
  explicit RoutePricer(const Prices& prices);

  // Exact if it is below `limit`; otherwise just some number that is not.
  [[nodiscard]] Price price(const RouteView& route, Price limit) const {
    if (route.cost >= prices_.ceiling) return prohibitive;
    const Tariff& tariff = tariffs_[route.satellite][route.level.delivery];
    Price sum =
        prices_.scale(route.cost) + prices_.van[route.satellite] + tariff.per_unit * route.units.delivery;
    if (tariff.by_units != nullptr) sum += tariff.by_units[route.units.delivery];
    if (route.units.pickup > 0)
      sum += prices_.loads.pickup[route.satellite].charge(route.level.pickup, route.units.pickup);
    if (tariff.early_visits != nullptr) {
      for (const Stop customer : route.customers) sum += tariff.early_visits[customer];
    }
    const Price* const visit = prices_.visit[route.satellite].data();
    for (const Stop customer : route.customers) sum += visit[customer];
    if (!prices_.arcs.empty()) {
      for (int stop = 1; stop < size_of(route.customers); ++stop) {
        sum += prices_.arc_charge(route.customers[stop - 1], route.customers[stop]);
      }
    }
    for (int word = 0; word < words_ && sum < limit; ++word) sum += penalties(route, word);
    return sum;
  }

 private:
  // What depends on the delivery level. A null table charges nothing.
  struct Tariff {
    Price per_unit;
    const Price* by_units;
    const Price* early_visits;
  };

  // Of 64 counters. Only those that the route meets twice can overflow.
  [[nodiscard]] Price penalties(const RouteView& route, int word) const {
    std::uint64_t once = 0;
    std::uint64_t twice = 0;
    for (const Stop customer : route.customers) {
      const std::uint64_t met = members_[customer * words_ + word];
      twice |= once & met;
      once |= met;
    }
    Price sum = 0;
    for (; twice != 0; twice &= twice - 1) {
      const int counter = word * 64 + std::countr_zero(twice);
      const std::uint8_t* const shares = &shares_[static_cast<std::size_t>(counter) * prices_.customer_count];
      int total = 0;
      for (const Stop customer : route.customers) total += shares[customer];
      sum += (total / whole_share) * penalty_[counter];
    }
    return sum;
  }

  // A multiple of every counter's capacity.
  static constexpr int whole_share = 60;

  const Prices& prices_;
  std::vector<std::vector<Tariff>> tariffs_;  // by satellite and level
  int words_;
  std::vector<std::uint64_t> members_;  // by customer: the counters that it is in
  std::vector<std::uint8_t> shares_;    // by counter and customer: weight / capacity, of whole_share
  std::vector<Price> penalty_;          // by counter
};

}  // namespace echelon::routing
