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

void assign_lot(Draft::Van& van, const Draft::Lot& lot, int truck) {
  for (int visit = lot.first; visit < lot.end; ++visit) {
    int& carrier = van.visits[visit].trucks[lot.role];
    if (carrier != no_truck) carrier = truck;
  }
}

void find_peaks(const Network& network, Draft::Van& van) {
  Load load = van.peak = van.freight.delivery;
  for (Draft::Visit& visit : van.visits) {
    visit.peak_until = van.peak;
    visit.peak_from = load;
    load += network.pickup(visit.customer) - network.demand(visit.customer);
    van.peak = std::max(van.peak, load);
  }
  for (auto visit = van.visits.rbegin(); visit != van.visits.rend(); ++visit)
    load = visit->peak_from = std::max(load, visit->peak_from);
}

}  // namespace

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

Draft::Draft(const Network& network, const Commodities& commodities, const Tariff* tariff)
    : network_(&network),
      commodities_(&commodities),
      van_of_(network.customer_count(), -1),
      absent_(network.customer_count()),
      pools_(static_cast<std::size_t>(commodities.count()) * network.satellite_count()),
      tariff_(tariff),
      usage_(has_tariff() ? network.satellite_count() : 0) {
  std::iota(absent_.begin(), absent_.end(), 0);
  commit();
}

Draft::Draft(const Network& network, const Commodities& commodities, const Plan& plan)
    : Draft(network, commodities) {
  std::vector<int> slot(plan.trucks.size(), -1);
  for (const VanRoute& route : plan.vans) {
    std::vector<Visit> visits;
    for (const int customer : route.customers) {
      visits.push_back({customer});
      for (const TruckRole role : roles) {
        const int truck = plan.carriers[customer][role];
        if (truck == no_truck) continue;
        if (slot[truck] < 0) slot[truck] = open_truck(plan.trucks[truck]);
        visits.back().trucks[role] = slot[truck];
      }
    }
    open_van(route.satellite, visits);
  }
  commit();
}

double Draft::value(const Penalties& penalties) const {
  const Cost charged = has_tariff() ? cost() + bill().retainer : cost();
  return static_cast<double>(charged.ticks()) + penalties.van * static_cast<double>(van_overload().ticks()) +
         penalties.truck * static_cast<double>(truck_overload().ticks());
}

double Draft::transfer_price(Load load, int from, int to, double overload_price) const {
  if (from == to) return 0;
  count_work(10);
  return rate(from).price(load_at(from), -load, overload_price) +
         rate(to).price(load_at(to), load, overload_price);
}

// Most moves leave the usage as it was, and then the last bill still holds.
const Bill& Draft::bill() const {
  if (std::exchange(is_bill_current_, true)) return bill_;
  count_work(size_of(usage_));
  if (usage_ == billed_usage_) return bill_;
  billed_usage_ = usage_;
  bill_ = tariff_->bill(usage_);
  count_work(bill_.work);
  return bill_;
}

bool Draft::has_enough_trucks() const {
  std::vector<std::int64_t> count(commodities_->count(), 0);
  for (const Truck& truck : trucks_) {
    if (truck.is_used()) ++count[truck.commodity];
  }
  for (int commodity = 0; commodity < size_of(count); ++commodity) {
    if (count[commodity] <
        divide_up(commodities_->total(commodity).ticks(), network_->truck_capacity().ticks()))
      return false;
  }
  return true;
}

std::uint64_t Draft::fleet_hash() const {
  std::uint64_t sum = 0;
  for (const Truck& truck : trucks_) {
    if (!truck.is_used()) continue;
    std::uint64_t hash = mix(mix(truck.commodity) + truck.route.depot);
    for (const int satellite : truck.route.satellites) hash = mix(hash + satellite);
    sum += hash;
  }
  return sum;
}

VanRoute Draft::route_of(int van) const {
  VanRoute route{vans_[van].satellite, {}};
  route.customers.reserve(vans_[van].visits.size());
  for (const Visit& visit : vans_[van].visits) route.customers.push_back(visit.customer);
  return route;
}

Plan Draft::to_plan() const {
  Plan plan = empty_plan(*network_);
  std::vector<int> number(trucks_.size(), -1);
  for (int van = 0; van < size_of(vans_); ++van) {
    if (vans_[van].is_used()) plan.vans.push_back(route_of(van));
    for (const Visit& visit : vans_[van].visits) {
      for (const TruckRole role : roles) {
        const int truck = visit.trucks[role];
        if (truck == no_truck) continue;
        if (number[truck] < 0) {
          number[truck] = size_of(plan.trucks);
          plan.trucks.push_back(trucks_[truck].route);
        }
        plan.carriers[visit.customer][role] = number[truck];
      }
    }
  }
  if (has_tariff()) plan.trucks = tariff_->trucks(usage_);
  count_work(std::int64_t{80} * size_of(vans_));
  return plan;
}

