// Linear rows in exact arithmetic. Fractions are left unreduced, which spares most of the work.
#pragma once

#include <algorithm>
#include <boost/multiprecision/cpp_int.hpp>
#include <map>
#include <memory>
#include <vector>

#include "proof/words.hpp"

namespace echelon::proof::vipr {

using Integer =
    boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;

struct Fraction {
  Integer top;
  Integer bottom = 1;  // positive

  Fraction operator+(const Fraction& b) const { return {top * b.bottom + b.top * bottom, bottom * b.bottom}; }
  Fraction operator*(const Integer& factor) const { return {top * factor, bottom}; }
  [[nodiscard]] int compare(const Fraction& b) const { return (top * b.bottom - b.top * bottom).sign(); }
  [[nodiscard]] bool is_whole() const { return top % bottom == 0; }
  [[nodiscard]] std::string text() const {
    const Integer common = gcd(top, bottom);
    return (top / common).str() + (bottom == common ? "" : "/" + (bottom / common).str());
  }
};

// Reads "-3", "3/4" or "-1.5e3".
inline Fraction to_fraction(std::string_view word) {
  constexpr int largest_exponent = 2000;
  std::string_view rest = word;
  const auto take = [&](char mark) { return rest.starts_with(mark) && (rest.remove_prefix(1), true); };
  const auto take_sign = [&] { return take('-') ? -1 : (take('+'), 1); };
  const auto take_digits = [&](Integer& value) {
    const std::size_t before = rest.size();
    for (std::uint64_t scale = 0; scale != 1;) {  // 18 digits at a time
      std::uint64_t digits = 0;
      for (scale = 1; scale < 1'000'000'000'000'000'000 && !rest.empty() && rest[0] >= '0' && rest[0] <= '9';
           scale *= 10) {
        digits = 10 * digits + (rest[0] - '0');
        rest.remove_prefix(1);
      }
      if (scale != 1) (value *= scale) += digits;
    }
    return static_cast<int>(before - rest.size());
  };
  Fraction value;
  const int sign = take_sign();
  bool is_sound = take_digits(value.top) > 0;
  if (take('/')) {
    take_digits(value.bottom = 0);
  } else if (!rest.empty()) {
    const int places = take('.') ? take_digits(value.top) : 0;
    is_sound = is_sound || places > 0;
    Integer exponent;
    const int direction = take('e') || take('E') ? take_sign() : 0;
    is_sound = is_sound && (direction == 0 || take_digits(exponent) > 0) &&
               (exponent <= largest_exponent || value.top == 0);
    const int shift = is_sound && value.top != 0 ? direction * exponent.convert_to<int>() - places : 0;
    (shift > 0 ? value.top : value.bottom) *= pow(Integer(10), std::abs(shift));
  }
  require(is_sound && rest.empty() && value.bottom != 0, "expected a number, not \"{:.40}\"", word);
  value.top *= sign;
  return value;
}

inline void make_multiple(Integer& common, const Integer& of) {
  if (of != 1 && common % of != 0) common *= of / gcd(common, of);
}

// The nonzero coefficients, by ascending variable, over one denominator.
struct Vector {
  std::vector<std::pair<int, Integer>> terms;
  Integer bottom = 1;

  Vector() = default;
  explicit Vector(const std::map<int, Fraction>& values) {
    for (const auto& [variable, value] : values) make_multiple(bottom, value.bottom);
    for (const auto& [variable, value] : values) {
      if (value.top != 0) terms.emplace_back(variable, bottom / value.bottom * value.top);
    }
  }

  bool operator==(const Vector& b) const {
    return this == &b || std::ranges::equal(terms, b.terms, [&](const auto& left, const auto& right) {
             return left.first == right.first && left.second * b.bottom == right.second * bottom;
           });
  }

  // `point` has a numerator for each variable.
  [[nodiscard]] Fraction at(const std::vector<Integer>& point, const Integer& point_bottom) const {
    Fraction value{0, bottom * point_bottom};
    for (const auto& [variable, coefficient] : terms) value.top += coefficient * point[variable];
    return value;
  }

  // Whether its value is whole wherever the integer variables are.
  [[nodiscard]] bool is_whole(const std::vector<bool>& is_integer) const {
    return std::ranges::all_of(
        terms, [&](const auto& term) { return is_integer[term.first] && term.second % bottom == 0; });
  }
};

struct Row {
  int sense = 0;  // 1 for >=, -1 for <=, 0 for =
  Fraction rhs;
  std::shared_ptr<const Vector> left;
  std::vector<int> assumptions = {};  // the numbers of the assumed rows on which it rests, ascending

  [[nodiscard]] bool allows(const Fraction& value) const {
    const int side = value.compare(rhs);
    return side == 0 || side == sense;
  }
  [[nodiscard]] bool is_contradiction() const { return left->terms.empty() && !allows({}); }
  [[nodiscard]] bool dominates(const Row& b) const {
    return is_contradiction() || ((sense == 0 || sense == b.sense) && b.allows(rhs) && *left == *b.left);
  }

  // One side as "terms >= constant" in coprime integers, the constant last. Equal sides have equal keys.
  [[nodiscard]] std::vector<std::pair<int, Integer>> key(int sign) const {
    auto terms = left->terms;
    for (auto& term : terms) term.second *= rhs.bottom;
    terms.emplace_back(-1, rhs.top * left->bottom);
    Integer common;
    for (const auto& term : terms) common = common == 1 ? common : gcd(common, abs(term.second));
    for (auto& term : terms) term.second /= common == 0 ? 1 : sign * common;
    return terms;
  }
};

}  // namespace echelon::proof::vipr
