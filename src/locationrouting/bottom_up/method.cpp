#include "locationrouting/bottom_up/method.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "locationrouting/bottom_up/clustering.hpp"
#include "locationrouting/bottom_up/local_search.hpp"
#include "routing/bpc/search.hpp"
#include "routing/heuristic/method.hpp"

namespace echelon::locationrouting {
namespace {

void append(Clusters& routes, const Clusters& more) { routes.insert(routes.end(), more.begin(), more.end()); }

// Algorithm 5, and the enhancements of section 4.2.6.
Clusters routes_at(const Network& network, const Distances& distances, int satellite,
                   const BottomUpSettings& settings, WorkClock& clock) {
  Clustering clustering(network, distances, satellite, clock);
  const Clusters singletons = clustering.singletons();
  std::vector<int> customers;
  for (const VanRoute& route : singletons) customers.push_back(route.customers.front());

  const Clusters divided = clustering.divide(customers);
  const std::vector<Clusters> partitions = {clustering.agglomerate(singletons), divided,
                                            clustering.gather_greedily(customers),
                                            clustering.agglomerate(divided)};
  Clusters routes = singletons;
  Clusters history = clustering.history();
  for (const Clusters& partition : partitions) {
    append(routes, partition);
    if (settings.local_search) append(routes, improve_routes(network, partition, history, clock));
  }
  if (settings.cluster_history) append(routes, history);
  return routes;
}

Clusters cheapest_of_each_set(const Network& network, const std::vector<Clusters>& lists) {
  Clusters routes;
  std::map<std::pair<int, std::vector<int>>, int> places;
  for (const Clusters& list : lists) {
    for (const VanRoute& route : list) {
      std::vector<int> set = route.customers;
      std::ranges::sort(set);
      const auto [place, is_new] = places.try_emplace({route.satellite, std::move(set)}, size_of(routes));
      if (is_new) routes.push_back(route);
      if (cost_of(network, route) < cost_of(network, routes[place->second])) routes[place->second] = route;
    }
  }
  return routes;
}

std::int64_t mip_allowance(const Network& network, std::int64_t work_per_customer) {
  const Wide work = Wide{work_per_customer} * network.customer_count();
  return work == 0 || work > WorkClock::unlimited ? WorkClock::unlimited : static_cast<std::int64_t>(work);
}

}  // namespace

Parameters BottomUpSettings::parameters() {
  return {{"distance_penalty", &distance_penalty,
           "factor on the distance of two customers that a van cannot serve in either order"},
          {"cluster_history", &cluster_history, "offer the MIP every route met, not only the final clusters"},
          {"local_search", &local_search, "improve the final clusters, alone and in pairs"},
          {"mip_work_per_customer", &mip_work_per_customer,
           "work units (about a nanosecond each) for the MIP over the routes; 0 for no limit"}};
}

std::vector<VanRoute> candidate_routes(const Network& network, const BottomUpSettings& settings,
                                       const std::optional<Plan>& plan, Run& run) {
  std::vector<Clusters> lists(network.satellite_count());
  try {
    const Distances distances(network, settings.distance_penalty, run.clock);
    run.workers.for_each(size_of(lists), run.clock, [&](int satellite, WorkClock& clock) {
      lists[satellite] = routes_at(network, distances, satellite, settings, clock);
    });
  } catch (const LimitReached&) {
    return {};
  }
  if (plan) lists.push_back(plan->vans);
  Clusters routes = cheapest_of_each_set(network, lists);
  run.log.line(fmt::format("clustering found {} van routes", routes.size()));
  return routes;
}

std::optional<Plan> select_routes(const Network& network, std::vector<VanRoute> routes,
                                  std::int64_t work_per_customer, Run& run) {
  try {
    PathModel model(network, std::move(routes), run.clock);
    run.log.line("choosing among the van routes by a MIP, whose plan shows when it ends");
    return model.solve({}, Stage(run, mip_allowance(network, work_per_customer)).run()).plan;
  } catch (const LimitReached&) {
    return std::nullopt;
  }
}

void improve_bottom_up(Start& start, const BottomUpSettings& settings, Run& run) {
  const Network& network = start.network;
  std::vector<VanRoute> routes = candidate_routes(network, settings, start.plan, run);
  keep_cheaper(network, start.plan,
               select_routes(network, std::move(routes), settings.mip_work_per_customer, run), "bottom-up",
               run);
}

Solution solve_bottom_up(const Instance& instance, const BottomUpSettings& settings,
                         const std::optional<Solution>& initial, Run& run) {
  return solve_in_stages(facility_variant(), instance, !routing::is_within_reach(instance), initial, run,
                         [&](Start start) {
                           improve_bottom_up(start, settings, run);
                           return conclude(start.network, start.plan, start.bound);
                         });
}

}  // namespace echelon::locationrouting
