#include "proof/routing/graph.hpp"

namespace echelon::proof {

Graph::Graph(const RouteQuery& query, int pickup_band)
    : departures(query.outline.levels[delivery][query.satellite]),
      tariff(query.prices.tariffs[query.satellite][delivery]) {
  const Facts& facts = query.outline.facts;
  const Prices& prices = query.prices;
  const std::vector<Prices::Band>& pickups = prices.tariffs[query.satellite][pickup].bands;
  for (Prices::Band& band : tariff.bands)
    std::ranges::transform(band.visits, pickups[pickup_band].visits, band.visits.begin(), std::plus<>());
  by_pickup_units = pickups[pickup_band].by_units;
  first_pickup_level = pickup_band == 0 ? 0 : pickups[pickup_band - 1].top + 1;
  last_pickup_level = pickups[pickup_band].top;
  latest_return = -query.outline.levels[pickup][query.satellite][first_pickup_level];
  capacity = facts.instance.vans.capacity;
  stops.assign(facts.vertices.begin(), facts.vertices.begin() + facts.customer_count);

  const Ticks van = facts.instance.vans.fixed_cost.ticks();
  const auto vertex = [&](int stop) { return stop < 0 ? facts.satellite(query.satellite) : stop; };
  arcs.assign(stops.size() + 1, std::vector<Arc>(stops.size() + 1));
  for (int from = -1; from < facts.customer_count; ++from) {
    for (int to = -1; to < facts.customer_count; ++to) {
      const Ticks cost = facts.cost[vertex(from)][vertex(to)];
      const auto bars = [&](const Ban& ban) { return ban.bars(query.satellite, from, to); };
      if (cost == never || cost + van > query.budget || std::ranges::any_of(query.bans, bars)) continue;
      const Price extra = from < 0 ? prices.cost_weight * van + prices.vans[query.satellite]
                          : to < 0 ? 0
                                   : prices.arcs[from][to];
      arcs[from + 1][to + 1] = {prices.cost_weight * cost + extra,
                                (from < 0 ? 0 : stops[from].service) + facts.time[vertex(from)][vertex(to)]};
    }
  }
  derive();
}

Graph Graph::mirrored() const {
  Graph mirror = *this;
  for (int from = 0; from < size_of(arcs); ++from) {
    for (int to = 0; to < size_of(arcs); ++to) mirror.arcs[from][to] = arcs[to][from];
  }
  for (Facts::Vertex& stop : mirror.stops) stop = {stop.freight, 0, -stop.close, -stop.open};
  mirror.departures = {-latest_return};
  mirror.tariff = {{{0, cheapest_visit, tariff.bands.back().by_units}}, {0}};
  mirror.latest_return = -departures.front();
  mirror.capacity.reset();
  mirror.derive();
  return mirror;
}

int Graph::band_by(Ticks departure) const {
  const auto later = std::ranges::upper_bound(departures, departure);
  return later == departures.begin() ? -1 : tariff.band_of[later - departures.begin() - 1];
}

// Also removes the arcs from a customer that no van can drive in time.
void Graph::derive() {
  least_time.resize(stops.size());
  cheapest_visit.resize(stops.size());
  for (int at = 0; at < size_of(stops); ++at) least_time[at] = arc(-1, at).lead;
  least_time = shortest(least_time, [&](int from, int to) { return arc(from, to).lead; });
  for (int at = 0; at < size_of(stops); ++at) {
    const int band = band_at(at, stops[at].close);
    cheapest_visit[at] = band < 0 ? impossible : tariff.bands[band].visits[at];
    const Ticks start = std::max(stops[at].open, departures.front() + least_time[at]);
    for (int to = -1; to < size_of(stops); ++to) {
      if (cheapest_visit[at] == impossible || start > stops[at].close ||
          start + arc(at, to).lead > (to < 0 ? latest_return : stops[to].close))
        arcs[at + 1][to + 1] = {};
    }
  }
}

}  // namespace echelon::proof
