// A plain copy of a linear program, random ones, and the checks that prove a solver's answer from the data
// alone.
#pragma once

#include <span>
#include <vector>

#include "base/random.hpp"
#include "lp/simplex.hpp"

namespace echelon::lp {

struct Model {
  std::vector<Row> rows;  // without entries
  std::vector<Column> columns;

  [[nodiscard]] Simplex solver() const;
};

// Small integers, so that ties are everywhere, and bounds of all kinds.
[[nodiscard]] Column random_column(Random& random, int row_count);
[[nodiscard]] Row random_row(Random& random, int column_count);

// If `solvable`, the bounds admit a point and the costs a dual solution, both degenerate.
[[nodiscard]] Model random_model(Random& random, int row_count, int column_count, bool solvable);

// Set partitioning, made feasible by a costly column for each row.
[[nodiscard]] Model random_master(Random& random, int row_count, int column_count);

// The bound that row multipliers prove, with the costs multiplied by `cost_weight`.
[[nodiscard]] double dual_bound(const Model& model, std::span<const double> duals, double cost_weight);

// Requires the optimality conditions, or the ray, that go with the status.
void require_proof(const Model& model, const Simplex& simplex, Status status);

}  // namespace echelon::lp
