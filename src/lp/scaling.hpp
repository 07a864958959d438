// Scaling brings the entries of the matrix near 1, so that one set of tolerances fits every program.
//
// A variable with scale f is measured in units of f: its column is multiplied by f or, for a slack, its row
// is divided by f. Scales are powers of two, so scaling changes no digit.
#pragma once

#include <span>
#include <vector>

#include "lp/matrix.hpp"

namespace echelon::lp {

// The smallest and the largest magnitude among some nonzeros.
class Spread {
 public:
  void include(double value);

  // The power of two next to the geometric mean of the two, or 1 without nonzeros.
  [[nodiscard]] double middle() const;

  // The same for the largest.
  [[nodiscard]] double top() const;

  [[nodiscard]] Spread divided_by(double scale) const;

  // Whether scaling would gain nothing worth having.
  [[nodiscard]] bool is_near_one() const;

 private:
  double smallest_ = 0;
  double largest_ = 0;
};

// The scale of each variable, for a matrix that is now scaled by `current`: geometric means, and then the
// largest entry of each line is brought to 1. Columns keep the scale 1 if scaling the rows is enough, which
// leaves a row of ones a row of ones.
[[nodiscard]] std::vector<double> choose_scales(const Matrix& matrix, std::span<const double> current);

}  // namespace echelon::lp
