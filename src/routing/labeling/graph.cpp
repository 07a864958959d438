#include "routing/labeling/graph.hpp"

namespace echelon::routing {

Graph::Graph(const Formulation& formulation)
    : customer_count_(formulation.customer_count()),
      arcs_(cell(customer_count_ + 1, 0), true),
      serves_(cell(formulation.satellite_count(), 0)) {
  const Network& network = formulation.network();
  for (int from = 0; from < customer_count_; ++from) {
    for (int to = 0; to < customer_count_; ++to) {
      arcs_[cell(from, to)] =
          from != to && network.demand(from) + network.demand(to) <= network.van_capacity() &&
          network.open(from) + network.service(from) + network.time(from, to) <= network.close(to);
    }
    for (int satellite = 0; satellite < formulation.satellite_count(); ++satellite) {
      serves_[cell(satellite, from)] = formulation.top_level(satellite, from) >= 0;
    }
  }
}

}  // namespace echelon::routing
