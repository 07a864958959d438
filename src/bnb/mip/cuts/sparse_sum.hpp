// A long vector with few nonzeros, being added up.
#pragma once

#include <cstdint>
#include <vector>

namespace echelon::bnb {

class SparseSum {
 public:
  explicit SparseSum(int size) : values_(size), is_listed_(size) {}

  [[nodiscard]] double operator[](int index) const { return values_[index]; }

  // All that were ever added to, in that order.
  [[nodiscard]] const std::vector<int>& indices() const { return indices_; }

  void add(int index, double value) {
    values_[index] += value;
    if (is_listed_[index] != 0) return;
    is_listed_[index] = 1;
    indices_.push_back(index);
  }

  void clear() {
    for (const int index : indices_) {
      values_[index] = 0;
      is_listed_[index] = 0;
    }
    indices_.clear();
  }

 private:
  std::vector<double> values_;
  std::vector<std::uint8_t> is_listed_;
  std::vector<int> indices_;
};

}  // namespace echelon::bnb
