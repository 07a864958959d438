#include "locationrouting/synchronized/bpc/trip_rows.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <span>
#include <utility>

#include "locationrouting/first_echelon.hpp"
#include "locationrouting/max_flow.hpp"
#include "routing/master/fleet_row.hpp"
#include "routing/master/visit_row.hpp"

namespace echelon::locationrouting::synchronized {
namespace {

using routing::asset_row;
using routing::Formulation;
using routing::Row;
using routing::RowPointer;
using routing::Rows;
using routing::Support;
using routing::VisitRow;

// Supply rows are part of the model, so even small violations count. The others only strengthen it.
constexpr double least_supply_violation = 1e-4;
constexpr double least_visit_violation = 0.02;
constexpr double negligible_flow = 1e-7;

// Each round adds the most violated visit rows, since mending those mends most of the others.
constexpr int max_visit_rows = 20;

constexpr int work_per_arc = 60;

// A depot ships at most `opening` times its opening variable plus `per_truck` times its trucks.
struct DepotLimit {
  int opening = 0;
  int per_truck = 0;

  [[nodiscard]] double at(double opened, double trucks) const {
    return opening * opened + per_truck * trucks;
  }

  // Its capacity, or else the last-truck row (see ../../bpc/facility_rows.hpp) where that is less.
  [[nodiscard]] static DepotLimit least(int capacity, int truckload, double opened, double trucks) {
    const DepotLimit plain{capacity, 0};
    if (truckload == 0 || capacity < truckload || capacity % truckload == 0) return plain;
    const int rest = capacity % truckload;
    const DepotLimit last_truck{(capacity / truckload) * (truckload - rest), rest};
    return last_truck.at(opened, trucks) < plain.at(opened, trucks) - negligible_flow ? last_truck : plain;
  }
};

// Lots that need more than they can get, and by depot its limit if that is what holds them back.
struct Shortage {
  double amount = 0;
  std::vector<Lot> lots;
  std::vector<std::optional<DepotLimit>> full_depots;
};

using Shares = std::vector<std::pair<Lot, double>>;

class Separation {
 public:
  Separation(const Trips& trips, const Formulation& formulation, const Support& support, WorkClock& clock)
      : trips_(trips),
        formulation_(formulation),
        clock_(clock),
        depot_count_(formulation.network().depot_count()),
        opened_(trips.trip_asset(0)),
        trucks_from_(depot_count_) {
    for (const Support::Asset& used : support.assets) {
      const int trip = trips.trip_of(used.asset);
      if (trip < 0) {
        opened_[used.asset] = used.value;
      } else {
        driven_.emplace_back(trip, used.value);
        trucks_from_[trips.route_of(trip).depot] += used.value;
      }
    }
  }

  [[nodiscard]] double opened(int asset) const { return opened_[asset]; }

  // Needs flow from the lots over the trips and depots to a sink. Where some cannot, a cut is full.
  [[nodiscard]] std::vector<Shortage> shortages(const Measure& measure,
                                                std::span<const std::pair<Lot, double>> shares) const {
    const int first_trip = size_of(shares);
    const int first_depot = first_trip + size_of(driven_);
    const int sink = first_depot + depot_count_;
    MaxFlow<double> needs(sink + 1, sink, negligible_flow);
    std::vector<DepotLimit> limits;
    for (int depot = 0; depot < depot_count_; ++depot) {
      const double opened = opened_[trips_.depot_asset(depot)];
      limits.push_back(
          DepotLimit::least(measure.depots[depot], measure.any_truck, opened, trucks_from_[depot]));
      needs.add_arc(first_depot + depot, sink, limits.back().at(opened, trucks_from_[depot]));
    }
    for (int place = 0; place < size_of(driven_); ++place) {
      const auto [trip, value] = driven_[place];
      const int depot = trips_.route_of(trip).depot;
      needs.add_arc(first_trip + place, first_depot + depot, value * measure.trucks[trips_[trip].dispatch]);
      for (int lot = 0; lot < first_trip; ++lot) {
        if (trips_.can_carry(trip, shares[lot].first)) needs.add_arc(lot, first_trip + place, HUGE_VAL);
      }
    }
    clock_.tick(std::int64_t{work_per_arc} * (first_trip + 1) * (sink - first_trip));
    std::vector<double> unmet(first_trip);
    for (int lot = 0; lot < first_trip; ++lot)
      unmet[lot] = needs.send(lot, shares[lot].second * measure.weights[shares[lot].first.customer]);

    // Lots that are trapped behind the same trips and depots make one shortage.
    std::map<std::vector<bool>, Shortage> found;
    for (int lot = 0; lot < first_trip; ++lot) {
      if (unmet[lot] <= negligible_flow) continue;
      const std::vector<bool> trapped = needs.trapped_with(lot);
      Shortage& shortage = found[{trapped.begin() + first_trip, trapped.end()}];
      shortage.amount += unmet[lot];
      for (int other = 0; other < first_trip; ++other) {
        if (trapped[other] && (other == lot || shortage.full_depots.empty()))
          shortage.lots.push_back(shares[other].first);
      }
      shortage.full_depots.resize(depot_count_);
      for (int depot = 0; depot < depot_count_; ++depot) {
        if (trapped[first_depot + depot]) shortage.full_depots[depot] = limits[depot];
      }
    }
    std::vector<Shortage> all;
    all.reserve(found.size());
    for (auto& entry : found) all.push_back(std::move(entry.second));
    return all;
  }

