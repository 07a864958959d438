#include "routing/labeling/labeling.hpp"

namespace echelon::routing {

Labeling::Labeling(const Formulation& formulation, const Graph& graph, const Prices& prices,
                   const LabelMemory& memory, int satellite, WorkClock& clock)
    : formulation_(formulation),
      network_(formulation.network()),
      prices_(prices),
      memory_(memory),
      satellite_(satellite),
      clock_(clock),
      graph_(formulation, graph, prices, satellite, clock),
      memories_(memory.words()) {
  for (int customer = 0; customer < network_.customer_count(); ++customer) {
    const Time close = std::min(network_.close(customer), network_.horizon());
    if (close < end_of_time) top_time_ = std::max(top_time_, close);
  }
  while ((top_time_.ticks() >> bucket_shift_) >= bucket_count) ++bucket_shift_;
}

int Labeling::bucket_of(Time latest) const {
  return static_cast<int>(std::max(top_time_ - latest, Time()).ticks() >> bucket_shift_);
}

FinishedRoute Labeling::join_satellite(int index) const {
  const Label& tail = labels_[index];
  const Price start = graph_.vertex(tail.customer).start;
  const Time departure = tail.latest - network_.time(network_.satellite_vertex(satellite_), tail.customer);
  const int level = formulation_.trucks().van_level(satellite_, departure);
  if (start == prohibitive || level < 0) return {index, level, prohibitive};
  return {index, level, tail.price + start + prices_.load_charge(satellite_, level, tail.units)};
}

Cost Labeling::cost_of(const FinishedRoute& route) const {
  const Label& first = labels_[route.label];
  return first.cost + network_.van_fixed_cost() +
         network_.cost(network_.satellite_vertex(satellite_), first.customer);
}

void Labeling::write(const FinishedRoute& route, RouteList& routes) {
  stops_.clear();
  for (int index = route.label; index >= 0; index = labels_[index].next)
    stops_.push_back(labels_[index].customer);
  routes.push_back({stops_, satellite_, route.level, labels_[route.label].units, cost_of(route)});
}

}  // namespace echelon::routing
