// Proves that some loads do not fit on some trucks, or in other bins, even if packings may be mixed in
// fractions: by weights under which the loads are heavier than all that the trucks can take. They are the
// duals of the cutting-stock LP (Gilmore and Gomory 1961).
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "base/work_clock.hpp"

namespace echelon::routing {

// In bins. Smaller violations are not worth a cut.
inline constexpr double least_overfill = 0.01;

// A bin that holds more vans than this wastes too little room to matter.
inline constexpr int max_vans_per_bin = 12;

// The most weight that fits in each amount of room, with any number of each load.
class Knapsack {
 public:
  explicit Knapsack(int capacity) : most_(capacity + 1), last_load_(capacity + 1) {}

  void allow(int load, int weight, WorkClock& clock);

  // Raises the weight of each load up to `largest` as far as it goes without raising most().
  void saturate(int largest, WorkClock& clock);

  [[nodiscard]] int most() const { return most_.back(); }

  // By room, up to `largest`. It never falls, so it can serve as the weight of any load.
  [[nodiscard]] std::vector<int> table(int largest) const {
    std::vector<int> weights = most_;
    weights.resize(largest + 1, most());
    return weights;
  }

  // The loads of a best filling.
  [[nodiscard]] std::vector<int> contents() const;

 private:
  std::vector<int> most_;
  std::vector<int> last_load_;
};

struct Parcel {
  int load = 0;  // positive
  double count = 0;
  std::uint64_t carriers = 1;  // a bit for each kind of truck that may take it
};

// A weight for each parcel, if the trucks, given as a count for each kind, fall short by the share `margin`.
[[nodiscard]] std::optional<std::vector<int>> weights_that_exceed(std::span<const Parcel> parcels,
                                                                  std::span<const double> trucks,
                                                                  int capacity, double margin,
                                                                  WorkClock& clock);

// For bins of one kind: weights for all loads up to `largest`, under which the given numbers of each load
// exceed the bins.
[[nodiscard]] std::optional<Knapsack> overfull_knapsack(const std::map<int, double>& count_by_load,
                                                        double bins, int capacity, int largest,
                                                        WorkClock& clock);

}  // namespace echelon::routing
