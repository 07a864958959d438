#include "routing/bpc/relaxation.hpp"

#include <algorithm>

#include "routing/bpc/incumbent.hpp"
#include "routing/cuts/capacity_cuts.hpp"
#include "routing/master/fleet_row.hpp"

namespace echelon::routing {
namespace {

struct NodeImage : bnb::Snapshot {
  NodeImage(MasterImage master_image, RouteDomain route_domain)
      : master(std::move(master_image)), domain(std::move(route_domain)) {}

  [[nodiscard]] std::size_t bytes() const override {
    return master.bytes() + domain.graph.bytes() + domain.neighbourhoods.bytes() +
           (domain.pool ? domain.pool->bytes() : 0) + trail.numbers.size() * sizeof(int);
  }

  MasterImage master;
  RouteDomain domain;
  Witness::Trail trail;
};

std::vector<int> affordable_limits(const Formulation& formulation, Cost ceiling) {
  std::vector<int> limits;
  for (const Asset& asset : formulation.assets()) {
    const std::int64_t affordable = ceiling.ticks() / std::max<std::int64_t>(1, asset.cost.ticks());
    limits.push_back(static_cast<int>(std::min<std::int64_t>(asset.limit, affordable)));
  }
  return limits;
}

// All freight together needs so many vans, or assets that take their place.
RowPointer van_count_row(const Formulation& formulation) {
  const Network& network = formulation.network();
  std::vector<int> assets;
  for (const Asset& asset : formulation.assets()) assets.push_back(asset.customer ? 1 : 0);
  if (std::ranges::count(assets, 1) == 0) assets.clear();
  const std::int64_t needed = least_vans(network, network.total_freight());
  return valid_row<FleetRow>({"vans", {capped(needed)}}, Row::at_least(needed),
                             std::vector<int>(network.satellite_count(), 1), std::move(assets));
}

// A van for each customer alone, and the vans of the incumbent.
RouteList first_routes(const Formulation& formulation, const bnb::Incumbent& incumbent) {
  RouteList routes;
  for (int customer = 0; customer < formulation.customer_count(); ++customer) {
    for (int satellite = 0; satellite < formulation.satellite_count(); ++satellite) {
      if (formulation.top_level(TruckRole::delivery, satellite, customer) >= 0)
        routes.push_back_if_feasible(formulation, {satellite, {customer}});
    }
  }
  if (incumbent.solution) {
    for (const VanRoute& van : plan_of(incumbent).vans) routes.push_back_if_feasible(formulation, van);
  }
  return routes;
}

}  // namespace

void MasterRelaxation::load(const std::shared_ptr<const bnb::Snapshot>& parent, const bnb::Decision* decision,
                            bnb::Node& node) {
  workspace_->lagrangian.reset();
  if (!parent) {
    load_root(node);
    return;
  }
  const auto& image = static_cast<const NodeImage&>(*parent);
  workspace_->domain = image.domain;
  workspace_->master.emplace(workspace_->formulation, image.master, ceiling_of(node), node.clock());
  const auto& restriction = static_cast<const Restriction&>(*decision);
  if (workspace_->witness) workspace_->witness->enter(node.number(), image.trail, image.master, restriction);
  if (restriction.row) {
    add_row(restriction.row, node.clock());
  } else {
    add_ban(restriction.ban, node.clock());
  }
}

void MasterRelaxation::load_root(bnb::Node& node) {
  const Formulation& formulation = workspace_->formulation;
  MasterImage image;
  image.asset_limits = affordable_limits(formulation, ceiling_of(node));
  Master& master = workspace_->master.emplace(formulation, std::move(image), ceiling_of(node), node.clock());
  const RootRows rows = workspace_->linkage.root_rows();
  master.add_rows({van_count_row(formulation)}, true, node.clock());
  master.add_rows(rows.permanent, true, node.clock());
  master.add_rows(rows.removable, false, node.clock());
  master.add_routes(first_routes(formulation, node.incumbent()), node.clock());
  workspace_->keep_to_graph(node.clock());
  master.add_assets(workspace_->linkage.root_assets(), node.clock());
}

void MasterRelaxation::add_row(const RowPointer& row, WorkClock& clock) {
  Master& master = *workspace_->master;
  master.add_rows({row}, true, clock);

  // A decision that caps a number of assets caps each of them.
  if (!row->has_assets() || !row->sides().upper) return;
  for (int asset = 0; asset < workspace_->formulation.asset_count(); ++asset) {
    if (row->asset_coefficient(asset) > 0)
      workspace_->limit_asset(asset, static_cast<int>(*row->sides().upper), clock);
  }
}

void MasterRelaxation::add_ban(const Ban& ban, WorkClock& clock) {
  const auto is_excluded = [&](const RouteView& route) { return ban.excludes(route); };
  workspace_->master->ban_routes(is_excluded);
  RouteDomain& domain = workspace_->domain;
  if (domain.pool) {
    domain.pool->remove_if(is_excluded, clock);
  } else {
    for (int satellite = 0; satellite < workspace_->formulation.satellite_count(); ++satellite)
      ban.remove_from(domain.graph, satellite);
  }
}

std::shared_ptr<const bnb::Snapshot> MasterRelaxation::save(bnb::Node& node) {
  workspace_->work.until_now(node);
  auto image = std::make_shared<NodeImage>(workspace_->master->image(), workspace_->domain);
  if (workspace_->witness) image->trail = workspace_->witness->trail(*workspace_);
  return image;
}

void MasterRelaxation::conclude(const bnb::Decision* child) {
  if (workspace_->witness) workspace_->witness->leave(*workspace_, static_cast<const Restriction*>(child));
}

}  // namespace echelon::routing
