#include "routing/transfer/model.hpp"

#include <numeric>

#include "routing/carriers/rows.hpp"
#include "routing/master/fleet_row.hpp"

namespace echelon::routing::transfer {
namespace {

RowPointer load_row(const Model& model, int truck) {
  const Formulation& formulation = model.linkage.formulation();
  const int truckload = formulation.truck_units();
  std::vector<int> assets(formulation.asset_count());
  assets[truck] = -truckload;
  int asset = model.roster.size();
  for (const Transfer& transfer : model.transfers)
    assets[asset++] = transfer.to == truck ? truckload : transfer.from == truck ? -truckload : 0;
  return std::make_shared<carriers::TruckLoadRow>(formulation, truck, std::move(assets));
}

RowPointer symmetry_row(const Model& model, int copy) {
  std::vector<int> assets(model.linkage.formulation().asset_count());
  assets[copy - 1] = model.roster.entry(copy).limit;
  assets[copy] = -1;
  return asset_row(Row::at_least(0), std::move(assets));
}

RowPointer fleet_size_row(const Model& model, int stream) {
  return asset_row(
      Row::at_least(model.roster.least_trucks(stream)),
      model.linkage.coefficients(1, [&](int truck) { return model.roster[truck].stream == stream; }));
}

// A van for each customer alone.
RouteList first_routes(const Model& model) {
  const Formulation& formulation = model.linkage.formulation();
  std::vector<int> trucks(model.roster.size());
  std::iota(trucks.begin(), trucks.end(), 0);
  RouteList routes;
  for (int customer = 0; customer < formulation.customer_count(); ++customer) {
    for (int satellite = 0; satellite < formulation.satellite_count(); ++satellite) {
      if (formulation.top_level(TruckRole::delivery, satellite, customer) >= 0)
        model.roster.push_back_with(formulation, {satellite, {customer}}, trucks, routes);
    }
  }
  return routes;
}

}  // namespace

// Chapter 4 has no transfers between copies; chapters 5 and 6 do.
Model::Model(const Network& network, const TruckCatalog& catalog, const Settings& settings, WorkClock& clock)
    : roster(network, catalog, carriers::Roster::Shuttles::copied),
      transfers(settings.transfers
                    ? list_transfers(roster, network.instance().problem != Problem::two_echelon_vrptw, clock)
                    : std::vector<Transfer>()),
      linkage(network, roster, size_of(transfers), clock) {
  for (int truck = 0; truck < roster.size(); ++truck) {
    rows.push_back(load_row(*this, truck));
    if (settings.symmetry && truck > roster.first_of(roster.entry(truck).option))
      rows.push_back(symmetry_row(*this, truck));
  }
  for (int stream = 0; stream < size_of(catalog.streams()); ++stream)
    rows.push_back(fleet_size_row(*this, stream));
}

void ModelRelaxation::load(const std::shared_ptr<const bnb::Snapshot>& parent, const bnb::Decision* decision,
                           bnb::Node& node) {
  if (parent) return MasterRelaxation::load(parent, decision, node);
  std::vector<int> limits;
  for (const Asset& asset : state_.formulation.assets())
    limits.push_back(asset.cost < ceiling_of(node) ? asset.limit : 0);
  carriers::start_master(state_, std::move(limits), model_.rows, first_routes(model_), node);
}

}  // namespace echelon::routing::transfer
