// Turns the duals and rays of a simplex in doubles into rows of the proof.
//
// Multipliers are rounded to the coarsest grid that the room above the wanted bound allows, which keeps the
// numbers short. The rounding errors land on the bounds of the columns (see Facts). A column with one bound
// can take errors of one sign only. So the multipliers are moved a little towards an anchor: duals under
// which each such column has a reduced cost clearly of that sign.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "bnb/vipr/facts.hpp"
#include "lp/simplex.hpp"

namespace echelon::bnb::vipr {

class SafeBounds {
 public:
  // `root` holds the rows of `facts`, and is left as it is.
  SafeBounds(Facts& facts, const lp::Simplex& root, WorkClock& clock);

  // Writes "objective >= bound", if that follows from duals whose objective is `reached`.
  [[nodiscard]] std::optional<Proved> prove(const Fraction& bound, std::span<const double> duals,
                                            double reached, WorkClock& clock);

  // Writes a contradiction from a ray whose objective is `excess`, or else "objective >= goal".
  [[nodiscard]] std::optional<Proved> refute(std::span<const double> ray, double excess,
                                             const std::optional<Fraction>& goal, WorkClock& clock);

 private:
  struct Anchor {
    std::vector<double> duals;
    double objective = 0;
    double clearance = 0;  // of the reduced costs
  };

  void find_anchor(const lp::Simplex& root, WorkClock& clock);

  // Errors may lower the bound by `room`, and a reduced cost of a column with one bound by `clearance`.
  [[nodiscard]] std::optional<Form> on_grid(std::span<const double> multipliers, double unit, double room,
                                            double clearance) const;
  [[nodiscard]] std::optional<Proved> derive(const Fraction& bound, std::span<const double> duals,
                                             double room, double clearance, WorkClock& clock);

  Facts& facts_;
  std::vector<double> spans_;  // by row: how far an error of 1 in its cleared multiplier can lower a bound
  std::vector<std::pair<int, int>> one_sided_;  // column, and the sign that its reduced cost needs
  double heaviest_column_ = 0;                  // among those: the sum of its cleared entries
  std::optional<Anchor> anchor_;
};

}  // namespace echelon::bnb::vipr
