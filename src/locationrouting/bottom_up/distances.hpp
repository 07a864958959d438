// How unlike two stops are, for clustering (Farham, Iyigun and Süral, (35) and (36)): the mean cost of the
// roads between them, times a penalty unless a van can serve them in either order.
#pragma once

#include <cstddef>
#include <vector>

#include "base/work_clock.hpp"
#include "locationrouting/first_echelon.hpp"

namespace echelon::locationrouting {

class Distances {
 public:
  // Throws LimitReached.
  Distances(const Network& network, double penalty, WorkClock& clock);

  [[nodiscard]] double between(int first, int second) const;
  [[nodiscard]] double from_satellite(int satellite, int customer) const;

 private:
  [[nodiscard]] std::size_t cell(int from, int to) const {
    return static_cast<std::size_t>(from) * network_.customer_count() + to;
  }

  const Network& network_;
  double penalty_;
  std::vector<bool> can_follow_;
};

}  // namespace echelon::locationrouting
