// The bounds of all columns, with undo and propagation (Savelsbergh 1994).
//
// If the other terms of a row a'x <= b are at their least, column j can use only the slack that is left:
//
//     |a_j| * (distance of x_j from its best bound)  <=  b - least activity.
//
// Least and greatest activities are kept up to date, so that a row is looked at only once its slack is
// smaller than its widest term.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "base/work_clock.hpp"
#include "bnb/mip/model.hpp"

namespace echelon::bnb {

struct BoundChange {
  int column = 0;
  bool is_upper = false;
  double value = 0;
};

class Domain {
 public:
  struct Step {
    BoundChange change;
    double before = 0;
  };

  // Without `propagates`, bounds change only when told to.
  Domain(const Model& model, bool propagates);

  [[nodiscard]] double lower(int column) const { return bounds_[column][0]; }
  [[nodiscard]] double upper(int column) const { return bounds_[column][1]; }
  [[nodiscard]] bool is_fixed(int column) const { return lower(column) == upper(column); }

  // Does nothing unless the bound is tighter.
  void tighten(const BoundChange& change);

  // Returns false if no solution is left. The domain is then good only for undo.
  [[nodiscard]] bool propagate(WorkClock& clock);

  // Both in one.
  [[nodiscard]] bool impose(const BoundChange& change, WorkClock& clock) {
    tighten(change);
    return propagate(clock);
  }

  // A mark is to be taken when the domain is propagated and not empty.
  [[nodiscard]] int mark() const { return size_of(trail_); }
  [[nodiscard]] std::span<const Step> steps_since(int mark) const { return std::span(trail_).subspan(mark); }
  void undo(int mark);

 private:
  // The least (side 0) or greatest (side 1) activity of a row.
  struct Extreme {
    double finite_part = 0;
    int infinite_terms = 0;
  };
  struct RowState {
    std::array<Extreme, 2> extremes;
    std::array<double, 2> limits;  // what each extreme must not pass: the upper side, the lower side
    double widest_term = 0;
    bool is_queued = false;
  };

  void set_bound(int column, bool is_upper, double value, bool wakes_rows);
  [[nodiscard]] std::array<double, 2> measure(int row);
  void propagate_side(int row, int side, double magnitude);
  void derive(int column, bool is_upper, double value);

  const Model& model_;
  bool propagates_;
  std::vector<std::array<double, 2>> bounds_;
  std::vector<RowState> rows_;
  std::vector<Step> trail_;
  std::vector<int> queue_;
  bool is_empty_ = false;
  std::int64_t work_ = 0;  // not yet on a clock
};

}  // namespace echelon::bnb
