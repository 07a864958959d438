#include "routing/heuristic/draft.hpp"

#include <numeric>
#include <utility>

#include "base/random.hpp"

namespace echelon::routing {
namespace {

// The road tables of more customers than this outgrow the processor's caches, and steps count for more work.
constexpr int cached_customers = 500;
constexpr int greatest_slowdown = 4;

template <class Vehicle>
int free_slot(std::vector<Vehicle>& vehicles) {
  for (int slot = 0; slot < size_of(vehicles); ++slot) {
    if (!vehicles[slot].is_used()) return slot;
  }
  vehicles.emplace_back();
  return size_of(vehicles) - 1;
}

}  // namespace

std::optional<std::vector<Time>> ready_times(const Network& network, const TruckRoute& route) {
  std::vector<Time> ready;
  Time time;
  int at = network.depot_vertex(route.depot);
  for (const int satellite : route.satellites) {
    time += network.time(at, network.satellite_vertex(satellite)) + network.satellite_service(satellite);
    if (time > network.horizon()) return std::nullopt;
    ready.push_back(time);
    at = network.satellite_vertex(satellite);
  }
  if (time + network.time(at, network.depot_vertex(route.depot)) > network.horizon()) return std::nullopt;
  return ready;
}

template <class Vehicle>
void Draft::Journal<Vehicle>::save(const std::vector<Vehicle>& vehicles, int slot) {
  if (slot >= size_of(is_saved)) is_saved.resize(slot + 1, 0);
  if (is_saved[slot] != 0) return;
  is_saved[slot] = 1;
  if (copies.size() == slots.size()) copies.emplace_back();
  copies[slots.size()] = vehicles[slot];
  slots.push_back(slot);
}

template <class Vehicle>
void Draft::Journal<Vehicle>::clear() {
  for (const int slot : slots) is_saved[slot] = 0;
  slots.clear();
}

Draft::Draft(const Network& network)
    : network_(&network),
      van_of_(network.customer_count(), -1),
      absent_(network.customer_count()),
      shortage_at_(network.satellite_count(), 0) {
  std::iota(absent_.begin(), absent_.end(), 0);
  commit();
}

Draft::Draft(const Network& network, const Plan& plan) : Draft(network) {
  std::vector<int> slot(plan.trucks.size(), -1);
  for (int van = 0; van < size_of(plan.vans); ++van) {
    const int truck = plan.carriers[plan.vans[van].customers.front()].delivery;
    if (slot[truck] < 0) slot[truck] = open_truck(plan.trucks[truck]);
    open_van(plan.vans[van].satellite, slot[truck], plan.vans[van].customers);
  }
  commit();
}

double Draft::value(const Penalties& penalties) const {
  return static_cast<double>(cost().ticks()) + penalties.van * static_cast<double>(van_overload().ticks()) +
         penalties.truck * static_cast<double>(truck_overload().ticks());
}

std::uint64_t Draft::fleet_hash() const {
  std::uint64_t sum = 0;
  for (const Truck& truck : trucks_) {
    if (!truck.is_used()) continue;
    std::uint64_t hash = mix(truck.route.depot);
    for (const int satellite : truck.route.satellites) hash = mix(hash + satellite);
    sum += hash;
  }
  return sum;
}

Time Draft::latest_departure_from(int van, int satellite) const {
  const Network& network = *network_;
  const std::vector<Visit>& visits = vans_[van].visits;
  count_work(std::int64_t{4} * size_of(visits));
  Time latest = network.horizon();
  int next = network.satellite_vertex(satellite);
  for (auto visit = visits.rbegin(); visit != visits.rend(); ++visit) {
    const int customer = visit->customer;
    latest =
        std::min(network.close(customer), latest - network.time(customer, next) - network.service(customer));
    if (latest < network.open(customer)) return -forever;
    next = customer;
  }
  return latest - network.time(network.satellite_vertex(satellite), next);
}

Plan Draft::to_plan() const {
  Plan plan = empty_plan(*network_);
  std::vector<int> number(trucks_.size(), -1);
  for (const Van& van : vans_) {
    if (!van.is_used()) continue;
    if (number[van.truck] < 0) {
      number[van.truck] = size_of(plan.trucks);
      plan.trucks.push_back(trucks_[van.truck].route);
    }
    VanRoute& route = plan.vans.emplace_back();
    route.satellite = van.satellite;
    route.customers.reserve(van.visits.size());
    for (const Visit& visit : van.visits) route.customers.push_back(visit.customer);
    assign_van(*network_, route, number[van.truck], plan);
  }
  count_work(std::int64_t{80} * size_of(vans_));
  return plan;
}

void Draft::insert(int customer, int van, int position) {
  withdraw(van);
  vans_[van].visits.insert(vans_[van].visits.begin() + position, {customer, {}, {}, {}});
  make_present(customer, van);
  enter(van);
}

void Draft::open_van(int satellite, int truck, std::span<const int> customers) {
  const int van = free_slot(vans_);
  count_work(van);
  van_journal_.save(vans_, van);
  vans_[van].satellite = satellite;
  vans_[van].truck = truck;
  for (const int customer : customers) {
    vans_[van].visits.push_back({customer, {}, {}, {}});
    make_present(customer, van);
  }
  enter(van);
}

void Draft::remove(int van, std::span<const int> customers) {
  withdraw(van);
  for (const int customer : customers) make_absent(customer);
  std::erase_if(vans_[van].visits, [&](const Visit& visit) { return van_of_[visit.customer] < 0; });
  enter(van);
}

void Draft::dissolve(int van) {
  withdraw(van);
  for (const Visit& visit : vans_[van].visits) make_absent(visit.customer);
  vans_[van].visits.clear();
  enter(van);
}

void Draft::rewrite(int van, std::span<const int> customers) {
  withdraw(van);
  vans_[van].visits.clear();
  for (const int customer : customers) {
    vans_[van].visits.push_back({customer, {}, {}, {}});
    van_of_[customer] = van;
  }
  enter(van);
}

void Draft::seat(int van, int satellite, int truck) {
  withdraw(van);
  vans_[van].satellite = satellite;
  vans_[van].truck = truck;
  enter(van);
}

int Draft::open_truck(const TruckRoute& route) {
  const int truck = free_slot(trucks_);
  reroute(truck, route);
  return truck;
}

void Draft::reroute(int truck, const TruckRoute& route) {
  truck_journal_.save(trucks_, truck);
  Truck& changed = trucks_[truck];
  count_truck(changed, -1);
  changed.route = route;
  changed.ready = changed.is_used() ? ready_times(*network_, route).value() : std::vector<Time>();
  changed.cost = changed.is_used() ? cost_of(*network_, route) : Cost();
  count_truck(changed, 1);
  count_work(100 + size_of(vans_));
  for (int van = 0; van < size_of(vans_); ++van) {
    if (vans_[van].truck == truck) seat(van, vans_[van].satellite, truck);
  }
}

void Draft::commit() {
  van_journal_.clear();
  truck_journal_.clear();
  committed_absent_ = absent_;
  committed_totals_ = totals_;
}

void Draft::rollback() {
  for (int entry = 0; entry < size_of(van_journal_.slots); ++entry) {
    const int van = van_journal_.slots[entry];
    std::swap(vans_[van], van_journal_.copies[entry]);
    for (const Visit& visit : vans_[van].visits) van_of_[visit.customer] = van;
  }
  for (int entry = 0; entry < size_of(truck_journal_.slots); ++entry) {
    Truck& truck = trucks_[truck_journal_.slots[entry]];
    count_truck(truck, -1);
    std::swap(truck, truck_journal_.copies[entry]);
    count_truck(truck, 1);
  }
  count_work(std::int64_t{25} * (size_of(van_journal_.slots) + size_of(truck_journal_.slots)));
  absent_ = committed_absent_;
  for (const int customer : absent_) van_of_[customer] = -1;
  totals_ = committed_totals_;
  commit();
}

std::int64_t Draft::take_work() {
  return std::exchange(work_, 0) *
         std::min(greatest_slowdown, 1 + network_->customer_count() / cached_customers);
}

// Takes the van out of all sums, so that it can be edited.
void Draft::withdraw(int van) {
  van_journal_.save(vans_, van);
  const Van& old = vans_[van];
  totals_.cost -= old.cost;
  totals_.van_overload -= excess(old.load, network_->van_capacity());
  --totals_.van_count;
  add_load(old.truck, -old.load, -1);
}

// Puts an edited van back into the sums, or frees its slot if it is empty or late.
void Draft::enter(int van) {
  Van& edited = vans_[van];
  count_work(70 + std::int64_t{10} * size_of(edited.visits));
  if (edited.visits.empty() || !schedule(edited)) {
    for (const Visit& visit : edited.visits) make_absent(visit.customer);
    edited.visits.clear();
    edited.truck = -1;
    return;
  }
  totals_.cost += edited.cost;
  totals_.van_overload += excess(edited.load, network_->van_capacity());
  ++totals_.van_count;
  add_load(edited.truck, edited.load, 1);
}

bool Draft::schedule(Van& van) const {
  const Network& network = *network_;
  const int base = network.satellite_vertex(van.satellite);
  van.ready = trucks_[van.truck].ready_at(van.satellite);
  van.load = Load();
  van.cost = network.van_fixed_cost();
  Time time = van.ready;
  int at = base;
  for (Visit& visit : van.visits) {
    const int customer = visit.customer;
    time = std::max(time + network.time(at, customer), network.open(customer));
    if (time > network.close(customer)) return false;
    visit.leave = time += network.service(customer);
    visit.load_before = van.load;
    van.load += network.demand(customer);
    van.cost += network.cost(at, customer);
    at = customer;
  }
  if (time + network.time(at, base) > network.horizon()) return false;
  van.cost += network.cost(at, base);

  time = network.horizon();
  at = base;
  for (auto visit = van.visits.rbegin(); visit != van.visits.rend(); ++visit) {
    const int customer = visit->customer;
    time = std::min(network.close(customer), time - network.time(customer, at) - network.service(customer));
    visit->latest_arrival = time;
    at = customer;
  }
  van.latest_departure = time - network.time(base, at);
  return true;
}

void Draft::make_absent(int customer) {
  van_of_[customer] = -1;
  absent_.push_back(customer);
}

void Draft::make_present(int customer, int van) {
  van_of_[customer] = van;
  *std::find(absent_.rbegin(), absent_.rend(), customer) = absent_.back();
  absent_.pop_back();
}

void Draft::add_load(int truck, Load load, int vans) {
  truck_journal_.save(trucks_, truck);
  Truck& changed = trucks_[truck];
  const Load capacity = network_->truck_capacity();
  totals_.truck_overload += excess(changed.load + load, capacity) - excess(changed.load, capacity);
  changed.load += load;
  changed.van_count += vans;
  for (const int satellite : changed.route.satellites)
    shortage_at_[satellite] += static_cast<double>(load.ticks());
}

void Draft::count_truck(const Truck& truck, int sign) {
  if (!truck.is_used()) return;
  totals_.cost += truck.cost * sign;
  totals_.truck_count += sign;
  const auto shortage = static_cast<double>((truck.load - network_->truck_capacity()).ticks());
  for (const int satellite : truck.route.satellites) shortage_at_[satellite] += sign * shortage;
}

}  // namespace echelon::routing
