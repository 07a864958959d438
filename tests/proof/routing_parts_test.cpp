// The rows and the route search of the verifier, against plans and against all routes.
#include <fmt/format.h>

#include <map>
#include <numeric>
#include <set>
#include <sstream>

#include "base/random.hpp"
#include "proof/routing/route_search.hpp"
#include "proof/routing_fixtures.hpp"
#include "support/catch.hpp"

namespace echelon::proof {
namespace {

std::istringstream body_of(const std::string& text) {
  return std::istringstream(text.substr(text.find("\nunit") + 5));
}

// A random instance that has a tree, with its outline.
struct Fixture {
  Instance instance;
  testing::Certified certified;
  Facts facts{instance};
  std::istringstream body = body_of(certified.text);
  Words words{body};
  Outline outline{facts, words};
};

template <class Test>
void for_each_fixture(std::uint64_t seeds, Test test) {
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    CAPTURE(seed);
    const Instance instance = testing::random_certified_instance(seed);
    const testing::Certified certified = testing::certify(instance);
    Random random(seed);
    if (certified.solution.objective > Cost()) test(Fixture{instance, certified}, random);
  }
}

// The text of a row, with choices that may or may not be valid.
std::string random_row_text(const Outline& outline, Random& random) {
  const Facts& facts = outline.facts;
  const auto some = [&](int count, auto part) {
    std::string text;
    for (int index = 0; index < count; ++index) text += fmt::format(" {}", part(index));
    return text;
  };
  std::vector<int> order(facts.customer_count);
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  const int size = random.between(1, facts.customer_count);
  const int stream = random.below(size_of(outline.streams));
  const int satellite = random.below(facts.satellite_count);
  const auto customer = [&](int index) { return order[index]; };
  const auto flag = [&](int) { return random.below(2); };
  // An instance without freight has no stream.
  const Role role = outline.streams.empty() ? delivery : outline.streams[stream].role;
  const auto level = [&](int at) { return random.between(-1, outline.top(role, at)); };
  const auto band = [&](int at) {
    int weight = 0;
    const auto grow = [&](int) { return weight += random.below(outline.van_units) < 3 ? 1 : 0; };
    const int top = level(at);
    return fmt::format("{} {} 0{}", at, top, some(outline.van_units, grow));
  };
  const int parts = outline.total_units[delivery] + 1;
  const auto any_satellite = [&] { return random.below(facts.satellite_count); };
  switch (random.below(13)) {
    case 0:
      return fmt::format("vans {}", random.below(5));
    case 1:
      return fmt::format("capacity {} {}{}", size - random.below(4), size, some(size, customer));
    case 2:
      return fmt::format(
          "rank-1 {} 3 {}{} {}", random.below(3), size,
          some(size, [&](int index) { return fmt::format("{} {}", order[index], random.below(3)); }),
          random.chance(0.5) ? "0" : fmt::format("{}{}", size, some(size, customer)));
    case 3:
      return fmt::format("fleet {} {}", stream, random.below(5));
    case 4:
      return fmt::format("visit {} {}{}", stream, order[0], some(facts.satellite_count, level));
    case 5:
      return fmt::format("supply {}{}", stream, some(facts.satellite_count, level));
    case 6:
      return fmt::format("packing {} {}{}", stream, satellite + 1, some(satellite + 1, band));
    case 7:
      return fmt::format("flow {}{}", random.between(1, 3),
                         some(facts.satellite_count + facts.depot_count, flag));
    case 8:
      return fmt::format("last-truck 1 {} {} {}", satellite, random.below(parts), random.below(parts));
    case 9:
      return fmt::format("depot {}", random.below(size_of(outline.assets)));
    case 10:
      return fmt::format("overload{} {}{}", some(facts.satellite_count, flag), size, some(size, customer));
    case 11:
      return fmt::format("van-conflict {}{}", size / 2, some(size / 2, [&](int van) {
                           return fmt::format("{} {}", any_satellite(),
                                              random.chance(0.5) ? fmt::format("1 {}", order[2 * van])
                                                                 : fmt::format("2 {} {}", order[2 * van],
                                                                               order[2 * van + 1]));
                         }));
    default:
      return fmt::format("demand-conflict {}{}", size, some(size, [&](int index) {
                           const int at = any_satellite();
                           return fmt::format("{} {} {}", order[index], at, level(at));
                         }));
  }
}

// Those that the verifier accepts.
std::vector<Row> random_rows(const Outline& outline, const std::vector<int>& limits, int tries,
                             Random& random, std::set<std::string>& rules) {
  std::vector<Row> rows;
  for (; tries > 0; --tries) {
    std::istringstream text(random_row_text(outline, random));
    Words words(text);
    try {
      rows.push_back(read_row(words, outline, limits));
      rules.insert(text.str().substr(0, text.str().find(' ')));
    } catch (const Rejection&) {
      continue;
    }
  }
  return rows;
}

// Straight from the definition of a row.
std::int64_t weight_of(const Row& row, const Route& route) {
  const auto is_visited = [&](int customer) { return std::ranges::count(route.stops, customer); };
  std::int64_t weight = 0;
  for (const auto& [satellite, count] : row.vans) weight += satellite == route.satellite ? count : 0;
  for (const Row::Charge& charge : row.charges) {
    if (charge.satellite != route.satellite || route.levels[charge.role] > charge.top) continue;
    for (const auto& [customer, count] : charge.visits) weight += is_visited(customer) * count;
    if (!charge.by_units.empty()) weight += charge.by_units[route.units[charge.role]];
  }
  for (const Row::Arc& arc : row.arcs) {
    for (int stop = 1; stop < size_of(route.stops); ++stop)
      weight += route.stops[stop - 1] == arc.from && route.stops[stop] == arc.to ? arc.weight : 0;
  }
  std::int64_t shares = 0;
  for (const auto& [customer, share] : row.counter.shares) shares += is_visited(customer) * share;
  return weight + (shares == 0 ? 0 : shares / row.counter.whole);
}

// With each pair of levels at which a van that drives forwards keeps all times and capacities.
std::vector<Route> drive(const Outline& outline, int satellite, const std::vector<int>& stops) {
  const Facts& facts = outline.facts;
  const int home = facts.satellite(satellite);
  Route route{satellite, {}, {}, facts.instance.vans.fixed_cost.ticks(), stops};
  ByRole<Ticks> freight = {};
  for (const int stop : stops) {
    for (const Role role : roles) {
      freight[role] += facts.vertices[stop].freight[role];
      route.units[role] += outline.units[stop][role];
    }
  }
  Ticks load = freight[delivery];
  int from = home;
  for (const int stop : stops) {
    load += facts.vertices[stop].freight[pickup] - facts.vertices[stop].freight[delivery];
    if (facts.instance.vans.capacity && load > facts.instance.vans.capacity->ticks()) return {};
    route.cost += facts.cost[std::exchange(from, stop)][stop];
  }
  route.cost += facts.cost[from][home];
  if (route.cost >= never || std::ranges::max(freight) > facts.vanload) return {};
  std::vector<Route> routes;
  for (int level = 0; level <= outline.top(delivery, satellite); ++level) {
    Ticks time = outline.levels[delivery][satellite][level];
    from = home;
    for (const int stop : stops) {
      time = std::max(facts.vertices[stop].open, time + facts.time[std::exchange(from, stop)][stop]);
      time = time > facts.vertices[stop].close ? never : time + facts.vertices[stop].service;
    }
    for (int back = 0; back <= outline.level_by(pickup, satellite, -(time + facts.time[from][home]));
         ++back) {
      route.levels = {level, back};
      routes.push_back(route);
    }
  }
  return routes;
}

void add_all_routes(const Outline& outline, int satellite, std::vector<int>& stops,
                    std::vector<Route>& routes) {
  for (int next = 0; next < outline.facts.customer_count; ++next) {
    if (std::ranges::count(stops, next) > 0) continue;
    stops.push_back(next);
    for (Route& route : drive(outline, satellite, stops)) routes.push_back(std::move(route));
    add_all_routes(outline, satellite, stops, routes);
    stops.pop_back();
  }
}

// The outline of the fixture's plan: how often it uses each asset, and its vans at the levels of their
// trucks.
std::pair<std::vector<int>, std::vector<Route>> outline_of_plan(const Fixture& fixture) {
  const Outline& outline = fixture.outline;
  const Facts& facts = fixture.facts;
  const Solution& plan = fixture.certified.solution;
  std::vector<int> used(outline.assets.size());
  if (outline.has_facilities()) {
    for (const int satellite : plan.open_satellites) ++used[satellite];
    for (const int depot : plan.open_depots) ++used[facts.satellite_count + depot];
  }
  std::vector<const Asset*> assets;
  for (const Truck& truck : plan.trucks) {
    int from = facts.depot(truck.depot);
    Ticks cost = facts.instance.trucks.fixed_cost.ticks();
    for (const TruckStop& stop : truck.stops)
      cost +=
          facts.cost[std::exchange(from, facts.satellite(stop.satellite))][facts.satellite(stop.satellite)];
    cost += facts.cost[from][facts.depot(truck.depot)];
    const auto asset = std::ranges::find_if(outline.assets, [&](const Asset& option) {
      const Stream& stream = outline.streams[option.stream];
      const bool is_pickup = truck.role == TruckRole::pickup;
      if (outline.has_facilities())
        return option.depot == truck.depot && option.levels[truck.stops.front().satellite] == 0;
      const auto serves = [&](const Van& van) {
        const int index = size_of(assets);
        const bool is_tied =
            is_pickup ? van.pickup_truck == index : std::ranges::count(van.stops, index, &VanStop::truck) > 0;
        const int last = van.stops.back().customer;
        const Ticks back = van.stops.back().start.ticks() + facts.vertices[last].service +
                           facts.time[last][facts.satellite(van.satellite)];
        return !is_tied || option.times[van.satellite] <= (is_pickup ? -back : van.departure.ticks());
      };
      return (stream.role == pickup) == is_pickup && stream.depot.value_or(truck.depot) == truck.depot &&
             option.cost <= cost && std::ranges::all_of(plan.vans, serves);
    });
    REQUIRE(asset != outline.assets.end());
    ++used[asset - outline.assets.begin()];
    assets.push_back(&*asset);
  }
  std::vector<Route> vans;
  for (const Van& van : plan.vans) {
    std::vector<int> stops;
    ByRole<int> levels = {0, van.pickup_truck ? assets[*van.pickup_truck]->levels[van.satellite] : 0};
    for (const VanStop& stop : van.stops) {
      stops.push_back(stop.customer);
      if (stop.truck)
        levels[delivery] = std::max(levels[delivery], assets[*stop.truck]->levels[van.satellite]);
    }
    const std::vector<Route> ways = drive(outline, van.satellite, stops);
    const auto way = std::ranges::find(ways, levels, &Route::levels);
    REQUIRE(way != ways.end());
    vans.push_back(*way);
  }
  return {used, vans};
}

TEST_CASE("every row that the verifier accepts holds for a plan within the limits") {
  std::set<std::string> rules;
  for_each_fixture(400, [&](const Fixture& fixture, Random& random) {
    const auto [used, vans] = outline_of_plan(fixture);
    for (const Row& row : random_rows(fixture.outline, used, 150, random, rules)) {
      std::int64_t sum = 0;
      for (const Route& van : vans) sum += weight_of(row, van);
      for (const auto& [asset, weight] : row.assets) sum += weight * used[asset];
      REQUIRE(sum <= row.most);
    }
  });
  CHECK(rules.size() == 13);
}

TEST_CASE("the search finds and lists just the routes below a price") {
  for_each_fixture(600, [](const Fixture& fixture, Random& random) {
    const Outline& outline = fixture.outline;
    const int count = fixture.facts.customer_count;
    if (count > 6) return;
    std::set<std::string> rules;
    const std::vector<Row> rows =
        random_rows(outline, std::vector<int>(outline.assets.size()), 25, random, rules);
    std::vector<std::pair<const Row*, Price>> of_rows;
    for (const Row& row : rows)
      of_rows.emplace_back(&row, Price{random.below(20 * ticks_per_unit)} /
                                     (1 + (row.charges.empty() ? 0 : outline.van_units)));
    std::vector<Price> of_customers(count);
    for (Price& dual : of_customers) dual = random.below(200 * ticks_per_unit);
    const Prices prices(outline, 1, of_customers, of_rows);
    const std::vector<Ban> bans = {{random.chance(0.5) ? Ban::Subject::service : Ban::Subject::arc,
                                    random.below(3), random.below(count), random.chance(0.3)}};

    const int satellite = random.below(fixture.facts.satellite_count);
    std::vector<Route> routes;
    std::vector<int> stops;
    add_all_routes(outline, satellite, stops, routes);
    std::multimap<Price, std::vector<int>> by_price;
    for (const Route& route : routes) {
      Price price = route.cost;
      for (const int stop : route.stops) price -= of_customers[stop];
      for (const auto& [row, dual] : of_rows) price += dual * weight_of(*row, route);
      REQUIRE((prices.of(route, never) == price));
      if (!bans.front().bars(route)) by_price.emplace(price, route.stops);
    }
    if (by_price.empty()) return;

    const Price limit = std::next(by_price.begin(), random.below(size_of(by_price)))->first;
    std::set<std::vector<int>> wanted;
    for (auto entry = by_price.begin(); entry->first < limit; ++entry) wanted.insert(entry->second);
    for (const int patience : {0, 5, 1'000'000}) {
      const auto query = [&](Price below) {
        return RouteQuery{outline, prices, bans, end_of_time, satellite, below, patience};
      };
      Memory memory(count, std::vector<bool>(count));
      CHECK(find_route(query(by_price.begin()->first + 1), memory));
      Pool pool;
      list_routes(query(limit), memory, pool);
      std::set<std::vector<int>> listed;
      for (const auto& route : pool) {
        if (prices.of(*route, limit) < limit) listed.insert(route->stops);
      }
      CHECK(listed == wanted);
      // A penalty with a memory may be forgotten, and a route then seems cheaper.
      if (std::ranges::all_of(rows, [](const Row& row) { return row.counter.memory.empty(); }))
        CHECK_FALSE(find_route(query(by_price.begin()->first), memory));
    }
  });
}

}  // namespace
}  // namespace echelon::proof
