#include "routing/labeling/junction.hpp"

#include <algorithm>
#include <utility>

namespace echelon::routing {
namespace {

// Small blocks hold few labels that are too late; few blocks are quick to pass.
constexpr int least_block_size = 8;
constexpr int max_blocks = 16;

constexpr int work_to_sort = 80;
constexpr int work_per_search = 15;
constexpr int work_per_entry = 3;
constexpr int work_per_join = 25;

}  // namespace

Junction::Junction(const Labeling& labeling) : labeling_(labeling) {}

void Junction::add_customer(std::vector<int> labels, WorkClock& clock) {
  clock.tick(std::int64_t{work_to_sort} * size_of(labels));
  std::ranges::sort(labels, {}, [&](int index) { return std::pair(labeling_.label(index).time, index); });
  int begin = size_of(entries_);
  for (const int index : labels) {
    const Label& label = labeling_.label(index);
    entries_.push_back({label.price, label.time, label.peak, label.far_load, index});
  }
  const int block_size = std::max(least_block_size, size_of(labels) / max_blocks + 1);
  for (Price least = prohibitive; begin < size_of(entries_); begin += block_size) {
    const int end = std::min(begin + block_size, size_of(entries_));
    const Time first_time = entries_[begin].time;
    std::ranges::sort(entries_.begin() + begin, entries_.begin() + end, {},
                      [](const Entry& entry) { return std::pair(entry.price, entry.label); });
    least = std::min(least, entries_[begin].price);
    blocks_.push_back({first_time, least, begin, end});
  }
  first_block_.push_back(size_of(blocks_));
}

Junction::Match Junction::search(const Labeling& other, int index, const PricedGraph::Arc& arc, Price limit,
                                 bool takes_first, WorkClock& clock) const {
  const Label& label = other.label(index);
  const Price base = label.price + arc.price - other.graph().vertex(arc.to).visit;
  const Time last_time = -other.graph().arrive(arc.to, label.time, arc.lead);
  const Load capacity = other.graph().formulation().network().van_capacity();
  Match best{-1, limit};
  clock.tick(work_per_search);
  for (int place = first_block_[arc.to + 1] - 1; place >= first_block_[arc.to]; --place) {
    const Block& block = blocks_[place];
    if (base + block.least_price >= best.price) break;
    if (block.first_time > last_time) continue;
    for (int next = block.begin; next < block.end && base + entries_[next].price < best.price; ++next) {
      const Entry& entry = entries_[next];
      clock.tick(work_per_entry);
      if (entry.time > last_time ||
          std::max(entry.peak + label.far_load, entry.far_load + label.peak) > capacity)
        continue;
      clock.tick(work_per_join);
      const Price price = base + entry.price + joint_price(other, index, entry.label);
      if (price >= best.price) continue;
      best = {entry.label, price};
      if (takes_first) return best;
    }
  }
  return best;
}

Price Junction::joint_price(const Labeling& other, int index, int own_index) const {
  const Price penalty =
      labeling_.memory().joint_penalty(other.memory_of(index), labeling_.memory_of(own_index));
  if (penalty == prohibitive) return prohibitive;
  const auto near_charge = [](const Labeling& labeling, const Label& label, const Label& rest) {
    const int units = label.near_units + rest.far_units;
    if (units > labeling.graph().formulation().van_units()) return prohibitive / 2;
    const LoadPrices& prices = labeling.graph().near_prices();
    const int level = labeling.near_level(label);
    return prices.surcharge(level) * rest.far_units + prices.stepped(level, units);
  };
  const Label& label = other.label(index);
  const Label& own = labeling_.label(own_index);
  return penalty + near_charge(other, label, own) + near_charge(labeling_, own, label);
}

}  // namespace echelon::routing
