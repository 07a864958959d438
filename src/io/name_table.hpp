// Numbers names in the order of their arrival, and finds them again. Reading an MPS file is mostly this, so
// it is a flat hash table with linear probing that copies no text: the names must outlive it.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "base/index.hpp"
#include "base/random.hpp"

namespace echelon::io {

class NameTable {
 public:
  static constexpr int absent = -1;

  [[nodiscard]] const std::vector<std::string_view>& names() const { return names_; }
  [[nodiscard]] int find(std::string_view name) const { return slots_[slot_of(name, hash_of(name))].index; }
  [[nodiscard]] bool contains(std::string_view name) const { return find(name) != absent; }

  // False if the name is taken.
  bool add(std::string_view name) {
    if (2 * names_.size() >= slots_.size()) grow();
    const std::uint32_t hash = hash_of(name);
    Slot& slot = slots_[slot_of(name, hash)];
    if (slot.index != absent) return false;
    slot = {hash, size_of(names_)};
    names_.push_back(name);
    return true;
  }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    int index = absent;
  };

  static std::uint32_t hash_of(std::string_view name) {
    std::uint64_t word = 0;
    for (const char character : name) word = word * 257 + static_cast<unsigned char>(character);
    return static_cast<std::uint32_t>(mix(word));
  }

  // Where the name is, or would go.
  [[nodiscard]] std::size_t slot_of(std::string_view name, std::uint32_t hash) const {
    const std::size_t mask = slots_.size() - 1;
    for (std::size_t place = hash & mask;; place = (place + 1) & mask) {
      const Slot& slot = slots_[place];
      if (slot.index == absent || (slot.hash == hash && names_[slot.index] == name)) return place;
    }
  }

  void grow() {
    std::vector<Slot> old(4 * slots_.size());
    old.swap(slots_);
    for (const Slot& slot : old) {
      if (slot.index != absent) slots_[slot_of(names_[slot.index], slot.hash)] = slot;
    }
  }

  std::vector<Slot> slots_ = std::vector<Slot>(256);  // a power of two, at most half full
  std::vector<std::string_view> names_;
};

}  // namespace echelon::io
