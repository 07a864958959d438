#include "locationrouting/synchronized/heuristic/draft.hpp"

#include <algorithm>
#include <numeric>

#include "base/errors.hpp"
#include "base/random.hpp"
#include "locationrouting/first_echelon.hpp"
#include "routing/heuristic/tariff.hpp"

namespace echelon::locationrouting::synchronized {
namespace {

using routing::end_of_time;
using routing::excess;
using routing::no_truck;

constexpr Time never = -end_of_time;

template <class Vehicle>
int free_slot(std::vector<Vehicle>& vehicles) {
  const auto slot = std::ranges::find_if(vehicles, [](const Vehicle& vehicle) { return !vehicle.is_used(); });
  if (slot != vehicles.end()) return static_cast<int>(slot - vehicles.begin());
  vehicles.emplace_back();
  return size_of(vehicles) - 1;
}

}  // namespace

Draft::Draft(const Network& network) : network_(&network), timekeeper_(network) {
  now_.van_of.assign(network.customer_count(), no_van);
  now_.truck_of.assign(network.customer_count(), no_truck);
  now_.absent.resize(network.customer_count());
  std::iota(now_.absent.begin(), now_.absent.end(), 0);
  for (int depot = 0; depot < network.depot_count(); ++depot)
    now_.depot_room.push_back(depot_capacity(network, depot));
  now_.depot_users.resize(network.depot_count());
  now_.satellite_users.resize(network.satellite_count());
  commit();
}

Draft::Draft(const Network& network, const Plan& plan) : Draft(network) {
  for (const routing::TruckRoute& route : plan.trucks) open_truck(route);
  for (const routing::VanRoute& van : plan.vans) {
    mark_unchanged(open_van(van.satellite, van.customers));
    for (const int customer : van.customers) link(customer, plan.carriers[customer].delivery);
  }
  if (!timekeeper_.retime(now_)) throw InternalError("the heuristic was given a plan without a timetable");
  commit();
}

Load Draft::spare_stock(int depot) const {
  const Load stock = depot_capacity(*network_, depot);
  const std::int64_t enough = divide_up(stock.ticks(), network_->truck_capacity().ticks());
  return now_.depot_users[depot] >= enough ? Load()
                                           : stock - network_->truck_capacity() * now_.depot_users[depot];
}

Load Draft::missing_capacity() const {
  Load missing = network_->total_demand();
  for (int depot = 0; depot < network_->depot_count() && missing > Load(); ++depot) {
    if (now_.depot_users[depot] > 0) missing -= depot_capacity(*network_, depot) - spare_stock(depot);
  }
  return std::max(missing, Load());
}

std::uint64_t Draft::fleet_hash() const {
  std::uint64_t sum = 0;
  for (const Truck& truck : trucks()) {
    if (!truck.is_used()) continue;
    std::uint64_t hash = mix(truck.route.depot);
    for (const int satellite : truck.route.satellites) hash = mix(hash + satellite);
    sum += hash;
  }
  return sum;
}

Time Draft::latest_from(int van, int satellite) const {
  const std::vector<Vehicles::Visit>& visits = vans()[van].visits;
  const int base = network_->satellite_vertex(satellite);
  Time latest = network_->van_deadline(satellite);
  int next = base;
  work_ += std::int64_t{6} * size_of(visits);
  for (auto visit = visits.rbegin(); visit != visits.rend(); ++visit) {
    const int customer = visit->customer;
    latest = std::min(network_->close(customer),
                      latest - network_->time(customer, next) - network_->service(customer));
    if (latest < network_->open(customer)) return never;
    next = customer;
  }
  return latest - network_->time(base, next);
}

Plan Draft::to_plan() const {
  Plan plan = empty_plan(*network_);
  for (const Truck& truck : trucks()) {
    if (std::ranges::all_of(truck.stops, [](const Vehicles::Stop& stop) { return stop.customers.empty(); }))
      continue;
    for (const Vehicles::Stop& stop : truck.stops) {
      for (const int customer : stop.customers) plan.carriers[customer].delivery = size_of(plan.trucks);
    }
    plan.trucks.push_back(truck.route);
  }
  for (const Van& van : vans()) {
    if (!van.is_used()) continue;
    plan.vans.push_back({van.satellite, {}});
    for (const Vehicles::Visit& visit : van.visits) plan.vans.back().customers.push_back(visit.customer);
  }
  work_ += std::int64_t{50} * network_->customer_count();
  return plan;
}

void Draft::make_present(int customer, int van) {
  now_.van_of[customer] = van;
  *std::ranges::find(now_.absent, customer) = now_.absent.back();
  now_.absent.pop_back();
  work_ += size_of(now_.absent) / 4;
}

void Draft::make_absent(int customer) {
  untie(customer);
  now_.van_of[customer] = no_van;
  now_.absent.push_back(customer);
}

// Works out all that follows from the satellite and the customers. A route that cannot be driven gets a
// negative latest departure.
void Draft::survey_route(Van& van) {
  const Network& network = *network_;
  const int base = network.satellite_vertex(van.satellite);
  now_.cost -= van.cost;
  van.has_changed = true;
  van.load = Load();
  van.cost = network.van_fixed_cost();
  van.latest = never;
  work_ += 30 + 16 * size_of(van.visits);

  Time latest = network.van_deadline(van.satellite);
  int next = base;
  for (auto visit = van.visits.rbegin(); visit != van.visits.rend(); ++visit) {
    const int customer = visit->customer;
    latest =
        std::min(network.close(customer), latest - network.time(customer, next) - network.service(customer));
    if (latest < network.open(customer)) latest = never;
    visit->latest_start = latest;
    van.load += network.demand(customer);
    van.cost += network.cost(customer, next);
    next = customer;
  }
  van.cost += network.cost(base, next);
  now_.cost += van.cost;
  if (latest < network.time(base, next)) return;
  van.latest = latest - network.time(base, next);

  Vehicles::Visit last{base, Time(), Time(), end_of_time};
  for (Vehicles::Visit& visit : van.visits) {
    const Time road = network.time(last.customer, visit.customer);
    visit.leave = std::max(last.leave + road, network.open(visit.customer)) + network.service(visit.customer);
    visit.elapsed = last.elapsed + road + network.service(visit.customer);
    visit.latest_departure =
        std::min(last.latest_departure, network.close(visit.customer) - last.elapsed - road);
    last = visit;
  }
}

void Draft::count_satellite(int satellite, int sign) {
  if (sign > 0) now_.cost += satellite_opening(satellite);
  now_.satellite_users[satellite] += sign;
  if (sign < 0) now_.cost -= satellite_opening(satellite);
}

void Draft::insert(int customer, int van, int position) {
  make_present(customer, van);
  std::vector<Vehicles::Visit>& visits = now_.vans[van].visits;
  visits.insert(visits.begin() + position, {customer});
  survey_route(now_.vans[van]);
}

int Draft::open_van(int satellite, std::span<const int> customers) {
  const int index = free_slot(now_.vans);
  Van& van = now_.vans[index];
  van.satellite = satellite;
  van.departure = network_->first_van_departure(satellite);
  for (const int customer : customers) {
    make_present(customer, index);
    van.visits.push_back({customer});
  }
  survey_route(van);
  count_satellite(satellite, 1);
  ++now_.van_count;
  work_ += index;
  return index;
}

void Draft::remove(int van, std::span<const int> customers) {
  Van& changed = now_.vans[van];
  for (const int customer : customers) make_absent(customer);
  std::erase_if(changed.visits,
                [&](const Vehicles::Visit& visit) { return van_of(visit.customer) == no_van; });
  if (changed.is_used()) survey_route(changed);
  if (!changed.is_used() || changed.latest < changed.departure) dissolve(van);
}

void Draft::dissolve(int van) {
  Van& gone = now_.vans[van];
  for (const Vehicles::Visit& visit : gone.visits) make_absent(visit.customer);
  gone.visits.clear();
  now_.cost -= std::exchange(gone.cost, Cost());
  count_satellite(gone.satellite, -1);
  --now_.van_count;
}

void Draft::move_van(int van, int satellite) {
  Van& moved = now_.vans[van];
  for (const Vehicles::Visit& visit : moved.visits) untie(visit.customer);
  moved.departure = network_->first_van_departure(satellite);
  if (satellite == moved.satellite) return;
  count_satellite(std::exchange(moved.satellite, satellite), -1);
  count_satellite(satellite, 1);
  survey_route(moved);
}

void Draft::add_load(int truck, Load load) {
  const int depot = trucks()[truck].route.depot;
  const auto overload = [&] { return excess(Load(), truck_room(truck)) + excess(Load(), depot_room(depot)); };
  now_.overload -= overload();
  now_.trucks[truck].load += load;
  now_.depot_room[depot] -= load;
  now_.overload += overload();
  work_ += 30;
}

void Draft::link(int customer, int truck) {
  Truck& carrier = now_.trucks[truck];
  carrier.stops[carrier.stop_at(vans()[van_of(customer)].satellite)].customers.push_back(customer);
  now_.truck_of[customer] = truck;
  add_load(truck, network_->demand(customer));
}

bool Draft::tie(int customer, int truck) {
  link(customer, truck);
  if (timekeeper_.admit_tie(now_, customer)) return true;
  untie(customer);
  return false;
}

void Draft::untie(int customer) {
  const int truck = std::exchange(now_.truck_of[customer], no_truck);
  if (truck == no_truck) return;
  Truck& carrier = now_.trucks[truck];
  std::vector<int>& customers = carrier.stops[carrier.stop_at(vans()[van_of(customer)].satellite)].customers;
  *std::ranges::find(customers, customer) = customers.back();
  customers.pop_back();
  add_load(truck, -network_->demand(customer));
}

void Draft::count_truck(Truck& truck, int sign) {
  const int depot = truck.route.depot;
  if (sign > 0) truck.cost = cost_of(*network_, truck.route);
  if (sign > 0) now_.cost += truck.cost + depot_opening(depot);
  now_.depot_users[depot] += sign;
  if (sign < 0) now_.cost -= truck.cost + depot_opening(depot);
  for (const int satellite : truck.route.satellites) count_satellite(satellite, sign);
  work_ += 50;
}

int Draft::open_truck(const routing::TruckRoute& route) {
  const int index = free_slot(now_.trucks);
  Truck& truck = now_.trucks[index];
  truck.route = route;
  truck.stops.resize(route.satellites.size(), {never, never, {}});
  truck.dispatch = network_->first_truck_departure(route.depot);
  truck.last_dispatch = end_of_time;
  count_truck(truck, 1);
  if (!timekeeper_.admit_route(now_, index))
    throw InternalError("the heuristic sent a truck on an impossible route");
  return index;
}

void Draft::close_truck(int truck) {
  Truck& gone = now_.trucks[truck];
  for (const Vehicles::Stop& stop : gone.stops) {
    while (!stop.customers.empty()) untie(stop.customers.back());
  }
  count_truck(gone, -1);
  gone.stops.clear();
  gone.route.satellites.clear();
}

void Draft::insert_stop(int truck, int position, int satellite, Vehicles::Stop stop) {
  Truck& changed = now_.trucks[truck];
  count_truck(changed, -1);
  changed.route.satellites.insert(changed.route.satellites.begin() + position, satellite);
  changed.stops.insert(changed.stops.begin() + position, std::move(stop));
  count_truck(changed, 1);
}

void Draft::erase_stop(int truck, int position) {
  Truck& changed = now_.trucks[truck];
  count_truck(changed, -1);
  changed.route.satellites.erase(changed.route.satellites.begin() + position);
  changed.stops.erase(changed.stops.begin() + position);
  count_truck(changed, 1);
}

bool Draft::tie_to_new_stop(int customer, int truck, int position) {
  insert_stop(truck, position, vans()[van_of(customer)].satellite, {never, never, {}});
  if (tie(customer, truck)) return true;
  erase_stop(truck, position);
  return false;
}

bool Draft::drop_stop(int truck, int position) {
  const int satellite = trucks()[truck].route.satellites[position];
  Vehicles::Stop stop = trucks()[truck].stops[position];
  erase_stop(truck, position);
  if (timekeeper_.admit_route(now_, truck)) return true;
  insert_stop(truck, position, satellite, std::move(stop));
  return false;
}

void Draft::count_copy() {
  work_ += 60 + 3 * network_->customer_count() + 15 * size_of(vans()) + 40 * size_of(trucks());
}

void Draft::commit() {
  committed_ = now_;
  count_copy();
}

void Draft::rollback() {
  now_ = committed_;
  count_copy();
}

}  // namespace echelon::locationrouting::synchronized
