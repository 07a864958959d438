#include "lp/exact/integer.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <utility>

#ifdef ECHELON_GMP
#include <boost/multiprecision/gmp.hpp>
#else
#include <boost/multiprecision/cpp_int.hpp>
#endif

namespace echelon::lp::exact {
namespace {

namespace mp = boost::multiprecision;

#ifdef ECHELON_GMP
using Number = mp::number<mp::gmp_int, mp::et_off>;

int limb_count(const Number& number) { return static_cast<int>(mpz_size(number.backend().data())); }
mp_limb_t limb(const Number& number, int index) { return mpz_getlimbn(number.backend().data(), index); }
#else
using Number = mp::number<mp::cpp_int_backend<>, mp::et_off>;

int limb_count(const Number& number) { return static_cast<int>(number.backend().size()); }
mp::limb_type limb(const Number& number, int index) { return number.backend().limbs()[index]; }
#endif

// What a call and an allocation cost, whatever the lengths.
constexpr int work_per_operation = 40;

// Up to this many words, multiplication takes the product of the lengths. Beyond, it splits its operands.
constexpr int schoolbook_words = 64;

}  // namespace

struct Integer::Digits {
  Number number;
};

const Integer::Digits& Integer::read() const {
  static const Digits zero;
  return digits_ ? *digits_ : zero;
}

Integer::Digits& Integer::write() {
  if (!digits_) digits_ = std::make_unique<Digits>();
  return *digits_;
}

Integer::Integer() = default;
Integer::Integer(std::int64_t value) {
  if (value != 0) write().number = value;
}
Integer::Integer(const Integer& other) { *this = other; }
Integer& Integer::operator=(const Integer& other) {
  if (digits_ || other.sign() != 0) write() = other.read();
  return *this;
}
Integer::Integer(Integer&& other) noexcept = default;
Integer& Integer::operator=(Integer&& other) noexcept = default;
Integer::~Integer() = default;

Integer Integer::from_digits(std::string_view digits) {
  // Boost would take a leading zero to mean octal.
  digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size()));
  Integer result;
  if (!digits.empty()) result.write().number = Number(std::string(digits));
  return result;
}

Integer Integer::power(int base, int exponent) {
  Integer result;
  result.write().number = mp::pow(Number(base), static_cast<unsigned>(exponent));
  return result;
}

int Integer::sign() const { return digits_ ? digits_->number.sign() : 0; }

int Integer::bits() const {
  if (sign() == 0) return 0;
  const int top = limb_count(digits_->number) - 1;
  const auto leading = limb(digits_->number, top);
  return (top + 1) * std::numeric_limits<decltype(leading)>::digits - std::countl_zero(leading);
}

std::string Integer::text() const { return read().number.str(); }

std::uint64_t Integer::residue(std::uint64_t modulus) const {
  if (sign() >= 0) return mp::integer_modulus(read().number, modulus);
  return (modulus - mp::integer_modulus(-read().number, modulus)) % modulus;
}

Integer& Integer::operator+=(const Integer& other) {
  write().number += other.read().number;
  return *this;
}

Integer& Integer::operator-=(const Integer& other) {
  write().number -= other.read().number;
  return *this;
}

Integer& Integer::operator*=(const Integer& other) {
  if (digits_) digits_->number *= other.read().number;
  return *this;
}

Integer& Integer::operator/=(const Integer& other) {
  if (digits_) digits_->number /= other.read().number;
  return *this;
}

Integer& Integer::operator%=(const Integer& other) {
  if (digits_) digits_->number %= other.read().number;
  return *this;
}

void Integer::add_product(const Integer& a, const Integer& b) {
  // The fused form spares a temporary in the innermost loops.
  using mp::default_ops::eval_multiply_add;
  eval_multiply_add(write().number.backend(), a.read().number.backend(), b.read().number.backend());
}

Integer operator-(Integer a) {
  if (a.sign() != 0) a.write().number.backend().negate();
  return a;
}

bool operator==(const Integer& a, const Integer& b) { return a.read().number == b.read().number; }

std::strong_ordering operator<=>(const Integer& a, const Integer& b) {
  return a.read().number.compare(b.read().number) <=> 0;
}

Integer gcd(const Integer& a, const Integer& b) {
  Integer result;
  result.write().number = mp::gcd(a.read().number, b.read().number);
  return result;
}

Integer operator+(Integer a, const Integer& b) { return std::move(a += b); }
Integer operator-(Integer a, const Integer& b) { return std::move(a -= b); }
Integer operator*(Integer a, const Integer& b) { return std::move(a *= b); }
Integer operator/(Integer a, const Integer& b) { return std::move(a /= b); }
Integer abs(const Integer& a) { return a.sign() < 0 ? -a : a; }

double to_double(const Integer& numerator, const Integer& denominator, int exponent) {
  if (numerator.sign() == 0) return 0;
  // A quotient of 61 or 62 bits, made odd if it is not exact, rounds to 53 as the true one does.
  const int shift = 61 + denominator.bits() - numerator.bits();
  const Number dividend = mp::abs(numerator.read().number) << std::max(shift, 0);
  const Number divisor = denominator.read().number << std::max(-shift, 0);
  Number quotient;
  Number remainder;
  mp::divide_qr(dividend, divisor, quotient, remainder);
  const std::int64_t leading = quotient.convert_to<std::int64_t>() | (remainder.is_zero() ? 0 : 1);
  return std::ldexp(static_cast<double>(leading * numerator.sign()), exponent - shift);
}

void count_operation(const Integer& a, const Integer& b, WorkClock& clock) {
  const auto [shorter, longer] = std::minmax({a.bits() / 64 + 1, b.bits() / 64 + 1});
  const int passes =
      shorter <= schoolbook_words ? shorter : static_cast<int>(std::sqrt(shorter * schoolbook_words));
  clock.tick(work_per_operation + std::int64_t{longer} * passes);
  clock.throw_if_expired();
}

Integer product(const Integer& a, const Integer& b, WorkClock& clock) {
  count_operation(a, b, clock);
  return a * b;
}

}  // namespace echelon::lp::exact
