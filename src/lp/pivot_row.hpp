// One row of B^-1 A, by variable: how the basic variable at a position depends on the nonbasic ones.
//
// With many more columns than rows this product is most of a pivot, so it is computed in the cheapest of
// three ways: by rows with a list of the entries reached, by rows into a full array, or by columns, which
// pays when most variables are fixed or basic. Entries of fixed and basic variables may be missing.
#pragma once

#include <cstdint>
#include <vector>

#include "lp/basic_solution.hpp"
#include "lp/scan.hpp"
#include "lp/sparse_vector.hpp"

namespace echelon::lp {

class PivotRow {
 public:
  // Variables that are fixed now must stay so while this row is in use.
  explicit PivotRow(const BasicSolution& solution);

  // From the same row of B^-1.
  void compute(const SparseVector& inverse_row);

  [[nodiscard]] double operator[](int variable) const { return entries_[variable]; }

  // The work of one pass over the row.
  [[nodiscard]] int pass_work() const { return listed_ ? 2 * entries_.count() : entries_.size() / 2; }

  // Calls visit(variable, entry) for the nonzeros at which test(variable, entry) holds, and perhaps for
  // zeros. The test must not branch, and may miss what the last few visits did.
  template <class Test, class Visit>
  void for_each_where(const Test& test, Visit&& visit) const {
    const double* entries = entries_.values();
    if (listed_) {
      for (const int variable : entries_.nonzeros()) {
        if (test(variable, entries[variable])) [[unlikely]]
          visit(variable, entries[variable]);
      }
    } else {
      lp::for_each_where(
          entries_.size(), [&](auto variable) { return test(variable, entries[variable]); },
          [&](int variable) { visit(variable, entries[variable]); });
    }
  }

  // Sets numbers[variable] to update(numbers[variable], entry) for all nonzeros, and perhaps for zeros.
  template <class Update>
  void apply(std::vector<double>& numbers, Update update) const {
    const double* entries = entries_.values();
    double* target = numbers.data();
    if (listed_) {
      for (const int variable : entries_.nonzeros())
        target[variable] = update(target[variable], entries[variable]);
    } else {
      vectorized([entries, target, update, count = entries_.size()] {
        const Update local = update;
        for (int variable = 0; variable < count; ++variable)
          target[variable] = local(target[variable], entries[variable]);
      });
    }
  }

  // Updates reduced costs for a step of the duals along the row of B^-1.
  void subtract_from(Point& point, double step) const;

  // Whether a pivot computed from its column agrees with this row well enough to be trusted.
  [[nodiscard]] bool confirms(int entering, double pivot) const;

 private:
  void compute_by_columns(const SparseVector& inverse_row);

  const BasicSolution& solution_;
  SparseVector entries_;
  bool listed_ = true;
  bool complete_ = true;      // whether fixed variables have their entries
  std::vector<int> unfixed_;  // listed when first needed
  std::int64_t work_by_columns_ = 0;
};

}  // namespace echelon::lp
