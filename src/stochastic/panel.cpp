#include "stochastic/panel.hpp"

#include "stochastic/demand/solver.hpp"
#include "stochastic/travel/decomposed_solver.hpp"
#include "stochastic/travel/solver.hpp"

namespace echelon::stochastic {
namespace {

std::unique_ptr<ScenarioSolver> make_solver(const FirstStage& stage, Subproblems subproblems, int scenario) {
  if (!stage.instance().rules().uncertain_travel) return std::make_unique<DemandSolver>(stage, scenario);
  if (subproblems == Subproblems::decomposition) return make_decomposed_solver(stage, scenario);
  return make_travel_solver(stage, scenario);
}

}  // namespace

LocalPanel::LocalPanel(const FirstStage& stage, Subproblems subproblems, const Workers& workers, int first,
                       int step)
    : workers_(workers) {
  for (int scenario = first; scenario < size_of(stage.instance().scenarios); scenario += step)
    solvers_.push_back(make_solver(stage, subproblems, scenario));
}

std::vector<Answer> LocalPanel::ask(const PriceTable& prices, const Question& question, WorkClock& clock) {
  std::vector<Answer> answers(solvers_.size());
  workers_.for_each(size_of(solvers_), clock, [&](int index, WorkClock& own_clock) {
    if (prices[index].empty()) return;
    Question own = question;
    own.prices = prices[index];
    answers[index] = solvers_[index]->solve(own, own_clock);
  });
  return answers;
}

std::unique_ptr<Panel> make_local_panel(const FirstStage& stage, Subproblems subproblems, Run& run) {
  return std::make_unique<LocalPanel>(stage, subproblems, run.workers);
}

}  // namespace echelon::stochastic
