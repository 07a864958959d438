#include "routing/carriers/linkage.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "routing/cuts/no_good_cut.hpp"
#include "routing/supply/handover.hpp"

namespace echelon::routing::carriers {
namespace {

FirstEchelon first_echelon_of(const Network& network, const Roster& roster, int free_assets) {
  FirstEchelon first = roster.catalog().to_first_echelon(network);
  first.assets.clear();
  for (int truck = 0; truck < roster.size(); ++truck)
    first.assets.push_back({roster[truck].cost, roster.entry(truck).limit});
  first.assets.insert(first.assets.end(), free_assets, {Cost(), network.customer_count()});
  return first;
}

}  // namespace

RosterLinkage::RosterLinkage(const Network& network, const Roster& roster, int free_assets, WorkClock& clock)
    : roster_(roster), formulation_(network, first_echelon_of(network, roster, free_assets), clock) {}

std::optional<IntegerPoint> RosterLinkage::integer_point(Support support) const {
  std::erase_if(support.assets, [&](const Support::Asset& used) { return used.asset >= roster_.size(); });
  return IntegerPoint::from(support);
}

IntegerPoint RosterLinkage::in_catalog(IntegerPoint point) const {
  for (int& truck : point.assets) truck = roster_.entry(truck).option;
  return point;
}

std::optional<Plan> RosterLinkage::to_plan(const IntegerPoint& point, WorkClock& clock) const {
  return Handover(formulation_, roster_.catalog(), in_catalog(point), clock).to_plan();
}

std::optional<Conflict> RosterLinkage::conflict(const IntegerPoint& point, WorkClock& clock) const {
  std::optional<Conflict> found =
      Handover(formulation_, roster_.catalog(), in_catalog(point), clock).conflict();
  if (!found) return std::nullopt;
  std::vector<bool> could_aid(formulation_.asset_count());
  for (int truck = 0; truck < roster_.size(); ++truck)
    could_aid[truck] = found->could_aid[roster_.entry(truck).option];
  found->could_aid = std::move(could_aid);

  // A cut on single customers may spare vans that could leave late, and ours all pass for such.
  int activity = 0;
  for (const VanRoute& van : point.vans) {
    const std::vector<Stop> stops(van.customers.begin(), van.customers.end());
    activity += found->no_good->van_coefficient(
        {stops, van.satellite, top_levels(formulation_, van.satellite), {}, {}});
  }
  if (activity <= found->no_good->sides().upper)
    found->no_good = std::make_shared<NoGoodCut>(point.vans, formulation_.customer_count());
  return found;
}

void start_master(Workspace& workspace, std::vector<int> asset_limits, const Rows& rows,
                  const RouteList& routes, bnb::Node& node) {
  std::vector<int> assets(asset_limits.size());
  std::iota(assets.begin(), assets.end(), 0);
  MasterImage image;
  image.asset_limits = std::move(asset_limits);
  workspace.lagrangian.reset();
  Master& master =
      workspace.master.emplace(workspace.formulation, std::move(image), ceiling_of(node), node.clock());
  master.add_rows(rows, true, node.clock());
  master.add_assets(assets, node.clock());
  master.add_routes(routes, node.clock());
}

}  // namespace echelon::routing::carriers
