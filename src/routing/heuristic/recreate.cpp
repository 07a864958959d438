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

// The van's peak load with the customer at this position.
Load peak_with(const Draft::Van& van, const ByRole<Load>& freight, int position) {
  if (position == size_of(van.visits))
    return std::max(van.peak + freight.delivery, van.freight.pickup + freight.pickup);
  const Draft::Visit& next = van.visits[position];
  return std::max(next.peak_until + freight.delivery, next.peak_from + freight.pickup);
}

// No position gives a lower peak. Without pickups every position gives this.
Load least_peak_with(const Draft::Van& van, const ByRole<Load>& freight) {
  return std::max({van.peak, van.freight.delivery + freight.delivery, van.freight.pickup + freight.pickup});
}

}  // namespace

void Recreate::construct(WorkClock& clock) {
  penalties_ = {prohibitive, prohibitive};
  offers_.set_terms(prohibitive, false);
  van_price_ = ticks(network_.van_fixed_cost());
  const auto rank = [&](int customer) {
    const int home = atlas_.home(customer);
    return std::tuple(home < 0 ? network_.satellite_count() : home, network_.close(customer), customer);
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
  offers_.set_terms(penalties.truck, random_.chance(pooling_chance));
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
    if (rule < 8) return -(network_.demand(customer) + network_.pickup(customer)).ticks();
    if (rule < 9) return network_.close(customer).ticks();
    const int home = atlas_.home(customer);
    const std::int64_t distance = home < 0 ? 0 : round_trip(network_, home, customer).ticks();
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
  offers_.turn_to(customer);
  try_vans(customer, best);
  try_new_van(customer, best);
  if (best.satellite < 0) return false;
  Draft::Visit visit{customer};
  for (const TruckRole role : roles) visit.trucks[role] = offers_.accept(best.offers[role], best.satellite);
  if (best.van == new_van) {
    draft_.open_van(best.satellite, {&visit, 1});
  } else {
    draft_.insert(visit, best.van, best.position);
  }
  return true;
}

void Recreate::try_vans(int customer, Insertion& best) {
  const ByRole<Load> freight = network_.freight(customer);
  const Load capacity = network_.van_capacity();
  const bool has_tariff = draft_.has_tariff();
  const ByRole<bool> needs{draft_.commodities().of(TruckRole::delivery, customer) >= 0,
                           draft_.commodities().of(TruckRole::pickup, customer) >= 0};
  draft_.count_work(std::int64_t{8} * size_of(candidates_));
  for (const int index : candidates_) {
    const Draft::Van& van = draft_.vans()[index];
    const Load overload = excess(least_peak_with(van, freight), std::max(van.peak, capacity));
    double penalty = penalties_.van * static_cast<double>(overload.ticks());
    if (penalty >= best.price || !van.is_used()) continue;
    if (has_tariff) penalty += offers_.tariff_price(van.satellite, freight.delivery);
    ByRole<Offer> offers;
    bool has_choice = false;
    for (const TruckRole role : roles) {
      if (!needs[role]) continue;
      offers[role].truck = van.shared_truck[role];
      if (offers[role].truck == no_truck) {
        has_choice = true;
      } else {
        penalty += offers_.overload_price(offers[role].truck, van.satellite, freight[role]);
      }
    }
    if (penalty >= best.price) continue;
    if (has_choice) {
      try_offers(customer, index, penalty, best);
    } else {
      try_positions(customer, index, penalty, offers, best);
    }
  }
}

// Offers grow dearer, so the first that does not shorten the van's day is the last worth trying.
void Recreate::try_offers(int customer, int index, double penalty, Insertion& best) {
  const Draft::Van& van = draft_.vans()[index];
  ByRole<Offer> dictated;
  const auto choices = [&](TruckRole role) -> std::span<const Offer> {
    if (van.shared_truck[role] == no_truck || draft_.commodities().of(role, customer) < 0)
      return offers_.at(role, van.satellite, true);
    dictated[role].truck = van.shared_truck[role];
    return {&dictated[role], 1};
  };
  draft_.count_work(15);
  for (const Offer& delivery : choices(TruckRole::delivery)) {
    if (delivery.lead > van.max_lead.delivery) continue;
    for (const Offer& pickup : choices(TruckRole::pickup)) {
      const double price = penalty + delivery.price + pickup.price;
      if (price >= best.price) break;
      if (pickup.lead <= van.max_lead.pickup) try_positions(customer, index, price, {delivery, pickup}, best);
      if (pickup.lead <= van.lead.pickup) break;
    }
    if (delivery.lead <= van.lead.delivery) break;
  }
}

void Recreate::try_positions(int customer, int index, double price, const ByRole<Offer>& offers,
                             Insertion& best) {
  const Draft::Van& van = draft_.vans()[index];
  const Time open = network_.open(customer);
  const Time close = network_.close(customer);
  const Time service = network_.service(customer);
  const Time ready = std::max(van.lead.delivery, offers.delivery.lead);
  const Time due = van.deadline - std::max(van.lead.pickup, offers.pickup.lead);
  const int size = size_of(van.visits);
  const Draft::Visit departure{.customer = van.visits.front().previous, .next = van.visits.front().customer};
  draft_.count_work(20 + 10 * size);
  for (int position = 0; position <= size; ++position) {
    Time latest = position < size ? van.visits[position].latest_arrival : due;
    if (open + service > latest) continue;
    const Draft::Visit& last = position > 0 ? van.visits[position - 1] : departure;
    const Time leave = std::max(last.leave, ready + last.elapsed);
    if (leave > close) break;
    const int before = last.customer;
    const int after = last.next;
    if (offers.pickup.lead > van.lead.pickup && position < size)
      latest =
          std::min(latest, due - (van.duration - van.visits[position].elapsed) - network_.service(after));
    const Time start = std::max(leave + network_.time(before, customer), open);
    if (start > close || start + service + network_.time(customer, after) > latest) continue;
    double total = price + ticks(network_.cost(before, customer) + network_.cost(customer, after) -
                                 network_.cost(before, after));
    if (network_.has_pickups()) {
      const ByRole<Load>& freight = network_.freight(customer);
      const Load paid_for = std::max(least_peak_with(van, freight), network_.van_capacity());
      total +=
          penalties_.van * static_cast<double>(excess(peak_with(van, freight, position), paid_for).ticks());
    }
    if (total < best.price && !random_.chance(blink_chance))
      best = {total, index, position, van.satellite, offers};
  }
}

// A new van starts from the customer's home, or from where its trucks stop already.
void Recreate::try_new_van(int customer, Insertion& best) {
  if (van_price_ >= best.price) return;
  if (std::max(network_.demand(customer), network_.pickup(customer)) > network_.van_freight_limit()) return;
  const auto is_served = [&](TruckRole role, int satellite) {
    const int commodity = draft_.commodities().of(role, customer);
    return commodity < 0 || !draft_.pool(commodity, satellite).calls.empty();
  };
  draft_.count_work(std::int64_t{4} * network_.satellite_count());
  for (int satellite = 0; satellite < network_.satellite_count(); ++satellite) {
    if (!draft_.is_open(satellite)) continue;
    if (satellite == atlas_.home(customer) ||
        (is_served(TruckRole::delivery, satellite) && is_served(TruckRole::pickup, satellite))) {
      try_new_van_at(customer, satellite, best);
    }
  }
}

void Recreate::try_new_van_at(int customer, int satellite, Insertion& best) {
  double van = van_price_ + ticks(round_trip(network_, satellite, customer));
  if (draft_.has_tariff()) van += offers_.tariff_price(satellite, network_.demand(customer));
  if (van >= best.price) return;
  const bool is_home = satellite == atlas_.home(customer);
  for (const Offer& delivery : offers_.at(TruckRole::delivery, satellite, is_home)) {
    for (const Offer& pickup : offers_.at(TruckRole::pickup, satellite, is_home)) {
      const double price = van + delivery.price + pickup.price;
      const ByRole<Time> lead{std::max(delivery.lead, network_.satellite_service(satellite)), pickup.lead};
      if (price < best.price && can_serve_alone(network_, satellite, lead, customer))
        best = {price, new_van, 0, satellite, {delivery, pickup}};
    }
  }
}

}  // namespace echelon::routing
