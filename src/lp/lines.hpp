// The rows or the columns of a sparse matrix that changes in place. All lines share one pool, so a copy is
// two blocks of memory. A line that outgrows its room moves to the end of the pool.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "base/index.hpp"

namespace echelon::lp {

// Packed, because the solves with the factors are bound by memory.
struct [[gnu::packed, gnu::aligned(4)]] Nonzero {
  int index;
  double value;
};

template <class Item>
class Lines {
 public:
  // Makes `count` empty lines.
  void reset(int count, int expected_items = 0) {
    extents_.assign(count, Extent{});
    pool_.clear();
    pool_.reserve(expected_items);
  }
  void add_line() { extents_.emplace_back(); }

  [[nodiscard]] int count() const { return size_of(extents_); }
  [[nodiscard]] int total_room() const { return size_of(pool_); }
  [[nodiscard]] int size(int line) const { return extents_[line].size; }

  // Valid until any line grows.
  [[nodiscard]] std::span<Item> operator[](int line) {
    return {pool_.data() + extents_[line].start, static_cast<std::size_t>(size(line))};
  }
  [[nodiscard]] std::span<const Item> operator[](int line) const {
    return {pool_.data() + extents_[line].start, static_cast<std::size_t>(size(line))};
  }

  void reserve(int line, int room) {
    Extent& extent = extents_[line];
    if (room <= extent.room) return;
    const int start = size_of(pool_);
    pool_.resize(start + room);
    std::copy_n(pool_.begin() + extent.start, extent.size, pool_.begin() + start);
    extent.start = start;
    extent.room = room;
  }

  // Makes one empty line per element of `sizes`, with room for that many items and `spare` more.
  void lay_out(std::span<const int> sizes, int spare) {
    extents_.resize(sizes.size());
    int start = 0;
    for (int line = 0; line < count(); ++line) {
      extents_[line] = {start, 0, sizes[line] + spare};
      start += sizes[line] + spare;
    }
    pool_.resize(start);
  }

  void push(int line, Item item) {
    Extent& extent = extents_[line];
    if (extent.size == extent.room) reserve(line, 2 * extent.size + 4);
    pool_[extent.start + extent.size++] = item;
  }

  // For a line that is known to have room.
  void push_into_room(int line, Item item) {
    Extent& extent = extents_[line];
    pool_[extent.start + extent.size++] = item;
  }

  // Lengthens a line into its room, and returns where the new items go.
  [[nodiscard]] Item* extend(int line, int count) {
    Extent& extent = extents_[line];
    extent.size += count;
    return pool_.data() + extent.start + extent.size - count;
  }

  void assign(int line, std::span<const Item> items) {
    Extent& extent = extents_[line];
    extent.size = size_of(items);
    if (extent.size <= extent.room) {
      std::copy(items.begin(), items.end(), pool_.begin() + extent.start);
    } else {
      extent.start = size_of(pool_);
      extent.room = extent.size;
      pool_.insert(pool_.end(), items.begin(), items.end());
    }
  }

  void truncate(int line, int new_size) { extents_[line].size = new_size; }

  // The last item of the line takes the place.
  void erase_at(int line, int place) {
    Extent& extent = extents_[line];
    --extent.size;
    pool_[extent.start + place] = pool_[extent.start + extent.size];
  }

  // The place of an index that the line is known to hold.
  [[nodiscard]] int find(int line, int index) const {
    const Item* items = pool_.data() + extents_[line].start;
    int place = 0;
    while (index_of(items[place]) != index) ++place;
    return place;
  }
  void erase(int line, int index) { erase_at(line, find(line, index)); }

 private:
  struct Extent {
    int start = 0;
    int size = 0;
    int room = 0;
  };

  static int index_of(int index) { return index; }
  static int index_of(const Nonzero& nonzero) { return nonzero.index; }

  std::vector<Extent> extents_;
  std::vector<Item> pool_;
};

// Makes `to` the transpose of `from`, with `count` lines that have `spare` free places each. Returns the
// number of nonzeros.
inline int transpose(const Lines<Nonzero>& from, int count, int spare, Lines<Nonzero>& to) {
  std::vector<int> sizes(count);
  int total = 0;
  for (int line = 0; line < from.count(); ++line) {
    for (const Nonzero& nonzero : from[line]) ++sizes[nonzero.index];
    total += from.size(line);
  }
  to.lay_out(sizes, spare);
  for (int line = 0; line < from.count(); ++line) {
    for (const Nonzero& nonzero : from[line]) to.push_into_room(nonzero.index, {line, nonzero.value});
  }
  return total;
}

}  // namespace echelon::lp
