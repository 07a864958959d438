#include "lp/dual_ratio_test.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

namespace echelon::lp {
namespace {

// A shorter step is better than a pivot below this share of the largest one passed, or of 1.
constexpr double stable_share = 0.1;

// Up to this many breakpoints are sorted as they are; more are first thinned out, by steps that grow by a
// factor.
constexpr int few_breakpoints = 24;
constexpr double step_growth = 4;

// No step is this long; unlike infinity, it can be multiplied by zero.
constexpr double endless_step = 1e100;

}  // namespace

std::optional<int> DualRatioTest::choose(const PivotRow& row, double sign, double violation) {
  // The leaving variable need only come within the tolerance of its bound.
  const double slope = violation - tolerances_.primal / 2;
  collect_breakpoints(row, sign, slope);
  solution_.clock.tick(2 * row.pass_work() + std::int64_t{25} * size_of(breakpoints_));
  if (size_of(breakpoints_) > few_breakpoints) drop_distant_breakpoints(slope);
  std::sort(breakpoints_.begin(), breakpoints_.end(), [](const Breakpoint& a, const Breakpoint& b) {
    return std::pair(a.step, a.variable) < std::pair(b.step, b.variable);
  });
  solution_.clock.tick(std::int64_t{30} * size_of(breakpoints_));
  if (!form_groups(slope)) return std::nullopt;

  const Group group = last_stable_group();
  flips_.clear();
  for (int passed = 0; passed < group.begin; ++passed) flips_.push_back(breakpoints_[passed].variable);
  return breakpoints_[group.largest].variable;
}

double DualRatioTest::relaxed_step(const Breakpoint& breakpoint) const {
  // Half the tolerance, so that rounding does not carry a reduced cost past the whole.
  return std::max(0.0, breakpoint.step + tolerances_.dual / (2 * breakpoint.entry));
}

void DualRatioTest::collect_breakpoints(const PivotRow& row, double sign, double slope) {
  const double min_pivot = solution_.basis.factors().min_pivot();
  breakpoints_.clear();

  // No step passes a breakpoint that turns the slope on its own. The nearest one so far rules out nearly all
  // other variables by one comparison, which the processor predicts.
  double reach = endless_step;
  const auto add = [&](int variable, double entry, double room) {
    const double range = solution_.upper[variable] - solution_.lower[variable];
    const Breakpoint breakpoint{variable, entry, room / entry, range * entry};
    breakpoints_.push_back(breakpoint);
    return breakpoint.slope_loss >= slope ? relaxed_step(breakpoint) : endless_step;
  };
  for (const int variable : solution_.free_variables) {
    const double entry = std::abs(row[variable]);
    if (solution_.is_free(variable) && entry > min_pivot) reach = std::min(reach, add(variable, entry, 0));
  }
  const double* directions = solution_.directions.data();
  const double* reduced_costs = solution_.reduced_costs.data();
  const auto is_in_reach = [&](auto variable, double signed_entry) {
    const double entry = sign * directions[variable] * signed_entry;
    const double room = directions[variable] * reduced_costs[variable];
    return std::min(reach * entry - room, entry - min_pivot) >= 0;
  };
  row.for_each_where(is_in_reach, [&](int variable, double signed_entry) {
    if (!is_in_reach(variable, signed_entry)) return;
    reach = std::min(reach,
                     add(variable, std::abs(signed_entry), directions[variable] * reduced_costs[variable]));
  });
  std::erase_if(breakpoints_, [reach](const Breakpoint& breakpoint) { return breakpoint.step > reach; });
}

void DualRatioTest::drop_distant_breakpoints(double slope) {
  double reach = 0;
  auto near_end = breakpoints_.begin();
  while (slope > 0 && near_end != breakpoints_.end()) {
    double nearest = endless_step;
    for (auto far = near_end; far != breakpoints_.end(); ++far)
      nearest = std::min(nearest, relaxed_step(*far));
    reach = step_growth * std::max(reach, nearest);
    solution_.clock.tick(4 * (breakpoints_.end() - near_end));
    for (auto far = near_end; far != breakpoints_.end(); ++far) {
      if (far->step > reach) continue;
      slope -= far->slope_loss;
      std::iter_swap(far, near_end++);
    }
  }
  breakpoints_.erase(near_end, breakpoints_.end());
}

bool DualRatioTest::form_groups(double slope) {
  groups_.clear();
  int next = 0;
  while (slope > 0 && next < size_of(breakpoints_)) {
    Group group{next, next};
    for (double reach = infinity; next < size_of(breakpoints_) && breakpoints_[next].step <= reach; ++next) {
      const Breakpoint& breakpoint = breakpoints_[next];
      reach = std::min(reach, relaxed_step(breakpoint));
      slope -= breakpoint.slope_loss;
      if (breakpoint.entry > breakpoints_[group.largest].entry) group.largest = next;
    }
    groups_.push_back(group);
  }
  return slope <= 0 && !groups_.empty();
}

DualRatioTest::Group DualRatioTest::last_stable_group() const {
  double largest = 0;
  for (const Group& group : groups_) largest = std::max(largest, breakpoints_[group.largest].entry);
  const double stable = stable_share * std::min(largest, 1.0);
  return *std::find_if(groups_.rbegin(), groups_.rend(),
                       [&](const Group& group) { return breakpoints_[group.largest].entry >= stable; });
}

}  // namespace echelon::lp
