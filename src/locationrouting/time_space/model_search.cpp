#include "locationrouting/time_space/model_search.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "base/optimality.hpp"
#include "bnb/mip/search.hpp"
#include "bnb/mip/solution_pool.hpp"
#include "bnb/tree_search.hpp"
#include "lp/simplex.hpp"

namespace echelon::locationrouting::time_space {
namespace {

constexpr int max_restarts = 4;

// The share of a step between costs that is left for errors in the bound.
constexpr double step_margin = 1e-3;

// The share of what `optimal` allows that may be given away.
constexpr double gap_share = 0.25;

// A column that is this close to whole is not branched on.
constexpr double least_fraction = 1e-3;

// Any solution costs a multiple of this.
Cost cost_step(const lp::Program& program) {
  std::int64_t divisor = 0;
  for (const lp::Column& column : program.columns) divisor = std::gcd(divisor, to_ticks(column.cost));
  return Cost::from_ticks(std::max<std::int64_t>(divisor, 1));
}

Cost round_up(double bound, Cost step) {
  const double steps = std::ceil(std::max(bound, 0.0) / step.units() - step_margin / 2);
  return step * static_cast<std::int64_t>(steps);
}

// The solutions with certain facilities and fleet sizes.
struct Branch {
  std::map<int, lp::Range> ranges;  // by column
  double bound = 0;
  lp::Basis basis;  // of its parent
};

class ModelSearch {
 public:
  ModelSearch(const Model& model, const SearchOrder& order, const bnb::MipSettings& settings, Run& run)
      : model_(model),
        order_(order),
        settings_(settings),
        run_(run),
        program_(model.written().program),
        mip_(program_),
        pool_(mip_, hooks_, settings.solutions),
        step_(cost_step(program_)) {}

  Findings run() {
    Branch root{{}, order_.bound.units(), {}};
    if (order_.design) root.ranges = model_.openings(*order_.design);
    if (order_.facilities_first) {
      branch_on_facilities(std::move(root));
    } else {
      solve_mip(root);
    }

    Findings findings{{}, std::nullopt, nodes_};
    for (const bnb::MipSolution& solution : pool_.solutions()) {
      if (!order_.to_beat || solution.objective < ceiling_below(*order_.to_beat))
        findings.candidates.push_back(model_.candidate(solution.values));
    }
    if (const double bound = std::min(unresolved_, ceiling()); bound < bnb::infinity) {
      const Cost proved = std::max(order_.bound, round_up(bound, step_));
      findings.bound = std::min(proved, order_.to_beat.value_or(proved));
    }
    return findings;
  }

 private:
  // Lowest bound first.
  void branch_on_facilities(Branch root) {
    load_relaxation();
    std::multimap<double, Branch> open;
    open.emplace(root.bound, std::move(root));
    while (!open.empty() && open.begin()->first < ceiling() && !run_.clock.expired()) {
      Branch branch = std::move(open.extract(open.begin()).mapped());
      if (!order_.design) run_.progress.report_bound(std::min(branch.bound, unresolved_));
      const lp::Status status = solve_and_cut(branch);
      if (is_hopeless(status)) continue;
      if (status != lp::Status::optimal) {
        solve_mip(branch);
      } else if (const std::optional<int> column = most_doubtful_column()) {
        const lp::Range range = range_of(branch, *column);
        const double below = std::floor(simplex_.values()[*column]);
        open.emplace(branch.bound, branch)->second.ranges[*column] = {below + 1, range.upper};
        open.emplace(branch.bound, branch)->second.ranges[*column] = {range.lower, below};
      } else if (!open.empty() && branch.bound > open.begin()->first) {
        open.emplace(branch.bound, std::move(branch));  // it waits for its turn
      } else {
        close_hopeless_facilities(branch);
        solve_mip(branch);
      }
    }
    if (!open.empty()) unresolved_ = std::min(unresolved_, open.begin()->first);
  }

  lp::Status solve_and_cut(Branch& branch) {
    ++nodes_;
    for (;;) {
      const lp::Status status = solve_relaxation(branch);
      if (status != lp::Status::optimal || is_hopeless(status)) return status;
      branch.bound = std::max(branch.bound, simplex_.objective());
      branch.basis = simplex_.basis();
      if (most_doubtful_column()) return status;
      const std::vector<lp::Row> cuts = model_.capacity_cuts(simplex_.values(), run_.clock);
      if (cuts.empty()) return status;
      simplex_.add_rows(cuts);
      cuts_.insert(cuts_.end(), cuts.begin(), cuts.end());
    }
  }

  [[nodiscard]] lp::Range range_of(const Branch& branch, int column) const {
    const auto found = branch.ranges.find(column);
    if (found != branch.ranges.end()) return found->second;
    return {program_.columns[column].lower, program_.columns[column].upper};
  }

  void load_relaxation() {
    std::vector<lp::Row> rows;
    rows.reserve(program_.rows.size());
    for (const lp::Range& range : program_.rows) rows.push_back({range.lower, range.upper, {}});
    simplex_.add_rows(rows);
    simplex_.add_columns(program_.columns);
  }

