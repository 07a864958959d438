// Random numbers that are the same with every compiler, which the distributions of <random> are not.
// The generator is SplitMix64 (Steele, Lea and Flood 2014).
#pragma once

#include <cstdint>
#include <utility>

#include "base/index.hpp"

namespace echelon {

// Scrambles a word; also serves as our hash function.
[[nodiscard]] constexpr std::uint64_t mix(std::uint64_t word) {
  word += 0x9e3779b97f4a7c15;
  word = (word ^ (word >> 30)) * 0xbf58476d1ce4e5b9;
  word = (word ^ (word >> 27)) * 0x94d049bb133111eb;
  return word ^ (word >> 31);
}

class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(mix(seed)) {}

  std::uint64_t next() { return mix(std::exchange(state_, state_ + 0x9e3779b97f4a7c15)); }

  // One of 0, ..., count - 1.
  int below(int count) {
    return static_cast<int>(((next() >> 32) * static_cast<std::uint64_t>(count)) >> 32);
  }

  // One of low, ..., high.
  int between(int low, int high) { return low + below(high - low + 1); }

  // In [0, 1).
  double uniform() { return static_cast<double>(next() >> 11) * 0x1p-53; }

  bool chance(double probability) { return uniform() < probability; }

  template <class Items>
  void shuffle(Items& items) {
    for (int count = size_of(items); count > 1; --count) std::swap(items[count - 1], items[below(count)]);
  }

 private:
  std::uint64_t state_;
};

}  // namespace echelon
