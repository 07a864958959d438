// Passes over all variables. A warm solve takes a few pivots, so such passes are much of its time, and they
// use vector instructions where the processor has them. The compiler may neither reorder nor fuse the
// arithmetic, so every processor gets the same bits.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

namespace echelon::lp {

#ifdef __x86_64__
template <class Loop>
[[gnu::target("avx2"), gnu::flatten]] auto with_avx2(const Loop& loop) {
  return loop();
}
#endif

// Runs a loop that the compiler can vectorize.
template <class Loop>
auto vectorized(const Loop& loop) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2")) return with_avx2(loop);
#endif
  return loop();
}

// Calls visit(index) for each index below `count` at which test(index) holds, in order. Indices are tested a
// block at a time, so a test may miss what the last few visits did. It must not branch.
template <class Test, class Visit>
void for_each_where(int count, const Test& test, Visit&& visit) {
  constexpr int block = 64;
  for (int first = 0; first < count; first += block) {
    std::uint64_t hits = vectorized([&] {
      const std::int64_t length = std::min(block, count - first);
      std::uint64_t bits = 0;
      for (std::int64_t place = 0; place < length; ++place)
        bits |= (test(first + place) ? std::uint64_t{1} : 0) << place;
      return bits;
    });
    for (; hits != 0; hits &= hits - 1) visit(first + std::countr_zero(hits));
  }
}

// The sum of a[i] * b[i], kept in a fixed number of parts so that the additions need not wait for each other.
inline double dot(const double* a, const double* b, int count) {
  return vectorized([a, b, count] {
    constexpr int lanes = 8;
    std::array<double, lanes> parts{};
    int first = 0;
    for (; first + lanes <= count; first += lanes) {
      for (int lane = 0; lane < lanes; ++lane) parts[lane] += a[first + lane] * b[first + lane];
    }
    double sum = 0;
    for (; first < count; ++first) sum += a[first] * b[first];
    for (const double part : parts) sum += part;
    return sum;
  });
}

}  // namespace echelon::lp