  // Counts the trips that can carry a lot of the shortage, and then every lot that only these and the full
  // depots can carry.
  [[nodiscard]] RowPointer row_for(const Measure& measure, const Shortage& shortage) const {
    const LevelTable latest = latest_levels(shortage.lots);
    LevelTable uncounted(latest.size(),
                         std::vector<int>(formulation_.satellite_count(), VisitRow::any_level));
    std::vector<int> counted;
    for (int trip = 0; trip < trips_.size(); ++trip) {
      if (shortage.full_depots[trips_.route_of(trip).depot]) continue;
      const int dispatch = trips_[trip].dispatch;
      const auto is_in_time = [&](const Trip::Delivery& stop) {
        return stop.level <= latest[dispatch][stop.satellite];
      };
      if (std::ranges::any_of(trips_[trip].deliveries, is_in_time)) {
        counted.push_back(trip);
        continue;
      }
      for (const Trip::Delivery& stop : trips_[trip].deliveries)
        uncounted[dispatch][stop.satellite] = std::min(uncounted[dispatch][stop.satellite], stop.level);
    }
    clock_.tick(std::int64_t{10} * trips_.size());

    std::vector<VisitRow::Term> terms;
    std::vector<int> admitted(latest.size());  // by dispatch, the weight of the row's customers
    for (int customer = 0; customer < formulation_.customer_count(); ++customer) {
      const int weight = measure.weights[customer];
      if (weight == 0 || !add_terms(customer, weight, uncounted, terms)) continue;
      for (int dispatch = 0; dispatch < size_of(admitted); ++dispatch)
        admitted[dispatch] += trips_.dispatches()[dispatch].admits[customer] ? weight : 0;
    }

    std::vector<int> assets = depot_coefficients(shortage);
    for (const int trip : counted) {
      assets[trips_.trip_asset(trip)] =
          -std::min(measure.trucks[trips_[trip].dispatch], admitted[trips_[trip].dispatch]);
    }
    return std::make_shared<VisitRow>(formulation_, std::move(terms), std::move(assets), 0);
  }

 private:
  // By dispatch and satellite.
  using LevelTable = std::vector<std::vector<int>>;

  // The highest level of a lot that the dispatch admits, or -1.
  [[nodiscard]] LevelTable latest_levels(std::span<const Lot> lots) const {
    LevelTable latest;
    for (const Dispatch& dispatch : trips_.dispatches()) {
      std::vector<int>& levels = latest.emplace_back(formulation_.satellite_count(), -1);
      for (const Lot& lot : lots) {
        if (dispatch.admits[lot.customer]) levels[lot.satellite] = std::max(levels[lot.satellite], lot.level);
      }
    }
    clock_.tick(std::int64_t{3} * size_of(latest) * (size_of(lots) + 20));
    return latest;
  }

  // The customer's lots that no uncounted trip can carry. Returns whether there are any.
  bool add_terms(int customer, int weight, const LevelTable& uncounted,
                 std::vector<VisitRow::Term>& terms) const {
    const std::size_t known = terms.size();
    for (int satellite = 0; satellite < formulation_.satellite_count(); ++satellite) {
      int top = formulation_.top_level(TruckRole::delivery, satellite, customer);
      for (int dispatch = 0; dispatch < size_of(uncounted) && top >= 0; ++dispatch) {
        if (trips_.dispatches()[dispatch].admits[customer])
          top = std::min(top, uncounted[dispatch][satellite] - 1);
      }
      if (top >= 0) terms.push_back({customer, satellite, top, weight});
    }
    clock_.tick(std::int64_t{2} * size_of(uncounted) * formulation_.satellite_count());
    clock_.throw_if_expired();
    return terms.size() > known;
  }

