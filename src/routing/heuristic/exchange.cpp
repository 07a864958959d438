#include "routing/heuristic/exchange.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>

namespace echelon::routing {
namespace {

// A customer trades with the vans of this many of its nearest neighbours.
constexpr int partners = 40;

// The lengths of the two strings, drawn evenly from this list. Long strings trade whole routes, and so move
// them between satellites.
constexpr int whole = 1000;
constexpr std::array<std::array<int, 2>, 16> lengths{{{1, 0},
                                                      {1, 0},
                                                      {1, 1},
                                                      {1, 1},
                                                      {1, 1},
                                                      {1, 1},
                                                      {1, 1},
                                                      {1, 1},
                                                      {1, 2},
                                                      {1, 2},
                                                      {2, 1},
                                                      {2, 1},
                                                      {2, 2},
                                                      {2, 2},
                                                      {2, 2},
                                                      {whole, whole}}};

// Several small numbers out of one random word.
class Digits {
 public:
  explicit Digits(std::uint64_t word) : fraction_(word) {}

  int below(int count) {
    const Wide product = Wide{fraction_} * count;
    fraction_ = static_cast<std::uint64_t>(product);
    return static_cast<int>(product >> 64);
  }

 private:
  std::uint64_t fraction_;
};

double ticks(Cost cost) { return static_cast<double>(cost.ticks()); }

}  // namespace

bool Exchange::try_trade(const Penalties& penalties, double allowance) {
  draft_.count_work(45);
  Digits digits(random_.next());
  const int customer = digits.below(network_.customer_count());
  const std::vector<int>& neighbours = atlas_.neighbours(customer);
  if (neighbours.empty()) return false;
  const int one_van = draft_.van_of(customer);
  const int other_van = draft_.van_of(neighbours[digits.below(std::min(partners, size_of(neighbours)))]);
  if (one_van == other_van || one_van < 0 || other_van < 0) return false;

  const auto draw_string = [&](int index, int length) {
    const Draft::Van& van = draft_.vans()[index];
    const int first = digits.below(std::max(1, size_of(van.visits) - std::max(length, 1) + 1));
    return String{&van, first, std::min(first + length, size_of(van.visits))};
  };
  const std::array<int, 2>& length = lengths[digits.below(size_of(lengths))];
  const String one = draw_string(one_van, length[0]);
  const String other = draw_string(other_van, length[1]);

  if (draft_.has_tariff()) allowance -= tariff_change(one, other, penalties);

  // With the triangle inequality no gap has a negative cost, so each step can only raise the change.
  double change =
      likely_penalty_change(one, other, penalties) + ticks(removal_change(one) + removal_change(other));
  if (change > allowance) return false;
  const Gap other_gap = cheapest_gap(other, one);
  change += ticks(other_gap.cost);
  if (other_gap.position < 0 || change > allowance) return false;
  const Gap one_gap = cheapest_gap(one, other);
  change += ticks(one_gap.cost);
  if (one_gap.position < 0 || change > allowance) return false;

  if (!rebuild(one, other, one_gap.position, new_one_)) return false;
  if (!rebuild(other, one, other_gap.position, new_other_)) return false;
  if (value_change(*one.van, *other.van, penalties) > allowance) return false;
  draft_.rewrite(one_van, new_one_);
  draft_.rewrite(other_van, new_other_);
  return true;
}

// Leaves out peaks in the middle of a route, and trucks that are still to be chosen.
inline double Exchange::likely_penalty_change(const String& one, const String& other,
                                              const Penalties& penalties) const {
  Load one_peak;
  Load other_peak;
  Load trucks;
  const auto move_freight = [&](TruckRole role) {
    const Load moved = one.freight(role) - other.freight(role);
    one_peak = std::max(one_peak, one.van->freight[role] - moved);
    other_peak = std::max(other_peak, other.van->freight[role] + moved);
    const int giver = one.van->shared_truck[role];
    const int taker = other.van->shared_truck[role];
    if (giver == no_truck || taker == no_truck) return;
    const Load reloaded = moved * static_cast<int>(giver != taker);
    trucks += draft_.overload_change(giver, -reloaded) + draft_.overload_change(taker, reloaded);
  };
  move_freight(TruckRole::delivery);
  if (network_.has_pickups()) move_freight(TruckRole::pickup);
  const Load capacity = network_.van_capacity();
  const Load vans = excess(one_peak, capacity) - excess(one.van->peak, capacity) +
                    excess(other_peak, capacity) - excess(other.van->peak, capacity);
  return penalties.van * static_cast<double>(vans.ticks()) +
         penalties.truck * static_cast<double>(trucks.ticks());
}

double Exchange::tariff_change(const String& one, const String& other, const Penalties& penalties) const {
  const Load moved = one.freight(TruckRole::delivery) - other.freight(TruckRole::delivery);
  return draft_.transfer_price(moved, one.van->satellite, other.van->satellite, penalties.truck);
}

// Exact, once both vans are rebuilt.
double Exchange::value_change(const Draft::Van& one, const Draft::Van& other, const Penalties& penalties) {
  const std::array<const Draft::Van*, 4> vans{&one, &other, &new_one_, &new_other_};
  added_.resize(draft_.trucks().size());
  Cost cost;
  Load van_overload;
  Load truck_overload;
  for (const Draft::Van* van : vans) {
    if (!van->is_used()) continue;
    const int sign = van == &one || van == &other ? -1 : 1;
    cost += van->cost * sign;
    van_overload += excess(van->peak, network_.van_capacity()) * sign;
    for (const Draft::Lot& lot : van->lots) added_[lot.truck] += lot.load * sign;
  }
  for (const Draft::Van* van : vans) {
    for (const Draft::Lot& lot : van->lots)
      truck_overload += draft_.overload_change(lot.truck, std::exchange(added_[lot.truck], Load()));
  }
  return ticks(cost) + penalties.van * static_cast<double>(van_overload.ticks()) +
         penalties.truck * static_cast<double>(truck_overload.ticks());
}

// The roads inside a string are driven before and after the trade, so they never count.
inline Cost Exchange::removal_change(const String& string) const {
  if (string.is_empty()) return {};
  const Draft::Van& van = *string.van;
  const int before = van.visits[string.first].previous;
  const int after = van.visits[string.end - 1].next;
  const Cost shortcut = before == after ? -network_.van_fixed_cost() : network_.cost(before, after);
  return shortcut - network_.cost(before, string.front()) - network_.cost(string.back(), after);
}

// Judges times by the windows of the adjacent customers only; `rebuild` has the last word.
Exchange::Gap Exchange::cheapest_gap(const String& leaving, const String& coming) const {
  if (coming.is_empty()) return {0, Cost()};
  const Draft::Van& van = *leaving.van;
  const int base = network_.satellite_vertex(van.satellite);
  const int removed = leaving.end - leaving.first;
  const int kept = size_of(van.visits) - removed;
  const int front = coming.front();
  const int back = coming.back();
  const Time done = network_.open(back) + network_.service(back);
  draft_.count_work(25 + 10 * kept);
  Gap best;
  int before = base;
  Time leave = van.lead.delivery;
  for (int position = 0; position <= kept && leave <= network_.close(front); ++position) {
    const int after =
        position < kept ? van.visits[position + (position < leaving.first ? 0 : removed)].customer : base;
    const Time latest = position < kept ? network_.close(after) : van.deadline;
    if (leave + network_.time(before, front) <= network_.close(front) &&
        done + network_.time(back, after) <= latest) {
      const Cost shortcut = kept == 0 ? -network_.van_fixed_cost() : network_.cost(before, after);
      const Cost cost = network_.cost(before, front) + network_.cost(back, after) - shortcut;
      if (best.position < 0 || cost < best.cost) best = {position, cost};
    }
    if (position == kept) break;
    leave = std::max(leave + network_.time(before, after), network_.open(after)) + network_.service(after);
    before = after;
  }
  return best;
}

// The truck of a customer that comes to the van: the one that the van dictates, or its present one, or the
// emptiest that will do. Times are judged by the van's old route. `no_truck` if there is none.
int Exchange::truck_for(const Draft::Van& van, TruckRole role, int present) const {
  if (van.shared_truck[role] != no_truck) return van.shared_truck[role];
  const std::vector<Draft::Truck>& trucks = draft_.trucks();
  int best = no_truck;
  for (const Draft::Call& call : draft_.pool(trucks[present].commodity, van.satellite).calls) {
    if (call.lead > van.max_lead[role]) continue;
    if (call.truck == present) return present;
    if (best == no_truck || trucks[call.truck].load < trucks[best].load) best = call.truck;
  }
  return best;
}

// Makes the van as it is after the trade, and returns whether it has its trucks and is in time.
bool Exchange::rebuild(const String& leaving, const String& coming, int position, Draft::Van& result) const {
  const Draft::Van& van = *leaving.van;
  const int removed = leaving.end - leaving.first;
  const int kept = size_of(van.visits) - removed;
  result.satellite = van.satellite;
  result.visits.clear();
  result.lots.clear();
  for (int place = 0; place <= kept; ++place) {
    for (int visit = coming.first; place == position && visit < coming.end; ++visit) {
      ByRole<int>& trucks = result.visits.emplace_back(coming.van->visits[visit]).trucks;
      for (const TruckRole role : roles) {
        if (trucks[role] == no_truck) continue;
        trucks[role] = truck_for(van, role, trucks[role]);
        if (trucks[role] == no_truck) return false;
      }
    }
    if (place < kept) result.visits.push_back(van.visits[place + (place < leaving.first ? 0 : removed)]);
  }
  return !result.is_used() || draft_.schedule(result);
}

}  // namespace echelon::routing
