// Rational numbers, and how decimals and doubles become them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "lp/exact/integer.hpp"

namespace echelon::lp::exact {

// Denominators are positive. Nothing is kept in lowest terms: that would cost more than all else.
struct Fraction {
  Integer numerator;
  Integer denominator{1};

  // Reads "-1.5e3", ".5" or "2D-1". Throws InputError on anything else, and on an absurd exponent or length.
  [[nodiscard]] static Fraction from_decimal(std::string_view text);

  // Throws InputError unless the value is finite.
  [[nodiscard]] static Fraction from_double(double value);

  // "p/q" in lowest terms.
  [[nodiscard]] std::string text() const;
};

[[nodiscard]] Fraction operator+(const Fraction& a, const Fraction& b);

// A vector of rationals over one denominator.
struct Fractions {
  std::vector<Integer> numerators;
  Integer denominator{1};
};

}  // namespace echelon::lp::exact
