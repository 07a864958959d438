#include "routing/labeling/label_memory.hpp"

namespace echelon::routing {

LabelMemory::LabelMemory(const Neighbourhoods& neighbourhoods, const Prices& prices)
    : neighbourhoods_(neighbourhoods),
      terms_(prices.customer_count),
      bit_prices_(std::size_t{64} * visit_words()) {
  for (const Prices::Penalty& penalty : prices.penalties) {
    const int capacity = penalty.counter.capacity;
    const int width = capacity - 1;
    while (size_of(bit_prices_) % 64 + width > 64) bit_prices_.push_back(0);
    const int word = size_of(bit_prices_) / 64;
    const int shift = size_of(bit_prices_) % 64;
    bit_prices_.insert(bit_prices_.end(), width, penalty.price);
    for (const Counter::Term& term : penalty.counter.terms) {
      terms_[term.customer].push_back({penalty.price, Word{1} << (shift + width - term.weight),
                                       static_cast<std::uint16_t>(word), static_cast<std::uint8_t>(shift),
                                       static_cast<std::uint8_t>(term.weight),
                                       static_cast<std::uint8_t>(capacity)});
    }
  }
  words_ = static_cast<int>(divide_up(size_of(bit_prices_), 64));
}

Price LabelMemory::visit(const Word* memory, int customer, Word* next) const {
  const Word* const kept = neighbourhoods_.kept_at(customer);
  for (int word = 0; word < visit_words(); ++word) next[word] = memory[word] & kept[word];
  for (int word = visit_words(); word < words_; ++word) next[word] = memory[word];
  next[customer / 64] |= Word{1} << (customer % 64);

  Price exposure = 0;
  for (const Term& term : terms_[customer]) {
    const Word old_bits = (memory[term.word] >> term.shift) & ((Word{1} << (term.capacity - 1)) - 1);
    const int before = std::countr_zero(old_bits + 1);
    const int sum = before + term.weight;
    const int after = sum >= term.capacity ? sum - term.capacity : sum;
    next[term.word] ^= (old_bits ^ ((Word{1} << after) - 1)) << term.shift;
    exposure += (after - before) * term.price;
  }
  return exposure;
}

}  // namespace echelon::routing
