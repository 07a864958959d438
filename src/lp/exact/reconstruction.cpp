#include "lp/exact/reconstruction.hpp"

#include <bit>
#include <span>
#include <utility>

#include "base/index.hpp"

namespace echelon::lp::exact {
namespace {

// Fractions must be this many bits shorter than uniqueness asks, so that a random residue hardly ever passes
// for one and an attempt with too few digits fails at once.
constexpr int margin_bits = 24;

// Evaluates expansions by halves, which puts the work into few, large multiplications.
class Radix {
 public:
  Radix(const Integer& prime, int length, WorkClock& clock) : squares_{prime} {
    while ((1 << size_of(squares_)) <= length)
      squares_.push_back(product(squares_.back(), squares_.back(), clock));
  }

  [[nodiscard]] Integer power(int exponent, WorkClock& clock) const {
    Integer result(1);
    for (int bit = 0; bit < size_of(squares_); ++bit) {
      if (((exponent >> bit) & 1) != 0) result = product(result, squares_[bit], clock);
    }
    return result;
  }

  [[nodiscard]] Integer value(std::span<const Residue> digits, WorkClock& clock) const {
    while (!digits.empty() && digits.back() == 0) digits = digits.first(digits.size() - 1);
    if (digits.size() <= 1) return Integer(digits.empty() ? 0 : static_cast<std::int64_t>(digits.front()));
    const std::size_t half = std::bit_floor(digits.size() - 1);
    Integer sum = value(digits.first(half), clock);
    const Integer high = value(digits.subspan(half), clock);
    const Integer& shift = squares_[std::countr_zero(half)];
    count_operation(high, shift, clock);
    sum.add_product(high, shift);
    return sum;
  }

 private:
  std::vector<Integer> squares_;  // p, p^2, p^4, ...
};

// Each remainder of Euclid's algorithm is `residue` times its cofactor, modulo the modulus.
std::optional<Fraction> small_fraction(Integer residue, const Integer& modulus, int numerator_bits,
                                       int denominator_bits, WorkClock& clock) {
  Integer previous = modulus;
  Integer previous_cofactor;
  Integer cofactor(1);
  while (residue.bits() > numerator_bits) {
    const Integer quotient = -(previous / residue);
    previous.add_product(quotient, residue);
    previous_cofactor.add_product(quotient, cofactor);
    std::swap(previous, residue);
    std::swap(previous_cofactor, cofactor);
    count_operation(quotient, modulus, clock);
    if (cofactor.bits() > denominator_bits) return std::nullopt;
  }
  return Fraction{cofactor.sign() < 0 ? -residue : residue, abs(cofactor)};
}

}  // namespace

std::optional<Fractions> reconstruct(const std::vector<Expansion>& expansions, int length,
                                     const Integer& prime, WorkClock& clock) {
  const Radix radix(prime, length, clock);
  const Integer modulus = radix.power(length, clock);
  const int max_bits = (modulus.bits() - margin_bits) / 2;

  // Each number is taken times the denominator so far, and adds a factor to it if it is still no integer.
  Fractions result;
  std::vector<Integer> factors;
  for (const Expansion& expansion : expansions) {
    Integer residue = product(radix.value(expansion, clock), result.denominator, clock);
    count_operation(residue, result.denominator, clock);
    residue %= modulus;
    std::optional<Fraction> fraction = small_fraction(std::move(residue), modulus, max_bits,
                                                      max_bits + 1 - result.denominator.bits(), clock);
    if (!fraction) return std::nullopt;
    result.denominator *= fraction->denominator;
    result.numerators.push_back(std::move(fraction->numerator));
    factors.push_back(std::move(fraction->denominator));
  }
  Integer later_factors(1);
  for (int index = size_of(factors) - 1; index >= 0; --index) {
    result.numerators[index] = product(result.numerators[index], later_factors, clock);
    later_factors *= factors[index];
  }
  return result;
}

}  // namespace echelon::lp::exact
