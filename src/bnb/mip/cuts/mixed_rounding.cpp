#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "base/index.hpp"
#include "bnb/mip/cuts/mixed_knapsack.hpp"

namespace echelon::bnb {
namespace {

using Term = MixedKnapsack::Term;

// Nearer to a whole number, the right side's fraction could be a rounding error, or would blow up the cut.
constexpr double least_fraction = 0.01;

// Larger quotients have too few digits left for their fraction.
constexpr double largest_quotient = 1e8;

constexpr int max_divisors = 8;
constexpr int max_flips = 10;
constexpr double least_efficacy = 1e-4;
constexpr double off_bound = 1e-6;

double rounded(double coefficient, double fraction) {
  const double whole = std::floor(coefficient);
  return whole + std::max(0.0, coefficient - whole - fraction) / (1 - fraction);
}

// The distance from the point to the cut. Terms at zero are left out of the norm, which saves most of the
// time and hardly changes which divisor wins.
double efficacy(const MixedKnapsack& knapsack, int positive_count, double divisor) {
  const double limit = knapsack.limit / divisor;
  const double fraction = limit - std::floor(limit);
  if (fraction < least_fraction || fraction > 1 - least_fraction || std::abs(limit) > largest_quotient)
    return 0;
  double excess = -std::floor(limit);
  double norm = 1e-12;
  const auto count = [&](double coefficient, double value) {
    excess += coefficient * value;
    norm += coefficient * coefficient;
  };
  for (const Term& term : std::span(knapsack.integers).first(positive_count)) {
    count(rounded(term.coefficient / divisor, fraction), term.value);
  }
  for (const Term& term : knapsack.continuous)
    count(term.coefficient / (divisor * (1 - fraction)), term.value);
  return excess / std::sqrt(norm);
}

}  // namespace

void MixedKnapsack::flip(Term& term) {
  limit -= term.coefficient * term.width;
  term = {term.variable, !term.from_upper, -term.coefficient, term.width - term.value, term.width};
}

std::optional<MixedKnapsack> round_by(MixedKnapsack knapsack, double divisor) {
  if (efficacy(knapsack, size_of(knapsack.integers), divisor) <= 0) return std::nullopt;
  const double limit = knapsack.limit / divisor;
  const double fraction = limit - std::floor(limit);
  for (Term& term : knapsack.integers) {
    term.coefficient = rounded(term.coefficient / divisor, fraction);
    term.in_split = std::ceil(term.coefficient);
  }
  knapsack.divisor = divisor;
  knapsack.fraction = fraction;
  for (Term& term : knapsack.continuous) term.coefficient /= divisor * (1 - fraction);
  knapsack.limit = std::floor(limit);
  return knapsack;
}

std::optional<MixedKnapsack> round_at_best(MixedKnapsack knapsack, WorkClock& clock) {
  std::vector<Term>& terms = knapsack.integers;
  const auto first_zero = std::stable_partition(terms.begin(), terms.end(),
                                                [](const Term& term) { return term.value > off_bound; });
  const int positive_count = static_cast<int>(first_zero - terms.begin());
  double best_divisor = 0;
  double best_efficacy = least_efficacy;
  const auto improves = [&](double divisor) {
    clock.tick(std::int64_t{6} * (positive_count + size_of(knapsack.continuous)));
    const double found = efficacy(knapsack, positive_count, divisor);
    if (found <= best_efficacy * (1 + 1e-6)) return false;
    best_divisor = divisor;
    best_efficacy = found;
    return true;
  };

  std::vector<double> divisors = {1};
  for (int index = 0; index < positive_count && size_of(divisors) < max_divisors; ++index) {
    const double size = std::abs(terms[index].coefficient);
    if (size > 1e-4 && std::ranges::count(divisors, size) == 0) divisors.push_back(size);
  }
  for (const double divisor : divisors) improves(divisor);
  if (best_divisor == 0) return std::nullopt;
  for (const double divisor : {best_divisor / 2, best_divisor / 4, best_divisor / 8}) improves(divisor);
  for (Term& term : std::span(terms).first(std::min(positive_count, max_flips))) {
    if (term.width > largest_quotient) continue;
    const std::pair before(term, knapsack.limit);
    knapsack.flip(term);
    if (!improves(best_divisor)) std::tie(term, knapsack.limit) = before;
  }
  return round_by(std::move(knapsack), best_divisor);
}

}  // namespace echelon::bnb
