// The way back (Andersen and Andersen 1995). Each reduction leaves a step that turns an optimal basic
// solution of the program after it into one of the program before it. The steps are undone last to first.
//
// Throughout, a nonbasic status agrees with the sign of the dual or reduced cost even where both bounds are
// equal, because they may have come from different places. A dropped row needs no step: it is basic.
#pragma once

#include <span>
#include <variant>
#include <vector>

#include "lp/lines.hpp"
#include "lp/program.hpp"

namespace echelon::lp::presolve {

// A row or column as it was at the time of a step.
struct SavedLine {
  int start = 0;
  int size = 0;
};

// Some of the two ends of a range, such as those that a reduction has moved inwards.
struct Ends {
  bool lower = false;
  bool upper = false;

  [[nodiscard]] bool includes(BasisStatus status) const {
    return (status == BasisStatus::at_lower && lower) || (status == BasisStatus::at_upper && upper);
  }
};

struct FixedColumn {
  int column;
  double value;
  double cost;
  BasisStatus side;
  bool had_choice;  // if not, its reduced cost decides the side
  SavedLine entries;
};

// Bounds that came from a singleton row, or from the partner in a doubleton equation. If the column rests
// on one, it becomes basic and the row takes over its reduced cost.
struct BorrowedBounds {
  int row;
  Nonzero column;
  Nonzero partner;  // its index is negative if there is none
  Ends moved;
};

// The row's dual becomes the smallest that justifies the sides of all its columns.
struct ForcingRow {
  int row;
  BasisStatus side;
  SavedLine entries;
};

// An inequality that was made an equation.
struct TightRow {
  int row;
  BasisStatus side;
};

// A column without cost that satisfies all its rows by going far enough. It goes just that far.
struct RescuingColumn {
  struct Need {
    int row;
    double coefficient;
    double side;
    SavedLine entries;
  };
  int column;
  double direction;
  bool is_integer;
  std::vector<Need> needs;
};

// The column is basic, and the equation's dual makes its reduced cost zero.
struct Substitution {
  int row;
  Nonzero column;
  double side;
  double cost;
  SavedLine row_entries;
  SavedLine column_entries;
};

// A column with one entry that went into the sides of its row.
struct SlackColumn {
  int row;
  Nonzero column;
  double cost;
  Range sides;
  Range bounds;
  SavedLine entries;
};

// `dropped` is `ratio` times `kept`, and gave it the sides that moved.
struct ParallelRows {
  int kept;
  int dropped;
  double ratio;
  Ends moved;
};

// `kept` came to stand for itself plus `ratio` times `dropped`.
struct ParallelColumns {
  int kept;
  int dropped;
  double ratio;
  Range kept_bounds;
  Range dropped_bounds;
};

class Postsolve {
 public:
  using Step = std::variant<FixedColumn, BorrowedBounds, ForcingRow, TightRow, RescuingColumn, Substitution,
                            SlackColumn, ParallelRows, ParallelColumns>;

  [[nodiscard]] SavedLine save(std::span<const Nonzero> line);
  [[nodiscard]] std::span<const Nonzero> line(SavedLine saved) const {
    return std::span(saved_).subspan(saved.start, saved.size);
  }
  void push(Step step);

  // The solution has the original's size. What presolve removed is zero and basic in it. Without
  // `has_basis`, the values may be any feasible ones, and only they come out right.
  void undo(Result& solution, bool has_basis) const;

 private:
  std::vector<Step> steps_;
  std::vector<Nonzero> saved_;
};

}  // namespace echelon::lp::presolve
