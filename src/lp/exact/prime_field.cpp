#include "lp/exact/prime_field.hpp"

#include <bit>
#include <initializer_list>

namespace echelon::lp::exact {

PrimeField PrimeField::next() const {
  PrimeField field = *this;
  do {
    field.prime_ -= 2;
  } while (!field.is_prime());
  return field;
}

// By Fermat's little theorem.
Residue PrimeField::inverse(Residue value) const { return power(value, prime_ - 2); }

Residue PrimeField::power(Residue base, std::uint64_t exponent) const {
  Residue result = 1;
  for (; exponent > 0; exponent /= 2) {
    const Factor by_base = factor(base);
    if (exponent % 2 == 1) result = times(by_base, result);
    base = times(by_base, base);
  }
  return result;
}

// The Miller-Rabin test. With the first twelve primes as bases it is never wrong on 64 bits.
bool PrimeField::is_prime() const {
  const int twos = std::countr_zero(prime_ - 1);
  for (const Residue base : {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37}) {
    Residue root = power(base, (prime_ - 1) >> twos);
    if (root == 1) continue;
    for (int squarings = 1; squarings < twos && root != prime_ - 1; ++squarings) root = power(root, 2);
    if (root != prime_ - 1) return false;
  }
  return true;
}

}  // namespace echelon::lp::exact
