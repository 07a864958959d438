// Presolve: a smaller program with the same optimum, and the way back from its solutions.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "base/work_clock.hpp"
#include "lp/presolve/settings.hpp"
#include "lp/program.hpp"

namespace echelon::lp {

class Presolve {
 public:
  enum class Outcome { reduced, infeasible, infeasible_or_unbounded };

  // Respects `is_integer`, and then also uses the rules that hold only for integers. If the clock expires it
  // stops with the reductions made so far.
  Presolve(const Program& program, const PresolveSettings& settings, WorkClock& clock);
  Presolve(Presolve&& other) noexcept;
  Presolve& operator=(Presolve&& other) noexcept;
  ~Presolve();

  [[nodiscard]] Outcome outcome() const;

  // Its offset keeps objectives equal. It may have no rows or columns at all.
  [[nodiscard]] const Program& reduced() const;

  // For each reduced column, the original one that it stands for.
  [[nodiscard]] std::span<const int> origins() const;

  // From any feasible point of the reduced program to one of the original that costs no more.
  [[nodiscard]] std::vector<double> restore_values(std::span<const double> values) const;

  // An optimal result with its duals and basis. Only for programs without integers.
  [[nodiscard]] Result restore(const Result& result) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace echelon::lp