void Draft::insert(const Visit& visit, int van, int position) {
  withdraw(van);
  vans_[van].visits.insert(vans_[van].visits.begin() + position, visit);
  make_present(visit.customer, van);
  enter(van);
}

void Draft::open_van(int satellite, std::span<const Visit> visits) {
  const int van = free_slot(vans_);
  count_work(van);
  van_journal_.save(vans_, van);
  vans_[van].satellite = satellite;
  vans_[van].visits.assign(visits.begin(), visits.end());
  for (const Visit& visit : visits) make_present(visit.customer, van);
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

void Draft::rewrite(int van, Van& replacement) {
  withdraw(van);
  std::swap(vans_[van], replacement);
  for (const Visit& visit : vans_[van].visits) van_of_[visit.customer] = van;
  count_work(40);
  if (vans_[van].is_used()) count_van(vans_[van], 1);
}

void Draft::seat(int van, int satellite, std::span<const int> trucks) {
  withdraw(van);
  vans_[van].satellite = satellite;
  for (int lot = 0; lot < size_of(trucks); ++lot) assign_lot(vans_[van], vans_[van].lots[lot], trucks[lot]);
  enter(van);
}

void Draft::move_lot(int van, int lot, int truck) {
  withdraw(van);
  assign_lot(vans_[van], vans_[van].lots[lot], truck);
  enter(van);
}

int Draft::open_truck(const TruckRoute& route) {
  const int truck = free_slot(trucks_);
  reroute(truck, route);
  return truck;
}

void Draft::reroute(int truck, const TruckRoute& route) {
  truck_journal_.save(trucks_, truck);
  has_rerouted_ = true;
  Truck& changed = trucks_[truck];
  std::vector<int> aboard;
  for (int van = 0; van < size_of(vans_) && changed.lot_count > 0; ++van) {
    if (std::ranges::find(vans_[van].lots, truck, &Lot::truck) == vans_[van].lots.end()) continue;
    aboard.push_back(van);
    withdraw(van);
  }
  count_truck(truck, -1);
  changed.route = route;
  changed.stops.clear();
  changed.commodity = -1;
  changed.cost = Cost();
  if (!route.satellites.empty()) {
    const std::vector<Time> leads = leads_of(*network_, route).value();
    for (const Time lead : leads) changed.stops.push_back({lead, 0});
    changed.commodity = commodities_->of(route);
    changed.cost = cost_of(*network_, route);
  }
  count_truck(truck, 1);
  count_work(100 + size_of(vans_));
  for (const int van : aboard) enter(van);
}

void Draft::commit() {
  van_journal_.clear();
  truck_journal_.clear();
  committed_absent_ = absent_;
  committed_totals_ = totals_;
  if (has_tariff()) committed_usage_ = usage_;
  has_rerouted_ = false;
}

void Draft::rollback() {
  for (int entry = 0; entry < size_of(van_journal_.slots); ++entry) {
    const int van = van_journal_.slots[entry];
    std::swap(vans_[van], van_journal_.copies[entry]);
    for (const Visit& visit : vans_[van].visits) van_of_[visit.customer] = van;
  }
  for (int entry = 0; entry < size_of(truck_journal_.slots); ++entry) {
    const int truck = truck_journal_.slots[entry];
    Truck& committed = truck_journal_.copies[entry];
    if (has_rerouted_) {
      count_truck(truck, -1);
      std::swap(trucks_[truck], committed);
      count_truck(truck, 1);
    } else {
      add_shortage(committed, committed.load - trucks_[truck].load);
      std::swap(trucks_[truck], committed);
    }
  }
  count_work(std::int64_t{25} * (size_of(van_journal_.slots) + size_of(truck_journal_.slots)));
  absent_ = committed_absent_;
  for (const int customer : absent_) van_of_[customer] = -1;
  totals_ = committed_totals_;
  usage_.swap(committed_usage_);
  is_bill_current_ = false;
  commit();
}

std::int64_t Draft::take_work() {
  return std::exchange(work_, 0) *
         std::min(greatest_slowdown, 1 + network_->customer_count() / cached_customers);
}

// Takes the van out of all sums, so that it can be edited.
void Draft::withdraw(int van) {
  van_journal_.save(vans_, van);
  count_van(vans_[van], -1);
}

// Puts an edited van back into the sums, or frees its slot if it is empty or late.
void Draft::enter(int van) {
  Van& edited = vans_[van];
  if (edited.is_used() && schedule(edited)) {
    count_van(edited, 1);
    return;
  }
  count_work(70);
  for (const Visit& visit : edited.visits) make_absent(visit.customer);
  edited.visits.clear();
  edited.lots.clear();
}

void Draft::gather_lots(Van& van) const {
  const bool shares_trucks = network_->has_one_truck_per_van();
  const int size = size_of(van.visits);
  van.lots.clear();
  van.lead = least_leads(*network_, van.satellite);
  van.freight = {};
  van.shared_truck = {no_truck, no_truck};
  for (const TruckRole role : roles) {
    const auto add_lot = [&](int truck, int first, int end, Load load) {
      van.lots.push_back({truck, role, first, end, load});
      van.lead[role] = std::max(van.lead[role], trucks_[truck].lead_at(van.satellite));
    };
    for (int visit = 0; visit < size; ++visit) {
      const int truck = van.visits[visit].trucks[role];
      van.visits[visit].before[role] = van.freight[role];
      const Load load = network_->freight(van.visits[visit].customer)[role];
      van.freight[role] += load;
      if (truck == no_truck) continue;
      if (shares_trucks) {
        van.shared_truck[role] = truck;
      } else {
        add_lot(truck, visit, visit + 1, load);
      }
    }
    if (van.shared_truck[role] != no_truck) add_lot(van.shared_truck[role], 0, size, van.freight[role]);
    if (!network_->has_pickups()) break;
  }
}

bool Draft::schedule(Van& van) const {
  const Network& network = *network_;
  const int base = network.satellite_vertex(van.satellite);
  gather_lots(van);
  count_work(20 + std::int64_t{10} * size_of(van.visits) + std::int64_t{10} * size_of(van.lots));
  Cost cost = network.van_fixed_cost();
  Time time = van.lead.delivery;
  Time elapsed;
  int at = base;
  for (Visit& visit : van.visits) {
    const int customer = visit.customer;
    time = std::max(time + network.time(at, customer), network.open(customer));
    if (time > network.close(customer)) return false;
    visit.leave = time += network.service(customer);
    visit.elapsed = elapsed += network.time(at, customer) + network.service(customer);
    cost += network.cost(at, customer);
    visit.previous = at;
    at = customer;
  }
  van.deadline = network.van_deadline(van.satellite);
  van.max_lead.pickup = van.deadline - time - network.time(at, base);
  if (van.lead.pickup > van.max_lead.pickup) return false;
  van.duration = elapsed + network.time(at, base);
  van.cost = cost + network.cost(at, base);

  time = van.deadline - van.lead.pickup;
  at = base;
  for (auto visit = van.visits.rbegin(); visit != van.visits.rend(); ++visit) {
    const int customer = visit->customer;
    time = std::min(network.close(customer), time - network.time(customer, at) - network.service(customer));
    visit->latest_arrival = time;
    visit->next = at;
    at = customer;
  }
  van.max_lead.delivery = time - network.time(base, at);
  van.peak = van.freight.delivery;
  if (network.has_pickups()) find_peaks(network, van);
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

void Draft::count_van(const Van& van, int sign) {
  totals_.cost += van.cost * sign;
  totals_.van_overload += excess(van.peak, network_->van_capacity()) * sign;
  totals_.van_count += sign;
  if (has_tariff()) {
    usage_[van.satellite].load += van.freight.delivery * sign;
    usage_[van.satellite].vans += sign;
    is_bill_current_ = false;
  }
  count_work(10 + std::int64_t{10} * size_of(van.lots));
  for (const Lot& lot : van.lots) {
    truck_journal_.save(trucks_, lot.truck);
    Truck& truck = trucks_[lot.truck];
    const Load load = lot.load * sign;
    totals_.truck_overload += overload_change(lot.truck, load);
    truck.load += load;
    truck.lot_count += sign;
    for (int stop = 0; stop < size_of(truck.stops); ++stop) {
      if (truck.route.satellites[stop] == van.satellite) truck.stops[stop].lot_count += sign;
    }
    add_shortage(truck, load);
  }
}

void Draft::count_truck(int truck, int sign) {
  const Truck& counted = trucks_[truck];
  if (!counted.is_used()) return;
  totals_.cost += counted.cost * sign;
  totals_.truck_count += sign;
  add_shortage(counted, (counted.load - network_->truck_capacity()) * sign);
  for (int stop = 0; stop < size_of(counted.stops); ++stop) {
    std::vector<Call>& calls = pool_of(counted, stop).calls;
    if (sign > 0) {
      calls.push_back({truck, counted.stops[stop].lead});
    } else {
      calls.erase(std::ranges::find(calls, truck, &Call::truck));
    }
  }
}

void Draft::add_shortage(const Truck& truck, Load load) {
  for (int stop = 0; stop < size_of(truck.stops); ++stop)
    pool_of(truck, stop).shortage += static_cast<double>(load.ticks());
}

Draft::Pool& Draft::pool_of(const Truck& truck, int stop) {
  return pools_[truck.commodity * network_->satellite_count() + truck.route.satellites[stop]];
}

}  // namespace echelon::routing