  lp::Status solve_relaxation(const Branch& branch) {
    for (const std::vector<int>* columns : {&model_.facility_columns(), &model_.fleet_columns()}) {
      for (const int column : *columns) {
        const lp::Range range = range_of(branch, column);
        simplex_.set_bounds(lp::ColumnIndex(column), range.lower, range.upper);
      }
    }
    if (!branch.basis.rows.empty()) simplex_.set_basis(branch.basis);
    return simplex_.solve(run_.clock, {.objective = ceiling()});
  }

  [[nodiscard]] bool is_hopeless(lp::Status status) const {
    return status == lp::Status::infeasible || status == lp::Status::cutoff ||
           (status == lp::Status::optimal && simplex_.objective() >= ceiling());
  }

  // The facility with the most at stake, or else a fleet size. One that is free to open makes no gap.
  [[nodiscard]] std::optional<int> most_doubtful_column() const {
    const auto fraction = [&](int column) {
      return std::abs(simplex_.values()[column] - std::round(simplex_.values()[column]));
    };
    std::optional<int> best;
    double highest_stake = 0;
    for (const int column : model_.facility_columns()) {
      const double stake = fraction(column) * program_.columns[column].cost;
      if (fraction(column) < least_fraction || stake <= highest_stake) continue;
      highest_stake = stake;
      best = column;
    }
    for (const int column : model_.fleet_columns()) {
      if (!best && fraction(column) >= least_fraction) best = column;
    }
    return best;
  }

  // Those that the branch's LP leaves closed, and with which it cannot stay below the ceiling.
  void close_hopeless_facilities(Branch& branch) {
    if (ceiling() == bnb::infinity) return;
    const std::vector<double> values(simplex_.values().begin(), simplex_.values().end());
    for (const int column : model_.facility_columns()) {
      if (branch.ranges.contains(column) || values[column] >= least_fraction) continue;
      branch.ranges[column] = {1, 1};
      if (is_hopeless(solve_relaxation(branch))) {
        branch.ranges[column] = {0, 0};
      } else {
        branch.ranges.erase(column);
      }
    }
  }

  void solve_mip(const Branch& branch) {
    if (run_.clock.expired()) {
      unresolved_ = std::min(unresolved_, branch.bound);
      return;
    }
    lp::Program program = mip_.program();
    for (const auto& [column, range] : branch.ranges) {
      program.columns[column].lower = range.lower;
      program.columns[column].upper = range.upper;
    }
    for (const lp::Row& cut : cuts_) {
      for (const lp::Row::Entry& entry : cut.entries)
        program.columns[entry.column].entries.push_back({lp::RowIndex(size_of(program.rows)), entry.value});
      program.rows.push_back({cut.lower, cut.upper});
    }
    bnb::Task task;
    task.settings = settings_;
    task.hooks = &hooks_;
    task.workers = &run_.workers;
    task.progress = order_.shows_progress ? &run_.progress : nullptr;
    task.judge = [&](std::vector<double> values, const char* /*source*/) {
      return pool_.judge(std::move(values), run_.clock);
    };
    task.relative_gap = run_.limits.gap_percent / 100;
    task.ceiling = ceiling();
    task.bound = branch.bound;
    task.open_bytes = bnb::open_bytes_within(run_.limits);
    task.restarts_left = settings_.restarts ? max_restarts : 0;
    const std::optional<Cost> best_before = best_cost();
    const bnb::Outcome outcome = bnb::search(program, task, run_.clock);
    nodes_ += outcome.nodes;

    // Every column is bounded, so "unbounded unless infeasible" means infeasible.
    const bool is_empty = (outcome.is_complete || outcome.is_unbounded) && best_cost() == best_before;
    if (!is_empty) unresolved_ = std::min(unresolved_, std::max(outcome.bound, branch.bound));
  }

  [[nodiscard]] std::optional<Cost> best_cost() const {
    if (pool_.solutions().empty()) return order_.to_beat;
    const Cost found = Cost::of(pool_.solutions().front().objective);
    return std::min(found, order_.to_beat.value_or(found));
  }

  // Only what is cheaper is still of interest.
  [[nodiscard]] double ceiling() const {
    const std::optional<Cost> best = best_cost();
    return best ? ceiling_below(*best) : bnb::infinity;
  }

  // Just above the next lower multiple of the step, or lower still by the gap that is allowed.
  [[nodiscard]] double ceiling_below(Cost cost) const {
    const double multiple = (step_ * (divide_up(cost.ticks(), step_.ticks()) - 1)).units();
    const double share = std::max(gap_share * optimal_relative_gap, run_.limits.gap_percent / 100);
    const double gap = std::max(gap_share * optimal_absolute_gap, share * cost.units());
    return std::min(multiple + step_margin * step_.units(), cost.units() - gap);
  }

  const Model& model_;
  const SearchOrder& order_;
  const bnb::MipSettings& settings_;
  Run& run_;
  const lp::Program& program_;
  bnb::MipHooks hooks_;
  bnb::Model mip_;
  bnb::SolutionPool pool_;
  Cost step_;
  lp::Simplex simplex_;
  std::vector<lp::Row> cuts_;
  double unresolved_ = bnb::infinity;  // the lowest bound of a branch that may reach below the ceiling
  std::int64_t nodes_ = 0;
};

}  // namespace

Findings search_model(const Model& model, const SearchOrder& order, const bnb::MipSettings& settings,
                      Run& run) {
  return ModelSearch(model, order, settings, run).run();
}

}  // namespace echelon::locationrouting::time_space
