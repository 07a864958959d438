#include "proof/routing/prices.hpp"

#include <set>

namespace echelon::proof {
namespace {

Prices::Tariff tariff_of(const Outline& outline, Role role, int satellite,
                         const std::vector<std::pair<const Row::Charge*, Price>>& charges) {
  std::set<int> tops = {outline.top(role, satellite)};
  for (const auto& [charge, dual] : charges) tops.insert(charge->top);
  Prices::Tariff tariff;
  for (const int top : tops) {
    tariff.band_of.resize(top + 1, size_of(tariff.bands));
    tariff.bands.push_back({top, {}, {}});
  }
  Prices::Band sum{0, std::vector<Price>(outline.facts.customer_count),
                   std::vector<Price>(outline.van_units + 1)};
  for (auto band = tariff.bands.rbegin(); band != tariff.bands.rend(); ++band) {
    sum.top = band->top;
    for (const auto& [charge, dual] : charges) {
      if (charge->top != band->top) continue;
      for (const auto& [customer, weight] : charge->visits) sum.visits[customer] += dual * weight;
      for (int units = 0; units < size_of(charge->by_units); ++units)
        sum.by_units[units] += dual * charge->by_units[units];
    }
    *band = sum;
  }
  return tariff;
}

}  // namespace

Prices::Prices(const Outline& outline, Price weight, const std::vector<Price>& of_customers,
               const std::vector<std::pair<const Row*, Price>>& of_rows)
    : cost_weight(weight),
      vans(outline.facts.satellite_count),
      arcs(of_customers.size(), std::vector<Price>(of_customers.size())),
      shares(of_customers.size()) {
  for (const Asset& asset : outline.assets) assets.push_back(cost_weight * asset.cost);
  std::vector<ByRole<std::vector<std::pair<const Row::Charge*, Price>>>> charges(vans.size());
  for (const auto& [row, dual] : of_rows) {
    constant -= dual * row->most;
    for (const auto& [asset, count] : row->assets) assets[asset] += dual * count;
    for (const auto& [satellite, count] : row->vans) vans[satellite] += dual * count;
    for (const Row::Arc& arc : row->arcs) arcs[arc.from][arc.to] += dual * arc.weight;
    for (const Row::Charge& charge : row->charges)
      charges[charge.satellite][charge.role].emplace_back(&charge, dual);
    for (const auto& [customer, share] : row->counter.shares)
      shares[customer].emplace_back(size_of(penalties), share);
    if (!row->counter.shares.empty()) penalties.push_back({&row->counter, dual});
  }
  sums_.resize(penalties.size());
  for (const Price dual : of_customers) constant += dual;
  for (int satellite = 0; satellite < size_of(vans); ++satellite) {
    tariffs.push_back({tariff_of(outline, delivery, satellite, charges[satellite][delivery]),
                       tariff_of(outline, pickup, satellite, charges[satellite][pickup])});
    for (Band& band : tariffs.back()[delivery].bands)
      std::ranges::transform(band.visits, of_customers, band.visits.begin(), std::minus<>());
  }
}

Price Prices::of(const Route& route, Price limit) const {
  Price price = cost_weight * route.cost + vans[route.satellite];
  for (const Role role : roles) {
    const Tariff& tariff = tariffs[route.satellite][role];
    const Band& band = tariff.bands[tariff.band_of[route.levels[role]]];
    price += band.by_units[route.units[role]];
    for (const int stop : route.stops) price += band.visits[stop];
  }
  for (int stop = 1; stop < size_of(route.stops); ++stop)
    price += arcs[route.stops[stop - 1]][route.stops[stop]];
  if (price >= limit) return price;
  for (const int stop : route.stops) {
    for (const auto& [index, share] : shares[stop]) {
      if ((sums_[index] += share) < penalties[index].counter->whole) continue;
      sums_[index] -= penalties[index].counter->whole;
      price += penalties[index].price;
    }
  }
  for (const int stop : route.stops) {
    for (const auto& [index, share] : shares[stop]) sums_[index] = 0;
  }
  return price;
}

}  // namespace echelon::proof
