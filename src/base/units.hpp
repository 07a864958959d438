// Costs, times and loads as 64-bit counts of millionths ("ticks").
//
// Instance data are rounded to ticks once, on reading. From then on every sum and comparison is exact, so
// "feasible" and "costs 1355.495" mean the same on every machine. The three kinds do not mix.
#pragma once

#include <compare>
#include <cstdint>
#include <string>

namespace echelon {

// Holds any sum or product of two 64-bit numbers.
__extension__ using Wide = __int128;

inline constexpr std::int64_t ticks_per_unit = 1'000'000;

// The largest number an instance may hold. Nine thousand of them still add up within 64 bits.
inline constexpr double max_magnitude = 1e9;

// The nearest count of ticks. The value must be finite and fit.
[[nodiscard]] std::int64_t to_ticks(double value);

// The exact decimal, without trailing zeros: "31.62", "50".
[[nodiscard]] std::string format_ticks(std::int64_t ticks);

template <class Kind>
class Quantity {
 public:
  constexpr Quantity() = default;

  [[nodiscard]] static constexpr Quantity from_ticks(std::int64_t ticks) { return Quantity(ticks); }
  [[nodiscard]] static Quantity of(double units) { return Quantity(to_ticks(units)); }

  [[nodiscard]] constexpr std::int64_t ticks() const { return ticks_; }
  [[nodiscard]] constexpr double units() const { return static_cast<double>(ticks_) / ticks_per_unit; }
  [[nodiscard]] std::string text() const { return format_ticks(ticks_); }

  constexpr Quantity& operator+=(Quantity other) { return *this = *this + other; }
  constexpr Quantity& operator-=(Quantity other) { return *this = *this - other; }
  friend constexpr Quantity operator+(Quantity a, Quantity b) { return Quantity(a.ticks_ + b.ticks_); }
  friend constexpr Quantity operator-(Quantity a, Quantity b) { return Quantity(a.ticks_ - b.ticks_); }
  friend constexpr Quantity operator-(Quantity a) { return Quantity(-a.ticks_); }
  friend constexpr Quantity operator*(Quantity a, std::int64_t times) { return Quantity(a.ticks_ * times); }

  // Spelled out, since compilers make slower code of a defaulted <=>.
  friend constexpr bool operator==(Quantity a, Quantity b) { return a.ticks_ == b.ticks_; }
  friend constexpr bool operator<(Quantity a, Quantity b) { return a.ticks_ < b.ticks_; }
  friend constexpr bool operator<=(Quantity a, Quantity b) { return a.ticks_ <= b.ticks_; }
  friend constexpr bool operator>(Quantity a, Quantity b) { return a.ticks_ > b.ticks_; }
  friend constexpr bool operator>=(Quantity a, Quantity b) { return a.ticks_ >= b.ticks_; }
  friend constexpr std::strong_ordering operator<=>(Quantity a, Quantity b) { return a.ticks_ <=> b.ticks_; }

 private:
  constexpr explicit Quantity(std::int64_t ticks) : ticks_(ticks) {}

  std::int64_t ticks_ = 0;
};

using Cost = Quantity<struct CostKind>;
using Time = Quantity<struct TimeKind>;
using Load = Quantity<struct LoadKind>;

// The quotient rounded up, for a >= 0 and b > 0.
[[nodiscard]] constexpr std::int64_t divide_up(std::int64_t a, std::int64_t b) {
  return a / b + (a % b > 0 ? 1 : 0);
}

}  // namespace echelon
