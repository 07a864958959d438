// Pseudocosts (Benichou et al. 1971): how much the objective rose, per unit of distance, when we branched on
// a quantity before.
#pragma once

#include <array>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "bnb/hooks.hpp"

namespace echelon::bnb {

struct Observation {
  Candidate candidate;
  int side = 0;
  double gain = 0;
};

class History {
 public:
  struct Forecast {
    std::array<double, 2> gain = {0, 0};
    int observations = 0;  // on the side that has fewer
  };

  void record(const Observation& observation);

  // From the candidate's own past, else from its family's.
  [[nodiscard]] Forecast forecast(const Candidate& candidate) const;

 private:
  struct Mean {
    double sum = 0;
    int count = 0;
  };
  using Sides = std::array<Mean, 2>;

  std::unordered_map<std::uint64_t, Sides> by_key_;
  std::vector<Sides> by_family_;
};

}  // namespace echelon::bnb
