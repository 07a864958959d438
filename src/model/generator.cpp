#include "model/generator.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "base/errors.hpp"
#include "base/random.hpp"

namespace echelon {
namespace {

struct Category {
  int earliest_opening;
  int latest_opening;
  int window_width;
  bool varied_demand;
};

constexpr std::array<Category, 4> categories = {
    {{20, 260, 20, false}, {20, 260, 20, true}, {60, 360, 90, false}, {60, 360, 20, false}}};

struct Ring {
  double inner;
  double outer;
};

constexpr Ring customer_ring{0, 30};
constexpr Ring satellite_ring{20, 25};
constexpr Ring depot_ring{30, 40};
constexpr Time service_time = Time::from_ticks(10 * ticks_per_unit);

// Cosine and sine of an angle in [0, 2 pi], by the series of exp(i * angle). The library's may differ between
// machines in the last bit, which could move a rounded coordinate.
Point direction(double angle) {
  constexpr int terms = 40;  // (2 pi)^40 / 40! is about 1e-16
  Point sum;
  Point term{1, 0};
  for (int k = 1; k <= terms; ++k) {
    sum = {sum.x + term.x, sum.y + term.y};
    term = {-term.y * angle / k, term.x * angle / k};
  }
  return sum;
}

// Site number `index` of its kind. Radius and angle are uniform, so sites crowd towards the centre.
void place(Site& site, char letter, int index, Ring ring, int sectors, Random& random) {
  const double radius = ring.inner + (ring.outer - ring.inner) * random.uniform();
  const Point unit = direction(2 * std::numbers::pi * (index % sectors + random.uniform()) / sectors);
  site.id = fmt::format("{}{}", letter, index + 1);
  site.position = Point{std::floor(radius * unit.x + 0.5), std::floor(radius * unit.y + 0.5)};
}

// For each satellite, when a van can leave if its truck came straight from the nearest depot.
std::vector<Time> earliest_departures(const Instance& instance) {
  std::vector<Time> departures;
  for (int satellite = 0; satellite < size_of(instance.satellites); ++satellite) {
    Time arrival = Time::of(max_magnitude);
    for (int depot = 0; depot < size_of(instance.depots); ++depot) {
      arrival = std::min(
          arrival,
          instance.road(Instance::depot_site(depot), instance.satellite_site(satellite)).value().time);
    }
    departures.push_back(arrival + service_time);
  }
  return departures;
}

Time earliest_arrival(const Instance& instance, const std::vector<Time>& departures, int customer) {
  Time arrival = Time::of(max_magnitude);
  for (int satellite = 0; satellite < size_of(departures); ++satellite) {
    const Road road =
        instance.road(instance.satellite_site(satellite), instance.customer_site(customer)).value();
    arrival = std::min(arrival, departures[satellite] + road.time);
  }
  return arrival;
}

// Ends soon: nobody is reached later than 135, and most windows close after that.
Window draw_window(const Category& category, Time arrival, Random& random) {
  while (true) {
    const int open = random.between(category.earliest_opening, category.latest_opening);
    const Window window{Time::of(open), Time::of(open + category.window_width)};
    if (arrival <= window.close) return window;
  }
}

void require_count(std::string_view kind, int count, int limit) {
  if (count < 1 || count > limit) {
    throw InputError(
        fmt::format("the number of {} must be from 1 to the limit of {}, not {}", kind, limit, count));
  }
}

}  // namespace

Fleet dellaert_trucks() { return {Load::of(200), Cost::of(50), std::nullopt}; }

Fleet dellaert_vans() { return {Load::of(50), Cost::of(25), std::nullopt}; }

Point draw_on_circle(Point centre, double radius, Random& random) {
  const Point unit = direction(2 * std::numbers::pi * random.uniform());
  return {std::floor(centre.x + radius * unit.x + 0.5), std::floor(centre.y + radius * unit.y + 0.5)};
}

Instance generate_dellaert(const GeneratorSettings& settings) {
  require_count("depots", settings.depots, max_depots);
  require_count("satellites", settings.satellites, max_satellites);
  require_count("customers", settings.customers, max_customers);
  if (settings.category < 'a' || settings.category > 'd') {
    throw InputError(fmt::format("unknown category \"{}\"; the choices are a, b, c, d", settings.category));
  }
  const Category& category = categories[settings.category - 'a'];
  Random random(settings.seed);

  Instance instance;
  instance.name = fmt::format("generated-{}-{}-{}-{}-seed-{}", settings.category, settings.depots,
                              settings.satellites, settings.customers, settings.seed);
  instance.trucks = dellaert_trucks();
  instance.vans = dellaert_vans();
  for (int depot = 0; depot < settings.depots; ++depot) {
    place(instance.depots.emplace_back(), 'D', depot, depot_ring, settings.depots, random);
  }
  for (int satellite = 0; satellite < settings.satellites; ++satellite) {
    place(instance.satellites.emplace_back(), 'S', satellite, satellite_ring, settings.satellites, random);
    instance.satellites.back().service = service_time;
  }
  const std::vector<Time> departures = earliest_departures(instance);
  for (int index = 0; index < settings.customers; ++index) {
    Customer& customer = instance.customers.emplace_back();
    place(customer, 'C', index, customer_ring, 1, random);
    customer.service = service_time;
    customer.window = draw_window(category, earliest_arrival(instance, departures, index), random);
    customer.demand = Load::of(category.varied_demand ? random.between(5, 25) : 10 * random.between(1, 2));
  }
  return instance;
}

}  // namespace echelon
