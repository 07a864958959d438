// The simplex solver: a linear program that can be edited, and solved again from its last basis.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "base/work_clock.hpp"
#include "lp/types.hpp"

namespace echelon::lp {

class Simplex {
 public:
  explicit Simplex(const Tolerances& tolerances = {});

  // A copy carries the basis, its factors and its weights, and goes on exactly as the original would.
  // Assigning to a used solver reuses its memory, which makes it the cheap way to try something and return.
  Simplex(const Simplex& other);
  Simplex& operator=(const Simplex& other);
  Simplex(Simplex&& other) noexcept;
  Simplex& operator=(Simplex&& other) noexcept;
  ~Simplex();

  [[nodiscard]] int row_count() const;
  [[nodiscard]] int column_count() const;

  // New columns start nonbasic and new rows basic. Entries that share an index are summed. Every edit throws
  // InputError, and changes nothing, on an index out of range or a number that is not one.
  void add_columns(std::span<const Column> columns);
  void add_rows(std::span<const Row> rows);

  // Indices ascend. What remains keeps its order and, as far as possible, its place in the basis.
  void remove_columns(std::span<const ColumnIndex> columns);
  void remove_rows(std::span<const RowIndex> rows);

  void set_bounds(ColumnIndex column, double lower, double upper);
  void set_bounds(RowIndex row, double lower, double upper);
  void set_cost(ColumnIndex column, double cost);

  // Chooses the primal or the dual simplex by what the current basis satisfies.
  Status solve(WorkClock& clock, const SolveLimits& limits = {});

  // Results of the last solve, valid until the next edit. Reduced costs are c - A'y for the duals y, so a
  // dual is positive on a row at its lower bound. If the dual simplex stopped early, the objective is the
  // dual one reached so far: a proved bound after `cutoff`, and an estimate after any other limit.
  [[nodiscard]] double objective() const;
  [[nodiscard]] std::span<const double> values() const;
  [[nodiscard]] std::span<const double> activities() const;
  [[nodiscard]] std::span<const double> duals() const;
  [[nodiscard]] std::span<const double> reduced_costs() const;

  // After `infeasible`: row multipliers y, signed like duals, whose dual objective is positive when all
  // costs are taken as zero. The largest has magnitude 1. All are zero if a lower bound exceeds its own upper
  // bound.
  [[nodiscard]] std::span<const double> farkas_ray() const;

  // After `unbounded`: a direction, by column, that stays feasible and lowers the objective.
  [[nodiscard]] std::span<const double> unbounded_ray() const;

  // After a solve: the nonzero row multipliers w such that w'A is 1 in this basic column and 0 in the other
  // basic columns, and w is 0 on basic rows. They give the column's row of the tableau.
  [[nodiscard]] std::vector<Column::Entry> inverse_row(ColumnIndex basic, WorkClock& clock);

  [[nodiscard]] Basis basis() const;
  [[nodiscard]] BasisStatus status(ColumnIndex column) const;
  [[nodiscard]] BasisStatus status(RowIndex row) const;

  // Replaces the basis by a good start for a solve from scratch.
  void crash();

  // Takes any statuses. Missing columns are nonbasic and missing rows basic. If the basic ones are dependent,
  // too many or too few, the next solve repairs them.
  void set_basis(const Basis& basis);

  // Pivots since construction.
  [[nodiscard]] std::int64_t iterations() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace echelon::lp
