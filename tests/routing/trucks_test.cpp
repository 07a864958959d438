#include <algorithm>
#include <numeric>
#include <vector>

#include "base/random.hpp"
#include "model/generator.hpp"
#include "routing/heuristic/ties.hpp"
#include "routing/trucks/packing.hpp"
#include "routing/trucks/truck_catalog.hpp"
#include "support/catch.hpp"
#include "support/random_instance.hpp"

namespace echelon::routing {
namespace {

void add_routes(const Network& network, TruckRoute& prefix, std::vector<TruckRoute>& routes) {
  for (int satellite = 0; satellite < network.satellite_count(); ++satellite) {
    if (std::count(prefix.satellites.begin(), prefix.satellites.end(), satellite) > 0) continue;
    prefix.satellites.push_back(satellite);
    if (leads_of(network, prefix)) routes.push_back(prefix);
    add_routes(network, prefix, routes);
    prefix.satellites.pop_back();
  }
}

std::vector<TruckRoute> all_routes(const Network& network) {
  std::vector<TruckRoute> routes;
  for (int depot = 0; depot < network.depot_count(); ++depot) {
    TruckRoute prefix{depot, {}};
    add_routes(network, prefix, routes);
  }
  return routes;
}

bool can_start_a_van(const Network& network, int satellite, Time ready) {
  for (int customer = 0; customer < network.customer_count(); ++customer) {
    const Time start = ready + network.time(network.satellite_vertex(satellite), customer);
    if (start <= network.close(customer) && start + network.service(customer) <= network.horizon())
      return true;
  }
  return false;
}

bool is_covered(const Network& network, const TruckCatalog& catalog, const TruckRoute& route) {
  const std::vector<Time> ready = leads_of(network, route).value();
  std::vector<VanLoad> needs;
  for (int stop = 0; stop < size_of(ready); ++stop) {
    const int satellite = route.satellites[stop];
    if (can_start_a_van(network, satellite, ready[stop])) {
      needs.push_back(
          {satellite, catalog.levels().level_by(TruckRole::delivery, satellite, ready[stop]), {}});
    }
  }
  for (int option = 0; option < catalog.size() && catalog[option].cost <= cost_of(network, route); ++option) {
    const auto is_met = [&](const VanLoad& need) {
      return catalog[option].supplies(need.satellite, need.level);
    };
    if (std::all_of(needs.begin(), needs.end(), is_met)) return true;
  }
  return needs.empty();
}

void check_option(const Network& network, const TruckCatalog& catalog, int index) {
  const TruckOption& option = catalog[index];
  if (!option.route) return;
  CHECK(option.cost == cost_of(network, *option.route));
  const std::vector<Time> ready = leads_of(network, *option.route).value();
  const std::vector<int>& stops = option.route->satellites;
  for (int satellite = 0; satellite < network.satellite_count(); ++satellite) {
    if (option.level[satellite] == no_visit) continue;
    const auto stop = std::find(stops.begin(), stops.end(), satellite);
    CHECK(catalog.levels().time(TruckRole::delivery, satellite, option.level[satellite]) ==
          ready.at(stop - stops.begin()));
  }
  int dominating = 0;
  for (int other = 0; other < catalog.size(); ++other) {
    const TruckOption& rival = catalog[other];
    if (rival.route && rival.cost <= option.cost &&
        std::equal(rival.level.begin(), rival.level.end(), option.level.begin(), std::less_equal())) {
      ++dominating;
    }
  }
  CHECK(dominating == 1);
}

void check_catalog(const Instance& instance, int max_routes) {
  const Network network(instance);
  WorkClock clock;
  const TruckCatalog catalog(network, max_routes, clock);
  if (max_routes >= 2000) CHECK(catalog.is_complete());
  for (const TruckRoute& route : all_routes(network)) CHECK(is_covered(network, catalog, route));
  for (int option = 0; option < catalog.size(); ++option) check_option(network, catalog, option);
}

struct Packing {
  const TruckCatalog& catalog;
  std::vector<int> fleet;
  std::vector<VanLoad> vans;
  Load capacity;

  [[nodiscard]] bool exists(std::vector<Load>& loads, int van = 0) const {
    if (van == size_of(vans)) return true;
    for (int truck = 0; truck < size_of(fleet); ++truck) {
      if (!catalog[fleet[truck]].supplies(vans[van].satellite, vans[van].level)) continue;
      loads[truck] += vans[van].load;
      if (loads[truck] <= capacity && exists(loads, van + 1)) return true;
      loads[truck] -= vans[van].load;
    }
    return false;
  }

