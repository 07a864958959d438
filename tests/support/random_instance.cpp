#include "support/random_instance.hpp"

#include <algorithm>
#include <optional>
#include <string>

#include "base/random.hpp"

namespace echelon::testing {
namespace {

class InstanceDraw {
 public:
  InstanceDraw(std::uint64_t seed, Problem problem) : random_(seed), has_fractions_(random_.chance(0.3)) {
    instance_.name = "random-" + std::to_string(seed);
    instance_.problem = problem;
  }

  Instance draw() {
    draw_facilities();
    draw_customers();
    draw_fleets();
    if (random_.chance(0.5)) {
      draw_matrix();
    } else if (random_.chance(0.3)) {
      instance_.rounding = random_.chance(0.5) ? Rounding::nearest : Rounding::ceil;
    }
    if (random_.chance(0.3)) instance_.horizon = Time::of(number(110, 230));
    if (instance_.rules().own_depot) draw_commodities();
    if (instance_.rules().pickups) draw_pickups();
    if (!is_plain() && random_.chance(0.35)) draw_small_trucks();
    return instance_;
  }

 private:
  [[nodiscard]] bool is_plain() const { return instance_.problem == Problem::two_echelon_vrptw; }

  double number(int low, int high) {
    return has_fractions_ ? random_.between(1000 * low, 1000 * high) / 1000.0 : random_.between(low, high);
  }

  void place(Site& site, char letter, int index, int radius) {
    site.id = letter + std::to_string(index);
    site.position = Point{number(-radius, radius), number(-radius, radius)};
  }

  void draw_facilities() {
    for (int left = random_.between(1, instance_.rules().own_depot ? 3 : 2); left > 0; --left) {
      Depot& depot = instance_.depots.emplace_back();
      place(depot, 'D', size_of(instance_.depots), 25);
    }
    for (int left = random_.between(1, 3); left > 0; --left) {
      Satellite& satellite = instance_.satellites.emplace_back();
      place(satellite, 'S', size_of(instance_.satellites), 18);
      if (random_.chance(0.7)) satellite.service = Time::of(number(0, 10));
    }
  }

  void draw_customers() {
    const double stacking = random_.chance(0.2) ? 0.6 : 0;
    const double weightless = random_.chance(0.25) ? (random_.chance(0.15) ? 1 : 0.4) : 0;
    const double windowless = random_.chance(0.3) ? (random_.chance(0.4) ? 1 : 0.4) : 0;
    const int longest_service = random_.chance(0.3) ? 0 : 10;
    const int widest_window = random_.chance(0.3) ? 100 : 25;
    for (int left = random_.between(3, is_plain() ? 8 : 6); left > 0; --left) {
      Customer& customer = instance_.customers.emplace_back();
      place(customer, 'C', size_of(instance_.customers), 20);
      if (random_.chance(stacking)) customer.position = instance_.customers.front().position;
      if (!random_.chance(weightless)) customer.demand = Load::of(number(5, 25));
      customer.service = Time::of(number(0, longest_service));
      if (random_.chance(windowless)) continue;
      const Time open = Time::of(number(45, 130));
      customer.window = Window{open, open + Time::of(number(0, widest_window))};
    }
  }

  // Trucks of one to two van loads are where a van's single truck matters.
  void draw_fleets() {
    if (random_.chance(0.9)) instance_.vans.capacity = Load::of(number(24, 50));
    if (random_.chance(0.9))
      instance_.trucks.capacity = Load::of(number(30, random_.chance(0.75) ? 70 : 200));
    if (random_.chance(0.7)) instance_.vans.fixed_cost = Cost::of(number(0, 30));
    if (random_.chance(0.8)) instance_.trucks.fixed_cost = Cost::of(number(0, 80));
  }

