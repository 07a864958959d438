#include "bnb/vipr/split_cuts.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "bnb/mip/model.hpp"

namespace echelon::bnb::vipr {
namespace {

// The largest coefficient of a cut has at most this many bits, and about `bits_in_lp` of them before the
// point in the LP.
constexpr int cut_bits = 28;
constexpr int bits_in_lp = 10;

constexpr double largest_denominator = 1 << 20;
constexpr double largest_number = 0x1p60;
constexpr int work_per_term = 300;

// A proved cut must keep this share of its violation.
constexpr double least_share = 0.5;

// The least factor that makes all values whole, but for rounding errors; nothing if it is large.
std::optional<double> common_denominator(const std::vector<double>& values) {
  double common = 1;
  for (const double value : values) {
    const double scaled = value * common;
    // The denominators of the continued fraction.
    double before = 0;
    double denominator = 1;
    for (double rest = scaled - std::floor(scaled);
         std::abs(std::remainder(scaled * denominator, 1)) > 1e-9 + 1e-13 * std::abs(scaled * denominator);) {
      rest = 1 / rest;
      before = std::exchange(denominator, std::floor(rest) * denominator + before);
      rest -= std::floor(rest);
      if (!(denominator * common <= largest_denominator)) return std::nullopt;
    }
    common *= denominator;
  }
  return common;
}

class Attempt {
 public:
  // The proof is of -scale * cut, which is a >= row.
  Attempt(const lp::Row& cut, const SplitReason& reason, double scale, Facts& facts, WorkClock& clock)
      : reason_(reason), scale_(scale), facts_(facts), clock_(clock) {
    for (const auto& [column, value] : cut.entries) coefficients_[column] = std::llround(-scale * value);
  }

  // Finds what both sides prove.
  [[nodiscard]] std::optional<ProvedCut> weigh(bool may_repair) {
    for (const int side : {0, 1}) {
      if (!round_weights(side, may_repair)) return std::nullopt;
    }
    for (const int side : {0, 1}) {
      if (may_repair && !least_on(side) && !repair()) return std::nullopt;
    }
    const std::array least = {least_on(0), least_on(1)};
    if (!least[0] || !least[1]) return std::nullopt;
    ProvedCut cut;
    int bits = 0;
    is_whole_ = true;
    for (const auto& [column, value] : coefficients_) {
      if (value == 0) continue;
      bits = std::max(bits, cut.form.terms.emplace_back(column, Integer(value)).second.bits());
      is_whole_ = is_whole_ && facts_.is_integer(column);
    }
    const Fraction& weaker = std::min(*least[0], *least[1], is_less);
    cut.least = is_whole_ ? ceiling_of(weaker) : floor_of(weaker);
    cut.divisor = std::ldexp(1, std::max(0, bits - bits_in_lp));
    return cut;
  }

  [[nodiscard]] RowNumber write(const ProvedCut& cut) {
    Document& document = facts_.document();
    Form split;
    for (const auto& [column, value] : reason_.split)
      split.terms.emplace_back(column, nearest_integer(value));
    std::array<RowNumber, 2> branches{};
    std::array<RowNumber, 2> results{};
    for (const int side : {0, 1}) {
      branches[side] = document.assume(split, 2 * side - 1, limit_of(side));
      static_cast<void>(least_on(side));
      Sum sum = facts_.sum();
      sum.parts.emplace_back(branches[side], &of_split_[side]);
      results[side] = document.derive(cut.form, 1, {cut.least}, sum, is_whole_ ? "rnd" : "lin");
    }
    return document.join(cut.form, cut.least, results, branches);
  }

 private:
  [[nodiscard]] Integer limit_of(int side) const { return nearest_integer(reason_.floor) + Integer(side); }

