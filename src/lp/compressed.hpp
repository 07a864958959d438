// The rows or the columns of a sparse matrix, stored back to back.
#pragma once

#include <span>
#include <vector>

#include "base/index.hpp"

namespace echelon::lp {

struct Compressed {
  std::vector<int> starts{0};  // line k holds the places from starts[k] up to starts[k + 1]
  std::vector<int> indices;
  std::vector<double> values;

  [[nodiscard]] int count() const { return size_of(starts) - 1; }
  [[nodiscard]] int size(int line) const { return starts[line + 1] - starts[line]; }
  [[nodiscard]] int nonzero_count() const { return size_of(indices); }

  void clear() {
    starts.resize(1);
    indices.clear();
    values.clear();
  }

  // Lines are written one after the other.
  void push(int index, double value) {
    indices.push_back(index);
    values.push_back(value);
  }
  void end_line() { starts.push_back(nonzero_count()); }

  // Calls visit(index, value).
  template <class Visit>
  void for_each(int line, Visit&& visit) const {
    const int* index = indices.data();
    const double* value = values.data();
    const int end = starts[line + 1];
    for (int place = starts[line]; place < end; ++place) visit(index[place], value[place]);
  }
};

// The transpose, which has `count` lines. Its indices ascend.
[[nodiscard]] Compressed transposed(const Compressed& lines, int count);

// The lines of `first`, then those of `second`.
[[nodiscard]] Compressed stacked(const Compressed& first, const Compressed& second);

// Each line of `first`, continued by the same line of `second` with `offset` added to its indices.
[[nodiscard]] Compressed joined(const Compressed& first, const Compressed& second, int offset);

// A renumbering gives each old number its new one, or `removed`. It keeps the order.
inline constexpr int removed = -1;

[[nodiscard]] Compressed renumbered(const Compressed& lines, std::span<const int> new_line,
                                    std::span<const int> new_index);

template <class Item>
void renumber(std::vector<Item>& items, std::span<const int> new_index) {
  int kept = 0;
  for (int index = 0; index < size_of(items); ++index) {
    if (new_index[index] != removed) items[kept++] = items[index];
  }
  items.resize(kept);
}

}  // namespace echelon::lp
