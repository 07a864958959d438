#include "lp/presolve/presolve.hpp"

#include <cstdint>
#include <utility>

#include "lp/presolve/column_rules.hpp"
#include "lp/presolve/dual_bounds.hpp"
#include "lp/presolve/integer_rules.hpp"
#include "lp/presolve/parallel.hpp"
#include "lp/presolve/postsolve.hpp"
#include "lp/presolve/row_rules.hpp"
#include "lp/presolve/substitution.hpp"
#include "lp/presolve/workspace.hpp"

namespace echelon::lp {
namespace presolve {
namespace {

// The rules may take this many times the work of loading the program. It ends long chains of small gains.
constexpr std::int64_t effort_per_load = 200;

// The rules that read the whole program run again while a round removes this share of its lines.
constexpr double worthwhile_share = 0.05;

// Applies the rules that are switched on, cheap ones first, until they find little more.
class Reducer {
 public:
  Reducer(Workspace& workspace, const PresolveSettings& settings) : workspace_(workspace), on_(settings) {}

  void run() {
    exhaust_local_rules();
    substitutes_ = true;
    revisit_all(workspace_.columns);
    exhaust_local_rules();
    while (!workspace_.is_over() && apply_global_rules()) {
    }
    if (!workspace_.has_integers() || !on_.bound_tightening) return;
    tightens_continuous_ = true;
    revisit_all(workspace_.rows);
    exhaust_local_rules();
  }

 private:
  static void revisit_all(LineSet& lines) {
    for (int line = 0; line < lines.count(); ++line) {
      if (lines.has(line)) lines.revisit(line);
    }
  }

  // Returns whether another round is worthwhile.
  bool apply_global_rules() {
    const int removals_before = workspace_.removals;
    if (on_.parallel_rows) merge_parallel_rows(workspace_);
    if (on_.parallel_columns && !workspace_.is_over()) merge_parallel_columns(workspace_);
    if (on_.dual_bounds && !workspace_.is_over()) fix_by_dual_bounds(workspace_);
    exhaust_local_rules();
    const int left = workspace_.rows.count() + workspace_.columns.count() - workspace_.removals;
    return workspace_.removals - removals_before > worthwhile_share * left;
  }

  void exhaust_local_rules() {
    while (workspace_.rows.any_waiting() || workspace_.columns.any_waiting()) {
      for (const int row : workspace_.rows.take_waiting()) {
        if (workspace_.is_over()) return;
        if (workspace_.rows.has(row)) reduce_row(row);
      }
      for (const int column : workspace_.columns.take_waiting()) {
        if (workspace_.is_over()) return;
        if (workspace_.columns.has(column)) reduce_column(column);
      }
    }
  }

  void reduce_row(int row) {
    if (on_.singleton_rows && remove_singleton_row(workspace_, row)) return;
    if (workspace_.activity(row).error() > noise_at(0) / 10) workspace_.recompute_activity(row);
    if (on_.redundant_rows && remove_redundant_row(workspace_, row)) return;
    if (on_.forcing_rows && remove_forcing_row(workspace_, row)) return;
    if (on_.doubleton_equations && substitute_doubleton(workspace_, row)) return;
    if (workspace_.has_integers()) {
      if (on_.row_rounding) round_row(workspace_, row);
      if (on_.bound_tightening) tighten_bounds_by_row(workspace_, row, tightens_continuous_);
      if (on_.coefficient_tightening) tighten_coefficients(workspace_, row);
    }
    for (const Nonzero& entry : workspace_.row(row)) workspace_.columns.revisit(entry.index);
  }

  void reduce_column(int column) {
    if (on_.fixed_columns && remove_fixed_column(workspace_, column)) return;
    if (on_.dual_fixing && fix_by_cost(workspace_, column)) return;
    if (!substitutes_) return;
    if (on_.free_columns && substitute_free_column(workspace_, column)) return;
    if (on_.slack_columns) remove_slack_column(workspace_, column);
  }

