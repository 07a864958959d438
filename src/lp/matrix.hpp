// The constraint matrix A, by columns and by rows.
//
// Strong branching copies a solver, adds a row and throws the copy away. So the matrix is two immutable
// blocks, which copies share: the bulk of the rows, and the few that were added last.
//
// The simplex sees the equations Ax - s = 0. Its variables are the n columns, then the slack s of each row:
// variable n + i has the column -e_i, the bounds of row i, and the dual of row i as its reduced cost.
#pragma once

#include <algorithm>
#include <memory>
#include <span>
#include <vector>

#include "lp/compressed.hpp"

namespace echelon::lp {

class Matrix {
 public:
  Matrix();

  [[nodiscard]] int row_count() const { return bulk_rows() + recent_->rows.count(); }
  [[nodiscard]] int column_count() const { return bulk_->columns.count(); }
  [[nodiscard]] int variable_count() const { return column_count() + row_count(); }
  [[nodiscard]] int nonzero_count() const {
    return bulk_->rows.nonzero_count() + recent_->rows.nonzero_count();
  }
  [[nodiscard]] int slack_of(int row) const { return column_count() + row; }

  [[nodiscard]] int row_size(int row) const {
    return row < bulk_rows() ? bulk_->rows.size(row) : recent_->rows.size(row - bulk_rows());
  }
  [[nodiscard]] int column_size(int variable) const {
    return variable < column_count() ? bulk_->columns.size(variable) + recent_->columns.size(variable) : 1;
  }

  // Calls visit(row, value). The variable may be a slack.
  template <class Visit>
  void for_each_in_column(int variable, Visit&& visit) const {
    if (variable >= column_count()) {
      visit(variable - column_count(), -1.0);
      return;
    }
    bulk_->columns.for_each(variable, visit);
    const int offset = bulk_rows();
    recent_->columns.for_each(variable, [&](int row, double value) { visit(offset + row, value); });
  }

  // Calls visit(column, value), leaving out the slack.
  template <class Visit>
  void for_each_in_row(int row, Visit&& visit) const {
    if (row < bulk_rows()) {
      bulk_->rows.for_each(row, visit);
    } else {
      recent_->rows.for_each(row - bulk_rows(), visit);
    }
  }

  // Adds a multiple of a row, slack included, to an array by variable.
  void add_row_to(int row, double multiple, double* sums) const;
  [[nodiscard]] int add_row_work(int row) const {
    return 10 + std::min(row_size(row), column_count() / dense_ratio);
  }

  void add_columns(const Compressed& columns);
  void add_rows(const Compressed& rows);
  void renumber(std::span<const int> new_row, std::span<const int> new_column);

  // Multiplies each column by the factor of its variable, and divides each row by that of its slack.
  void scale(std::span<const double> factors);

 private:
  // Vector instructions add this many entries of a full row in the time of one sparse entry.
  static constexpr int dense_ratio = 4;

  struct Block {
    Block(Compressed by_column, Compressed by_row);

    Compressed columns;
    Compressed rows;
    std::vector<double> common_values;  // by row: the value of all its entries, or 0 if they differ
    std::vector<std::vector<double>>
        in_full;  // by row: its entry in every column if it is dense, else nothing
  };

  [[nodiscard]] int bulk_rows() const { return bulk_->rows.count(); }
  void set_bulk(Compressed columns, Compressed rows);
  void merge_blocks();

  std::shared_ptr<const Block> bulk_;
  std::shared_ptr<const Block> recent_;
};

}  // namespace echelon::lp
