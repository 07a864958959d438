// The first and hottest step of the dominance test: of the labels at a customer, which are no worse than a
// new one in each of four numbers, and remember no customer that it does not?
//
// The numbers are kept as floats, in one array each, so that a vector instruction compares eight labels.
// The customers are folded into 32 bits, which preserves "subset".
// Rounding to float preserves "at most", so the filter never misses a label; the exact test follows on the
// few that pass. The scalar and the vector code return the same bits.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "base/index.hpp"

namespace echelon::routing {

class LabelFilter {
 public:
  static constexpr int key_count = 4;
  static constexpr int block_size = 32;

  struct Keys {
    std::array<float, key_count> numbers;
    std::uint32_t bits;
  };

  struct Block {
    alignas(32) std::array<std::array<float, block_size>, key_count> numbers;
    alignas(32) std::array<std::uint32_t, block_size> bits;
  };

  // Bit i of the result says that the block's label i has no greater number and no further bit.
  using Scan = std::uint32_t (*)(const Block&, const Keys&);

  // The vector code if it is wanted and this processor runs it, else the scalar code.
  [[nodiscard]] static Scan choose_scan(bool use_vectors);

  void push_back(int label, const Keys& keys);

  [[nodiscard]] int block_count() const { return size_of(blocks_); }
  [[nodiscard]] const Block& block(int index) const { return blocks_[index]; }
  [[nodiscard]] int label(int block, int bit) const { return labels_[block * block_size + bit]; }
  [[nodiscard]] const std::vector<int>& labels() const { return labels_; }

 private:
  std::vector<Block> blocks_;
  std::vector<int> labels_;
};

}  // namespace echelon::routing
