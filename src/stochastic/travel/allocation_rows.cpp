#include "stochastic/travel/allocation_rows.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <map>
#include <numeric>
#include <utility>

#include "locationrouting/synchronized/bpc/trip_rows.hpp"
#include "routing/master/fleet_row.hpp"
#include "routing/master/visit_row.hpp"

namespace echelon::stochastic {
namespace {

using routing::asset_row;
using routing::Row;
using routing::RowPointer;
using routing::Rows;
using routing::Support;
using routing::VisitRow;

// All these rows are part of the model, but one that an integer point breaks is violated by far more.
constexpr double least_violation = 0.005;
constexpr double negligible_share = 1e-6;

std::array<int, 2> facilities_of(const FirstStage& stage, int choice) {
  return {FirstStage::satellite(stage.allocation_of(choice).satellite),
          stage.depot(stage.allocation_of(choice).depot)};
}

class Separation {
 public:
  Separation(const ScenarioCity& city, const Support& support, WorkClock& clock)
      : city_(city), stage_(city.stage()), support_(support), clock_(clock), values_(city.asset_count()) {
    for (const Support::Asset& used : support.assets) values_[used.asset] = used.value;
    for (int index = 0; index < support.routes.size(); ++index) {
      const routing::RouteView route = support.routes[index];
      for (const int customer : route.customers)
        lots_[{customer, route.satellite}][route.level.delivery] += support.values[index];
    }
    clock.tick(city.asset_count() + std::int64_t{200} * size_of(lots_));
  }

  void add_opening_rows(Rows& rows) const {
    std::map<std::pair<int, int>, double> shares;  // by customer and facility
    for (const Support::Asset& used : support_.assets) {
      if (!city_.is_allocation(used.asset)) continue;
      const int choice = city_.choice_of(used.asset);
      for (const int facility : facilities_of(stage_, choice))
        shares[{stage_.customer_of(choice), facility}] += used.value;
    }
    for (const auto& [place, share] : shares) {
      if (share - values_[place.second] < least_violation) continue;
      std::vector<int> coefficients(city_.asset_count());
      coefficients[place.second] = -1;
      for (int choice = stage_.allocation(place.first, {}); choice < stage_.allocation(place.first + 1, {});
           ++choice) {
        if (std::ranges::count(facilities_of(stage_, choice), place.second) > 0)
          coefficients[city_.serving(choice)] = coefficients[city_.outsourcing(choice)] = 1;
      }
      rows.push_back(asset_row(Row::at_most(0), std::move(coefficients)));
    }
  }

  void add_serving_rows(Rows& rows) const {
    for (const auto& entry : lots_) {
      const VisitRow::Term visit{entry.first.first, entry.first.second};
      if (excess(visit, -1) < least_violation) continue;
      std::vector<int> coefficients(city_.asset_count());
      subtract_other_depots(visit, -1, coefficients);
      rows.push_back(
          std::make_shared<VisitRow>(city_.plain(), std::vector{visit}, std::move(coefficients), 0));
    }
  }

  void add_supply_rows(int depot, Rows& rows) const {
    const Support own = support_of(depot);
    if (own.routes.empty()) return;
    Rows found = separate_supply_rows(city_.trips(), city_.plain(), city_.measures(), own, clock_);
    append(found, separate_visit_rows(city_.trips(), city_.plain(), own, clock_));
    for (const RowPointer& plain : found) {
      RowPointer row = for_depot(*plain, depot);
      if (row->violation(support_) >= least_violation) rows.push_back(std::move(row));
    }
  }

 private:
  // The customer's vans within the term, less what other depots than this one serve.
  [[nodiscard]] double excess(const VisitRow::Term& term, int depot) const {
    double sum = 0;
    if (const auto found = lots_.find({term.customer, term.satellite}); found != lots_.end()) {
      for (const auto& [level, share] : found->second) sum += level <= term.top_level ? share : 0;
    }
    for (int other = 0; other < city_.network().depot_count(); ++other) {
      if (other != depot)
        sum -= values_[city_.serving(stage_.allocation(term.customer, {other, term.satellite}))];
    }
    return sum;
  }

  void subtract_other_depots(const VisitRow::Term& term, int depot, std::vector<int>& coefficients) const {
    for (int other = 0; other < city_.network().depot_count(); ++other) {
      if (other != depot)
        coefficients[city_.serving(stage_.allocation(term.customer, {other, term.satellite}))] = -term.weight;
    }
  }

  [[nodiscard]] bool belongs_to(int depot, int asset) const {
    return asset == stage_.depot(depot) ||
           (city_.is_trip(asset) && city_.trips().route_of(city_.trips().trip_of(asset)).depot == depot);
  }

  // As if there were no other depot. The others take a customer's earliest lots, and each lot has its own
  // van.
  [[nodiscard]] Support support_of(int depot) const {
    Support own;
    for (int satellite = 0; satellite < city_.network().satellite_count(); ++satellite)
      own.assets.push_back({FirstStage::satellite(satellite), 1});
    for (const Support::Asset& used : support_.assets) {
      if (belongs_to(depot, used.asset)) own.assets.push_back(used);
    }
    for (const auto& [place, levels] : lots_) {
      const auto stop = static_cast<routing::Stop>(place.first);
      for (const auto& [level, share] : levels) {
        const double left = std::min(share, excess({place.first, place.second, level}, depot));
        if (left < negligible_share) continue;
        own.routes.push_back({{&stop, 1}, place.second, {level, 0}, {}, Cost()});
        own.values.push_back(left);
      }
    }
    return own;
  }

