#include "routing/arc_model/method.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "base/errors.hpp"
#include "base/optimality.hpp"
#include "bnb/mip/search.hpp"
#include "bnb/mip/solution_pool.hpp"
#include "routing/arc_model/reading.hpp"
#include "routing/bpc/incumbent.hpp"
#include "routing/bpc/search.hpp"
#include "routing/heuristic/method.hpp"
#include "routing/stages.hpp"

namespace echelon::routing::arc_model {
namespace {

// With more, even the choices of a truck for each van are too many entries.
constexpr int most_customers = 500;

constexpr int max_restarts = 4;

// The share of what `optimal` allows that may be given away.
constexpr double gap_share = 0.25;

bool is_too_large(const Instance& instance) { return size_of(instance.customers) > most_customers; }

class Search {
 public:
  Search(Start start, const bnb::MipSettings& settings, Run& run)
      : network_(start.network),
        scope_(network_),
        settings_(settings),
        run_(run),
        plan_(std::move(start.plan)) {
    result_.bound = start.bound.units();
  }

  Solution run() && {
    try {
      while (solve_model()) run_.log.line("cutting off the solutions that only rounding allowed");
    } catch (const LimitReached&) {
      run_.log.line("stopped before the model was written");
    } catch (const lp::ModelTooLarge&) {
      leave_to_heuristic();
    }
    if (plan_) result_.incumbent = to_incumbent(network_, std::move(*plan_), "mip");
    run_.progress.report_bound(std::min(result_.bound, result_.incumbent.objective));
    return to_result(network_, result_);
  }

 private:
  // Returns whether another model would prove more.
  bool solve_model() {
    const Model model =
        write_model(scope_, Digits::rounded, conflicts_, lp::entries_within(run_.limits), run_.clock);
    const bnb::Model mip(model.written.program);
    run_.log.line(fmt::format("the arc model has {} rows, {} columns and {} entries",
                              mip.program().rows.size(), mip.column_count(), mip.entry_count()));
    const bnb::MipHooks hooks;
    bnb::Task task;
    task.settings = settings_;
    task.hooks = &hooks;
    task.workers = &run_.workers;
    task.progress = &run_.progress;
    task.judge = [&](std::vector<double> values, const char* /*source*/) -> std::optional<double> {
      bnb::SolutionPool pool(mip, hooks, 1);
      const std::optional<double> objective = pool.judge(std::move(values), run_.clock);
      return objective && accept(read_plan(network_, model, pool.solutions().front().values)) ? objective
                                                                                              : std::nullopt;
    };
    task.relative_gap = run_.limits.gap_percent / 100;
    task.ceiling = ceiling();
    task.bound = result_.bound;
    task.open_bytes = bnb::open_bytes_within(run_.limits);
    task.restarts_left = settings_.restarts ? max_restarts : 0;

    const std::size_t known_conflicts = conflicts_.size();
    const bnb::Outcome outcome = bnb::search(mip.program(), task, run_.clock);
    result_.nodes += outcome.nodes;

    // Every column is bounded, so "unbounded unless infeasible" means infeasible.
    result_.is_complete = outcome.is_complete || outcome.is_unbounded;
    const bool is_empty = result_.is_complete && ceiling() == task.ceiling;
    const double bound = is_empty ? task.ceiling : std::min(outcome.bound, task.ceiling);
    if (bound < bnb::infinity) result_.bound = std::max(result_.bound, bound);
    return !result_.is_complete && conflicts_.size() > known_conflicts && !run_.clock.expired();
  }

  // Returns whether it is a plan.
  bool accept(Reading reading) {
    conflicts_.insert(reading.conflicts.begin(), reading.conflicts.end());
    if (!reading.conflicts.empty()) return false;
    if (!plan_ || cost_of(network_, reading.plan) < cost_of(network_, *plan_))
      plan_ = std::move(reading.plan);
    return true;
  }

  // Only what is cheaper is still of interest.
  [[nodiscard]] double ceiling() const {
    if (!plan_) return bnb::infinity;
    const double cost = cost_of(network_, *plan_).units();
    const double share = std::max(gap_share * optimal_relative_gap, run_.limits.gap_percent / 100);
    return cost - std::max(gap_share * optimal_absolute_gap, share * cost);
  }

  void leave_to_heuristic() {
    run_.log.line("the model is too large for this method; running `heuristic` instead");
    const Solution found =
        solve_heuristic(truck_variant(), network_.instance(), {},
                        plan_ ? std::optional(to_solution(network_, *plan_)) : std::nullopt, run_);
    if (found.has_plan()) plan_ = to_plan(network_, found);
  }

  const Network& network_;
  Scope scope_;
  const bnb::MipSettings& settings_;
  Run& run_;
  std::optional<Plan> plan_;
  std::set<Conflict> conflicts_;
  bnb::SearchResult result_;
};

}  // namespace

Solution solve(const Instance& instance, const bnb::MipSettings& settings,
               const std::optional<Solution>& initial, Run& run) {
  return solve_in_stages(truck_variant(), instance, is_too_large(instance), initial, run,
                         [&](Start start) { return Search(std::move(start), settings, run).run(); });
}

lp::NamedProgram exact_model(const Instance& instance) {
  const std::string too_large =
      fmt::format("the model has more than {} entries, too many to write", lp::max_model_entries);
  if (is_too_large(instance)) throw InputError(too_large);
  const Network network(instance);
  WorkClock clock;
  try {
    return write_model(Scope(network), Digits::all, {}, lp::max_model_entries, clock).written;
  } catch (const lp::ModelTooLarge&) {
    throw InputError(too_large);
  }
}

}  // namespace echelon::routing::arc_model
