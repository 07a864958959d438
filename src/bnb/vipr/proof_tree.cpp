#include "bnb/vipr/proof_tree.hpp"

#include <algorithm>

namespace echelon::bnb::vipr {

int ProofTree::split(Place place, int column, std::int64_t floor) {
  if (unused_.empty()) {
    unused_.push_back(size_of(splits_));
    splits_.emplace_back();
  }
  const int number = unused_.back();
  unused_.pop_back();
  splits_[number] = {place, column, floor, std::nullopt};
  return number;
}

std::vector<Branch> ProofTree::path_to(Place place) const {
  std::vector<Branch> path;
  for (; place.split != Place::no_split; place = splits_[place.split].parent)
    path.push_back({splits_[place.split].column, splits_[place.split].floor, place.side});
  std::ranges::reverse(path);
  return path;
}

void ProofTree::close(Place place, Proved proved) {
  while (place.split != Place::no_split) {
    Split& split = splits_[place.split];
    if (!split.first) {
      split.first = std::move(proved);
      return;
    }
    const RowNumber earlier = facts_.row_of({split.column, split.floor, 1 - place.side});
    const RowNumber later = facts_.row_of({split.column, split.floor, place.side});
    proved = facts_.document().join({std::move(*split.first), std::move(proved)}, {earlier, later});
    unused_.push_back(place.split);
    place = split.parent;
  }
  root_ = std::move(proved);
}

}  // namespace echelon::bnb::vipr
