#include "routing/labeling/graph.hpp"

#include <algorithm>

namespace echelon::routing {
namespace {

bool fit_in_turn(const Network& network, int from, int to) {
  return std::max(network.demand(from) + network.demand(to), network.pickup(from) + network.pickup(to)) <=
             network.van_freight_limit() &&
         network.pickup(from) + network.demand(to) <= network.van_capacity();
}

}  // namespace

Graph::Graph(const Formulation& formulation)
    : customer_count_(formulation.customer_count()),
      satellite_count_(formulation.satellite_count()),
      arcs_(arc_cell(formulation.satellite_count(), 0, 0)),
      serves_(cell(formulation.satellite_count(), 0)) {
  const Network& network = formulation.network();
  for (int satellite = 0; satellite < formulation.satellite_count(); ++satellite) {
    const int home = network.satellite_vertex(satellite);
    for (int from = 0; from < customer_count_; ++from) {
      if (formulation.top_level(TruckRole::delivery, satellite, from) < 0) continue;
      serves_[cell(satellite, from)] = true;
      arcs_[arc_cell(satellite, terminal(), from)] = network.has_road(home, from);
      arcs_[arc_cell(satellite, from, terminal())] = network.has_road(from, home);
      const Time leave = formulation.earliest_start(satellite, from) + network.service(from);
      for (int to = 0; to < customer_count_; ++to) {
        arcs_[arc_cell(satellite, from, to)] =
            leave + network.time(from, to) <= formulation.latest_start(satellite, to) &&
            fit_in_turn(network, from, to);
      }
    }
  }
}

bool Graph::allows(const RouteView& route) const {
  int from = terminal();
  for (const int to : route.customers) {
    if (!serves(route.satellite, to) || !has_arc(route.satellite, from, to)) return false;
    from = to;
  }
  return has_arc(route.satellite, from, terminal());
}

void Graph::isolate(const VanRoute& route) {
  const std::vector<int>& stops = route.customers;
  for (int stop = 0; stop < size_of(stops); ++stop) {
    for (int satellite = 0; satellite < satellite_count_; ++satellite) {
      if (satellite != route.satellite) remove_service(satellite, stops[stop]);
    }
    for (int other = 0; other <= terminal(); ++other) {
      if (other != (stop > 0 ? stops[stop - 1] : terminal())) remove_arc(route.satellite, other, stops[stop]);
      if (other != (stop + 1 < size_of(stops) ? stops[stop + 1] : terminal()))
        remove_arc(route.satellite, stops[stop], other);
    }
  }
}

}  // namespace echelon::routing
