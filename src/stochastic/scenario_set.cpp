#include "stochastic/scenario_set.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "model/checker.hpp"

namespace echelon::stochastic {
namespace {

// Far above what a sum of doubles can lose, as a share of the sizes of its terms.
constexpr double relative_error = 1e-11;

}  // namespace

ScenarioSet::ScenarioSet(const FirstStage& stage, const PanelMaker& make_panel, Run& run,
                         Subproblems subproblems)
    : stage_(stage),
      run_(run),
      panel_(make_panel(stage, subproblems, run)),
      repertoires_(stage.instance().scenarios.size()) {}

Cost ScenarioSet::weighted(int scenario, Cost cost) const {
  if (probability(scenario) == 1) return cost;
  return Cost::from_ticks(std::llround(static_cast<double>(cost.ticks()) * probability(scenario)));
}

Sweep ScenarioSet::ask(const PriceTable& prices, const Fixings& fixings, std::int64_t work, WorkClock& clock,
                       double gap) {
  Sweep sweep{panel_->ask(prices, {{}, fixings.all(), work, gap}, clock), 0};
  for (int scenario = 0; scenario < size(); ++scenario) {
    for (const Response& response : sweep.answers[scenario].responses) {
      Cost& known = repertoires_[scenario].try_emplace(response.design, response.recourse).first->second;
      known = std::min(known, response.recourse);
    }
  }

  std::vector<double> shortfall;
  for (const Cost cost : stage_.costs()) shortfall.push_back(cost.units());
  double size_of_terms = 0;
  for (int scenario = 0; scenario < size(); ++scenario) {
    const std::optional<Cost>& bound = sweep.answers[scenario].bound;
    if (!bound) return {std::move(sweep.answers), std::numeric_limits<double>::infinity()};
    sweep.bound += probability(scenario) * bound->units();
    size_of_terms += probability(scenario) * std::abs(bound->units());
    for (int choice = 0; choice < stage_.size(); ++choice)
      shortfall[choice] -= probability(scenario) * prices[scenario][choice].units();
  }

  // The checker rounds each scenario's share to a tick.
  sweep.bound +=
      fixings.least_sum(shortfall) - relative_error * size_of_terms - Cost::from_ticks(size()).units() / 2;
  return sweep;
}

const Evaluation& ScenarioSet::evaluate(const Design& design, std::int64_t work, std::string_view source,
                                        WorkClock& clock) {
  const auto [place, is_new] = evaluations_.try_emplace(design);
  Evaluation& evaluation = place->second;
  const bool is_settled = !evaluation.bound || (evaluation.cost && evaluation.cost <= evaluation.bound);
  if (!is_new && (is_settled || evaluation.work >= work)) return evaluation;

  const Cost first_cost = price_of(design, stage_.costs());
  Sweep sweep = ask(PriceTable(size(), stage_.costs()), Fixings(stage_, design), work, clock);
  evaluation = {first_cost, first_cost, work};
  Solution solution;
  for (int scenario = 0; scenario < size(); ++scenario) {
    Answer& answer = sweep.answers[scenario];
    if (!answer.bound) evaluation.bound.reset();
    if (answer.responses.empty()) evaluation.cost.reset();
    if (answer.bound && evaluation.bound) *evaluation.bound += weighted(scenario, *answer.bound - first_cost);
    if (!evaluation.cost) continue;
    *evaluation.cost += weighted(scenario, answer.responses.front().recourse);
    solution.scenarios.push_back(std::move(answer.responses.front().plan));
  }
  if (evaluation.cost && (!incumbent_ || evaluation.cost < best_cost())) {
    solution.problem = stage_.instance().problem;
    solution.objective = evaluation.cost;
    stage_.write(design, solution);
    incumbent_ = std::move(solution);
    run_.progress.report_incumbent(evaluation.cost->units(), source);
  }
  return evaluation;
}

void ScenarioSet::try_first_scenario(std::int64_t work, WorkClock& clock) {
  PriceTable prices(size());
  prices.front() = stage_.costs();
  const Fixings fixings(stage_);
  const Answer answer = panel_->ask(prices, {{}, fixings.all(), work}, clock).front();
  if (!answer.responses.empty()) evaluate(answer.responses.front().design, work, "a scenario", clock);
}

// A file's rounding may not hold to the tick; then only its design is of use.
void ScenarioSet::adopt(const Solution& solution) {
  Solution plans = solution;
  plans.objective.reset();
  const CheckResult result = check(stage_.instance(), plans, Precision::exact);
  if (!result.passed() || !result.cost) return;
  plans.objective = result.cost;
  plans.statistics = {};
  incumbent_ = std::move(plans);
  run_.progress.report_incumbent(result.cost->units(), "initial");
}

}  // namespace echelon::stochastic
