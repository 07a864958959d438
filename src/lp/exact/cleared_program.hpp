// A linear program with its denominators cleared, so that all its data are integers:
//
//     minimize c'x   subject to   Mx = 0,   lower <= x <= upper.
//
// The variables are the columns and then one slack for each row, which equals the row's activity. A row of M
// is the written row with -1 for its slack, times the common denominator of its entries. All costs share
// another denominator, and all bounds a third, in units of which x is measured.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "lp/exact/exact.hpp"
#include "lp/exact/fraction.hpp"

namespace echelon::lp::exact {

struct Entry {
  int row = 0;
  Integer value;
};

struct Variable {
  Integer cost;
  std::optional<Integer> lower;  // absent if infinite
  std::optional<Integer> upper;
  std::vector<Entry> entries;

  // The bound that a move up (positive) or down (negative) runs into.
  [[nodiscard]] const std::optional<Integer>& bound_towards(int direction) const {
    return direction > 0 ? upper : lower;
  }
};

struct ClearedProgram {
  std::vector<Variable> variables;
  std::vector<Integer> row_denominators;
  Integer cost_denominator{1};
  Integer bound_denominator{1};
  Fraction offset;

  [[nodiscard]] int variable_count() const { return size_of(variables); }
  [[nodiscard]] int row_count() const { return size_of(row_denominators); }
  [[nodiscard]] int column_count() const { return variable_count() - row_count(); }
  [[nodiscard]] int slack_of(int row) const { return column_count() + row; }

  [[nodiscard]] std::vector<Integer> costs() const;

  // Mx.
  [[nodiscard]] std::vector<Integer> times(std::span<const Integer> x, WorkClock& clock) const;

  // c - M'y, over the denominator of the multipliers y. That of a slack is the dual of its written row.
  [[nodiscard]] Fractions reduced_costs(std::span<const Integer> c, const Fractions& y,
                                        WorkClock& clock) const;

  // The entries of a variable in the written rows, as doubles.
  [[nodiscard]] std::vector<Column::Entry> rounded_entries(int variable) const;

  // The whole program in doubles, without its offset.
  [[nodiscard]] Program rounded(WorkClock& clock) const;
};

// Throws InputError, naming the row or column, on a number that cannot be read.
[[nodiscard]] ClearedProgram clear_denominators(const Program& program, const Decimals& decimals,
                                                WorkClock& clock);

[[nodiscard]] Integer dot(std::span<const Integer> a, std::span<const Integer> b, WorkClock& clock);

}  // namespace echelon::lp::exact
