#include "routing/labeling/label_memory.hpp"

#include <algorithm>

namespace echelon::routing {

LabelMemory::LabelMemory(const Neighbourhoods& neighbourhoods, const Prices& prices)
    : visit_words_(neighbourhoods.words()),
      terms_(prices.customer_count),
      bit_prices_(std::size_t{64} * visit_words_) {
  std::vector<int> places;
  for (const Prices::Penalty& penalty : prices.penalties) {
    const int width = penalty.counter.capacity - 1;
    while (size_of(bit_prices_) % 64 + width > 64) bit_prices_.push_back(0);
    places.push_back(size_of(bit_prices_));
    bit_prices_.insert(bit_prices_.end(), width, penalty.price);
  }
  words_ = static_cast<int>(divide_up(size_of(bit_prices_), 64));
  capacities_.resize(bit_prices_.size());
  first_bits_.resize(words_);
  kept_.resize(static_cast<std::size_t>(words_) * prices.customer_count);

  std::vector<Word> always_kept(words_);
  for (int index = 0; index < size_of(places); ++index) {
    const auto& [counter, price] = prices.penalties[index];
    const int word = places[index] / 64;
    const int shift = places[index] % 64;
    const int width = counter.capacity - 1;
    const Word bits = ((Word{1} << width) - 1) << shift;
    capacities_[places[index]] = counter.capacity;
    first_bits_[word] |= Word{1} << shift;
    if (counter.memory.empty()) always_kept[word] |= bits;
    for (const int customer : counter.memory) kept_[customer * words_ + word] |= bits;
    for (const Counter::Term& term : counter.terms) {
      terms_[term.customer].push_back({price, Word{1} << (shift + width - term.weight),
                                       static_cast<std::uint16_t>(word), static_cast<std::uint8_t>(shift),
                                       static_cast<std::uint8_t>(term.weight),
                                       static_cast<std::uint8_t>(counter.capacity)});
    }
  }
  for (int customer = 0; customer < prices.customer_count; ++customer) {
    std::copy_n(neighbourhoods.kept_at(customer), visit_words_, always_kept.begin());
    for (int word = 0; word < words_; ++word) kept_[customer * words_ + word] |= always_kept[word];
  }
}

Price LabelMemory::visit(const Word* memory, int customer, Word* next) const {
  const Word* const kept = &kept_[static_cast<std::size_t>(customer) * words_];
  for (int word = 0; word < words_; ++word) next[word] = memory[word] & kept[word];
  next[customer / 64] |= Word{1} << (customer % 64);

  Price exposure = 0;
  for (int word = visit_words_; word < words_; ++word) {
    for (Word lost = memory[word] & ~kept[word]; lost != 0; lost &= lost - 1)
      exposure -= bit_prices_[word * 64 + std::countr_zero(lost)];
  }
  for (const Term& term : terms_[customer]) {
    const int before = value_at(memory[term.word], term.shift, term.capacity);
    const int sum = before + term.weight;
    const int after = sum >= term.capacity ? sum - term.capacity : sum;
    next[term.word] ^= (((Word{1} << before) - 1) ^ ((Word{1} << after) - 1)) << term.shift;
    exposure += (after - before) * term.price;
  }
  return exposure;
}

Price LabelMemory::joint_penalty(const Word* memory, const Word* other) const {
  for (int word = 0; word < visit_words_; ++word) {
    if ((memory[word] & other[word]) != 0) return prohibitive;
  }
  Price sum = 0;
  for (int word = visit_words_; word < words_; ++word) {
    for (Word both = memory[word] & other[word] & first_bits_[word]; both != 0; both &= both - 1) {
      const int shift = std::countr_zero(both);
      const int capacity = capacities_[word * 64 + shift];
      if (value_at(memory[word], shift, capacity) + value_at(other[word], shift, capacity) >= capacity)
        sum += bit_prices_[word * 64 + shift];
    }
  }
  return sum;
}

}  // namespace echelon::routing
