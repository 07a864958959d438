// How the uncertain numbers, or margins, move together. A correlation is that of a normal copula: for
// lognormal margins, the correlation of their logarithms.
#pragma once

#include <functional>
#include <string>
#include <variant>
#include <vector>

#include "base/random.hpp"

namespace echelon::stochastic {

// The thesis of Escobar-Vargas draws its correlations from -0.6 to 0.6.
inline constexpr double strongest_correlation = 0.6;

enum class CorrelationPattern {
  none,
  random,   // each is uniform between minus and plus the strongest
  opposed,  // the strongest within each half of the margins, and its negative between the halves
};

// A square matrix over some of the margins. The others are correlated with nothing.
struct CorrelationTable {
  std::vector<std::string> names;
  std::vector<std::vector<double>> rows;
};

using CorrelationChoice = std::variant<CorrelationPattern, CorrelationTable>;

// Of two different margins. A function, because the roads of a city are too many for a matrix of their pairs.
using Correlation = std::function<double(int, int)>;

// Throws InputError, naming the margin, unless the table is a correlation matrix: symmetric, with ones on its
// diagonal, and positive semidefinite.
void validate(const CorrelationTable& table);

// Throws InputError for a table that is not valid, or has a name that is not that of exactly one margin.
[[nodiscard]] Correlation correlate(const std::vector<std::string>& margins, const CorrelationChoice& choice,
                                    Random& random);

}  // namespace echelon::stochastic
