// The dual ratio test chooses the variable that enters.
//
// As the duals move along the leaving row, the dual objective rises with a slope equal to the leaving
// variable's bound violation. Each reduced cost that reaches zero on the way is a breakpoint. A boxed
// variable can be passed by flipping it to its other bound, which lowers the slope by its range times its
// entry; the step ends where the slope turns negative (Fourer 1994). Breakpoints that coincide within the
// dual tolerance form a group, whose largest entry is the pivot (Harris 1973). Koberstein (2005) describes
// the combination.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "lp/basic_solution.hpp"
#include "lp/pivot_row.hpp"
#include "lp/types.hpp"

namespace echelon::lp {

class DualRatioTest {
 public:
  DualRatioTest(const BasicSolution& solution, const Tolerances& tolerances)
      : solution_(solution), tolerances_(tolerances) {}

  // `sign` is 1 if the leaving variable is above its upper bound and -1 if below its lower, by `violation`.
  // Returns nothing if the slope never turns.
  [[nodiscard]] std::optional<int> choose(const PivotRow& row, double sign, double violation);

  // The variables that the last choice passed.
  [[nodiscard]] std::span<const int> flips() const { return flips_; }

 private:
  struct Breakpoint {
    int variable;
    double entry;       // positive
    double step;        // at which the reduced cost is zero
    double slope_loss;  // infinite unless the variable is boxed
  };

  struct Group {
    int begin;
    int largest;
  };

  void collect_breakpoints(const PivotRow& row, double sign, double slope);
  void drop_distant_breakpoints(double slope);
  [[nodiscard]] bool form_groups(double slope);
  [[nodiscard]] Group last_stable_group() const;

  // The step at which a reduced cost is wrong by the tolerance.
  [[nodiscard]] double relaxed_step(const Breakpoint& breakpoint) const;

  const BasicSolution& solution_;
  Tolerances tolerances_;
  std::vector<Breakpoint> breakpoints_;
  std::vector<Group> groups_;
  std::vector<int> flips_;
};

}  // namespace echelon::lp
