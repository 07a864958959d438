#include "stochastic/hedging/hedging.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/errors.hpp"

namespace echelon::stochastic {
namespace {

// Costs are adjusted by factors, which would leave a zero as it is. So this share of the cost per customer is
// added before, and taken off after.
constexpr double base_share = 0.1;

// After the first iteration scenarios are solved to this relative gap, as in the thesis.
constexpr double scenario_gap = 0.01;

// A share this close to 0 or 1 is a consensus.
constexpr double agreed = 1e-9;

class Hedging {
 public:
  Hedging(ScenarioSet& choosers, ScenarioSet& scenarios, const HedgingSettings& settings, Run& run)
      : choosers_(choosers),
        scenarios_(scenarios),
        stage_(scenarios.stage()),
        settings_(settings),
        run_(run),
        rule_{settings.strategy, settings.clusters, settings.search.work(stage_.instance())},
        distance_(stage_),
        populations_(scenarios.size(), Population(settings.population, settings.elite)),
        prices_(scenarios.size(), stage_.costs()),
        factors_(stage_.size(), 1) {}

  [[nodiscard]] double bound() const { return bound_; }

  // Throws LimitReached.
  void run() {
    for (int iteration = 1; iteration <= settings_.iterations && solve_scenarios(); ++iteration) {
      std::vector<double> reference =
          iteration == 1 ? first_reference() : reference_of(elites(), rule_, scenarios_, run_.clock);
      unchanged_ = reference == reference_ ? unchanged_ + 1 : 0;
      reference_ = std::move(reference);
      const int doubtful = complete_agreement();
      run_.log.line(
          fmt::format("iteration {}: {} of {} choices in doubt", iteration, doubtful, stage_.size()));
      if (doubtful == 0 || is_close_enough()) return;
      run_.clock.throw_if_expired();
      adjust_costs();
    }
  }

 private:
  // Returns whether each has a design. A reference that stands still empties the populations first.
  bool solve_scenarios() {
    const double gap = scenario_gap * scenarios_.best_cost().value_or(Cost()).units();
    const Sweep sweep = choosers_.ask(prices_, Fixings(stage_), rule_.work, run_.clock, gap);
    bound_ = std::max(bound_, sweep.bound);
    if (std::isfinite(bound_)) run_.progress.report_bound(bound_);
    if (std::ranges::any_of(sweep.answers, [](const Answer& answer) { return answer.responses.empty(); }))
      return false;
    const bool resets = settings_.reset_after > 0 && unchanged_ >= settings_.reset_after;
    for (int scenario = 0; scenario < scenarios_.size(); ++scenario) {
      if (resets) populations_[scenario].keep_first(0);
      populations_[scenario].update(sweep.answers[scenario].responses, prices_[scenario], distance_);
    }
    if (resets) unchanged_ = 0;
    run_.clock.throw_if_expired();
    return true;
  }

  [[nodiscard]] Elites elites() const {
    Elites all;
    for (const Population& population : populations_) all.push_back(population.elite());
    return all;
  }

  // From the elites, or from each scenario's best design alone: whichever rounds to the better design.
  std::vector<double> first_reference() {
    Elites bests = elites();
    for (auto& elite : bests) elite = elite.first(1);
    std::vector<double> wide = reference_of(elites(), rule_, scenarios_, run_.clock);
    std::vector<double> narrow = reference_of(bests, rule_, scenarios_, run_.clock);
    const auto cost_of = [&](const std::vector<double>& reference) {
      return scenarios_.evaluate(Fixings(stage_).round(reference), rule_.work, "reference", run_.clock).cost;
    };
    const std::optional<Cost> wide_cost = cost_of(wide);
    const std::optional<Cost> narrow_cost = cost_of(narrow);
    if (!narrow_cost || (wide_cost && *wide_cost <= *narrow_cost)) return wide;
    for (Population& population : populations_) population.keep_first(1);
    return narrow;
  }

  // Settles the choices on which the reference is unanimous, and searches briefly among the others. Returns
  // how many those are.
  int complete_agreement() {
    Fixings fixings(stage_);
    int doubtful = 0;
    for (int choice = 0; choice < stage_.size(); ++choice) {
      const double share = reference_[choice];
      if (share > agreed && share < 1 - agreed) {
        ++doubtful;
      } else if (fixings.is_free(choice)) {
        run_.clock.tick(stage_.size());
        run_.clock.throw_if_expired();
        fixings = fixings.with(choice, share > agreed ? Fixing::made : Fixing::barred).value_or(fixings);
      }
    }
    scenarios_.evaluate(fixings.round(reference_), rule_.work, "reference", run_.clock);
    if (doubtful == 0 || settings_.agreed_sweeps == 0) return doubtful;
    DesignSearchSettings brief = settings_.search;
    brief.nodes = 1;
    brief.sweeps = settings_.agreed_sweeps;
    static_cast<void>(search_designs(scenarios_, fixings, bound_, brief, false, run_));
    return doubtful;
  }

