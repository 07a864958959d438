#include "locationrouting/synchronized/heuristic/recreate.hpp"

#include <algorithm>
#include <limits>

#include "routing/heuristic/chain_route.hpp"

namespace echelon::locationrouting::synchronized {
namespace {

// The chance of overlooking a better position, which keeps the greedy rule from repeating itself.
constexpr double blink_chance = 0.02;

// A new van never pays for its first customer alone, so now and then one is offered at half price.
constexpr double discount_chance = 0.1;

double ticks(Cost cost) { return static_cast<double>(cost.ticks()); }

}  // namespace

void Recreate::construct(WorkClock& clock) {
  queue_.clear();
  for (const int customer : draft_.absent()) queue_.emplace_back(network_.close(customer).ticks(), customer);
  std::ranges::sort(queue_);
  for (const auto& entry : queue_) {
    if (draft_.van_of(entry.second) != no_van) continue;
    if (!insert(entry.second) && !clock.expired()) open_chain_route(entry.second);
    clock.tick(draft_.take_work());
  }
}

void Recreate::insert_absent() {
  has_discount_ = random_.chance(discount_chance);
  order_queue();
  int stranded = -1;
  for (const auto& entry : queue_) {
    if (!insert(entry.second)) stranded = entry.second;
  }
  if (stranded < 0) return;

  // One customer gets a route through others. Those it displaces, or that waited for it, try again.
  open_chain_route(stranded);
  order_queue();
  for (const auto& entry : queue_) insert(entry.second);
}

void Recreate::order_queue() {
  const int rule = random_.below(12);
  const auto rank = [&](int customer) -> std::int64_t {
    if (rule < 5) return static_cast<std::int64_t>(random_.next() >> 1);
    if (rule < 8) return -network_.demand(customer).ticks();
    if (rule < 10) return network_.close(customer).ticks();
    if (rule < 11) return -network_.open(customer).ticks();
    const int home = atlas_.home(customer);
    return home < 0 ? 0 : -round_trip(network_, home, customer).ticks();
  };
  queue_.clear();
  for (const int customer : draft_.absent()) queue_.emplace_back(rank(customer), customer);
  std::ranges::sort(queue_);
  draft_.count_work(std::int64_t{30} * size_of(queue_));
}

bool Recreate::insert(int customer) {
  offers_.turn_to(customer);
  const Load most = network_.van_capacity() - network_.demand(customer);
  while (most >= Load()) {
    Insertion best{std::numeric_limits<double>::infinity()};
    draft_.count_work(40 + 4 * size_of(draft_.vans()) + 10 * network_.satellite_count());
    for (int van = 0; van < size_of(draft_.vans()); ++van) {
      if (draft_.vans()[van].load <= most && draft_.vans()[van].is_used()) try_van(customer, van, best);
    }
    for (const bool is_open : {true, false}) {
      for (int satellite = 0; satellite < network_.satellite_count(); ++satellite) {
        if ((draft_.satellite_users(satellite) > 0) == is_open) try_new_van(customer, satellite, best);
      }
    }
    if (!best.offer) break;
    if (best.van == no_van) {
      draft_.open_van(best.satellite, {&customer, 1});
      has_discount_ = false;
    } else {
      draft_.insert(customer, best.van, best.position);
    }
    if (offers_.accept(*best.offer, best.van)) return true;
    draft_.remove(draft_.van_of(customer), {&customer, 1});
  }
  return false;
}

void Recreate::try_van(int customer, int van, Insertion& best) {
  const Draft::Van& route = draft_.vans()[van];
  const int base = network_.satellite_vertex(route.satellite);
  const int size = size_of(route.visits);
  const Time open = network_.open(customer);
  const Time close = network_.close(customer);
  const Time service = network_.service(customer);
  const Vehicles::Visit start{base, Time(), Time(), routing::end_of_time};
  draft_.count_work(15 + 8 * size);
  for (int position = 0; position <= size; ++position) {
    const Time due =
        position < size ? route.visits[position].latest_start : network_.van_deadline(route.satellite);
    if (open + service > due) continue;
    const Vehicles::Visit& last = position > 0 ? route.visits[position - 1] : start;
    if (last.leave > close) break;
    const int after = position < size ? route.visits[position].customer : base;
    const Time latest_start = std::min(close, due - network_.time(customer, after) - service);
    const Time road = network_.time(last.customer, customer);
    if (std::max(open, last.leave + road) > latest_start) continue;
    const Cost detour = network_.cost(last.customer, customer) + network_.cost(customer, after) -
                        network_.cost(last.customer, after);
    if (ticks(detour) >= best.price || random_.chance(blink_chance)) continue;
    try_offers({ticks(detour), van, position, route.satellite}, route.departure,
               std::min(last.latest_departure, latest_start - road - last.elapsed), best);
  }
}

void Recreate::try_new_van(int customer, int satellite, Insertion& best) {
  const double price = ticks(network_.van_fixed_cost() + round_trip(network_, satellite, customer)) *
                           (has_discount_ ? 0.5 : 1) +
                       offers_.asked_for(draft_.satellite_opening(satellite));
  if (price >= best.price) return;
  const int base = network_.satellite_vertex(satellite);
  const Time latest_start =
      std::min(network_.close(customer),
               network_.van_deadline(satellite) - network_.time(customer, base) - network_.service(customer));
  if (latest_start < network_.open(customer)) return;
  try_offers({price, no_van, 0, satellite}, network_.first_van_departure(satellite),
             latest_start - network_.time(base, customer), best);
}

void Recreate::try_offers(const Insertion& place, Time departure, Time latest, Insertion& best) {
  if (departure > latest) return;
  const std::optional<Offer> offer =
      offers_.best(place.satellite, place.van, departure, latest, best.price - place.price);
  if (offer) best = {place.price + offer->price, place.van, place.position, place.satellite, offer};
}

// From a satellite drawn at random. The search knows nothing of releases, so its route may
// find no trucks.
void Recreate::open_chain_route(int customer) {
  const int satellite = random_.below(network_.satellite_count());
  const auto [customers, work] = find_chain_route(
      atlas_, [&](int other) { return draft_.van_of(other) == no_van; }, satellite, customer, random_);
  draft_.count_work(work);
  if (!customers) return;
  const auto latest = latest_departure(network_, {satellite, *customers}, network_.van_deadline(satellite));
  if (!latest || *latest < network_.first_van_departure(satellite)) return;
  for (const int taken : *customers) {
    if (draft_.van_of(taken) != no_van) draft_.remove(draft_.van_of(taken), {&taken, 1});
  }
  draft_.retime();
  const int van = draft_.open_van(satellite, *customers);
  if (!std::ranges::all_of(*customers, [&](int served) { return offers_.supply(served); }))
    draft_.dissolve(van);
}

}  // namespace echelon::locationrouting::synchronized