  // Weights are those of the cleared rows. On a grid, their errors stay below a unit of the cut.
  [[nodiscard]] bool round_weights(int side, bool may_use_grid) {
    const SplitReason::Side& weights = reason_.sides[side];
    std::vector<double> values = {-scale_ * weights.of_split};
    double heaviest = 1;
    for (const auto& entry : reason_.split) heaviest = std::max(heaviest, std::abs(entry.value));
    for (const auto& [row, weight] : weights.of_rows) {
      values.push_back(-scale_ * weight / facts_.divisor(row));
      int bits = 0;
      for (const auto& term : facts_.rows()[row].terms) bits = std::max(bits, term.second.bits());
      heaviest += std::ldexp(1, bits);
    }
    const std::optional<double> denominator =
        may_use_grid ? std::ldexp(1, std::ilogb(heaviest) + 1) : common_denominator(values);
    const auto is_tame = [&](double value) { return std::isfinite(value * *denominator); };
    if (!denominator || !std::ranges::all_of(values, is_tame)) return false;
    denominators_[side] = nearest_integer(*denominator);
    of_split_[side] = nearest_integer(values.front() * *denominator);
    for (int index = 1; index < size_of(values); ++index)
      facts_.add_multiplier(multipliers_[side], weights.of_rows[index - 1].row, values[index] * *denominator);
    return true;
  }

  // The rows must bound what is left of the cut without the side of the split.
  [[nodiscard]] std::optional<Fraction> least_on(int side) {
    Form rest{{}, denominators_[side]};
    for (const auto& [column, value] : coefficients_)
      rest.terms.emplace_back(column, Integer(value) * rest.denominator);
    for (const auto& [column, value] : reason_.split)
      rest.terms.emplace_back(column, nearest_integer(-value) * of_split_[side]);
    clock_.tick(std::int64_t{work_per_term} * size_of(rest.terms));
    const std::optional<Fraction> least = facts_.weigh(rest, multipliers_[side], clock_);
    if (!least) return std::nullopt;
    return *least + Fraction{of_split_[side] * limit_of(side), rest.denominator};
  }

  // An error cannot be charged to a missing bound, so the cut takes it up.
  [[nodiscard]] bool repair() {
    const Form errors = facts_.unbounded_weights();
    return std::ranges::all_of(errors.terms, [&](const auto& term) {
      const double size = to_double({ceiling_of({abs(term.second), errors.denominator})});
      if (size < 1 << cut_bits) coefficients_[term.first] -= term.second.sign() * std::llround(size);
      return size < 1 << cut_bits;
    });
  }

  const SplitReason& reason_;
  double scale_;
  Facts& facts_;
  WorkClock& clock_;
  std::map<int, std::int64_t> coefficients_;
  bool is_whole_ = false;  // whether all its columns are integers

  // By side. The weights count in units of the denominator.
  std::array<Integer, 2> denominators_;
  std::array<Integer, 2> of_split_;
  std::array<Form, 2> multipliers_;
};

}  // namespace

std::optional<ProvedCut> prove_cut(const lp::Row& cut, const SplitReason& reason,
                                   std::span<const double> point, Facts& facts, WorkClock& clock) {
  const auto is_tame = [](const lp::Row::Entry& entry) { return std::abs(entry.value) < largest_number; };
  if (reason.split.empty() || !std::ranges::all_of(reason.split, is_tame) || !(std::abs(reason.floor) < 1e15))
    return std::nullopt;
  std::vector<double> values;
  double largest = 0;
  for (const auto& entry : cut.entries)
    largest = std::max(largest, std::abs(values.emplace_back(entry.value)));
  values.push_back(reason.limit);
  const double grid = std::ldexp(1, cut_bits - 1 - std::ilogb(largest));
  for (const bool is_on_grid : {false, true}) {
    const std::optional<double> scale = is_on_grid ? grid : common_denominator(values);
    if (!scale || *scale > grid) continue;
    Attempt attempt(cut, reason, *scale, facts, clock);
    std::optional<ProvedCut> proved = attempt.weigh(is_on_grid);
    if (!proved || proved->form.terms.empty()) continue;
    const double excess = violation(proved->rounded(), point) * proved->divisor / *scale;
    if (excess < (is_on_grid ? least_share : 1 - 1e-6) * violation(cut, point)) continue;
    proved->row = attempt.write(*proved);
    return proved;
  }
  return std::nullopt;
}

}  // namespace echelon::bnb::vipr
