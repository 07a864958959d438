// A result is `optimal` if its objective exceeds its bound by at most the larger of these two gaps.
#pragma once

namespace echelon {

inline constexpr double optimal_absolute_gap = 1e-4;
inline constexpr double optimal_relative_gap = 1e-9;  // of the objective

}  // namespace echelon
