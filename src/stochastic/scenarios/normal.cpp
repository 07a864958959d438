#include "stochastic/scenarios/normal.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace echelon::stochastic {
namespace {

// Narrows the range of a quantile to the precision of a double.
constexpr int bisections = 56;

// Taylor's series, summed only for positive arguments, where no terms cancel.
double exponential(double x) {
  double sum = 1;
  double term = std::abs(x);
  for (int power = 2; sum + term > sum; ++power) {
    sum += term;
    term *= std::abs(x) / power;
  }
  return x < 0 ? 1 / sum : sum;
}

}  // namespace

// One half, plus the density times z + z^3 / 3 + z^5 / (3 * 5) + ... (Marsaglia 2004).
double normal_cdf(double z) {
  if (std::abs(z) >= normal_range) return z < 0 ? 0 : 1;
  double sum = 0;
  double term = z;
  for (int power = 3; sum + term != sum; power += 2) {
    sum += term;
    term *= z * z / power;
  }
  return std::clamp(0.5 + sum * exponential(-z * z / 2) / std::sqrt(2 * std::numbers::pi), 0.0, 1.0);
}

double normal_quantile(double probability) {
  double low = -normal_range;
  double high = normal_range;
  if (probability <= 0) return low;
  if (probability >= 1) return high;
  for (int step = 0; step < bisections; ++step) {
    const double middle = (low + high) / 2;
    (normal_cdf(middle) < probability ? low : high) = middle;
  }
  return high;
}

double Lognormal::mean() const { return exponential(mu + sigma * sigma / 2); }

// The values up to exp(mu + sigma * z) make up the share normal_cdf(z - sigma) of the mean.
std::vector<double> Lognormal::slice_means(int slices) const {
  std::vector<double> means(slices);
  double below = 0;
  for (int slice = 0; slice < slices; ++slice) {
    const double up_to = normal_cdf(normal_quantile((slice + 1.0) / slices) - sigma);
    means[slice] = mean() * (up_to - below) * slices;
    below = up_to;
  }
  return means;
}

}  // namespace echelon::stochastic
