// Exact numbers and linear forms, and their spelling in VIPR.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "lp/exact/fraction.hpp"

namespace echelon::bnb::vipr {

using lp::exact::Fraction;
using lp::exact::Fractions;
using lp::exact::Integer;

// A sparse vector of rationals over one denominator.
struct Form {
  std::vector<std::pair<int, Integer>> terms;
  Integer denominator{1};
};

[[nodiscard]] Form sparse(const Fractions& values);

[[nodiscard]] bool is_less(const Fraction& a, const Fraction& b);
[[nodiscard]] Fraction negated(const Fraction& value);
[[nodiscard]] Integer floor_of(const Fraction& value);
[[nodiscard]] Integer ceiling_of(const Fraction& value);
[[nodiscard]] double to_double(const Fraction& value);

// The value must be finite.
[[nodiscard]] Integer nearest_integer(double value);

// Appends a blank and sign * numerator / denominator, as an integer or in lowest terms.
void append_number(std::string& text, const Integer& numerator, const Integer& denominator, int sign = 1);
void append_number(std::string& text, std::int64_t value);

void append_form(std::string& text, const Form& form, int sign = 1);

}  // namespace echelon::bnb::vipr
