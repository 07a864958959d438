// What a label knows of its past, as one string of bits: the customers it may not revisit, then the state of
// every counter that carries a penalty.
//
// A counter at value v has its lowest v bits set. So one label's counter is ahead of another's exactly where
// it has a bit that the other lacks, and only there can it overflow first: to dominate, the label must be
// cheaper by the penalties of those bits.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "routing/labeling/neighbourhoods.hpp"
#include "routing/labeling/prices.hpp"

namespace echelon::routing {

class LabelMemory {
 public:
  using Word = std::uint64_t;

  LabelMemory(const Neighbourhoods& neighbourhoods, const Prices& prices);

  [[nodiscard]] int words() const { return words_; }
  [[nodiscard]] int visit_words() const { return visit_words_; }

  [[nodiscard]] static bool forbids(const Word* memory, int customer) {
    return ((memory[customer / 64] >> (customer % 64)) & 1) != 0;
  }

  // If one memory's customers are among another's, so are these bits.
  [[nodiscard]] std::uint32_t folded_visits(const Word* memory) const {
    Word all = 0;
    for (int word = 0; word < visit_words_; ++word) all |= memory[word];
    return static_cast<std::uint32_t>(all | (all >> 32));
  }

  // Of the counters that overflow on visiting the customer next.
  [[nodiscard]] Price penalty(const Word* memory, int customer) const {
    Price sum = 0;
    for (const Term& term : terms_[customer])
      sum += (memory[term.word] & term.overflow_bit) != 0 ? term.price : 0;
    return sum;
  }

  // Writes the memory after that visit, and returns the change in *exposure*: the sum of the penalties of all
  // counter bits that are set.
  Price visit(const Word* memory, int customer, Word* next) const;

  // Whether a label that is cheaper by `lead` dominates the other, as far as their memories go.
  [[nodiscard]] bool dominates(const Word* memory, const Word* other, Price lead) const {
    for (int word = 0; word < visit_words(); ++word) {
      if ((memory[word] & ~other[word]) != 0) return false;
    }
    for (int word = visit_words(); word < words_; ++word) {
      for (Word ahead = memory[word] & ~other[word]; ahead != 0; ahead &= ahead - 1) {
        lead -= bit_prices_[word * 64 + std::countr_zero(ahead)];
        if (lead < 0) return false;
      }
    }
    return true;
  }

  // Of the counters that overflow when labels of opposite directions are joined; prohibitive if both remember
  // the same customer.
  [[nodiscard]] Price joint_penalty(const Word* memory, const Word* other) const;

 private:
  // The part of one customer in one counter.
  struct Term {
    Price price;
    Word overflow_bit;  // set if the counter is too far on to take this weight
    std::uint16_t word;
    std::uint8_t shift;
    std::uint8_t weight;
    std::uint8_t capacity;
  };

  [[nodiscard]] static int value_at(Word word, int shift, int capacity) {
    return std::countr_one((word >> shift) & ((Word{1} << (capacity - 1)) - 1));
  }

  int visit_words_;
  int words_;
  std::vector<std::vector<Term>> terms_;  // by customer
  std::vector<Price> bit_prices_;
  std::vector<std::uint8_t> capacities_;  // by bit: of the counter that starts there
  std::vector<Word> first_bits_;          // by word: the lowest bit of each counter
  std::vector<Word> kept_;                // by customer and word: the bits that survive a visit
};

}  // namespace echelon::routing
