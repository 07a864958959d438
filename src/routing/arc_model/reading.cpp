#include "routing/arc_model/reading.hpp"

#include <algorithm>
#include <utility>

#include "base/errors.hpp"
#include "routing/schedule.hpp"

namespace echelon::routing::arc_model {
namespace {

// Sums of binaries, each of which is 1 in the solution and at most 1 in any plan.
using Choices = std::vector<lp::Sum>;

Choices operator+(Choices first, const Choices& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

Conflict not_all_of(const Choices& choices) {
  Conflict conflict{{}, size_of(choices) - 1};
  for (const lp::Sum& choice : choices) {
    for (const lp::Row::Entry& term : choice.terms) conflict.columns.push_back(term.column);
  }
  return conflict;
}

bool is_set(const lp::Sum& sum, std::span<const double> values) { return sum.value_at(values) > 0.5; }

struct Tour {
  std::vector<int> stops;  // vertices
  Choices arcs;
  Choices visits;
};

Tour follow(const Vehicle& vehicle, int base, std::span<const double> values) {
  Tour tour;
  for (int at = base; tour.arcs.size() < vehicle.arcs.size();) {
    const auto arc = std::ranges::find_if(
        vehicle.arcs, [&](const Arc& next) { return next.from == at && is_set(next.is_driven, values); });
    if (arc == vehicle.arcs.end()) break;
    tour.arcs.push_back(arc->is_driven);
    at = arc->to;
    if (at == base) return tour;
    tour.stops.push_back(at);
    tour.visits.push_back(vehicle.visits[at]);
  }
  throw InternalError("a vehicle of the arc model does not return to its base");
}

bool is_in_time(const Network& network, const TruckRoute& truck, const VanRoute& van) {
  Plan pair = empty_plan(network);
  pair.trucks = {truck};
  pair.vans = {van};
  assign_van(network, van, 0, pair);
  return has_timetable(network, pair);
}

// Adds the truck and the vans that it supplies.
void read_truck(const Network& network, const Model& model, int truck, int depot,
                std::span<const double> values, Reading& reading) {
  const Tour drive = follow(model.trucks[truck], network.depot_vertex(depot), values);
  TruckRoute& route = reading.plan.trucks.emplace_back();
  route.depot = depot;
  for (const int vertex : drive.stops) route.satellites.push_back(vertex - network.satellite_vertex(0));

  Load load;
  Choices cargo;
  for (int van = truck; van < size_of(model.vans); ++van) {
    for (const Supply& supply : model.supplies[van]) {
      if (supply.truck != truck || !is_set(supply.is_chosen, values)) continue;
      const Tour round = follow(model.vans[van], network.satellite_vertex(supply.satellite), values);
      const VanRoute& added = reading.plan.vans.emplace_back(VanRoute{supply.satellite, round.stops});
      assign_van(network, added, size_of(reading.plan.trucks) - 1, reading.plan);
      if (!fits_in_van(network, added)) reading.conflicts.push_back(not_all_of(round.visits));
      if (!is_in_time(network, route, added))
        reading.conflicts.push_back(not_all_of(drive.arcs + round.arcs + Choices{supply.is_chosen}));
      load += freight_of(network, added).delivery;
      cargo = std::move(cargo) + round.visits + Choices{supply.is_chosen};
    }
  }
  if (load > network.truck_capacity()) reading.conflicts.push_back(not_all_of(cargo));
}

}  // namespace

Reading read_plan(const Network& network, const Model& model, std::span<const double> values) {
  Reading reading{empty_plan(network), {}};
  for (int truck = 0; truck < size_of(model.trucks); ++truck) {
    for (int depot = 0; depot < network.depot_count(); ++depot) {
      if (is_set(model.trucks[truck].visits[network.depot_vertex(depot)], values))
        read_truck(network, model, truck, depot, values, reading);
    }
  }
  return reading;
}

}  // namespace echelon::routing::arc_model
