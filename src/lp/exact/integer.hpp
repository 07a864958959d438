// Integers of any length. The arithmetic is Boost.Multiprecision's, on GMP if the build found it; this class
// keeps those headers, which are slow to compile, in one source file.
#pragma once

#include <compare>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "base/work_clock.hpp"

namespace echelon::lp::exact {

class Integer {
 public:
  Integer();
  explicit Integer(std::int64_t value);
  Integer(const Integer& other);
  Integer& operator=(const Integer& other);
  Integer(Integer&& other) noexcept;
  Integer& operator=(Integer&& other) noexcept;
  ~Integer();

  // Takes the characters 0 to 9 only.
  [[nodiscard]] static Integer from_digits(std::string_view digits);
  [[nodiscard]] static Integer power(int base, int exponent);

  [[nodiscard]] int sign() const;
  [[nodiscard]] int bits() const;  // of the magnitude; 0 for zero
  [[nodiscard]] std::string text() const;

  // In 0, ..., modulus - 1, also for a negative number.
  [[nodiscard]] std::uint64_t residue(std::uint64_t modulus) const;

  // Division rounds towards zero, as for int.
  Integer& operator+=(const Integer& other);
  Integer& operator-=(const Integer& other);
  Integer& operator*=(const Integer& other);
  Integer& operator/=(const Integer& other);
  Integer& operator%=(const Integer& other);
  void add_product(const Integer& a, const Integer& b);

  friend Integer operator-(Integer a);
  friend bool operator==(const Integer& a, const Integer& b);
  friend std::strong_ordering operator<=>(const Integer& a, const Integer& b);
  friend Integer gcd(const Integer& a, const Integer& b);
  friend double to_double(const Integer& numerator, const Integer& denominator, int exponent);

 private:
  struct Digits;

  [[nodiscard]] const Digits& read() const;
  Digits& write();

  std::unique_ptr<Digits> digits_;  // may be null for zero
};

[[nodiscard]] Integer operator+(Integer a, const Integer& b);
[[nodiscard]] Integer operator-(Integer a, const Integer& b);
[[nodiscard]] Integer operator*(Integer a, const Integer& b);
[[nodiscard]] Integer operator/(Integer a, const Integer& b);
[[nodiscard]] Integer abs(const Integer& a);

// The double nearest to 2^exponent * numerator / denominator, for a positive denominator.
[[nodiscard]] double to_double(const Integer& numerator, const Integer& denominator, int exponent = 0);

// Counts the work of one operation on a and b, the same for either back end. Throws LimitReached.
void count_operation(const Integer& a, const Integer& b, WorkClock& clock);

// a * b, counted.
[[nodiscard]] Integer product(const Integer& a, const Integer& b, WorkClock& clock);

}  // namespace echelon::lp::exact
