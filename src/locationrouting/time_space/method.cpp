#include "locationrouting/time_space/method.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <utility>

#include "base/errors.hpp"
#include "locationrouting/synchronized/variant.hpp"
#include "locationrouting/time_space/faults.hpp"
#include "locationrouting/time_space/model_search.hpp"
#include "locationrouting/variant.hpp"
#include "routing/bpc/incumbent.hpp"
#include "routing/bpc/search.hpp"
#include "routing/heuristic/method.hpp"

namespace echelon::locationrouting::time_space {
namespace {

// Per site, unless the user chooses a step. If the complete network has more, a fine grid is no more exact
// than a coarse one, only slower.
constexpr int complete_points = 256;
constexpr int coarse_points = 16;

// Per site. Beyond this no model fits.
constexpr int most_points = 20'000;

// What a method has found so far. It outlives a model that turns out too large.
struct Standing {
  std::optional<Plan> plan;
  Cost bound;
  bool is_exhausted = false;  // nothing is left that is cheaper than the plan
  std::int64_t nodes = 0;
};

std::optional<Cost> cost_to_beat(const Network& network, const Standing& standing) {
  return standing.plan ? std::optional(cost_of(network, *standing.plan)) : std::nullopt;
}

// Its functions throw lp::ModelTooLarge or LimitReached.
class Search {
 public:
  Search(const Scope& scope, Timing timing, const bnb::MipSettings& settings, Standing& standing, Run& run)
      : scope_(scope),
        network_(scope.network()),
        settings_(settings),
        standing_(standing),
        run_(run),
        points_(scope, timing) {}

  // The degeneracy procedure: the same facilities tend to come back with slightly different routes. They are
  // fixed, which makes the model much smaller, until they offer nothing more that fails the test.
  void discover(const DiscoverySettings& settings) {
    facilities_first_ = settings.facilities_first;
    refines_ = true;
    while (const std::optional<Design> design = iterate(std::nullopt)) {
      while (settings.degeneracy && iterate(design)) {
      }
    }
  }

  void solve_on_grid(double wanted_step) {
    const Time wanted = scope_.round_down(Time::of(std::min(wanted_step, max_magnitude)));
    Time step = std::max(wanted, points_.step_for(most_points));
    if (wanted_step == 0 && points_.step_for(complete_points) > scope_.grain())
      step = points_.step_for(coarse_points);
    points_.add_grid(step);
    is_exact_ = step == scope_.grain();
    if (points_.timing() != Timing::compact) {
      run_.log.line(is_exact_
                        ? fmt::format("time step {}: the network is complete", step.text())
                        : fmt::format("time step {}, where the complete network has {}: solutions without "
                                      "a timetable are cut off one by one",
                                      step.text(), scope_.grain().text()));
    }
    while (iterate(std::nullopt)) {
    }
  }

 private:
  // If the model's best solution fails the test, returns its facilities. The next model will not have it.
  std::optional<Design> iterate(const std::optional<Design>& fixed) {
    if (is_settled()) return std::nullopt;
    const Model model(points_, conflicts_, {.max_entries = lp::entries_within(run_.limits)}, run_.clock);
    const int nodes = points_.node_count();
    const Findings findings = search_model(
        model, {standing_.bound, cost_to_beat(network_, standing_), fixed, facilities_first_, is_exact_},
        settings_, run_);
    standing_.nodes += findings.nodes;
    if (!fixed) {
      standing_.bound = findings.bound.value_or(standing_.bound);
      standing_.is_exhausted = !findings.bound;
    }
    const bool has_failed = test(findings.candidates);
    report(model, nodes, fixed.has_value());
    if (!has_failed) return std::nullopt;
    return design_of(network_, findings.candidates.front().plan);
  }

  // Keeps the cheapest candidate that is a plan, and learns from those before it. Returns whether there are
  // any.
  bool test(const std::vector<Candidate>& candidates) {
    bool has_failed = false;
    for (const Candidate& candidate : candidates) {
      const std::vector<Fault> faults = faults_of(scope_, candidate);
      if (faults.empty()) {
        verify(network_, candidate.plan);
        keep_cheaper(network_, standing_.plan, candidate.plan, "mip", run_);
        break;
      }
      if (!refine(faults) && (!has_failed || !refines_)) {
        for (const Fault& fault : faults) conflicts_.push_back(fault.conflict);
      }
      has_failed = true;
    }
    return has_failed;
  }

  // Returns whether the network has grown.
  bool refine(const std::vector<Fault>& faults) {
    bool has_grown = false;
    for (const Fault& fault : faults) {
      for (const auto& [vertex, time] : fault.points) has_grown |= refines_ && points_.add(vertex, time);
    }
    return has_grown;
  }

  [[nodiscard]] bool is_settled() const {
    const std::optional<Cost> cost = cost_to_beat(network_, standing_);
    return cost && (proves_optimal(*cost, standing_.bound) ||
                    (*cost - standing_.bound).units() <= cost->units() * run_.limits.gap_percent / 100);
  }

