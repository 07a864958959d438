#include "routing/bpc/relaxation.hpp"

#include <algorithm>

#include "routing/bpc/integer_point.hpp"
#include "routing/cuts/supply_cuts.hpp"
#include "routing/master/fleet_row.hpp"

namespace echelon::routing {
namespace {

struct NodeImage : bnb::Snapshot {
  NodeImage(MasterImage master_image, RouteDomain route_domain)
      : master(std::move(master_image)), domain(std::move(route_domain)) {}

  [[nodiscard]] std::size_t bytes() const override {
    return master.bytes() + domain.graph.bytes() + (domain.pool ? domain.pool->bytes() : 0);
  }

  MasterImage master;
  RouteDomain domain;
};

// No optimal plan needs a truck that supplies no van.
std::vector<int> first_truck_limits(const Formulation& formulation, Cost ceiling) {
  std::vector<int> limits;
  for (int truck = 0; truck < formulation.trucks().size(); ++truck) {
    const std::int64_t affordable =
        ceiling.ticks() / std::max<std::int64_t>(1, formulation.trucks()[truck].cost.ticks());
    limits.push_back(static_cast<int>(std::min<std::int64_t>(formulation.customer_count(), affordable)));
  }
  return limits;
}

// The total demand needs so many trucks and vans.
Rows fleet_size_rows(const Formulation& formulation) {
  const Network& network = formulation.network();
  const auto needed = [&](Load capacity) {
    return Row::at_least(
        std::max<std::int64_t>(1, divide_up(network.total_demand().ticks(), capacity.ticks())));
  };
  const std::vector<int> all_vans(formulation.satellite_count(), 1);
  const std::vector<int> all_trucks(formulation.trucks().size(), 1);
  return {std::make_shared<FleetRow>(needed(network.van_capacity()), all_vans, std::vector<int>()),
          std::make_shared<FleetRow>(needed(network.truck_capacity()), std::vector<int>(), all_trucks)};
}

// Each satellite needs trucks for all its load. Without these rows the first duals would ignore the trucks.
Rows satellite_supply_rows(const Formulation& formulation) {
  Rows rows;
  for (int satellite = 0; satellite < formulation.satellite_count(); ++satellite) {
    Deadlines deadlines(formulation.satellite_count(), -1);
    deadlines[satellite] = size_of(formulation.trucks().ready_times(satellite)) - 1;
    rows.push_back(std::make_shared<SupplyRow>(formulation, std::move(deadlines)));
  }
  return rows;
}

// A van for each customer alone, and the vans of the incumbent.
RouteList first_routes(const Formulation& formulation, const bnb::Incumbent& incumbent) {
  RouteList routes;
  for (int customer = 0; customer < formulation.customer_count(); ++customer) {
    for (int satellite = 0; satellite < formulation.satellite_count(); ++satellite) {
      routes.push_back_if_feasible(formulation, {satellite, {customer}});
    }
  }
  if (incumbent.solution) {
    for (const VanRoute& van : plan_of(incumbent).vans) routes.push_back_if_feasible(formulation, van);
  }
  return routes;
}

std::vector<int> one_stop_trucks(const TruckCatalog& trucks) {
  std::vector<int> found;
  for (int truck = 0; truck < trucks.size(); ++truck) {
    if (trucks[truck].route && trucks[truck].route->satellites.size() == 1) found.push_back(truck);
  }
  return found;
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
  if (restriction.row) {
    add_row(restriction.row, node.clock());
  } else {
    add_ban(restriction.ban, node.clock());
  }
}

void MasterRelaxation::load_root(bnb::Node& node) {
  const Formulation& formulation = workspace_->formulation;
  MasterImage image;
  image.truck_limits = first_truck_limits(formulation, ceiling_of(node));
  Master& master = workspace_->master.emplace(formulation, std::move(image), ceiling_of(node), node.clock());
  master.add_rows(fleet_size_rows(formulation), true, node.clock());
  master.add_rows(satellite_supply_rows(formulation), false, node.clock());
  master.add_routes(first_routes(formulation, node.incumbent()), node.clock());
  master.add_trucks(one_stop_trucks(formulation.trucks()), node.clock());
}

void MasterRelaxation::add_row(const RowPointer& row, WorkClock& clock) {
  Master& master = *workspace_->master;
  master.add_rows({row}, true, clock);

  // A decision that caps a number of trucks caps each of its routes.
  if (!row->has_trucks() || !row->sides().upper) return;
  for (int truck = 0; truck < workspace_->formulation.trucks().size(); ++truck) {
    if (row->truck_coefficient(truck) > 0) master.limit_truck(truck, static_cast<int>(*row->sides().upper));
  }
}

void MasterRelaxation::add_ban(const Ban& ban, WorkClock& clock) {
  const auto is_excluded = [&](const RouteView& route) { return ban.excludes(route); };
  workspace_->master->ban_routes(is_excluded);
  RouteDomain& domain = workspace_->domain;
  if (domain.pool) {
    domain.pool->remove_if(is_excluded, clock);
  } else {
    ban.remove_from(domain.graph, workspace_->formulation.satellite_count());
  }
}

std::shared_ptr<const bnb::Snapshot> MasterRelaxation::save(bnb::Node& /*node*/) {
  return std::make_shared<NodeImage>(workspace_->master->image(), workspace_->domain);
}

}  // namespace echelon::routing
