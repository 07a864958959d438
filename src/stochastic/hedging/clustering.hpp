// Normalized spectral clustering (Ng, Jordan and Weiss 2002) on the graph that joins each point to its
// nearest neighbours, as Hewitt, Ortmann and Rei (2022) apply it to scenarios.
#pragma once

#include <vector>

#include "base/work_clock.hpp"

namespace echelon::stochastic {

// Symmetric, by point and point.
using Dissimilarities = std::vector<std::vector<double>>;

// At most `count` clusters, none of them empty. Throws LimitReached.
[[nodiscard]] std::vector<std::vector<int>> spectral_clusters(const Dissimilarities& dissimilarities,
                                                              int count, WorkClock& clock);

}  // namespace echelon::stochastic
