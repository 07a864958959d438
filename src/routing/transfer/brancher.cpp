#include "routing/transfer/brancher.hpp"

#include <algorithm>

#include "routing/transfer/rules.hpp"

namespace echelon::routing::transfer {
namespace {

// Nonbasic columns that children inherit, per row.
constexpr int spare_columns_per_row = 3;

using Level = std::vector<Rule>;

struct Counts {
  Level first;
  Level second;
};

Counts vehicle_counts(Problem problem) {
  const Rule all = trucks_by({});
  const Rule at_satellite = trucks_by({.satellite = true});
  const Rule from_depot = trucks_by({.depot = true});
  const Rule from_depot_at_satellite = trucks_by({.depot = true, .satellite = true});
  switch (problem) {
    case Problem::multi_commodity_vrptw:
      return {{all, at_satellite, from_depot, all_vans}, {from_depot_at_satellite, vans_by_satellite}};
    case Problem::pickup_delivery_vrptw:
      return {{all, trucks_by({.role = true}), at_satellite, trucks_by({.role = true, .satellite = true}),
               all_vans},
              {vans_by_satellite, from_depot_at_satellite,
               trucks_by({.role = true, .depot = true, .satellite = true})}};
    default:
      return {{all, all_vans, at_satellite}, {from_depot, vans_by_satellite}};
  }
}

std::vector<Level> hierarchy(Problem problem, const Settings& settings) {
  const Counts counts = vehicle_counts(problem);
  std::vector<Level> levels;
  if (settings.branch_supply && problem == Problem::multi_commodity_vrptw) levels.push_back({depot_supply});
  if (settings.branch_shuttles) levels.push_back({shuttle_flow});
  if (settings.branch_fleet) levels.push_back(counts.first);
  if (settings.branch_local_fleet) levels.push_back(counts.second);
  if (settings.branch_truck) levels.push_back({single_truck});
  if (settings.branch_service && problem == Problem::two_echelon_vrptw && settings.branch_arc) {
    levels.push_back({customer_satellite, customer_arc});
  } else {
    if (settings.branch_service) levels.push_back({customer_satellite});
    if (settings.branch_arc) levels.push_back({customer_arc});
  }
  // Without these three a solution could stay fractional.
  levels.push_back({single_truck, customer_satellite, customer_arc});
  return levels;
}

std::optional<Split> split_on(const Level& level, const carriers::RosterLinkage& linkage,
                              const Support& support, double least_fraction) {
  Proposal best(least_fraction);
  for (const Rule& rule : level) rule(linkage, support, best);
  return best.split();
}

}  // namespace

std::optional<Split> HierarchyBrancher::choose(WorkClock& clock) const {
  const Master& master = *workspace_->master;
  const Network& network = linkage_.formulation().network();
  const std::optional<IntegerPoint> point = linkage_.integer_point(master.support());
  if (!point) {
    // Sums of fractional columns may be closer to a whole number than the columns are.
    for (const double least_fraction : {integrality_tolerance, integrality_tolerance / 10}) {
      for (const Level& level : hierarchy(network.instance().problem, settings_)) {
        if (auto split = split_on(level, linkage_, master.support(), least_fraction)) return split;
      }
    }
    return std::nullopt;
  }
  const std::optional<Conflict> conflict = linkage_.conflict(*point, clock);
  if (!conflict) return std::nullopt;
  if (settings_.branch_carrier && !network.has_one_truck_per_van()) {
    if (auto split = split_on({customer_truck}, linkage_, master.support(), integrality_tolerance))
      return split;
  }
  return split_on_conflict(master, *point, *conflict);
}

std::vector<bnb::Candidate> HierarchyBrancher::candidates(bnb::Node& node) {
  if (!workspace_->is_solved()) return {};
  const std::optional<Split> split = choose(node.clock());
  if (!split) return {};
  split_ = *split;
  Master& master = *workspace_->master;
  master.drop_spare_columns(spare_columns_per_row * master.lp().row_count(), node.clock());
  master.drop_idle_rows(0);
  return {bnb::Candidate()};
}

}  // namespace echelon::routing::transfer
