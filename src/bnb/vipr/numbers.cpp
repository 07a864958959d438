#include "bnb/vipr/numbers.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numeric>

#include "base/index.hpp"

namespace echelon::bnb::vipr {
namespace {

// Most numbers of a proof fit a machine word, where they are spelled ten times as fast.
constexpr int word_bits = 62;
constexpr std::int64_t word_range = std::int64_t{1} << word_bits;

std::int64_t to_word(const Integer& value) {
  return static_cast<std::int64_t>(value.residue(word_range)) - (value.sign() < 0 ? word_range : 0);
}

void append_digits(std::string& text, char before, std::int64_t value) {
  const fmt::format_int digits(value);
  text += before;
  text.append(digits.data(), digits.size());
}

}  // namespace

Form sparse(const Fractions& values) {
  Form form{{}, values.denominator};
  for (int index = 0; index < size_of(values.numerators); ++index) {
    if (values.numerators[index].sign() != 0) form.terms.emplace_back(index, values.numerators[index]);
  }
  return form;
}

bool is_less(const Fraction& a, const Fraction& b) {
  return a.numerator * b.denominator < b.numerator * a.denominator;
}

Fraction negated(const Fraction& value) { return {-value.numerator, value.denominator}; }

Integer floor_of(const Fraction& value) {
  const Integer truncated = value.numerator / value.denominator;
  return truncated * value.denominator > value.numerator ? truncated - Integer(1) : truncated;
}

Integer ceiling_of(const Fraction& value) { return -floor_of(negated(value)); }

double to_double(const Fraction& value) { return lp::exact::to_double(value.numerator, value.denominator); }

Integer nearest_integer(double value) {
  return std::abs(value) < word_range ? Integer(std::llround(value)) : Fraction::from_double(value).numerator;
}

void append_number(std::string& text, std::int64_t value) { append_digits(text, ' ', value); }

void append_number(std::string& text, const Integer& numerator, const Integer& denominator, int sign) {
  if (numerator.bits() <= word_bits && denominator.bits() <= word_bits) {
    const std::int64_t top = sign * to_word(numerator);
    const std::int64_t bottom = to_word(denominator);
    const std::int64_t common = std::gcd(top % bottom, bottom);
    append_digits(text, ' ', top / common);
    if (bottom != common) append_digits(text, '/', bottom / common);
    return;
  }
  const Integer common = gcd(numerator, denominator);
  text += ' ';
  text += ((sign < 0 ? -numerator : numerator) / common).text();
  if (denominator != common) text.append("/").append((denominator / common).text());
}

void append_form(std::string& text, const Form& form, int sign) {
  append_number(text, size_of(form.terms));
  for (const auto& [index, value] : form.terms) {
    append_number(text, index);
    append_number(text, value, form.denominator, sign);
  }
}

}  // namespace echelon::bnb::vipr
