#include "support/random_instance.hpp"

#include <algorithm>
#include <cmath>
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
    if (instance_.rules().releases) return draw_synchronized();
    if (random_.chance(0.5)) {
      draw_matrix();
    } else if (random_.chance(0.3)) {
      instance_.rounding = random_.chance(0.5) ? Rounding::nearest : Rounding::ceil;
    }
    if (random_.chance(0.3)) instance_.horizon = Time::of(number(110, 230));
    if (instance_.rules().own_depot) draw_commodities();
    if (instance_.rules().pickups) draw_pickups();
    if (locates()) {
      draw_location_routing();
    } else if (!is_plain() && random_.chance(0.35)) {
      draw_small_trucks();
    }
    return instance_;
  }

 private:
  [[nodiscard]] bool is_plain() const { return instance_.problem == Problem::two_echelon_vrptw; }
  [[nodiscard]] bool locates() const { return !instance_.rules().ties_demands_to_trucks(); }

  double number(int low, int high) {
    return has_fractions_ ? random_.between(1000 * low, 1000 * high) / 1000.0 : random_.between(low, high);
  }

  void place(Site& site, char letter, int index, int radius) {
    site.id = letter + std::to_string(index);
    site.position = Point{number(-radius, radius), number(-radius, radius)};
  }

  void draw_facilities() {
    const int most_depots = instance_.rules().own_depot || locates() ? 3 : 2;
    for (int left = instance_.rules().has_trucks() ? random_.between(1, most_depots) : 0; left > 0; --left) {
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
    const int most_customers = locates() ? 7 : (is_plain() ? 8 : 6);
    for (int left = random_.between(3, most_customers); left > 0; --left) {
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

  void draw_location_routing() {
    const bool round_demands = random_.chance(0.35);
    Load total;
    for (Customer& customer : instance_.customers) {
      if (round_demands && customer.demand > Load()) customer.demand = Load::of(10 * random_.between(1, 2));
      total += customer.demand;
    }
    draw_locations(instance_.satellites, total);
    draw_locations(instance_.depots, total);
    if (random_.chance(0.45)) draw_closing_times();
    if (instance_.horizon) instance_.horizon = last_return() + Time::of(number(0, 20));
    if (!instance_.rules().has_trucks()) {
      instance_.trucks = Fleet();
      return;
    }
    if (random_.chance(0.4)) instance_.trucks.capacity = Load::of(number(9, 24));
    if (random_.chance(0.3)) draw_remote_depot();
  }

  // The capacities add up to about one to two times the demand, so that some instances lack room.
  template <class Facilities>
  void draw_locations(Facilities& facilities, Load demand) {
    const double costly = random_.chance(0.2) ? 0 : 0.85;
    const double limited = random_.chance(0.35) ? 0 : 0.85;
    const int parts = random_.chance(0.3) ? 8 : 1;  // of a unit
    for (Facility& facility : facilities) {
      if (random_.chance(costly)) facility.opening_cost = Cost::of(number(0, 90));
      if (!random_.chance(limited)) continue;
      const double capacity = demand.units() * (0.9 + 1.2 * random_.uniform()) / size_of(facilities);
      facility.capacity = Load::of(std::ceil(capacity * parts) / parts);
    }
  }

  // When the last van is back if each customer has its own, from the satellite that suits it best.
  [[nodiscard]] Time last_return() const {
    Time last;
    for (int index = 0; index < size_of(instance_.customers); ++index) {
      const Customer& customer = instance_.customers[index];
      Time earliest = Time::of(200);
      for (int satellite = 0; satellite < size_of(instance_.satellites); ++satellite) {
        const auto out = instance_.road(instance_.satellite_site(satellite), instance_.customer_site(index));
        const auto back = instance_.road(instance_.customer_site(index), instance_.satellite_site(satellite));
        if (!out || !back) continue;
        const Time start = std::max(instance_.satellites[satellite].service + out->time,
                                    customer.window ? customer.window->open : Time());
        earliest = std::min(earliest, start + customer.service + back->time);
      }
      last = std::max(last, earliest);
    }
    return last;
  }

  void draw_closing_times() {
    const Time last = last_return();
    for (Satellite& satellite : instance_.satellites) {
      if (random_.chance(0.8)) satellite.close = last + Time::of(number(0, 20));
    }
  }

  // A depot that is free to open, but whose trucks may come after a satellite closes or miss the horizon.
  void draw_remote_depot() {
    if (instance_.depots.size() == 1) return;
    Depot& depot = instance_.depots.back();
    depot.opening_cost = Cost();
    depot.position->x = number(60, 170);
    if (!instance_.matrix) {
      instance_.depots.front().opening_cost += Cost::of(number(100, 600));
      return;
    }
    const SiteIndex from = Instance::depot_site(size_of(instance_.depots) - 1);
    for (int satellite = 0; satellite < size_of(instance_.satellites); ++satellite) {
      instance_.matrix->set(from, instance_.satellite_site(satellite),
                            Road{Cost::of(number(0, 10)), Time::of(number(90, 200))});
    }
  }

  Instance draw_synchronized() {
    const bool crossing = random_.chance(0.2);
    if (crossing) add_sites_for_crossing();
    if (random_.chance(0.6)) place(instance_.trucks.garage.emplace(), 'G', 1, 25);
    if (random_.chance(0.6)) place(instance_.vans.garage.emplace(), 'G', 2, random_.chance(0.2) ? 90 : 20);
    if (crossing || random_.chance(0.4)) {
      draw_matrix();
    } else if (random_.chance(0.5)) {
      instance_.rounding = Rounding::ceil;
    }
    Load total;
    for (const Customer& customer : instance_.customers) total += customer.demand;
    draw_locations(instance_.depots, total + Load::of(5));
    draw_locations(instance_.satellites, total);
    for (Satellite& satellite : instance_.satellites) satellite.capacity.reset();
    if (random_.chance(0.25)) draw_small_trucks();
    draw_max_wait();
    if (crossing) {
      draw_crossing();
    } else if (random_.chance(0.55)) {
      draw_two_waves();
    } else {
      draw_scattered_releases();
    }
    if (random_.chance(0.3)) draw_horizon_after_windows();
    return instance_;
  }

  void draw_max_wait() {
    if (random_.chance(0.2)) return;
    const Time wait = random_.chance(0.3) ? Time() : Time::of(number(1, 10));
    instance_.max_wait = wait;
    for (Satellite& satellite : instance_.satellites) {
      if (satellite.service > wait && random_.chance(0.85))
        satellite.service = random_.chance(0.5) ? wait : Time();
    }
  }

  // Makes do without the road if there is none.
  [[nodiscard]] Time travel(SiteIndex from, SiteIndex to) const {
    return instance_.road(from, to).value_or(Road{Cost(), Time::of(60)}).time;
  }

  // Ends the window `slack` after the earliest arrival by direct roads.
  void draw_window(int index, Time slack) {
    Customer& customer = instance_.customers[index];
    Time arrival = Time::of(max_magnitude);
    for (int depot = 0; depot < size_of(instance_.depots); ++depot) {
      const SiteIndex origin = Instance::depot_site(depot);
      Time departure = customer.release_at(depot);
      if (instance_.trucks.garage)
        departure = std::max(departure, travel(instance_.truck_garage_site(), origin));
      for (int satellite = 0; satellite < size_of(instance_.satellites); ++satellite) {
        const SiteIndex transfer = instance_.satellite_site(satellite);
        Time ready = departure + travel(origin, transfer) + instance_.satellites[satellite].service;
        if (instance_.vans.garage) ready = std::max(ready, travel(instance_.van_garage_site(), transfer));
        arrival = std::min(arrival, ready + travel(transfer, instance_.customer_site(index)));
      }
    }
    const Time close = arrival + slack;
    customer.window = Window{std::max(Time(), close - Time::of(number(0, 60))), close};
  }

  void draw_scattered_releases() {
    const double held_back = random_.chance(0.2) ? 0 : 0.85;
    for (int index = 0; index < size_of(instance_.customers); ++index) {
      Customer& customer = instance_.customers[index];
      for (int depot = 0; depot < size_of(instance_.depots); ++depot) {
        if (random_.chance(held_back)) customer.release[depot] = Time::of(number(0, 90));
      }
      if (customer.window) draw_window(index, Time::of(number(0, 70)) - Time::of(3));
    }
    if (random_.chance(0.4)) instance_.max_hold = Time::of(number(30, 80));
  }

  // Freight is in turn urgent, released late, and released early but wanted late. The last kind would share a
  // truck with the first and a van with the second, if it could wait at the satellite.
  void draw_two_waves() {
    const Time second_wave = Time::of(number(60, 130));
    for (int index = 0; index < size_of(instance_.customers); ++index) {
      for (int depot = 0; depot < size_of(instance_.depots); ++depot)
        instance_.customers[index].release[depot] =
            Time::of(number(45, 55)) + (index % 3 == 1 ? second_wave : Time());
      draw_window(index, Time::of(number(15, 55)) + (index % 3 == 2 ? second_wave : Time()));
    }
    if (random_.chance(0.85)) instance_.max_hold = Time::of(number(10, 50));
    reward_sharing();
  }

  void add_sites_for_crossing() {
    if (size_of(instance_.depots) < 2) place(instance_.depots.emplace_back(), 'D', 2, 25);
    if (size_of(instance_.satellites) < 2) place(instance_.satellites.emplace_back(), 'S', 2, 18);
    if (size_of(instance_.customers) < 4) place(instance_.customers.emplace_back(), 'C', 4, 20);
  }

  // Each depot reaches one satellite only through the other, and each satellite has customers of both depots.
  // Two trucks and two vans then wait for each other in a circle, unless the road between is short enough.
  void draw_crossing() {
    const auto build = [&](SiteIndex from, SiteIndex to) {
      instance_.matrix->set(from, to, Road{Cost::of(number(0, 8)), Time::of(number(0, 10))});
    };
    for (int side = 0; side < 2; ++side) {
      const SiteIndex depot = Instance::depot_site(side);
      const SiteIndex near = instance_.satellite_site(side);
      const SiteIndex far = instance_.satellite_site(1 - side);
      build(depot, near);
      instance_.matrix->set(near, far, Road{Cost::of(number(0, 8)), Time::of(number(1, 14))});
      build(far, instance_.trucks.garage ? instance_.truck_garage_site() : depot);
      instance_.matrix->set(depot, far, std::nullopt);
      if (instance_.trucks.garage) build(instance_.truck_garage_site(), depot);
      if (instance_.vans.garage) build(instance_.van_garage_site(), near);
      if (random_.chance(0.8)) instance_.depots[side].capacity.reset();
    }
    for (int index = 0; index < size_of(instance_.customers); ++index) {
      const SiteIndex site = instance_.customer_site(index);
      const int side = index % 2;
      build(instance_.satellite_site(side), site);
      build(site, instance_.vans.garage ? instance_.van_garage_site() : instance_.satellite_site(side));
      instance_.matrix->set(instance_.satellite_site(1 - side), site, std::nullopt);
      if (index >= 2) build(instance_.customer_site(index - 2), site);
      instance_.customers[index].release[index / 2 % 2] = Time::of(400);
      draw_window(index, Time::of(number(20, 90)));
    }
    reward_sharing();
  }

  // Vehicles hold each other up only where they serve several customers.
  void reward_sharing() {
    for (Fleet* fleet : {&instance_.trucks, &instance_.vans}) {
      fleet->fixed_cost += Cost::of(number(0, 60));
      if (fleet->capacity && random_.chance(0.7)) *fleet->capacity += Load::of(25);
    }
  }

  // Near the time at which the last van can be home, so that it limits vans and trucks alike.
  void draw_horizon_after_windows() {
    Time last = Time::of(80);
    for (const Customer& customer : instance_.customers) {
      if (customer.window) last = std::max(last, customer.window->close);
    }
    instance_.horizon = last + Time::of(number(0, 25)) - Time::of(15);
  }

  Random random_;
  bool has_fractions_;
  Instance instance_;
};

}  // namespace

Instance random_instance(std::uint64_t seed, Problem problem) { return InstanceDraw(seed, problem).draw(); }

}  // namespace echelon::testing