  // Terms that would count against the row at this solution are left out.
  [[nodiscard]] RowPointer for_depot(const Row& plain, int depot) const {
    std::vector<int> coefficients(city_.asset_count());
    for (int asset = 0; asset < city_.trips().asset_count(); ++asset)
      coefficients[asset] = belongs_to(depot, asset) ? plain.asset_coefficient(asset) : 0;
    std::vector<VisitRow::Term> terms;
    for (int customer = 0; customer < city_.plain().customer_count(); ++customer) {
      for (int satellite = 0; satellite < city_.plain().satellite_count(); ++satellite) {
        const VisitRow::Term term = term_of(plain, customer, satellite);
        if (term.top_level < 0 || excess(term, depot) < -negligible_share) continue;
        terms.push_back(term);
        subtract_other_depots(term, depot, coefficients);
      }
    }
    clock_.tick(std::int64_t{5} * city_.asset_count());
    return std::make_shared<VisitRow>(city_.plain(), std::move(terms), std::move(coefficients), 0);
  }

  // Its top level is -1 if the row does not count the customer there.
  [[nodiscard]] VisitRow::Term term_of(const Row& row, int customer, int satellite) const {
    const auto stop = static_cast<routing::Stop>(customer);
    const auto weight_at = [&](int level) {
      return row.van_coefficient({{&stop, 1}, satellite, {level, 0}, {}, Cost()});
    };
    int counted = -1;
    for (int uncounted = city_.plain().top_level(TruckRole::delivery, satellite, customer) + 1;
         uncounted - counted > 1;) {
      const int middle = (counted + uncounted) / 2;
      (weight_at(middle) > 0 ? counted : uncounted) = middle;
    }
    return {customer, satellite, counted, weight_at(0)};
  }

  const ScenarioCity& city_;
  const FirstStage& stage_;
  const Support& support_;
  WorkClock& clock_;
  std::vector<double> values_;                                 // by asset
  std::map<std::pair<int, int>, std::map<int, double>> lots_;  // by customer and satellite, then level
};

// All but the last of the `needed` largest bins leave a rest of the demand. Each bin fewer than `needed`
// means that at least so much is outsourced. The bins are the assets from `first` to `end`.
RowPointer cover_row(const ScenarioCity& city, int first, int end, std::vector<int> capacities) {
  const std::vector<int>& units = city.measures().front().weights;
  int rest = std::accumulate(units.begin(), units.end(), 0);
  std::ranges::sort(capacities, std::greater<>());
  int needed = 1;
  for (; needed < size_of(capacities) && capacities[needed - 1] < rest; ++needed)
    rest -= capacities[needed - 1];
  rest = std::min(rest, capacities[needed - 1]);
  std::vector<int> coefficients(city.asset_count());
  std::fill(coefficients.begin() + first, coefficients.begin() + end, rest);
  for (int choice = city.stage().facility_count(); choice < city.stage().size(); ++choice)
    coefficients[city.outsourcing(choice)] = units[city.stage().customer_of(choice)];
  return asset_row(Row::at_least(std::int64_t{rest} * needed), std::move(coefficients));
}

}  // namespace

Rows permanent_rows(const ScenarioCity& city) {
  const FirstStage& stage = city.stage();
  const int customers = city.network().customer_count();
  Rows rows;
  for (int customer = 0; customer < customers; ++customer) {
    std::vector<int> coefficients(city.asset_count());
    std::fill_n(coefficients.begin() + city.serving(stage.allocation(customer, {})),
                2 * stage.allocations_per_customer(), 1);
    rows.push_back(asset_row({1, 1}, std::move(coefficients)));
  }
  std::vector<std::vector<int>> trucks_at(stage.facility_count(), std::vector<int>(city.asset_count()));
  for (int trip = 0; trip < city.trips().size(); ++trip) {
    const routing::TruckRoute& route = city.trips().route_of(trip);
    trucks_at[stage.depot(route.depot)][city.trips().trip_asset(trip)] = 1;
    for (const int satellite : route.satellites)
      trucks_at[FirstStage::satellite(satellite)][city.trips().trip_asset(trip)] = 1;
  }
  for (int facility = 0; facility < stage.facility_count(); ++facility) {
    trucks_at[facility][facility] = -customers;
    rows.push_back(asset_row(Row::at_most(0), std::move(trucks_at[facility])));
  }
  const Measure& load = city.measures().front();
  rows.push_back(cover_row(city, stage.depot(0), stage.facility_count(), load.depots));
  rows.push_back(cover_row(city, city.trips().trip_asset(0), city.trips().asset_count(),
                           std::vector<int>(customers, load.any_truck)));
  return rows;
}

Rows separate_allocation_rows(const ScenarioCity& city, const Support& support, WorkClock& clock) {
  const Separation separation(city, support, clock);
  Rows rows;
  separation.add_opening_rows(rows);
  separation.add_serving_rows(rows);
  for (int depot = 0; depot < city.network().depot_count(); ++depot) separation.add_supply_rows(depot, rows);
  return rows;
}

}  // namespace echelon::stochastic
