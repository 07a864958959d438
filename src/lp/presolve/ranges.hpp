// Arithmetic on ranges, and the tolerances that all presolve rules share.
#pragma once

#include <algorithm>
#include <cmath>

#include "lp/program.hpp"

namespace echelon::lp::presolve {

// A difference below this share of its terms is taken for rounding. It leaves room for some thousands of
// operations on doubles.
inline constexpr double relative_noise = 1e-12;

// Numbers this close count as equal: far inside the tolerances of the simplex.
[[nodiscard]] inline double noise_at(double number) { return 1e-10 + relative_noise * std::abs(number); }

// A side counts as missed only by more than this, which the simplex would not accept either.
[[nodiscard]] inline double margin_at(double side) { return Tolerances{}.primal + 10 * noise_at(side); }

// The sum, or exactly zero if the terms cancel up to rounding.
[[nodiscard]] inline double clean_sum(double a, double b) {
  return std::abs(a + b) <= 10 * relative_noise * std::abs(b) ? 0 : a + b;
}

[[nodiscard]] inline bool is_whole(double number) {
  return std::abs(number - std::rint(number)) <= noise_at(number);
}

[[nodiscard]] inline bool is_point(Range range) { return range.lower == range.upper; }
[[nodiscard]] inline bool is_free(Range range) { return range.lower == -infinity && range.upper == infinity; }

// The factor must not be zero.
[[nodiscard]] inline Range operator*(Range range, double factor) {
  return factor > 0 ? Range{range.lower * factor, range.upper * factor}
                    : Range{range.upper * factor, range.lower * factor};
}
[[nodiscard]] inline Range operator/(Range range, double divisor) {
  return divisor > 0 ? Range{range.lower / divisor, range.upper / divisor}
                     : Range{range.upper / divisor, range.lower / divisor};
}
[[nodiscard]] inline Range operator+(Range a, Range b) { return {a.lower + b.lower, a.upper + b.upper}; }
[[nodiscard]] inline Range operator-(Range a, Range b) { return {a.lower - b.upper, a.upper - b.lower}; }

// The integers in a range that came from a row with this coefficient. The tolerance is that of the row,
// but never more than a hundredth of a unit.
[[nodiscard]] inline Range rounded_inwards(Range range, double coefficient) {
  const auto slack = [&](double end) {
    return std::min(0.01, margin_at(end * coefficient) / std::abs(coefficient));
  };
  // Adding zero turns -0 into 0.
  return {std::ceil(range.lower - slack(range.lower)) + 0.0,
          std::floor(range.upper + slack(range.upper)) + 0.0};
}

// The end of a range that a nonbasic status stands for.
[[nodiscard]] inline double end_of(Range range, BasisStatus side) {
  if (side == BasisStatus::free) return 0;
  return side == BasisStatus::at_lower ? range.lower : range.upper;
}

// The status that a multiple of a variable has.
[[nodiscard]] inline BasisStatus times(BasisStatus status, double factor) {
  if (factor > 0 || status == BasisStatus::basic || status == BasisStatus::free) return status;
  return status == BasisStatus::at_lower ? BasisStatus::at_upper : BasisStatus::at_lower;
}

// The side to which a dual or a reduced cost pushes.
[[nodiscard]] inline BasisStatus side_for(double price) {
  return price >= 0 ? BasisStatus::at_lower : BasisStatus::at_upper;
}

// Where a nonbasic variable rests if nothing pushes it: at the finite end nearer to zero.
[[nodiscard]] inline BasisStatus resting_side(Range range) {
  if (is_free(range)) return BasisStatus::free;
  return std::abs(range.lower) <= std::abs(range.upper) ? BasisStatus::at_lower : BasisStatus::at_upper;
}

// The range of a sum of terms. Infinite ends are counted apart, so that a term can be taken out again.
class RangeSum {
 public:
  void add(Range term) { change(term, 1); }
  void remove(Range term) { change(term, -1); }

  [[nodiscard]] Range total() const {
    return {open_below_ > 0 ? -infinity : lower_, open_above_ > 0 ? infinity : upper_};
  }
  [[nodiscard]] Range without(Range term) const {
    RangeSum rest = *this;
    rest.remove(term);
    return rest.total();
  }

  // How far rounding may have moved the ends: a few units in the last place of each term.
  [[nodiscard]] double error() const { return 1e-15 * traffic_; }

 private:
  void change(Range term, int sign) {
    change_end(term.lower, sign, lower_, open_below_);
    change_end(term.upper, sign, upper_, open_above_);
  }
  void change_end(double end, int sign, double& sum, int& open) {
    if (std::isinf(end)) {
      open += sign;
    } else {
      sum += sign * end;
      traffic_ += std::abs(end);
    }
  }

  double lower_ = 0;
  double upper_ = 0;
  double traffic_ = 0;  // the magnitudes of all that was added or removed
  int open_below_ = 0;
  int open_above_ = 0;
};

}  // namespace echelon::lp::presolve
