#include "locationrouting/bpc/facility_linkage.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "locationrouting/freight_flow.hpp"
#include "routing/master/asset_counts.hpp"
#include "routing/master/visit_row.hpp"

namespace echelon::locationrouting {
namespace {

using routing::IntegerPoint;

constexpr int index_bits = 24;
constexpr int work_per_shuttle = 200;

// The counts that include an asset, as kinds and indices.
std::vector<std::pair<CountKind, int>> counts_of(const Assets& assets, int asset) {
  if (asset < assets.of_depot(0)) return {{CountKind::satellite, asset}, {CountKind::satellites, 0}};
  if (asset < assets.of_shuttle(0))
    return {{CountKind::depot, asset - assets.of_depot(0)}, {CountKind::depots, 0}};
  const int index = asset - assets.of_shuttle(0);
  return {{CountKind::shuttle, index},
          {CountKind::trucks_from, assets.shuttles()[index].depot},
          {CountKind::trucks_to, assets.shuttles()[index].satellite},
          {CountKind::trucks, 0}};
}

template <class Use>
void for_each_count(const Assets& assets, int asset, Use use) {
  for (const auto& [kind, index] : counts_of(assets, asset))
    use(kind, (static_cast<std::uint64_t>(kind) << index_bits) | index);
}

FreightFlow<std::int64_t> ship(const Assets& assets, const IntegerPoint& point,
                               const std::vector<Load>& loads) {
  const Network& network = assets.network();
  const auto used = [&](int asset) { return std::ranges::count(point.assets, asset); };
  FreightFlow<std::int64_t>::Amounts amounts;
  for (int depot = 0; depot < network.depot_count(); ++depot)
    amounts.depots.push_back(depot_capacity(network, depot).ticks() * used(assets.of_depot(depot)));
  for (int index = 0; index < size_of(assets.shuttles()); ++index)
    amounts.shuttles.push_back(assets.shuttles()[index].capacity.ticks() * used(assets.of_shuttle(index)));
  for (const Load load : loads) amounts.satellites.push_back(has_trucks(network) ? load.ticks() : 0);
  return {assets.shuttles(), std::move(amounts)};
}

// Not all the heaviest customers at these satellites can stay there, if together they exceed `room`.
routing::RowPointer no_good(const routing::Formulation& formulation, const IntegerPoint& point,
                            const std::vector<bool>& satellites, Load room) {
  const Network& network = formulation.network();
  std::vector<int> customers;
  for (const routing::VanRoute& van : point.vans) {
    if (satellites[van.satellite])
      customers.insert(customers.end(), van.customers.begin(), van.customers.end());
  }
  std::ranges::sort(customers, {},
                    [&](int customer) { return std::pair(-network.demand(customer), customer); });
  std::vector<routing::VisitRow::Term> terms;
  int count = 0;
  for (; room >= Load(); room -= network.demand(customers[count++])) {
    for (int satellite = 0; satellite < size_of(satellites); ++satellite) {
      if (satellites[satellite]) terms.push_back({customers[count], satellite});
    }
  }
  customers.resize(count);
  return routing::valid_row<routing::VisitRow>(
      routing::Reason{"overload"}.append(satellites).append_list(customers), formulation, std::move(terms),
      std::vector<int>(), count - 1);
}

// -1 if there is none.
int overloaded_satellite(const Network& network, const std::vector<Load>& loads) {
  for (int satellite = 0; satellite < size_of(loads); ++satellite) {
    if (loads[satellite] > satellite_capacity(network, satellite)) return satellite;
  }
  return -1;
}

}  // namespace

FacilityLinkage::FacilityLinkage(const Network& network, const std::optional<Design>& design,
                                 WorkClock& clock)
    : assets_(network),
      formulation_(network, assets_.to_first_echelon(design), clock),
      rows_(assets_, formulation_) {}

routing::RootRows FacilityLinkage::root_rows() const { return rows_.root_rows(); }

std::vector<int> FacilityLinkage::root_assets() const {
  std::vector<int> all(assets_.count());
  std::iota(all.begin(), all.end(), 0);
  return all;
}

routing::Rows FacilityLinkage::separate(const routing::Support& support, WorkClock& clock) const {
  routing::Rows rows = rows_.separate_supply_rows(support, clock);
  append(rows, rows_.separate_visit_rows(support, clock));
  append(rows, rows_.separate_depot_rows(support));
  return rows;
}

routing::Rows FacilityLinkage::separate_cuts(const routing::Support& support, WorkClock& clock) const {
  return rows_.separate_packing_cuts(support, clock);
}

std::vector<routing::AssetCount> FacilityLinkage::counts(const routing::Support& support) const {
  return routing::tally_counts(support, CountKind::trucks,
                               [&](int asset, const auto& use) { for_each_count(assets_, asset, use); });
}

std::vector<int> FacilityLinkage::counted_assets(std::uint64_t key) const {
  return routing::assets_in_count(assets_.count(), key,
                                  [&](int asset, const auto& use) { for_each_count(assets_, asset, use); });
}

std::optional<Plan> FacilityLinkage::to_plan(const IntegerPoint& point, WorkClock& clock) const {
  clock.tick(std::int64_t{work_per_shuttle} * assets_.count());
  const std::vector<Load> loads = satellite_loads(assets_.network(), point.vans);
  const FreightFlow<std::int64_t> shipped = ship(assets_, point, loads);
  if (overloaded_satellite(assets_.network(), loads) >= 0 || !shipped.starved().empty()) return std::nullopt;
  Plan plan = empty_plan(assets_.network());
  plan.trucks = trucks_for(assets_.shuttles(), shipped.flow());
  plan.vans = point.vans;
  return plan;
}

// Rows count in units, so they can miss an overload of less than a unit per customer.
std::optional<routing::Conflict> FacilityLinkage::conflict(const IntegerPoint& point,
                                                           WorkClock& clock) const {
  clock.tick(std::int64_t{work_per_shuttle} * assets_.count());
  const Network& network = assets_.network();
  const std::vector<Load> loads = satellite_loads(network, point.vans);
  std::vector<bool> could_aid(assets_.count());
  if (const int overloaded = overloaded_satellite(network, loads); overloaded >= 0) {
    return {{could_aid, no_good(formulation_, point, only(overloaded, size_of(loads)),
                                satellite_capacity(network, overloaded))}};
  }
  const FreightFlow<std::int64_t> shipped = ship(assets_, point, loads);
  const std::vector<bool> starved = shipped.starved();
  if (starved.empty()) return std::nullopt;
  Load most;
  for (int index = 0; index < size_of(assets_.shuttles()); ++index) {
    const Shuttle& shuttle = assets_.shuttles()[index];
    if (!starved[shuttle.satellite]) continue;
    most += Load::from_ticks(shipped.flow()[index]);
    could_aid[assets_.of_shuttle(index)] = could_aid[assets_.of_depot(shuttle.depot)] = true;
  }
  return {{could_aid, no_good(formulation_, point, starved, most)}};
}

}  // namespace echelon::locationrouting
