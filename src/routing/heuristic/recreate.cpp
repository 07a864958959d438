#include "routing/heuristic/recreate.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "routing/heuristic/chain_route.hpp"

namespace echelon::routing {
namespace {

// The chance of overlooking a better position, which keeps the greedy rule from repeating itself.
constexpr double blink_chance = 0.01;

// Up to this many vans, all are tried for each customer; beyond it, those of its neighbours.
constexpr int max_candidates = 48;

// A new van never pays for its first customer alone, so now and then it is offered at a discount.
constexpr double discount_chance = 0.1;

constexpr double pooling_chance = 0.5;

// So high that one tick of overload outweighs any cost.
constexpr double prohibitive = 1e30;

double ticks(Cost cost) { return static_cast<double>(cost.ticks()); }

double added_excess(Load load, Load demand, Load capacity) {
  return static_cast<double>(std::min(demand, excess(load + demand, capacity)).ticks());
}

}  // namespace

void Recreate::construct(WorkClock& clock) {
  penalties_ = {prohibitive, prohibitive};
  pools_trucks_ = false;
  van_price_ = ticks(network_.van_fixed_cost());
  const auto rank = [&](int customer) {
    const Approach* home = atlas_.home(customer);
    return std::tuple(home == nullptr ? network_.satellite_count() : home->satellite,
                      network_.close(customer), customer);
  };
  queue_ = draft_.absent();
  std::sort(queue_.begin(), queue_.end(), [&](int a, int b) { return rank(a) < rank(b); });
  for (const int customer : queue_) {
    if (draft_.van_of(customer) >= 0) continue;
    const int vans = size_of(draft_.vans());
    candidates_.resize(std::min(vans, max_candidates));
    std::iota(candidates_.begin(), candidates_.end(), vans - size_of(candidates_));
    if (!insert(customer) && !clock.expired()) open_chain_route(atlas_, draft_, customer, random_);
    clock.tick(draft_.take_work());
  }
}

void Recreate::insert_absent(const Penalties& penalties) {
  penalties_ = penalties;
  pools_trucks_ = random_.chance(pooling_chance);
  const double full_price = ticks(network_.van_fixed_cost());
  van_price_ = random_.chance(discount_chance) ? 0 : full_price;
  order_queue();
  const int vans = draft_.van_count();
  int stranded = -1;
  for (const int customer : queue_) {
    choose_vans_near(customer);
    if (!insert(customer)) stranded = customer;
    if (draft_.van_count() > vans) van_price_ = full_price;
  }
  if (stranded < 0) return;

  // One customer gets a route through others. Those it displaces, or that waited for it, try again.
  open_chain_route(atlas_, draft_, stranded, random_);
  order_queue();
  for (const int customer : queue_) {
    choose_vans_near(customer);
    insert(customer);
  }
}

void Recreate::order_queue() {
  const int rule = random_.below(12);
  const auto rank = [&](int customer) -> std::int64_t {
    if (rule < 4) return static_cast<std::int64_t>(random_.next() >> 1);
    if (rule < 8) return -network_.demand(customer).ticks();
    if (rule < 9) return network_.close(customer).ticks();
    const Approach* home = atlas_.home(customer);
    const std::int64_t distance =
        home == nullptr ? 0 : round_trip(network_, home->satellite, customer).ticks();
    return rule < 11 ? -distance : distance;
  };
  ranked_.clear();
  for (const int customer : draft_.absent()) ranked_.emplace_back(rank(customer), customer);
  std::sort(ranked_.begin(), ranked_.end());
  queue_.clear();
  for (const auto& entry : ranked_) queue_.push_back(entry.second);
  draft_.count_work(std::int64_t{30} * size_of(queue_));
}

void Recreate::choose_vans_near(int customer) {
  if (size_of(draft_.vans()) <= max_candidates) {
    if (candidates_.size() == draft_.vans().size()) return;
    candidates_.resize(draft_.vans().size());
    std::iota(candidates_.begin(), candidates_.end(), 0);
    return;
  }
  candidates_ = draft_.changed_vans();
  candidates_.resize(std::min(size_of(candidates_), max_candidates / 2));
  for (const int neighbour : atlas_.neighbours(customer)) {
    const int van = draft_.van_of(neighbour);
    if (van >= 0 && std::find(candidates_.begin(), candidates_.end(), van) == candidates_.end()) {
      candidates_.push_back(van);
    }
    if (size_of(candidates_) >= max_candidates) break;
  }
  draft_.count_work(std::int64_t{40} * size_of(candidates_));
}

bool Recreate::insert(int customer) {
  Insertion best;
  best.price = prohibitive;
  try_vans(customer, best);
  try_new_van(customer, best);
  try_new_stop_or_truck(customer, best);
  if (best.way == Way::none) return false;
  if (best.way == Way::join_van) {
    draft_.insert(customer, best.vehicle, best.place);
    return true;
  }
  if (best.way == Way::new_truck) best.vehicle = draft_.open_truck(atlas_.home(customer)->route);
  if (best.way == Way::new_stop) {
    TruckRoute route = draft_.trucks()[best.vehicle].route;
    route.satellites.push_back(best.place);
    draft_.reroute(best.vehicle, route);
  }
  draft_.open_van(best.place, best.vehicle, {&customer, 1});
  return true;
}

double Recreate::truck_penalty(int truck, int satellite, Load demand) const {
  if (pools_trucks_) {
    const auto added = static_cast<double>(demand.ticks());
    return penalties_.truck * std::clamp(draft_.shortage_at(satellite) + added, 0.0, added);
  }
  return penalties_.truck * added_excess(draft_.trucks()[truck].load, demand, network_.truck_capacity());
}

void Recreate::try_vans(int customer, Insertion& best) {
  const Load demand = network_.demand(customer);
  const Time open = network_.open(customer);
  const Time close = network_.close(customer);
  const Time service = network_.service(customer);
  std::int64_t work = std::int64_t{8} * size_of(candidates_);
  for (const int index : candidates_) {
    const Draft::Van& van = draft_.vans()[index];
    double penalty = penalties_.van * added_excess(van.load, demand, network_.van_capacity());
    if (penalty >= best.price || !van.is_used()) continue;
    penalty += truck_penalty(van.truck, van.satellite, demand);
    if (penalty >= best.price) continue;

    const int base = network_.satellite_vertex(van.satellite);
    const int size = size_of(van.visits);
    work += 20 + 10 * size;
    for (int position = 0; position <= size; ++position) {
      const Time latest = position < size ? van.visits[position].latest_arrival : network_.horizon();
      if (open + service > latest) continue;
      const Time leave = position > 0 ? van.visits[position - 1].leave : van.ready;
      if (leave > close) break;
      const int before = position > 0 ? van.visits[position - 1].customer : base;
      const int after = position < size ? van.visits[position].customer : base;
      const Time start = std::max(leave + network_.time(before, customer), open);
      if (start > close || start + service + network_.time(customer, after) > latest) continue;
      const double price = penalty + ticks(network_.cost(before, customer) + network_.cost(customer, after) -
                                           network_.cost(before, after));
      if (price < best.price && !random_.chance(blink_chance)) best = {price, Way::join_van, index, position};
    }
  }
  draft_.count_work(work);
}

void Recreate::try_new_van(int customer, Insertion& best) const {
  if (van_price_ >= best.price || network_.demand(customer) > network_.van_capacity()) return;
  draft_.count_work(std::int64_t{8} * size_of(draft_.trucks()));
  for (int index = 0; index < size_of(draft_.trucks()); ++index) {
    const Draft::Truck& truck = draft_.trucks()[index];
    for (int stop = 0; stop < size_of(truck.ready); ++stop) {
      const int satellite = truck.route.satellites[stop];
      const double penalty = truck_penalty(index, satellite, network_.demand(customer));
      if (van_price_ + penalty > best.price) continue;
      const double price = van_price_ + penalty + ticks(round_trip(network_, satellite, customer));
      const bool is_better = price < best.price || (price == best.price && best.way == Way::new_van &&
                                                    truck.load < draft_.trucks()[best.vehicle].load);
      if (is_better && can_serve_alone(network_, satellite, truck.ready[stop], customer)) {
        best = {price, Way::new_van, index, satellite};
      }
    }
  }
}

void Recreate::try_new_stop_or_truck(int customer, Insertion& best) const {
  const Approach* home = atlas_.home(customer);
  if (home == nullptr || network_.demand(customer) > network_.van_capacity()) return;
  const int satellite = home->satellite;
  const double van = van_price_ + ticks(round_trip(network_, satellite, customer));
  if (van >= best.price) return;
  if (van + ticks(home->cost) < best.price) best = {van + ticks(home->cost), Way::new_truck, 0, satellite};

  const int base = network_.satellite_vertex(satellite);
  draft_.count_work(std::int64_t{8} * size_of(draft_.trucks()));
  for (int index = 0; index < size_of(draft_.trucks()); ++index) {
    const Draft::Truck& truck = draft_.trucks()[index];
    if (!truck.is_used() || truck.load + network_.demand(customer) > network_.truck_capacity()) continue;
    const int last = network_.satellite_vertex(truck.route.satellites.back());
    const int depot = network_.depot_vertex(truck.route.depot);
    const double price =
        van + ticks(network_.cost(last, base) + network_.cost(base, depot) - network_.cost(last, depot));
    if (price >= best.price || truck.ready_at(satellite) < forever) continue;
    const Time ready = truck.ready.back() + network_.time(last, base) + network_.satellite_service(satellite);
    if (ready + network_.time(base, depot) <= network_.horizon() &&
        can_serve_alone(network_, satellite, ready, customer)) {
      best = {price, Way::new_stop, index, satellite};
    }
  }
}

}  // namespace echelon::routing
