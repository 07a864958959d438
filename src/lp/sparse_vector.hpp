// A vector that is stored in full and also lists its nonzeros, so that work on it is proportional to them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "base/index.hpp"

namespace echelon::lp {

// In the scaled program, a computed number below this is rounding noise and is dropped.
inline constexpr double drop_tolerance = 1e-14;

class SparseVector {
 public:
  explicit SparseVector(int size) : values_(size), indices_(size + 1) {}

  [[nodiscard]] int size() const { return size_of(values_); }
  [[nodiscard]] int count() const { return count_; }
  [[nodiscard]] double operator[](int index) const { return values_[index]; }
  [[nodiscard]] std::span<const int> nonzeros() const {
    return {indices_.data(), static_cast<std::size_t>(count_)};
  }

  void add(int index, double amount) {
    const double old = values_[index];
    indices_[count_] = index;
    count_ += old == 0 ? 1 : 0;
    const double sum = old + amount;
    values_[index] = sum == 0 ? cancelled : sum;
  }

  void clear() {
    if (4 * count_ > size()) {
      std::fill(values_.begin(), values_.end(), 0.0);
    } else {
      for (const int index : nonzeros()) values_[index] = 0;
    }
    count_ = 0;
  }

  [[nodiscard]] double squared_norm() const {
    double sum = 0;
    for (const int index : nonzeros()) sum += values_[index] * values_[index];
    return sum;
  }

  // For inner loops that write values directly, and then list the nonzeros again.
  [[nodiscard]] double* values() { return values_.data(); }
  [[nodiscard]] const double* values() const { return values_.data(); }
  [[nodiscard]] int* indices() { return indices_.data(); }
  void set_count(int count) { count_ = count; }

 private:
  // Stands for a sum that came out as zero, so that its index is not listed twice.
  static constexpr double cancelled = 1e-100;

  std::vector<double> values_;
  std::vector<int> indices_;
  int count_ = 0;
};

}  // namespace echelon::lp