  // Globally by the reference, and then for each scenario whose design is far from it.
  void adjust_costs() {
    const double rate = settings_.rate;
    const double base = base_share * scenarios_.best_cost().value_or(Cost::of(1)).units() /
                        size_of(stage_.instance().customers);
    for (int choice = 0; choice < stage_.size(); ++choice) {
      const double share = reference_[choice];
      if (share < settings_.global_threshold)
        factors_[choice] = std::min(factors_[choice] * rate, max_magnitude);
      if (share > 1 - settings_.global_threshold) factors_[choice] /= rate;
      for (int scenario = 0; scenario < scenarios_.size(); ++scenario) {
        const bool is_made =
            std::ranges::binary_search(populations_[scenario].elite().front().design, choice);
        double factor = factors_[choice];
        if ((is_made ? 1 - share : share) >= settings_.local_threshold) factor *= is_made ? rate : 1 / rate;
        prices_[scenario][choice] =
            Cost::of(std::min(factor * (stage_.costs()[choice].units() + base) - base, max_magnitude));
      }
    }
  }

  [[nodiscard]] bool is_close_enough() const {
    const std::optional<Cost> best = scenarios_.best_cost();
    return best && best->units() - bound_ <= best->units() * run_.limits.gap_percent / 100;
  }

  ScenarioSet& choosers_;
  ScenarioSet& scenarios_;
  const FirstStage& stage_;
  const HedgingSettings& settings_;
  Run& run_;
  ReferenceRule rule_;
  DesignDistance distance_;
  std::vector<Population> populations_;
  PriceTable prices_;
  std::vector<double> factors_;  // by choice: the global adjustment so far
  std::vector<double> reference_;
  int unchanged_ = 0;  // iterations with the same reference
  double bound_ = 0;
};

}  // namespace

Parameters HedgingSettings::parameters() {
  Parameters all = {
      {"iterations", &iterations, "the most iterations of hedging, before the search for a bound"},
      {"strategy", Named(&strategy, {"classic", "probabilistic", "social", "medoid", "longest", "diversity"}),
       "of the reference: classic, probabilistic, social, medoid, longest or diversity"},
      {"subproblems", Named(&subproblems, {"routes", "decomposition"}),
       "how scenarios choose their designs: routes, or for travel times also decomposition"},
      {"clusters", &clusters, "of scenarios, for medoid, longest and diversity"},
      {"population", &population, "designs that each scenario remembers"},
      {"elite", &elite, "those of them that enter the global population"},
      {"rate", &rate, "the factor by which a cost is adjusted"},
      {"global_threshold", &global_threshold,
       "costs are adjusted for all where the reference is this near to 0 or 1"},
      {"local_threshold", &local_threshold,
       "and for one scenario where its design is this far from the reference"},
      {"reset_after", &reset_after,
       "iterations with the same reference before the populations are emptied; 0 for never"},
      {"agreed_sweeps", &agreed_sweeps,
       "sweeps of the search among the choices in doubt, at each iteration"}};
  for (Parameter& parameter : search.parameters()) all.push_back(std::move(parameter));
  return all;
}

void HedgingSettings::validate(const Instance& instance) const {
  if (subproblems == Subproblems::decomposition && !instance.rules().uncertain_travel)
    throw InputError("subproblems=decomposition is for 2e-malrpstt");
  if (std::min({clusters, population, elite}) < 1 || rate < 1)
    throw InputError("clusters, population, elite and rate must be at least 1");
  if (global_threshold > 0.5) throw InputError("global_threshold must be from 0 to 0.5");
  if (local_threshold < 0.5 || local_threshold > 1) throw InputError("local_threshold must be from 0.5 to 1");
}

double hedge(ScenarioSet& choosers, ScenarioSet& scenarios, const HedgingSettings& settings, Run& run) {
  Hedging hedging(choosers, scenarios, settings, run);
  try {
    hedging.run();
  } catch (const LimitReached&) {
    run.log.line("stopped while hedging");
  }
  return hedging.bound();
}

}  // namespace echelon::stochastic
