// The normal and lognormal distributions from plain arithmetic, since libm may differ between machines.
#pragma once

#include <vector>

namespace echelon::stochastic {

// Beyond this many standard deviations lies less than 1e-15 of the mass, which counts as nothing.
inline constexpr double normal_range = 8;

[[nodiscard]] double normal_cdf(double z);

// The inverse, within plus and minus `normal_range`.
[[nodiscard]] double normal_quantile(double probability);

// A variable whose logarithm is normal with mean `mu` and standard deviation `sigma`.
struct Lognormal {
  double mu = 0;
  double sigma = 0;

  [[nodiscard]] double mean() const;

  // Cuts the distribution into equally likely slices and returns the mean of each, from the lowest up. Their
  // average is the mean, however few they are.
  [[nodiscard]] std::vector<double> slice_means(int slices) const;
};

}  // namespace echelon::stochastic
