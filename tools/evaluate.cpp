// `echelon evaluate INSTANCE`
#include <fmt/core.h>

#include <algorithm>
#include <memory>

#include "base/errors.hpp"
#include "io/input_errors.hpp"
#include "io/output_file.hpp"
#include "two_stage.hpp"

namespace echelon::cli {
namespace {

using stochastic::Estimate;

struct EvaluateCall {
  explicit EvaluateCall(Ranks* ranks) : study(ranks) {}

  Study study;
  std::string design;
};

std::string cost_line(std::string_view name, const Estimate& estimate) {
  std::string text = estimate.bound ? "unknown" : "infinite: a scenario cannot be served";
  if (estimate.cost && estimate.bound) {
    text = estimate.cost->text();
    if (!proves_optimal(*estimate.cost, *estimate.bound))
      text += fmt::format(" (not proved; at least {})", estimate.bound->text());
  }
  return fmt::format("{:<44}{}\n", name, text);
}

// Costs within the tolerance of `optimal` count as equal.
std::string difference_line(std::string_view name, const Estimate& higher, const Estimate& lower) {
  if (!higher.cost || !lower.cost || !higher.bound || !lower.bound)
    return fmt::format("{:<44}unknown\n", name);
  if (!proves_optimal(*higher.cost, *higher.bound) || !proves_optimal(*lower.cost, *lower.bound)) {
    return fmt::format("{:<44}not proved; from {} to {}\n", name, (*higher.bound - *lower.cost).text(),
                       (*higher.cost - *lower.bound).text());
  }
  const bool are_equal =
      proves_optimal(*higher.cost, *lower.cost) && proves_optimal(*lower.cost, *higher.cost);
  return fmt::format("{:<44}{}\n", name, (are_equal ? Cost() : *higher.cost - *lower.cost).text());
}

Estimate cost_of_design(const EvaluateCall& call, const Instance& instance) {
  if (call.design.empty())
    return call.study.expected_cost(instance, call.study.solve(instance, "a design for all scenarios"));
  const Solution design = read_solution(call.design, instance);
  return io::with_place(call.design, [&] {
    if (!design.has_plan())
      throw InputError(fmt::format("the status is {}, so there is no design", name_of(design.status)));
    return call.study.expected_cost(instance, design);
  });
}

ExitCode run_evaluate(EvaluateCall& call) {
  const Instance instance = call.study.load();
  const Study& study = call.study;
  const Estimate own = cost_of_design(call, instance);
  const Estimate mean = study.expected_cost(
      instance, study.solve(with_certainty(instance, stochastic::Outlook::mean), "a design for the mean"));
  const Estimate worst = study.expected_cost(
      instance,
      study.solve(with_certainty(instance, stochastic::Outlook::worst), "a design for the worst case"));
  Estimate informed = study.wait_and_see(instance);
  for (const Estimate& shared : {own, mean, worst}) {
    if (shared.cost) informed.cost = std::min(informed.cost.value_or(*shared.cost), *shared.cost);
  }
  io::write_file("-", cost_line("expected cost", own) + cost_line("  of the design for the mean", mean) +
                          cost_line("  of the design for the worst case", worst) +
                          cost_line("  with perfect information", informed) +
                          difference_line("value of the stochastic solution", mean, own) +
                          difference_line("  against the worst case", worst, own) +
                          difference_line("value of perfect information", own, informed));
  return own.cost ? ExitCode::success : ExitCode::no_result;
}

}  // namespace

Command evaluate_command(Ranks* ranks) {
  const auto call = std::make_shared<EvaluateCall>(ranks);
  std::vector<Flag> flags = call->study.flags();
  flags.push_back(
      path_flag("--design", "A solution file, of any scenarios (default: solve the instance)", call->design));
  return {"evaluate", "Find the expected cost of a design, and what planning for uncertainty is worth", flags,
          [call] { return run_evaluate(*call); }};
}

}  // namespace echelon::cli
