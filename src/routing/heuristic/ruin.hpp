// String removal (Christiaens and Vanden Berghe 2020): runs of consecutive customers leave a few routes that
// pass near one customer. This frees room and time in all of these routes at the same place.
#pragma once

#include <algorithm>
#include <vector>

#include "base/random.hpp"
#include "routing/heuristic/atlas.hpp"

namespace echelon::routing {

// For the drafts of all problems: it needs only their vans.
template <class AnyDraft>
class Ruin {
 public:
  Ruin(const Atlas& atlas, AnyDraft& draft, Random& random) : atlas_(atlas), draft_(draft), random_(random) {}

  void remove_strings();

 private:
  // Customers removed in a step, on average.
  static constexpr double mean_removed = 6;
  static constexpr int longest_string = 10;

  // How often a string spares a run of customers in its middle.
  static constexpr double split_chance = 0.5;

  void remove_string(int customer, int max_length);

  const Atlas& atlas_;
  AnyDraft& draft_;
  Random& random_;
  std::vector<int> ruined_vans_;
  std::vector<int> string_;
};

template <class AnyDraft>
void Ruin<AnyDraft>::remove_strings() {
  if (draft_.van_count() == 0) return;
  const int customers = draft_.network().customer_count();
  const int max_length = std::min(longest_string, static_cast<int>(divide_up(customers, draft_.van_count())));
  const double max_strings = 4 * mean_removed / (1 + max_length) - 1;
  const int strings = 1 + static_cast<int>(random_.uniform() * max_strings);

  const std::vector<int>& absent = draft_.absent();
  const int seed = !absent.empty() && random_.chance(0.5) ? absent[random_.below(size_of(absent))]
                                                          : random_.below(customers);
  ruined_vans_.clear();
  remove_string(seed, max_length);
  for (const int neighbour : atlas_.neighbours(seed)) {
    if (size_of(ruined_vans_) >= strings) break;
    remove_string(neighbour, max_length);
  }
}

template <class AnyDraft>
void Ruin<AnyDraft>::remove_string(int customer, int max_length) {
  const int van = draft_.van_of(customer);
  if (van < 0 || std::find(ruined_vans_.begin(), ruined_vans_.end(), van) != ruined_vans_.end()) return;
  ruined_vans_.push_back(van);
  const auto& visits = draft_.vans()[van].visits;
  const int size = size_of(visits);
  int position = 0;
  while (visits[position].customer != customer) ++position;

  const int length = random_.between(1, std::min(size, max_length));
  const bool is_split = length > 1 && length < size && random_.chance(split_chance);
  const int spared = is_split ? random_.between(1, size - length) : 0;
  const int span = length + spared;
  const int first = random_.between(std::max(0, position - span + 1), std::min(position, size - span));
  const int gap = is_split ? random_.between(1, length - 1) : length;
  string_.clear();
  for (int step = 0; step < length; ++step) {
    string_.push_back(visits[first + step + (step < gap ? 0 : spared)].customer);
  }
  draft_.count_work(50);
  draft_.remove(van, string_);
}

}  // namespace echelon::routing
