#include "routing/labeling/pricing.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "routing/labeling/two_way_search.hpp"

namespace echelon::routing {
namespace {

// If a quick pass finds fewer routes per satellite, a more thorough one follows.
constexpr int enough_routes = 3;

constexpr int work_per_arc = 4;
constexpr int work_per_route = 300;

// One pass at one satellite.
class Pass {
 public:
  Pass(const PricingProblem& problem, int satellite, GraphPair& graphs, const LabelMemory& memory,
       Effort effort, WorkClock& clock)
      : problem_(problem),
        satellite_(satellite),
        is_exact_(effort == Effort::exact),
        clock_(clock),
        search_(graphs, memory, {0, effort, problem.settings.use_vectors, problem.settings.max_labels},
                clock) {}

  // Only a forward label knows the level that the surcharges on its visits depend on.
  PricedRoutes run() {
    const bool is_one_way = !problem_.prices.early_visits[satellite_].bands().empty();
    Front& first = search_.front(is_one_way ? Direction::forward : Direction::backward);
    const bool is_complete = is_one_way ? run_to_end(first) : search_.meet(problem_.settings.head_start);
    collect_finished(first);
    if (!is_one_way && search_.has_forward_front()) {
      Front& forward = search_.front(Direction::forward);
      collect_finished(forward);
      if (!forward.labeling().is_done() && !first.labeling().is_done()) collect_joined(forward, first);
    }
    if (!is_exact_ || !is_complete)
      found_.lowest = std::min(found_.lowest, first.labeling().graph().route_bound());
    found_.is_exact = is_exact_;
    return std::move(found_);
  }

 private:
  static bool run_to_end(Front& front) {
    while (!front.labeling().is_done() && front.advance()) {
    }
    return front.labeling().is_done();
  }

  void collect_finished(const Front& front) {
    for (const FinishedRoute& finished : front.best()) {
      if (finished.price >= 0) continue;
      VanRoute route{satellite_, {}};
      front.labeling().append_customers(finished.label, route.customers);
      add(route, front.labeling().pickup_level(finished), finished.price);
    }
  }

  // For each customer, the best route that crosses the meeting point just before it.
  void collect_joined(const Front& forward, const Front& backward) {
    const Labeling& heads = forward.labeling();
    const Junction tails = backward.to_junction();
    std::vector<std::pair<int, Junction::Match>> best(problem_.formulation.customer_count());
    for (int customer = 0; customer < size_of(best); ++customer) {
      const auto arcs = heads.graph().arcs_from(customer);
      for (const int head : forward.settled_at(customer)) {
        clock_.tick(std::int64_t{work_per_arc} * size_of(arcs));
        clock_.throw_if_expired();
        const Label& label = heads.label(head);
        const Price* const bounds = heads.graph().bounds().after(label.peak_units, label.far_units);
        for (const PricedGraph::Arc& arc : arcs) {
          const Price record = best[arc.to].second.price;
          if (label.price + arc.price + bounds[arc.to] >= record) continue;
          const Time time = heads.graph().arrive(arc.to, label.time, arc.lead);
          if (time > heads.graph().vertex(arc.to).latest || heads.bucket_of(time) < heads.settled_buckets())
            continue;
          const Junction::Match match = tails.cheapest(heads, head, arc, record, clock_);
          if (match.label >= 0) best[arc.to] = {head, match};
        }
      }
    }
    for (const auto& [head, tail] : best) {
      if (tail.label < 0) continue;
      VanRoute route{satellite_, {}};
      heads.append_customers(head, route.customers);
      backward.labeling().append_customers(tail.label, route.customers);
      add(route, backward.labeling().near_level(backward.labeling().label(tail.label)), tail.price);
    }
  }

  // The route may have higher levels than its labels, and then costs even less.
  void add(const VanRoute& route, int pickup_level, Price price) {
    clock_.tick(work_per_route);
    found_.routes.push_back_if_feasible(problem_.formulation, route, pickup_level);
    found_.prices.resize(found_.routes.size(), price);
    found_.lowest = std::min(found_.lowest, price);
  }

  const PricingProblem& problem_;
  int satellite_;
  bool is_exact_;
  WorkClock& clock_;
  TwoWaySearch search_;
  PricedRoutes found_;
};

}  // namespace

void PricedRoutes::push_back(const RouteView& route, Price price) {
  routes.push_back(route);
  prices.push_back(price);
  lowest = std::min(lowest, price);
}

void PricedRoutes::append(const PricedRoutes& other) {
  routes.append(other.routes);
  prices.insert(prices.end(), other.prices.begin(), other.prices.end());
  lowest = std::min(lowest, other.lowest);
  is_exact = is_exact && other.is_exact;
}

RouteList PricedRoutes::cheapest(int count, Price threshold) const {
  std::vector<std::pair<Price, int>> ranking;
  for (int index = 0; index < routes.size(); ++index) {
    if (prices[index] < threshold) ranking.emplace_back(prices[index], index);
  }
  const auto end = ranking.begin() + std::min(count, size_of(ranking));
  std::ranges::partial_sort(ranking, end);
  RouteList result;
  for (auto entry = ranking.begin(); entry != end; ++entry) result.push_back(routes[entry->second]);
  return result;
}

PricedRoutes price_routes(const PricingProblem& problem, Price tolerance, const Workers& workers,
                          WorkClock& clock) {
  const LabelMemory memory(problem.neighbourhoods, problem.prices);
  const int count = problem.formulation.satellite_count();
  std::vector<std::optional<GraphPair>> graphs(count);
  const auto run = [&](Effort effort) {
    std::vector<PricedRoutes> by_satellite(count);
    workers.for_each(count, clock, [&](int satellite, WorkClock& task_clock) {
      if (!graphs[satellite]) graphs[satellite].emplace(problem.at(satellite));
      by_satellite[satellite] =
          Pass(problem, satellite, *graphs[satellite], memory, effort, task_clock).run();
    });
    PricedRoutes all;
    for (const PricedRoutes& found : by_satellite) all.append(found);
    return all;
  };
  for (const Effort effort : {Effort::thin, Effort::rough}) {
    if (!problem.settings.quick_pass) break;
    PricedRoutes found = run(effort);
    if (std::ranges::count_if(found.prices, [&](Price price) { return price < -tolerance; }) >=
        enough_routes * count)
      return found;
    if (effort == Effort::thin && !problem.settings.rough_pass) break;
  }
  return run(Effort::exact);
}

}  // namespace echelon::routing
