#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "base/index.hpp"
#include "bnb/mip/cuts/mixed_knapsack.hpp"
#include "bnb/mip/model.hpp"

namespace echelon::bnb {
namespace {

using Term = MixedKnapsack::Term;

// Leaves binaries with positive weights only; all other terms take their most favourable value.
void relax_to_binaries(MixedKnapsack& knapsack) {
  for (const Term& term : knapsack.continuous) knapsack.limit -= term.coefficient * term.width;
  knapsack.continuous.clear();
  for (Term& term : knapsack.integers) {
    if (term.coefficient < 0) knapsack.flip(term);
  }
  std::erase_if(knapsack.integers, [](const Term& term) { return term.width != 1; });
}

// Moves a minimal cover of high values to the front, and returns its size; 0 if there is none.
int choose_cover(std::vector<Term>& terms, double limit) {
  const auto first_zero = std::stable_partition(
      terms.begin(), terms.end(), [](const Term& term) { return term.value > feasibility_tolerance; });
  std::stable_sort(terms.begin(), first_zero, [](const Term& a, const Term& b) {
    return (1 - a.value) * b.coefficient < (1 - b.value) * a.coefficient;
  });
  double weight = 0;
  auto end = terms.begin();
  for (; end != first_zero && weight <= limit; ++end) weight += end->coefficient;
  if (weight <= limit) return 0;
  std::stable_sort(terms.begin(), end, [](const Term& a, const Term& b) { return a.value > b.value; });
  for (auto member = end; member != terms.begin();) {
    if (weight - (--member)->coefficient <= limit) continue;
    weight -= member->coefficient;
    std::iter_swap(member, --end);
  }
  return static_cast<int>(end - terms.begin());
}

// The coefficient of a binary outside the cover. `weights` are the cover's, heaviest first.
double lift(const std::vector<double>& weights, double excess, double weight) {
  const auto overhang = [&](int place) { return std::max(0.0, weights[place] - (weights[0] - excess)); };
  double threshold = weights[0] - excess;
  int whole = 0;
  for (; whole + 1 < size_of(weights) && weight > threshold; threshold += weights[whole]) {
    const double ramp = overhang(++whole);
    if (weight < threshold + ramp) return whole - (threshold + ramp - weight) / overhang(1);
  }
  return whole;
}

}  // namespace

std::optional<MixedKnapsack> lifted_cover(MixedKnapsack knapsack, WorkClock& clock) {
  clock.tick(std::int64_t{20} * size_of(knapsack.integers));
  relax_to_binaries(knapsack);
  if (!std::isfinite(knapsack.limit) || knapsack.limit <= 0) return std::nullopt;
  const double limit = knapsack.limit + feasibility_tolerance * std::max(1.0, knapsack.limit);
  std::vector<Term>& terms = knapsack.integers;
  const int size = choose_cover(terms, limit);
  if (size < 2) return std::nullopt;

  std::vector<double> weights;
  double excess = -limit;
  for (Term& member : std::span(terms).first(size)) {
    excess += weights.emplace_back(std::exchange(member.coefficient, 1));
  }
  std::ranges::sort(weights, std::greater<>());
  for (Term& other : std::span(terms).subspan(size))
    other.coefficient = lift(weights, excess, other.coefficient);
  knapsack.limit = size - 1;
  return knapsack;
}

}  // namespace echelon::bnb