  void report(const Model& model, int nodes, bool is_fixed) {
    const std::optional<Cost> cost = cost_to_beat(network_, standing_);
    const lp::Program& program = model.written().program;
    run_.progress.report_nodes(standing_.nodes, 0);
    run_.progress.report_bound(standing_.bound.units());
    if (cost) run_.progress.report_incumbent(cost->units(), "");
    run_.log.line(
        fmt::format("iteration {}: {} nodes, {} arcs, {} rows, {} columns; lower bound {}, upper bound {}{}",
                    ++iterations_, nodes, model.arc_count(), program.rows.size(), program.columns.size(),
                    standing_.is_exhausted ? "infinite" : standing_.bound.text(),
                    cost ? cost->text() : "none", is_fixed ? " (facilities fixed)" : ""));
  }

  const Scope& scope_;
  const Network& network_;
  const bnb::MipSettings& settings_;
  Standing& standing_;
  Run& run_;
  TimePoints points_;
  std::vector<Conflict> conflicts_;
  bool refines_ = false;
  bool facilities_first_ = false;
  bool is_exact_ = false;  // the model's solutions are plans, up to rounding
  int iterations_ = 0;
};

Solution leave_to_heuristic(const Instance& instance, const std::optional<Solution>& initial, Run& run) {
  run.log.line("the model is too large for this method; running `heuristic` instead");
  return solve_heuristic(synchronized::variant(), instance, {}, initial, run);
}

Solution solve(Timing timing, const Instance& instance, const ModelSettings& settings,
               const std::optional<Solution>& initial, Run& run, const std::function<void(Search&)>& method) {
  if (!might_fit(instance, lp::entries_within(run.limits))) return leave_to_heuristic(instance, initial, run);
  const routing::Variant variant = synchronized::variant();
  const Network network(instance);
  if (instance.customers.empty()) return conclude(network, empty_plan(network), Cost());
  if (std::optional<Solution> infeasible = diagnose(variant, network)) return *infeasible;

  Standing standing{initial_plan(network, initial, run), variant.simple_bound(network)};
  run.progress.report_bound(standing.bound.units());
  if (settings.heuristic_work > 0) {
    const std::int64_t work = std::min(settings.heuristic_work, WorkClock::unlimited / max_customers);
    standing.plan = improve(variant, network, std::move(standing.plan), work * network.customer_count(), run);
  }
  try {
    const Scope scope(network, cost_to_beat(network, standing), run.clock);
    Search search(scope, timing, settings.mip, standing, run);
    method(search);
  } catch (const LimitReached&) {
    run.log.line("stopped before the next model was written");
  } catch (const lp::ModelTooLarge&) {
    const Solution found = leave_to_heuristic(
        instance, standing.plan ? std::optional(to_solution(network, *standing.plan)) : std::nullopt, run);
    if (found.has_plan()) standing.plan = to_plan(network, found);
  }
  bnb::SearchResult result{.incumbent = {},
                           .bound = standing.bound.units(),
                           .nodes = standing.nodes,
                           .is_complete = standing.is_exhausted};
  if (standing.plan) result.incumbent = to_incumbent(network, std::move(*standing.plan), "mip");
  run.progress.report_bound(std::min(result.bound, result.incumbent.objective));
  return routing::to_result(network, result);
}

Parameters before(Parameter own, Parameters others) {
  others.insert(others.begin(), std::move(own));
  return others;
}

}  // namespace

Parameters ModelSettings::parameters() {
  return before({"heuristic_work", &heuristic_work, "work units per customer for a first plan; 0 for none"},
                mip.parameters());
}

Parameters GridSettings::parameters() {
  return before(
      {"time_step", &time_step, "between the nodes of a site; 0 chooses one by the length of the day"},
      ModelSettings::parameters());
}

Parameters DiscoverySettings::parameters() {
  return before(
      {"degeneracy", &degeneracy, "keep the facilities fixed while their solutions fail the timetable test"},
      before(
          {"facilities_first", &facilities_first, "branch on the facilities before calling the MIP solver"},
          ModelSettings::parameters()));
}

Solution solve_by_discovery(Timing timing, const Instance& instance, const DiscoverySettings& settings,
                            const std::optional<Solution>& initial, Run& run) {
  return solve(timing, instance, settings, initial, run, [&](Search& search) { search.discover(settings); });
}

Solution solve_on_grid(Timing timing, const Instance& instance, const GridSettings& settings,
                       const std::optional<Solution>& initial, Run& run) {
  return solve(timing, instance, settings, initial, run,
               [&](Search& search) { search.solve_on_grid(settings.time_step); });
}

Solution solve_compact(const Instance& instance, const ModelSettings& settings,
                       const std::optional<Solution>& initial, Run& run) {
  return solve(Timing::compact, instance, settings, initial, run,
               [](Search& search) { search.solve_on_grid(0); });
}

lp::NamedProgram complete_model(Timing timing, const Instance& instance) {
  const std::string too_large =
      fmt::format("the model has more than {} entries, too many to write", lp::max_model_entries);
  if (!might_fit(instance, lp::max_model_entries)) throw InputError(too_large);
  const Network network(instance);
  WorkClock clock;
  const Scope scope(network, std::nullopt, clock);
  TimePoints points(scope, timing);
  const std::string advice =
      timing == Timing::compact
          ? ""
          : fmt::format(
                "; its complete network needs a time step of {}, so round the times or write compact-mip",
                scope.grain().text());
  if (points.step_for(most_points) > scope.grain()) throw InputError(too_large + advice);
  points.add_grid(scope.grain());
  try {
    return Model(points, {}, {.is_rounded = false}, clock).written();
  } catch (const lp::ModelTooLarge&) {
    throw InputError(too_large + advice);
  }
}

}  // namespace echelon::locationrouting::time_space
