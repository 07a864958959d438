#include "lp/exact/fraction.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "base/errors.hpp"
#include "base/index.hpp"

namespace echelon::lp::exact {
namespace {

// Holds every double with room to spare. One number with more places would lengthen all the others as much.
constexpr int max_decimal_places = 1100;

// The simplex that proposes the bases works in doubles.
constexpr int max_whole_digits = std::numeric_limits<double>::max_exponent10;

[[noreturn]] void refuse(std::string_view text, std::string_view cause) {
  constexpr int shown = 40;
  throw InputError(
      fmt::format("\"{}{}\" {}", text.substr(0, shown), size_of(text) > shown ? "..." : "", cause));
}

// Each `take` removes what it reads from the front of the text.
bool take_one_of(std::string_view& text, std::string_view characters) {
  if (text.empty() || characters.find(text.front()) == std::string_view::npos) return false;
  text.remove_prefix(1);
  return true;
}

int take_sign(std::string_view& text) {
  if (take_one_of(text, "-")) return -1;
  take_one_of(text, "+");
  return 1;
}

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

// Stops growing far beyond any exponent that is accepted.
std::int64_t saturated_value(std::string_view digits) {
  constexpr std::int64_t ceiling = std::int64_t{1} << 50;
  std::int64_t value = 0;
  for (const char digit : digits) value = std::min(ceiling, 10 * value + (digit - '0'));
  return value;
}

Fraction times_power(const Integer& mantissa, int base, int exponent) {
  if (exponent >= 0) return {mantissa * Integer::power(base, exponent)};
  return {mantissa, Integer::power(base, -exponent)};
}

}  // namespace

Fraction Fraction::from_decimal(std::string_view text) {
  std::string_view rest = text;
  const int sign = take_sign(rest);
  std::string digits(take_digits(rest));
  std::int64_t exponent = 0;
  if (take_one_of(rest, ".")) {
    const std::string_view places = take_digits(rest);
    digits += places;
    exponent = -size_of(places);
  }
  if (take_one_of(rest, "eEdD")) {
    const int exponent_sign = take_sign(rest);
    const std::string_view exponent_digits = take_digits(rest);
    if (exponent_digits.empty()) refuse(text, "is not a decimal number");
    exponent += exponent_sign * saturated_value(exponent_digits);
  }
  if (digits.empty() || !rest.empty()) refuse(text, "is not a decimal number");

  digits.erase(0, digits.find_first_not_of('0'));
  if (digits.empty()) return {};
  for (; digits.back() == '0'; digits.pop_back()) ++exponent;
  if (exponent < -max_decimal_places)
    refuse(text,
           fmt::format("has more than {} decimal places, the limit for exact solving", max_decimal_places));
  if (exponent + size_of(digits) > max_whole_digits)
    refuse(text, fmt::format("is too large; exact solving takes numbers below 1e{}", max_whole_digits));
  return times_power(Integer(sign) * Integer::from_digits(digits), 10, static_cast<int>(exponent));
}

Fraction Fraction::from_double(double value) {
  if (!std::isfinite(value)) refuse(std::to_string(value), "is not a finite number");
  if (value == 0) return {};
  constexpr int precision = std::numeric_limits<double>::digits;
  int exponent = 0;
  auto mantissa = static_cast<std::int64_t>(std::ldexp(std::frexp(value, &exponent), precision));
  for (; mantissa % 2 == 0; mantissa /= 2) ++exponent;
  return times_power(Integer(mantissa), 2, exponent - precision);
}

std::string Fraction::text() const {
  const Integer common = gcd(numerator, denominator);
  return (numerator / common).text() + "/" + (denominator / common).text();
}

Fraction operator+(const Fraction& a, const Fraction& b) {
  return {a.numerator * b.denominator + b.numerator * a.denominator, a.denominator * b.denominator};
}

}  // namespace echelon::lp::exact
