#include "bnb/mip/solution_pool.hpp"

#include <algorithm>
#include <utility>

#include "lp/solve.hpp"

namespace echelon::bnb {

std::optional<double> SolutionPool::judge(std::vector<double> values, const WorkClock& clock) {
  for (const int column : model_.integers()) values[column] = std::round(values[column]) + 0.0;
  if (!model_.is_feasible(values) && !repair(values, clock)) return std::nullopt;
  const auto is_violated = [&](const lp::Row& row) { return violation(row, values) > feasibility_tolerance; };
  if (hooks_.cuts && std::ranges::any_of(hooks_.cuts(values), is_violated)) return std::nullopt;
  const double objective = model_.objective(values);
  keep({objective, std::move(values)});
  return objective;
}

bool SolutionPool::repair(std::vector<double>& values, const WorkClock& clock) const {
  if (size_of(model_.integers()) == model_.column_count()) return false;
  lp::Program program = model_.program();
  program.is_integer.clear();
  for (const int column : model_.integers())
    program.columns[column].lower = program.columns[column].upper = values[column];
  WorkClock own_clock = clock.fork();
  const lp::Result result = lp::solve(program, {}, own_clock);
  if (result.status != lp::Status::optimal) return false;
  values = result.values;
  return model_.is_feasible(values);
}

void SolutionPool::keep(MipSolution solution) {
  const auto twin = std::ranges::find_if(solutions_, [&](const MipSolution& other) {
    return std::ranges::all_of(model_.integers(),
                               [&](int column) { return other.values[column] == solution.values[column]; });
  });
  if (twin != solutions_.end()) {
    if (twin->objective <= solution.objective) return;
    solutions_.erase(twin);
  }
  const auto place = std::ranges::upper_bound(solutions_, solution.objective, {}, &MipSolution::objective);
  solutions_.insert(place, std::move(solution));
  if (size_of(solutions_) > std::max(1, capacity_)) solutions_.pop_back();
}

}  // namespace echelon::bnb