  void draw_matrix() {
    const double missing = random_.chance(0.5) ? 0.1 * random_.between(1, 4) : 0;
    const double free = random_.chance(0.25) ? (random_.chance(0.3) ? 1 : 0.3) : 0;
    const double long_way = random_.chance(0.5) ? 0.2 : 0;
    const bool time_is_cost = free == 0 && random_.chance(0.4);
    const auto length = [&] { return random_.chance(long_way) ? number(50, 120) : number(0, 30); };
    RoadMatrix matrix(instance_.site_count());
    for (SiteIndex from; from < matrix.sites(); ++from) {
      for (SiteIndex to; to < matrix.sites(); ++to) {
        if (from == to) {
          matrix.set(from, to, Road{});
        } else if (!random_.chance(missing)) {
          const double cost = random_.chance(free) ? 0 : length();
          matrix.set(from, to, Road{Cost::of(cost), Time::of(time_is_cost ? cost : length())});
        }
      }
    }
    instance_.matrix = matrix;
  }

  // Later windows make up for the loss of the nearest depot.
  void draw_commodities() {
    const Time delay = Time::of(number(0, 30));
    for (Customer& customer : instance_.customers) {
      customer.depot = random_.below(size_of(instance_.depots));
      if (customer.window)
        customer.window = Window{customer.window->open + delay, customer.window->close + delay};
    }
    if (instance_.horizon) *instance_.horizon += delay;
  }

  void draw_pickups() {
    const double sending = 0.1 * random_.between(2, 9);
    const double also_receiving = 0.25 * random_.between(0, 4);
    for (Customer& customer : instance_.customers) {
      if (!random_.chance(sending)) continue;
      customer.pickup = Load::of(number(3, 24));
      if (!random_.chance(also_receiving)) customer.demand = Load();
    }
    instance_.horizon.reset();
    if (random_.chance(0.5)) draw_tight_horizon();
  }

  // Just above the time that the slowest customer needs with vehicles of its own, so that sharing a van or a
  // truck often takes too long. Without windows, that time depends on when the delivery truck comes.
  void draw_tight_horizon() {
    const bool windowless = random_.chance(0.4);
    Time needed;
    for (int customer = 0; customer < size_of(instance_.customers); ++customer) {
      if (windowless) instance_.customers[customer].window.reset();
      needed = std::max(needed, time_alone(customer).value_or(Time::of(150)));
    }
    instance_.horizon = needed + Time::of(number(0, random_.chance(0.6) ? 15 : 50));
  }

  // When a customer's pickup is at a depot at the earliest, by direct roads and ignoring its window's end.
  [[nodiscard]] std::optional<Time> time_alone(int index) const {
    const Customer& customer = instance_.customers[index];
    std::optional<Time> earliest;
    for (int depot = 0; depot < size_of(instance_.depots); ++depot) {
      for (int satellite = 0; satellite < size_of(instance_.satellites); ++satellite) {
        const SiteIndex transfer = instance_.satellite_site(satellite);
        const auto truck_out = instance_.road(Instance::depot_site(depot), transfer);
        const auto van_out = instance_.road(transfer, instance_.customer_site(index));
        const auto van_back = instance_.road(instance_.customer_site(index), transfer);
        const auto truck_back = instance_.road(transfer, Instance::depot_site(depot));
        if (!truck_out || !van_out || !van_back || !truck_back) continue;
        const Time service = instance_.satellites[satellite].service;
        const Time start = std::max(truck_out->time + service + van_out->time,
                                    customer.window ? customer.window->open : Time());
        const Time home = start + customer.service + van_back->time + service + truck_back->time;
        earliest = std::min(home, earliest.value_or(home));
      }
    }
    return earliest;
  }

  void draw_small_trucks() {
    instance_.trucks.capacity = Load::of(number(24, 36));
    if (instance_.vans.capacity) instance_.vans.capacity = Load::of(number(37, 80));
  }

  Random random_;
  bool has_fractions_;
  Instance instance_;
};

}  // namespace

Instance random_instance(std::uint64_t seed, Problem problem) { return InstanceDraw(seed, problem).draw(); }

}  // namespace echelon::testing
