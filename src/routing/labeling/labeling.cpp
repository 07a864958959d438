#include "routing/labeling/labeling.hpp"

namespace echelon::routing {

Labeling::Labeling(const PricedGraph& graph, const LabelMemory& memory, Price threshold, WorkClock& clock)
    : graph_(graph),
      memory_(memory),
      threshold_(threshold),
      capacity_(graph.formulation().network().van_capacity()),
      van_units_(graph.formulation().van_units()),
      clock_(clock),
      memories_(memory.words()),
      buckets_(bucket_count) {
  Time last;
  for (int customer = 0; customer < graph.formulation().customer_count(); ++customer) {
    const Time latest = graph.formulation().latest_start(graph.satellite(), customer);
    if (latest < end_of_time) last = std::max(last, latest);
  }
  while ((last.ticks() >> bucket_shift_) >= bucket_count) ++bucket_shift_;
}

FinishedRoute Labeling::finish(int index) const {
  const Label& label = labels_[index];
  const PricedGraph::Vertex& vertex = graph_.vertex(label.customer);
  const LoadPrices& far_prices = graph_.far_prices();
  if (vertex.end == prohibitive) return {index, -1, prohibitive};
  const int level = graph_.formulation().levels().level_by(opposite(graph_.near_role()), graph_.satellite(),
                                                           -(label.time + vertex.end_lead));
  if (level < 0) return {index, level, prohibitive};
  return {index, level,
          label.price + vertex.end + graph_.near_prices().stepped(near_level(label), label.near_units) +
              far_prices.surcharge(level) * label.far_units + far_prices.stepped(level, label.far_units)};
}

void Labeling::append_customers(int index, std::vector<int>& customers) const {
  const std::ptrdiff_t first = std::ssize(customers);
  for (; index >= 0; index = labels_[index].parent) customers.push_back(labels_[index].customer);
  if (graph_.is_forward()) std::reverse(customers.begin() + first, customers.end());
}

}  // namespace echelon::routing
