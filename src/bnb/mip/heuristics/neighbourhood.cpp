#include <algorithm>

#include "bnb/mip/heuristics/heuristics.hpp"

namespace echelon::bnb {
namespace {

// With fewer of the open integers fixed, the smaller MIP is about as hard as the whole.
constexpr double least_fixed_share = 0.4;

constexpr int node_limit = 300;

}  // namespace

void search_neighbourhood(Workspace& workspace, bool around_lp, Node& node, WorkClock& clock) {
  if (!around_lp && workspace.guide.empty()) return;
  lp::Program program = workspace.root_program();
  clock.tick(10 * workspace.model.entry_count());
  int open = 0;
  int fixed = 0;
  for (const int index : workspace.model.integers()) {
    lp::Column& column = program.columns[index];
    const double value = workspace.lp.values()[index];
    if (column.lower == column.upper) continue;
    ++open;
    if (!around_lp && std::abs(value - workspace.guide[index]) > feasibility_tolerance) continue;
    column.lower = std::floor(value + feasibility_tolerance);
    column.upper = std::ceil(value - feasibility_tolerance);
    if (column.lower == column.upper) ++fixed;
  }
  if (fixed < least_fixed_share * open) return;

  Task task = workspace.subtask(node);
  task.judge = [&](const std::vector<double>& values, const char* /*source*/) {
    return workspace.submit(values, around_lp ? "RENS" : "RINS", node);
  };
  task.progress = nullptr;
  task.node_limit = node_limit;
  task.restarts_left = 0;
  task.is_heuristic = true;
  task.settings.rins = false;
  static_cast<void>(search(program, task, clock));
}

}  // namespace echelon::bnb
