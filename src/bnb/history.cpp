#include "bnb/history.hpp"

#include <algorithm>
#include <cmath>

#include "base/index.hpp"

namespace echelon::bnb {

void History::record(const Observation& observation) {
  const Candidate& candidate = observation.candidate;
  const double rate = std::max(0.0, observation.gain) / candidate.distance[observation.side];
  if (!std::isfinite(rate)) return;
  if (candidate.family >= size_of(by_family_)) by_family_.resize(candidate.family + 1);
  for (Sides* sides : {&by_key_[candidate.key], &by_family_[candidate.family]}) {
    (*sides)[observation.side].sum += rate;
    ++(*sides)[observation.side].count;
  }
}

History::Forecast History::forecast(const Candidate& candidate) const {
  const auto found = by_key_.find(candidate.key);
  const Sides own = found == by_key_.end() ? Sides{} : found->second;
  const Sides family = candidate.family < size_of(by_family_) ? by_family_[candidate.family] : Sides{};
  Forecast result{.observations = std::min(own[0].count, own[1].count)};
  for (const int side : {0, 1}) {
    const Mean& mean = own[side].count > 0 ? own[side] : family[side];
    result.gain[side] = candidate.distance[side] * (mean.count > 0 ? mean.sum / mean.count : 1.0);
  }
  return result;
}

}  // namespace echelon::bnb
