#include "bnb/mip/workspace.hpp"

#include <algorithm>
#include <utility>

namespace echelon::bnb {

Workspace::Workspace(const Model& its_model, const Conflicts& its_conflicts, const Task& its_task,
                     const WorkClock& search_clock)
    : model(its_model),
      conflicts(its_conflicts),
      task(its_task),
      clock(search_clock),
      start_work(search_clock.spent()),
      domain(its_model, its_task.settings.propagation),
      lp(its_model),
      guide(its_task.guide) {
  for (const lp::Column& column : model.program().columns)
    root_bounds.push_back({column.lower, column.upper});
}

std::optional<double> Workspace::submit(std::span<const double> point, const char* source, Node& node) {
  std::vector<double> values(point.begin(), point.end());
  for (const int column : model.integers()) values[column] = std::round(values[column]) + 0.0;
  node.clock().tick(10 * model.entry_count());
  const std::optional<double> judged = task.judge(values, source);
  if (!judged) return std::nullopt;

  // Postsolve may make a solution cheaper, but the objective step holds only for the values as they are here.
  const double objective = std::max(*judged, model.objective(values));
  if (objective < std::min(node.incumbent().objective, task.ceiling)) {
    guide = std::move(values);
    node.offer({objective, nullptr, source});
  }
  return objective;
}

std::vector<int> Workspace::fractional(std::span<const double> point) const {
  std::vector<int> columns;
  for (const int column : model.integers()) {
    if (point[column] != 0 && !is_whole(point[column])) columns.push_back(column);
  }
  return columns;
}

void Workspace::copy_bounds(int mark, lp::Simplex& copy) const {
  for (const Domain::Step& step : domain.steps_since(mark)) {
    const lp::ColumnIndex column(step.change.column);
    if (model.is_integer(column)) copy.set_bounds(column, domain.lower(column), domain.upper(column));
  }
}

lp::Program Workspace::root_program() const {
  lp::Program program = model.program();
  for (const int column : model.integers()) {
    program.columns[column].lower = root_bounds[column].lower;
    program.columns[column].upper = root_bounds[column].upper;
  }
  return program;
}

Task Workspace::subtask(Node& node) {
  Task sub = task;
  sub.judge = [this, &node](const std::vector<double>& values, const char* source) {
    return submit(values, source, node);
  };
  sub.ceiling = node.cutoff();
  sub.guide = guide;
  return sub;
}

}  // namespace echelon::bnb