  Workspace& workspace_;
  const PresolveSettings& on_;
  bool substitutes_ = false;  // not before the rules that only remove are done, as they make it cheaper
  bool tightens_continuous_ = false;
};

// Copies what is known of the reduced program's lines to their original places.
template <class Item>
std::vector<Item> spread(std::span<const Item> items, std::span<const int> origins, int count, Item absent) {
  std::vector<Item> all(count, absent);
  for (int line = 0; line < size_of(items); ++line) all[origins[line]] = items[line];
  return all;
}

// A fixed variable is at both its bounds; postsolve wants the one that its price pushes it to.
void align(BasisStatus& status, Range range, double price) {
  if (status != BasisStatus::basic && is_point(range)) status = side_for(price);
}

}  // namespace
}  // namespace presolve

struct Presolve::State {
  Outcome outcome = Outcome::reduced;
  Program reduced;
  int row_count = 0;
  int column_count = 0;
  std::vector<int> row_origins;
  std::vector<int> column_origins;
  presolve::Postsolve postsolve;

  // The result in the original numbering, with nothing undone yet.
  [[nodiscard]] Result renumbered(const Result& result) const {
    using presolve::spread;
    Result wide;
    wide.status = result.status;
    wide.objective = result.objective;
    wide.values = spread<double>(result.values, column_origins, column_count, 0);
    wide.reduced_costs = spread<double>(result.reduced_costs, column_origins, column_count, 0);
    wide.duals = spread<double>(result.duals, row_origins, row_count, 0);
    wide.basis.columns =
        spread<BasisStatus>(result.basis.columns, column_origins, column_count, BasisStatus::basic);
    wide.basis.rows = spread<BasisStatus>(result.basis.rows, row_origins, row_count, BasisStatus::basic);
    return wide;
  }
};

Presolve::Presolve(const Program& program, const PresolveSettings& settings, WorkClock& clock)
    : state_(std::make_unique<State>()) {
  State& state = *state_;
  state.row_count = size_of(program.rows);
  state.column_count = size_of(program.columns);
  WorkClock own_clock = clock.fork();
  presolve::Workspace workspace(program, settings.enabled && settings.fixed_columns, state.postsolve,
                                own_clock);
  clock.join(own_clock);
  own_clock = clock.fork(presolve::effort_per_load * own_clock.spent());
  if (settings.enabled) presolve::Reducer(workspace, settings).run();
  state.outcome = workspace.outcome;
  state.reduced = workspace.extract(state.row_origins, state.column_origins);
  clock.join(own_clock);
}

Presolve::Presolve(Presolve&& other) noexcept = default;
Presolve& Presolve::operator=(Presolve&& other) noexcept = default;
Presolve::~Presolve() = default;

Presolve::Outcome Presolve::outcome() const { return state_->outcome; }
const Program& Presolve::reduced() const { return state_->reduced; }
std::span<const int> Presolve::origins() const { return state_->column_origins; }

std::vector<double> Presolve::restore_values(std::span<const double> values) const {
  Result point;
  point.values.assign(values.begin(), values.end());
  point = state_->renumbered(point);
  state_->postsolve.undo(point, /*has_basis=*/false);
  return std::move(point.values);
}

Result Presolve::restore(const Result& result) const {
  const State& state = *state_;
  Result restored = state.renumbered(result);
  for (int row = 0; row < size_of(state.row_origins); ++row)
    presolve::align(restored.basis.rows[state.row_origins[row]], state.reduced.rows[row], result.duals[row]);
  for (int index = 0; index < size_of(state.column_origins); ++index) {
    const Column& column = state.reduced.columns[index];
    presolve::align(restored.basis.columns[state.column_origins[index]], {column.lower, column.upper},
                    result.reduced_costs[index]);
  }
  state.postsolve.undo(restored, /*has_basis=*/true);
  return restored;
}

}  // namespace echelon::lp
