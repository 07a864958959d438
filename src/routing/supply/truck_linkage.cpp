#include "routing/supply/truck_linkage.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "routing/master/fleet_row.hpp"
#include "routing/supply/handover.hpp"
#include "routing/supply/packing_cuts.hpp"
#include "routing/supply/supply_cuts.hpp"
#include "routing/supply/truck_counts.hpp"
#include "routing/trucks/fleet_size.hpp"

namespace echelon::routing {
namespace {

std::vector<StreamSupport> by_stream(const TruckLinkage& linkage, const Support& support) {
  std::vector<StreamSupport> streams;
  streams.reserve(linkage.catalog().streams().size());
  for (int stream = 0; stream < size_of(linkage.catalog().streams()); ++stream)
    streams.emplace_back(linkage.formulation(), linkage.catalog(), stream, support);
  return streams;
}

RowPointer fleet_size_row(const StreamSupport& stream) {
  const Network& network = stream.formulation().network();
  std::int64_t needed = least_trucks(network, stream.stream());
  if (needed == std::numeric_limits<std::int64_t>::max())
    needed = std::int64_t{stream.catalog().size()} * network.customer_count() + 1;  // more than there are
  return valid_row<FleetRow>({"fleet", {stream.index(), capped(needed)}}, Row::at_least(needed),
                             std::vector<int>(),
                             stream.trucks_meeting(Deadlines(network.satellite_count(), no_visit - 1), 1));
}

// The levels that come before the stream's first truck.
Deadlines unserved_levels(const StreamSupport& stream) {
  Deadlines deadlines;
  for (int satellite = 0; satellite < stream.formulation().satellite_count(); ++satellite) {
    int last = stream.formulation().levels().top(stream.role(), satellite);
    for (int truck = 0; truck < stream.catalog().size(); ++truck) {
      const TruckOption& option = stream.catalog()[truck];
      if (option.stream == stream.index()) last = std::min(last, option.level[satellite] - 1);
    }
    deadlines.push_back(last);
  }
  return deadlines;
}

}  // namespace

TruckLinkage::TruckLinkage(const Network& network, const TruckSettings& settings, WorkClock& clock)
    : settings_(settings),
      catalog_(network, settings.max_routes, clock),
      formulation_(network, catalog_.to_first_echelon(network), clock) {}

// Without a supply row for each satellite, the first duals would ignore the trucks.
RootRows TruckLinkage::root_rows() const {
  RootRows rows;
  const Support nothing;
  for (const StreamSupport& stream : by_stream(*this, nothing)) {
    rows.permanent.push_back(fleet_size_row(stream));
    const Deadlines unserved = unserved_levels(stream);
    if (std::ranges::max(unserved) >= 0) rows.removable.push_back(supply_row(stream, unserved));
    for (int satellite = 0; satellite < formulation_.satellite_count(); ++satellite) {
      Deadlines deadlines(formulation_.satellite_count(), -1);
      deadlines[satellite] = formulation_.levels().top(stream.role(), satellite);
      rows.removable.push_back(supply_row(stream, deadlines));
    }
  }
  return rows;
}

std::vector<int> TruckLinkage::root_assets() const {
  std::vector<int> one_stop;
  for (int truck = 0; truck < catalog_.size(); ++truck) {
    if (catalog_[truck].route && catalog_[truck].route->satellites.size() == 1) one_stop.push_back(truck);
  }
  return one_stop;
}

Rows TruckLinkage::separate(const Support& support, WorkClock& clock) const {
  const std::vector<StreamSupport> streams = by_stream(*this, support);
  Rows rows;
  const auto run = [&](Rows (*separator)(const StreamSupport&, WorkClock&)) {
    for (const StreamSupport& stream : streams) append(rows, separator(stream, clock));
  };
  run(separate_supply_rows);
  if (settings_.visit_cuts) run(separate_visit_rows);
  if (!rows.empty() || !settings_.packing_cuts) return rows;

  // The lots of single customers are small and nearly always fit, so there only an integer point is worth the
  // search.
  const std::optional<IntegerPoint> point = IntegerPoint::from(support);
  if (formulation_.network().has_one_truck_per_van() || point) run(separate_group_packing_cuts);
  if (rows.empty() && point) run(separate_exact_packing_cut);
  return rows;
}

std::vector<AssetCount> TruckLinkage::counts(const Support& support) const {
  std::vector<AssetCount> counts;
  for (const StreamSupport& stream : by_stream(*this, support)) count_trucks(stream, counts);
  return counts;
}

std::vector<int> TruckLinkage::counted_assets(std::uint64_t key) const {
  return counted_trucks(catalog_, key);
}

std::string TruckLinkage::listed_assets() const {
  std::string text = fmt::format("catalog {}\n", catalog_.size());
  for (int truck = 0; truck < catalog_.size(); ++truck) {
    const TruckOption& option = catalog_[truck];
    const TruckRole role = catalog_.streams()[option.stream].role;
    text += fmt::format("{} {} {}", option.stream, option.cost.ticks(),
                        size_of(option.level) - std::ranges::count(option.level, no_visit));
    for (int satellite = 0; satellite < size_of(option.level); ++satellite) {
      if (const int level = option.level[satellite]; level != no_visit)
        text += fmt::format(" {} {}", satellite, catalog_.levels().time(role, satellite, level).ticks());
    }
    text += '\n';
  }
  return text;
}

std::optional<Plan> TruckLinkage::to_plan(const IntegerPoint& point, WorkClock& clock) const {
  if (std::ranges::any_of(point.assets, [&](int truck) { return !catalog_[truck].route; }))
    return std::nullopt;
  return Handover(formulation_, catalog_, point, clock).to_plan();
}

std::optional<Conflict> TruckLinkage::conflict(const IntegerPoint& point, WorkClock& clock) const {
  return Handover(formulation_, catalog_, point, clock).conflict();
}

}  // namespace echelon::routing
