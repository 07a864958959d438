#include "routing/heuristic/exchange.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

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

Load Exchange::String::load() const {
  return (end < size_of(van->visits) ? van->visits[end].load_before : van->load) -
         van->visits[first].load_before;
}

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

  // With the triangle inequality no gap has a negative cost, so each step can only raise the change.
  double change = penalty_change(one, other, penalties) + ticks(removal_change(one) + removal_change(other));
  if (change > allowance) return false;
  const Gap other_gap = cheapest_gap(other, one);
  change += ticks(other_gap.cost);
  if (other_gap.position < 0 || change > allowance) return false;
  const Gap one_gap = cheapest_gap(one, other);
  change += ticks(one_gap.cost);
  if (one_gap.position < 0 || change > allowance) return false;

  if (!rebuild(one, other, one_gap.position, one_route_)) return false;
  if (!rebuild(other, one, other_gap.position, other_route_)) return false;
  draft_.rewrite(one_van, one_route_);
  draft_.rewrite(other_van, other_route_);
  return true;
}

double Exchange::penalty_change(const String& one, const String& other, const Penalties& penalties) const {
  const Load moved = one.load() - other.load();
  const auto overload_change = [&](Load giver, Load taker, Load capacity) {
    return static_cast<double>((excess(giver - moved, capacity) - excess(giver, capacity) +
                                excess(taker + moved, capacity) - excess(taker, capacity))
                                   .ticks());
  };
  const double vans =
      penalties.van * overload_change(one.van->load, other.van->load, network_.van_capacity());
  if (one.van->truck == other.van->truck) return vans;
  return vans + penalties.truck * overload_change(draft_.trucks()[one.van->truck].load,
                                                  draft_.trucks()[other.van->truck].load,
                                                  network_.truck_capacity());
}

// The roads inside a string are driven before and after the trade, so they never count.
Cost Exchange::removal_change(const String& string) const {
  if (string.is_empty()) return {};
  const Draft::Van& van = *string.van;
  const int base = network_.satellite_vertex(van.satellite);
  const int before = string.first > 0 ? van.visits[string.first - 1].customer : base;
  const int after = string.end < size_of(van.visits) ? van.visits[string.end].customer : base;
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
  Time leave = van.ready;
  for (int position = 0; position <= kept && leave <= network_.close(front); ++position) {
    const int after =
        position < kept ? van.visits[position + (position < leaving.first ? 0 : removed)].customer : base;
    const Time latest = position < kept ? network_.close(after) : network_.horizon();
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

// Lists the van's customers after the trade, and returns whether it is in time for them.
bool Exchange::rebuild(const String& leaving, const String& coming, int position,
                       std::vector<int>& customers) const {
  const Draft::Van& van = *leaving.van;
  const int removed = leaving.end - leaving.first;
  const int kept = size_of(van.visits) - removed;
  customers.clear();
  for (int place = 0; place <= kept; ++place) {
    for (int visit = coming.first; place == position && visit < coming.end; ++visit) {
      customers.push_back(coming.van->visits[visit].customer);
    }
    if (place < kept) customers.push_back(van.visits[place + (place < leaving.first ? 0 : removed)].customer);
  }
  draft_.count_work(20 + 8 * size_of(customers));
  const int base = network_.satellite_vertex(van.satellite);
  int at = base;
  Time time = van.ready;
  for (const int customer : customers) {
    time = std::max(time + network_.time(at, customer), network_.open(customer));
    if (time > network_.close(customer)) return false;
    time += network_.service(customer);
    at = customer;
  }
  return customers.empty() || time + network_.time(at, base) <= network_.horizon();
}

}  // namespace echelon::routing
