#include "bnb/mip/column_hook.hpp"

#include <utility>

#include "bnb/mip/node_lp.hpp"

namespace echelon::bnb {
namespace {

// Ten times the dual tolerance of the simplex, so that a column already in the LP is never taken again.
constexpr double least_improvement = 1e-6;

double reduced_cost(const lp::Column& column, std::span<const double> duals) {
  double sum = column.cost;
  for (const lp::Column::Entry& entry : column.entries) sum -= entry.value * duals[entry.row];
  return sum;
}

}  // namespace

double generate_columns(lp::Program& program, const MipHooks& hooks, WorkClock& clock) {
  program.is_integer.resize(program.columns.size());
  const Model model(program);
  lp::Simplex master = NodeLp(model).simplex();
  while (master.solve(clock) == lp::Status::optimal) {
    std::vector<lp::Column> columns = hooks.columns(master.duals());
    std::erase_if(columns, [&](const lp::Column& column) {
      return reduced_cost(column, master.duals()) > -least_improvement;
    });
    if (columns.empty()) {
      const double bound = master.objective() + program.offset;
      const double step = hooks.objective_step;
      return step > 0 ? step * std::ceil(bound / step - 1e-4) : bound;
    }
    master.add_columns(columns);
    program.columns.insert(program.columns.end(), columns.begin(), columns.end());
    program.is_integer.resize(program.columns.size(), hooks.columns_are_integer);
  }
  return -lp::infinity;
}

}  // namespace echelon::bnb
