#include "locationrouting/synchronized/bpc/measures.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "locationrouting/first_echelon.hpp"
#include "routing/supply/load_weights.hpp"

namespace echelon::locationrouting::synchronized {
namespace {

// A truck or depot that holds more heavy customers than this wastes too little room to matter.
constexpr int max_heavy_customers = 4;

// The cutting-stock LP has a bit for each kind of truck.
constexpr int max_truck_kinds = 64;

// `most_in(room, admits)` is the most weight of admitted customers that fits in the room.
template <class MostIn>
Measure measure_with(const Trips& trips, const Network& network, std::vector<int> weights, MostIn most_in) {
  Measure measure{std::move(weights), {}, {}, 0};
  const std::vector<bool> everyone(network.customer_count(), true);
  for (int depot = 0; depot < network.depot_count(); ++depot)
    measure.depots.push_back(most_in(depot_capacity(network, depot), everyone));
  for (const Dispatch& dispatch : trips.dispatches()) {
    const Load room = std::min(network.truck_capacity(), depot_capacity(network, dispatch.depot));
    measure.trucks.push_back(most_in(room, dispatch.admits));
    measure.any_truck = std::max(measure.any_truck, measure.trucks.back());
  }
  return measure;
}

// `heavy` goes from the lightest to the heaviest.
int most_that_fit(const Network& network, std::span<const int> heavy, Load room,
                  const std::vector<bool>& admits) {
  int count = 0;
  for (const int customer : heavy) {
    if (admits[customer] && (room -= network.demand(customer)) >= Load()) ++count;
  }
  return count;
}

}  // namespace

Measure measure_load(const Trips& trips, const routing::Formulation& formulation) {
  std::vector<int> units(formulation.customer_count());
  for (int customer = 0; customer < size_of(units); ++customer)
    units[customer] = formulation.units(customer).delivery;
  return measure_with(trips, formulation.network(), units, [&](Load room, const std::vector<bool>& admits) {
    return std::min(formulation.to_units(room),
                    std::inner_product(units.begin(), units.end(), admits.begin(), 0));
  });
}

Measure measure_visits(const Trips& trips, const Network& network, int customer) {
  std::vector<int> weights(network.customer_count());
  weights[customer] = 1;
  return {std::move(weights), std::vector<int>(network.depot_count(), 1),
          std::vector<int>(trips.dispatches().size(), 1), 1};
}

std::vector<Measure> measure_heavy_customers(const Trips& trips, const Network& network) {
  std::vector<int> by_demand(network.customer_count());
  std::iota(by_demand.begin(), by_demand.end(), 0);
  std::ranges::stable_sort(by_demand, {}, [&](int customer) { return network.demand(customer); });
  const std::vector<bool> everyone(by_demand.size(), true);
  std::set<Load> rooms = {network.truck_capacity()};
  for (int depot = 0; depot < network.depot_count(); ++depot) rooms.insert(depot_capacity(network, depot));

  // For each room and number, the most customers of which no more than that number fit.
  std::set<int> sizes;
  for (const Load room : rooms) {
    for (int size = size_of(by_demand), fitted = max_heavy_customers + 1; size > 1 && fitted > 1; --size) {
      const auto lightest = std::span(by_demand).last(size).first(std::min(size, fitted));
      if (const int fit = most_that_fit(network, lightest, room, everyone); fit < size_of(lightest)) {
        sizes.insert(size);
        fitted = fit;
      }
    }
  }
  std::vector<Measure> measures;
  for (const int size : sizes) {
    const std::span<const int> heavy = std::span(by_demand).last(size);
    std::vector<int> weights(by_demand.size());
    for (const int customer : heavy) weights[customer] = 1;
    measures.push_back(
        measure_with(trips, network, std::move(weights), [&](Load room, const std::vector<bool>& admits) {
          return most_that_fit(network, heavy, room, admits);
        }));
  }
  return measures;
}

std::optional<Measure> measure_misfit(const Trips& trips, const routing::Formulation& formulation,
                                      const routing::Support& support, WorkClock& clock) {
  const Network& network = formulation.network();
  std::vector<int> driven;
  std::vector<double> counts;
  for (const routing::Support::Asset& used : support.assets) {
    if (trips.trip_of(used.asset) < 0) continue;
    driven.push_back(trips.trip_of(used.asset));
    counts.push_back(used.value);
  }
  if (size_of(driven) > max_truck_kinds ||
      network.customer_count() >
          routing::max_vans_per_bin * std::accumulate(counts.begin(), counts.end(), 0.0))
    return std::nullopt;

  std::vector<routing::Parcel> parcels;
  std::vector<int> customers;
  for (int index = 0; index < support.routes.size(); ++index) {
    const routing::RouteView van = support.routes[index];
    for (const int customer : van.customers) {
      routing::Parcel parcel{formulation.units(customer).delivery, support.values[index], 0};
      for (int kind = 0; kind < size_of(driven); ++kind) {
        if (trips.can_carry(driven[kind], {customer, van.satellite, van.level.delivery}))
          parcel.carriers |= std::uint64_t{1} << kind;
      }
      if (parcel.load == 0 || parcel.carriers == 0) continue;
      parcels.push_back(parcel);
      customers.push_back(customer);
    }
  }
  const std::optional<std::vector<int>> found = routing::weights_that_exceed(
      parcels, counts, formulation.truck_units(), routing::least_overfill, clock);
  if (!found) return std::nullopt;
  std::vector<int> weights(network.customer_count());
  for (int parcel = 0; parcel < size_of(parcels); ++parcel) weights[customers[parcel]] = (*found)[parcel];

  return measure_with(trips, network, weights, [&](Load room, const std::vector<bool>& admits) {
    std::vector<int> most(formulation.to_units(room) + 1);
    for (int customer = 0; customer < size_of(weights); ++customer) {
      const int units = formulation.units(customer).delivery;
      if (weights[customer] == 0 || !admits[customer]) continue;
      for (int used = size_of(most) - 1; used >= units; --used)
        most[used] = std::max(most[used], most[used - units] + weights[customer]);
      clock.tick(size_of(most));
    }
    clock.throw_if_expired();
    return most.back();
  });
}

}  // namespace echelon::locationrouting::synchronized
