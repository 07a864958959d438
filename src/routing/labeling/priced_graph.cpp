#include "routing/labeling/priced_graph.hpp"

#include <algorithm>

namespace echelon::routing {
namespace {

// The dynamic program takes this many passes over the arcs at most, weightless customers aside.
constexpr int max_load_steps = 64;

// Lower than any route, yet safe to add to. Only endless cycles of weightless customers get this far.
constexpr Price bottomless = -(prohibitive / 2);

constexpr int work_per_pair = 5;

}  // namespace

PricedGraph::PricedGraph(const Formulation& formulation, const Graph& graph, const Prices& prices,
                         int satellite, WorkClock& clock)
    : formulation_(formulation), satellite_(satellite) {
  while ((formulation.van_units() >> unit_shift_) >= max_load_steps) ++unit_shift_;
  top_step_ = formulation.van_units() >> unit_shift_;
  row_width_ = 2 * top_step_ + 1;
  price_roads(graph, prices);
  clock.tick(std::int64_t{work_per_pair} * formulation.customer_count() * formulation.customer_count());
  bound_completions(prices, clock);
}

void PricedGraph::price_roads(const Graph& graph, const Prices& prices) {
  const Network& network = formulation_.network();
  const int home = network.satellite_vertex(satellite_);
  const std::vector<Price>& visit = prices.visit[satellite_];
  const auto is_usable = [&](int from, int to) {
    return network.has_road(from, to) && network.cost(from, to) + network.van_fixed_cost() < prices.ceiling;
  };
  std::vector<int> served;
  for (int customer = 0; customer < network.customer_count(); ++customer) {
    if (graph.serves(satellite_, customer)) served.push_back(customer);
  }
  vertices_.resize(network.customer_count() + 1);
  for (int to = 0; to < network.customer_count(); ++to) {
    Vertex& vertex = vertices_[to];
    vertex.first_arc = size_of(arcs_);
    if (!graph.serves(satellite_, to)) continue;
    if (graph.has_arc(graph.terminal(), to) && is_usable(home, to)) {
      vertex.start = prices.scale(network.van_fixed_cost() + network.cost(home, to)) + prices.van[satellite_];
    }
    if (graph.has_arc(to, graph.terminal()) && is_usable(to, home)) {
      vertex.end = prices.scale(network.cost(to, home)) + visit[to];
    }
    for (const int from : served) {
      if (!graph.has_arc(from, to) || !is_usable(from, to)) continue;
      const Time lead = network.service(from) + network.time(from, to);
      if (formulation_.earliest_start(satellite_, from) + lead > network.close(to)) continue;
      arcs_.push_back({prices.scale(network.cost(from, to)) + prices.arc_charge(from, to) + visit[from], lead,
                       from, from * row_width_ + (formulation_.units(from) >> unit_shift_)});
    }
  }
  vertices_.back().first_arc = size_of(arcs_);
}

void PricedGraph::bound_completions(const Prices& prices, WorkClock& clock) {
  const int count = formulation_.customer_count();
  bounds_.assign(static_cast<std::size_t>(count) * row_width_, prohibitive);
  int weightless = 0;
  for (int customer = 0; customer < count; ++customer) {
    const int first_step = formulation_.units(customer) >> unit_shift_;
    if (first_step == 0) ++weightless;
    if (vertices_[customer].start == prohibitive) continue;
    const int level = formulation_.top_level(satellite_, customer);
    for (int step = first_step; step <= top_step_; ++step) {
      bounds_[customer * row_width_ + step] =
          vertices_[customer].start + prices.load_charge(satellite_, level, step << unit_shift_);
    }
  }
  // An elementary head stays on one step for at most as many arcs as there are weightless customers.
  for (int step = top_step_; step >= 0; --step) {
    for (int pass = 0; pass <= weightless; ++pass) {
      clock.tick(size_of(arcs_) + count);
      clock.throw_if_expired();
      if (!relax_load_step(step)) break;
    }
  }
}

bool PricedGraph::relax_load_step(int step) {
  bool has_changed = false;
  const Price* const bounds = bounds_.data() + step;
  for (int customer = 0; customer < formulation_.customer_count(); ++customer) {
    if ((formulation_.units(customer) >> unit_shift_) > step) continue;
    Price best = prohibitive;
    for (const Arc& arc : arcs_into(customer)) best = std::min(best, arc.price + bounds[arc.bound_offset]);
    Price& bound = bounds_[customer * row_width_ + step];
    best = std::max(best, bottomless);
    if (best < bound && best < prohibitive / 2) {
      bound = best;
      has_changed = true;
    }
  }
  return has_changed;
}

Price PricedGraph::route_bound() const {
  Price lowest = prohibitive;
  for (int customer = 0; customer < formulation_.customer_count(); ++customer) {
    lowest =
        std::min(lowest, vertices_[customer].end + completion_bound(customer, formulation_.units(customer)));
  }
  return lowest;
}

}  // namespace echelon::routing
