// Arithmetic modulo a prime just below 2^62, where nothing rounds and nothing grows.
#pragma once

#include <cstdint>

namespace echelon::lp::exact {

using Residue = std::uint64_t;

class PrimeField {
 public:
  // A residue w with floor(w 2^64 / p), which lets products by w do without a division (Shoup's method).
  struct Factor {
    Residue value = 0;
    std::uint64_t quotient = 0;
  };

  // The field of the next smaller prime.
  [[nodiscard]] PrimeField next() const;

  [[nodiscard]] std::uint64_t prime() const { return prime_; }

  [[nodiscard]] Factor factor(Residue value) const {
    return {value, static_cast<std::uint64_t>((DoubleWord{value} << 64) / prime_)};
  }
  [[nodiscard]] Residue times(Factor a, Residue b) const {
    const auto quotient = static_cast<std::uint64_t>((DoubleWord{a.quotient} * b) >> 64);
    return reduced(a.value * b - quotient * prime_);
  }
  [[nodiscard]] Residue minus(Residue a, Residue b) const { return reduced(a + prime_ - b); }
  [[nodiscard]] Residue inverse(Residue value) const;

 private:
  __extension__ using DoubleWord = unsigned __int128;

  // For a value below 2p.
  [[nodiscard]] Residue reduced(std::uint64_t value) const { return value < prime_ ? value : value - prime_; }
  [[nodiscard]] Residue power(Residue base, std::uint64_t exponent) const;
  [[nodiscard]] bool is_prime() const;

  std::uint64_t prime_ = (std::uint64_t{1} << 62) - 57;
};

}  // namespace echelon::lp::exact