  // Checks the packing if there is one.
  [[nodiscard]] bool solve(WorkClock& clock) const {
    const auto supplier = pack_vans(catalog, fleet, vans, capacity, clock);
    if (!supplier) return false;
    std::vector<Load> loads(fleet.size());
    for (int van = 0; van < size_of(vans); ++van) {
      const int truck = (*supplier)[van];
      loads[truck] += vans[van].load;
      CHECK(catalog[fleet[truck]].supplies(vans[van].satellite, vans[van].level));
      CHECK(loads[truck] <= capacity);
    }
    return true;
  }
};

// Each van suits some truck, and the trucks have at most `max_slack` more room each than an even split needs.
Packing random_packing(const TruckCatalog& catalog, int trucks, int vans, int least_load, int max_slack,
                       Random& random) {
  Packing packing{catalog, {}, {}, {}};
  for (int truck = 0; truck < trucks; ++truck) {
    packing.fleet.push_back(truck > 0 && random.chance(0.5) ? packing.fleet.back()
                                                            : random.below(catalog.size()));
  }
  int total = 0;
  while (size_of(packing.vans) < vans) {
    const TruckOption& option = catalog[packing.fleet[size_of(packing.vans) % trucks]];
    const int satellite = random.below(size_of(option.level));
    if (option.level[satellite] == no_visit) continue;
    const int load = least_load == 0 ? 10 * random.between(0, 5) : random.between(least_load, 50);
    const int last_level = catalog.levels().top(TruckRole::delivery, satellite);
    packing.vans.push_back({satellite, random.between(option.level[satellite], last_level), Load::of(load)});
    total += load;
  }
  const auto even = static_cast<int>(divide_up(total, trucks));
  packing.capacity = Load::of(even + random.between(0, max_slack));
  return packing;
}

}  // namespace

TEST_CASE("every truck route is dominated by an option of the catalog, complete or not") {
  for (int seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    for (const int max_routes : {1, 6, 2000}) check_catalog(testing::random_instance(seed), max_routes);
  }
  for (const int max_routes : {1, 60, 2000}) check_catalog(generate_dellaert({6, 5, 20, 'a', 1}), max_routes);
}

TEST_CASE("the catalog of the most depots and satellites takes bounded work") {
  const Instance instance = generate_dellaert({100, 200, 20, 'c', 1});
  const Network network(instance);
  WorkClock clock(1'000'000'000);
  const TruckCatalog catalog(network, 2000, clock);
  CHECK_FALSE(catalog.is_complete());
  CHECK(catalog.size() <= 2200);
}

TEST_CASE("packing agrees with trying every assignment") {
  const Instance instance = generate_dellaert({2, 3, 20, 'a', 1});
  const Network network(instance);
  WorkClock clock;
  const TruckCatalog catalog(network, 2000, clock);
  Random random(1);
  int packed = 0;
  constexpr int trials = 4000;
  for (int trial = 0; trial < trials; ++trial) {
    CAPTURE(trial);
    const int trucks = random.between(1, 4);
    const Packing packing =
        random_packing(catalog, trucks, random.between(0, 10), trial % 3 * 10, 14, random);
    std::vector<Load> loads(trucks);
    const bool expected = packing.exists(loads);
    CHECK(packing.solve(clock) == expected);
    packed += expected ? 1 : 0;
  }
  CHECK(packed > trials / 5);
  CHECK(packed < trials * 4 / 5);
}

TEST_CASE("35 vans on 9 nearly full trucks are decided with little work") {
  const Instance instance = generate_dellaert({2, 3, 20, 'a', 1});
  const Network network(instance);
  WorkClock clock;
  const TruckCatalog catalog(network, 2000, clock);
  Random random(2);
  int packed = 0;
  for (int trial = 0; trial < 300; ++trial) {
    CAPTURE(trial);
    WorkClock allowance(200'000'000);
    packed += random_packing(catalog, 9, 35, trial % 4 * 12, 6, random).solve(allowance) ? 1 : 0;
    clock.join(allowance);
  }
  CHECK(packed > 30);
  CHECK(clock.spent() < 300 * 2'000'000);
}

}  // namespace echelon::routing
