#include "lp/factored_basis.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "lp/scaled_program.hpp"
#include "model.hpp"
#include "support/catch.hpp"

namespace echelon::lp {
namespace {

// Multiplies out B^-1 B, by rows of the inverse and by columns of B, and measures those rows.
void require_true_inverse_and_weights(const Matrix& matrix, FactoredBasis& basis) {
  WorkClock clock;
  double inverse_error = 0;
  double weight_error = 0;
  for (int position = 0; position < matrix.row_count(); ++position) {
    const int variable = basis.basic()[position];
    SparseVector row(matrix.row_count());
    row.add(position, 1);
    basis.factors().solve_transposed(row, clock);
    weight_error = std::max(weight_error, std::abs(basis.weights()[variable] / row.squared_norm() - 1));

    SparseVector column(matrix.row_count());
    matrix.for_each_in_column(variable, [&](int index, double value) { column.add(index, value); });
    basis.factors().solve(column, clock);
    for (int other = 0; other < matrix.row_count(); ++other) {
      double product = 0;
      matrix.for_each_in_column(basis.basic()[other],
                                [&](int index, double value) { product += row[index] * value; });
      const double identity = other == position ? 1 : 0;
      inverse_error =
          std::max({inverse_error, std::abs(product - identity), std::abs(column[other] - identity)});
    }
  }
  REQUIRE(inverse_error < 1e-8);
  REQUIRE(weight_error < 1e-5);
}

void pivot_at_random(Random& random, const Matrix& matrix, FactoredBasis& basis) {
  WorkClock clock;
  const int entering = random.below(matrix.variable_count());
  SparseVector column(matrix.row_count());
  matrix.for_each_in_column(entering, [&](int row, double value) { column.add(row, value); });
  basis.factors().solve_entering(column, clock);
  if (basis.is_basic(entering) || column.count() == 0) return;
  const int position =
      *std::max_element(column.nonzeros().begin(), column.nonzeros().end(),
                        [&](int a, int b) { return std::abs(column[a]) < std::abs(column[b]); });
  SparseVector inverse_row(matrix.row_count());
  basis.factors().solve_leaving(position, inverse_row, clock);
  basis.weights().set(basis.basic()[position], inverse_row.squared_norm());
  column.clear();
  matrix.for_each_in_column(entering, [&](int row, double value) { column.add(row, value); });
  SparseVector products(matrix.row_count());
  basis.factors().solve_entering_with(column, inverse_row, products, clock);
  basis.pivot(position, entering, BasisStatus::at_lower, column, products, clock);
}

TEST_CASE("factors and weights stay true through pivots, new rows and fresh factorizations") {
  Random random(1);
  WorkClock clock;
  for (const int rows : {1, 5, 20, 70, 200}) {
    const Model model = random_model(random, rows, 3 * rows, false);
    ScaledProgram program;
    program.add_rows(model.rows);
    program.add_columns(model.columns);
    const Matrix& matrix = program.matrix();
    FactoredBasis basis;
    basis.add_columns(0, matrix.column_count());
    basis.add_rows(rows);
    REQUIRE(basis.prepare(matrix, clock));
    for (int round = 0; round < 18; ++round) {
      CAPTURE(rows, round);
      for (int pivot = 0; pivot < 40; ++pivot) pivot_at_random(random, matrix, basis);
      if (round % 3 == 1) {
        const Row row = random_row(random, matrix.column_count());
        program.add_rows({&row, 1});
        basis.add_rows(1);
        REQUIRE(basis.prepare(matrix, clock));
        CHECK(basis.factors().update_count() > 0);
      } else if (round % 3 == 2) {
        REQUIRE(basis.refactorize(matrix, clock));
      }
      require_true_inverse_and_weights(matrix, basis);
    }
  }
}

}  // namespace
}  // namespace echelon::lp