  [[nodiscard]] std::vector<int> depot_coefficients(const Shortage& shortage) const {
    std::vector<int> assets(trips_.asset_count());
    for (int depot = 0; depot < depot_count_; ++depot)
      assets[trips_.depot_asset(depot)] = -shortage.full_depots[depot].value_or(DepotLimit()).opening;
    for (int trip = 0; trip < trips_.size(); ++trip)
      assets[trips_.trip_asset(trip)] =
          -shortage.full_depots[trips_.route_of(trip).depot].value_or(DepotLimit()).per_truck;
    return assets;
  }

  const Trips& trips_;
  const Formulation& formulation_;
  WorkClock& clock_;
  int depot_count_;
  std::vector<double> opened_;  // by asset
  std::vector<double> trucks_from_;
  std::vector<std::pair<int, double>> driven_;  // trips
};

// In the order of the customers, then the satellites.
Shares shares_of(const Support& support) {
  std::map<Lot, double> shares;
  for (int index = 0; index < support.routes.size(); ++index) {
    const routing::RouteView route = support.routes[index];
    for (const int customer : route.customers)
      shares[{customer, route.satellite, route.level.delivery}] += support.values[index];
  }
  return {shares.begin(), shares.end()};
}

// A violated row, which is written out only if it is among the worst.
struct Violation {
  double amount = 0;
  std::function<RowPointer()> row;
};

void find_closed_satellites(const Trips& trips, const Formulation& formulation, const Separation& separation,
                            std::span<const std::pair<Lot, double>> of_customer,
                            std::vector<Violation>& found) {
  std::map<int, double> by_satellite;
  for (const auto& [lot, share] : of_customer) by_satellite[lot.satellite] += share;
  for (const auto& [satellite, share] : by_satellite) {
    const VisitRow::Term visit{of_customer.front().first.customer, satellite};
    found.push_back({share - separation.opened(Trips::satellite_asset(satellite)), [&, visit] {
                       std::vector<int> opening(trips.asset_count());
                       opening[Trips::satellite_asset(visit.satellite)] = -1;
                       return std::make_shared<VisitRow>(formulation, std::vector{visit}, std::move(opening),
                                                         0);
                     }});
  }
}

// The facility is open if a trip surely uses it, and only if one may.
void tie_to_trips(const Trips& trips, int asset, int most_trucks,
                  const std::function<bool(const routing::TruckRoute&)>& uses, Rows& rows) {
  std::vector<int> sure(trips.asset_count());
  std::vector<int> possible(trips.asset_count());
  for (int trip = 0; trip < trips.size(); ++trip) {
    sure[trips.trip_asset(trip)] = uses(trips.route_of(trip)) ? 1 : 0;
    possible[trips.trip_asset(trip)] = uses(trips.route_of(trip)) || trips.is_stand_in(trip) ? 1 : 0;
  }
  sure[asset] = -most_trucks;
  possible[asset] = -1;
  rows.push_back(asset_row(Row::at_most(0), std::move(sure)));
  rows.push_back(asset_row(Row::at_least(0), std::move(possible)));
}

// A route that was not listed needs as many open satellites as it has stops.
void tie_stand_ins(const Trips& trips, int most_trucks, Rows& rows) {
  std::vector<int> stand_ins(trips.asset_count());
  for (int trip = 0; trip < trips.size(); ++trip)
    stand_ins[trips.trip_asset(trip)] = trips.is_stand_in(trip) ? 1 : 0;
  stand_ins[trips.stand_in_asset()] = -most_trucks;
  rows.push_back(asset_row(Row::at_most(0), std::move(stand_ins)));
  std::vector<int> satellites(trips.asset_count());
  std::fill(satellites.begin(), satellites.begin() + trips.depot_asset(0), 1);
  satellites[trips.stand_in_asset()] = -trips.unlisted_stops();
  rows.push_back(asset_row(Row::at_least(0), std::move(satellites)));
}

}  // namespace

Rows facility_rows(const Trips& trips, const Formulation& formulation) {
  const Network& network = formulation.network();
  Rows rows;
  for (int satellite = 0; satellite < network.satellite_count(); ++satellite) {
    const auto stops = [&](const routing::TruckRoute& route) {
      return std::ranges::count(route.satellites, satellite) > 0;
    };
    tie_to_trips(trips, Trips::satellite_asset(satellite), network.customer_count(), stops, rows);
  }
  std::vector<Load> capacities;
  for (int depot = 0; depot < network.depot_count(); ++depot) {
    const auto starts = [&](const routing::TruckRoute& route) { return route.depot == depot; };
    tie_to_trips(trips, trips.depot_asset(depot), network.customer_count(), starts, rows);
    capacities.push_back(depot_capacity(network, depot));
  }
  if (!trips.is_complete()) tie_stand_ins(trips, network.customer_count(), rows);
  const auto need = [&](int first_asset, int end_asset, std::int64_t count) {
    std::vector<int> counted(trips.asset_count());
    std::fill(counted.begin() + first_asset, counted.begin() + end_asset, 1);
    rows.push_back(asset_row(Row::at_least(std::max<std::int64_t>(1, count)), std::move(counted)));
  };
  need(Trips::satellite_asset(0), trips.depot_asset(0), 1);
  need(trips.depot_asset(0), trips.stand_in_asset(), least_facilities(network, std::move(capacities)));
  need(trips.trip_asset(0), trips.asset_count(),
       divide_up(network.total_demand().ticks(), network.truck_capacity().ticks()));
  return rows;
}

Rows first_supply_rows(const Trips& trips, const Formulation& formulation, const Measure& load,
                       WorkClock& clock) {
  const Separation separation(trips, formulation, {}, clock);
  Rows rows;
  Shortage shortage{0, {}, std::vector<std::optional<DepotLimit>>(load.depots.size())};
  for (int satellite = 0; satellite < formulation.satellite_count(); ++satellite) {
    shortage.lots.clear();
    for (int customer = 0; customer < formulation.customer_count(); ++customer)
      shortage.lots.push_back(
          {customer, satellite, formulation.top_level(TruckRole::delivery, satellite, customer)});
    rows.push_back(separation.row_for(load, shortage));
  }
  for (int depot = 0; depot < size_of(load.depots); ++depot)
    shortage.full_depots[depot] = {load.depots[depot], 0};
  rows.push_back(separation.row_for(load, shortage));
  return rows;
}

Rows separate_supply_rows(const Trips& trips, const Formulation& formulation,
                          std::span<const Measure> measures, const Support& support, WorkClock& clock) {
  const Separation separation(trips, formulation, support, clock);
  const Shares shares = shares_of(support);
  Rows rows;
  for (const Measure& measure : measures) {
    for (const Shortage& shortage : separation.shortages(measure, shares)) {
      RowPointer row = separation.row_for(measure, shortage);
      if (row->violation(support) >= least_supply_violation * row->magnitude())
        rows.push_back(std::move(row));
    }
  }
  return rows;
}

Rows separate_visit_rows(const Trips& trips, const Formulation& formulation, const Support& support,
                         WorkClock& clock) {
  const Separation separation(trips, formulation, support, clock);
  const Shares shares = shares_of(support);
  std::vector<Violation> found;
  for (auto begin = shares.begin(); begin != shares.end();) {
    const int customer = begin->first.customer;
    const auto end = std::find_if(begin, shares.end(),
                                  [&](const auto& share) { return share.first.customer != customer; });
    const std::span of_customer(std::exchange(begin, end), end);
    find_closed_satellites(trips, formulation, separation, of_customer, found);
    for (const Shortage& shortage :
         separation.shortages(measure_visits(trips, formulation.network(), customer), of_customer)) {
      found.push_back({shortage.amount, [&, customer, shortage] {
                         return separation.row_for(measure_visits(trips, formulation.network(), customer),
                                                   shortage);
                       }});
    }
  }
  std::erase_if(found, [](const Violation& violation) { return violation.amount < least_visit_violation; });
  std::ranges::stable_sort(found, std::greater<>(), &Violation::amount);
  Rows rows;
  for (const Violation& violation : std::span(found).first(std::min(max_visit_rows, size_of(found)))) {
    RowPointer row = violation.row();
    if (row->violation(support) >= least_supply_violation) rows.push_back(std::move(row));
  }
  return rows;
}

}  // namespace echelon::locationrouting::synchronized
