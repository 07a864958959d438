#include "routing/labeling/priced_graph.hpp"

#include <algorithm>
#include <utility>

namespace echelon::routing {
namespace {

constexpr int work_per_pair = 5;

bool ends_band(const LevelBands& bands, int level) {
  return std::ranges::count(bands.bands(), level, &LevelBands::Band::top_level) > 0;
}

bool is_affordable(const Network& network, const Prices& prices, int from, int to) {
  return network.cost(from, to) + network.van_fixed_cost() < prices.ceiling;
}

}  // namespace

PricedGraph::PricedGraph(const Subproblem& subproblem, Direction direction, Origins origins, WorkClock& clock)
    : formulation_(subproblem.formulation),
      satellite_(subproblem.satellite),
      near_(direction == Direction::forward ? TruckRole::delivery : TruckRole::pickup),
      near_prices_(subproblem.prices.loads[near_][satellite_]),
      far_prices_(subproblem.prices.loads[opposite(near_)][satellite_]),
      vertices_(formulation_.customer_count() + 1) {
  price_vertices(subproblem);
  price_arcs(subproblem);
  list_origins(subproblem.prices, origins);
  clock.tick(std::int64_t{work_per_pair} * formulation_.customer_count() * formulation_.customer_count());
  bounds_ = CompletionBounds(*this, clock);
}

void PricedGraph::price_vertices(const Subproblem& subproblem) {
  const Network& network = formulation_.network();
  const Graph& graph = subproblem.graph;
  const Prices& prices = subproblem.prices;
  const int home = network.satellite_vertex(satellite_);
  for (int customer = 0; customer < network.customer_count(); ++customer) {
    if (!graph.serves(satellite_, customer)) continue;
    Vertex& vertex = vertices_[customer];
    vertex.is_served = true;
    vertex.near_load = network.freight(customer)[near_];
    vertex.far_load = network.freight(customer)[opposite(near_)];
    vertex.near_units = formulation_.units(customer)[near_];
    vertex.far_units = formulation_.units(customer)[opposite(near_)];
    vertex.visit = prices.visit[satellite_][customer] + near_prices_.per_unit.back() * vertex.near_units +
                   far_prices_.per_unit.back() * vertex.far_units;
    vertex.earliest = formulation_.earliest_start(satellite_, customer);
    vertex.latest = formulation_.latest_start(satellite_, customer);
    vertex.begin_lead = network.time(home, customer);
    vertex.end_lead = network.service(customer) + network.time(customer, home);
    if (graph.has_arc(satellite_, graph.terminal(), customer) &&
        is_affordable(network, prices, home, customer))
      vertex.begin =
          prices.scale(network.van_fixed_cost() + network.cost(home, customer)) + prices.van[satellite_];
    if (graph.has_arc(satellite_, customer, graph.terminal()) &&
        is_affordable(network, prices, customer, home))
      vertex.end = prices.scale(network.cost(customer, home));
    if (!is_forward()) {
      vertex.earliest = -std::exchange(vertex.latest, -vertex.earliest);
      std::swap(vertex.begin_lead, vertex.end_lead);
      std::swap(vertex.begin, vertex.end);
    }
    if (vertex.begin != prohibitive) vertex.begin += vertex.visit;
  }
}

void PricedGraph::price_arcs(const Subproblem& subproblem) {
  const Network& network = formulation_.network();
  const Prices& prices = subproblem.prices;
  std::vector<int> served;
  for (int customer = 0; customer < network.customer_count(); ++customer) {
    if (subproblem.graph.serves(satellite_, customer)) served.push_back(customer);
  }
  for (int customer = 0; customer < network.customer_count(); ++customer) {
    vertices_[customer].first_arc = size_of(arcs_);
    if (!subproblem.graph.serves(satellite_, customer)) continue;
    for (const int next : served) {
      const int from = is_forward() ? customer : next;
      const int to = is_forward() ? next : customer;
      if (!subproblem.graph.has_arc(satellite_, from, to) || !is_affordable(network, prices, from, to))
        continue;
      arcs_.push_back(
          {prices.scale(network.cost(from, to)) + prices.arc_charge(from, to) + vertices_[next].visit,
           network.service(from) + network.time(from, to), next});
    }
  }
  vertices_.back().first_arc = size_of(arcs_);
}

void PricedGraph::list_origins(const Prices& prices, Origins origins) {
  const LevelBands none;
  const LevelBands& early_visits = is_forward() ? prices.early_visits[satellite_] : none;
  for (int level = 0; level <= formulation_.levels().top(near_, satellite_); ++level) {
    if (origins == Origins::by_price && level > 0 &&
        near_prices_.per_unit[level] == near_prices_.per_unit[level - 1] &&
        !ends_band(near_prices_.by_units, level - 1) && !ends_band(early_visits, level - 1)) {
      continue;
    }
    Origin& origin =
        origins_.emplace_back(Origin{level, formulation_.levels().time(near_, satellite_, level), {}});
    const Price* const early = early_visits.at(level);
    for (int customer = 0; customer < formulation_.customer_count(); ++customer) {
      origin.surcharges.push_back(near_prices_.surcharge(level) * vertices_[customer].near_units +
                                  (early == nullptr ? 0 : early[customer]));
    }
  }
}

PricedGraph PricedGraph::thinned(int width, WorkClock& clock) const {
  clock.tick(std::int64_t{work_per_pair} * size_of(arcs_));
  PricedGraph thin = *this;
  thin.arcs_.clear();
  for (int customer = 0; customer < formulation_.customer_count(); ++customer) {
    const int first = thin.vertices_[customer].first_arc = size_of(thin.arcs_);
    const Vertex& vertex = vertices_[customer];
    const Price* const bounds =
        bounds_.after(std::max(vertex.near_units, vertex.far_units), vertex.far_units);
    const auto arcs = arcs_from(customer);
    thin.arcs_.resize(first + std::min(width, size_of(arcs)));
    const auto promise = [&](const Arc& arc) { return std::pair(arc.price + bounds[arc.to] / 4, arc.to); };
    std::ranges::partial_sort_copy(arcs, std::span(thin.arcs_).subspan(first), {}, promise, promise);
  }
  thin.vertices_.back().first_arc = size_of(thin.arcs_);
  return thin;
}

Price PricedGraph::route_bound() const {
  Price lowest = prohibitive;
  for (int customer = 0; customer < formulation_.customer_count(); ++customer)
    lowest = std::min(lowest, vertices_[customer].begin + bounds_.after(0, 0)[customer]);
  return lowest;
}

}  // namespace echelon::routing
