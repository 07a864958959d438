#include "bnb/vipr/safe_bounds.hpp"

#include <algorithm>
#include <cmath>

namespace echelon::bnb::vipr {
namespace {

// The clearances tried for the anchor, as shares of the mean cost.
constexpr std::array<double, 3> clearance_shares = {1e-1, 1e-3, 1e-5};

// A finer grid than this many bits is no use to doubles of any sensible size.
constexpr int finest_grid = 200;

double magnitude(const Integer& value) { return std::abs(to_double({value})); }

}  // namespace

SafeBounds::SafeBounds(Facts& facts, const lp::Simplex& root, WorkClock& clock) : facts_(facts) {
  const lp::exact::ClearedProgram& program = facts.program();
  spans_.resize(program.row_count());
  for (int index = 0; index < program.variable_count(); ++index) {
    const lp::exact::Variable& variable = program.variables[index];
    double reach = 1;
    for (const auto* const end : {&variable.lower, &variable.upper}) {
      if (*end) reach = std::max(reach, std::abs(to_double({**end, program.bound_denominator})));
    }
    double weight = 0;
    for (const auto& [row, value] : variable.entries) {
      const double size = magnitude(value);
      spans_[row] += size * reach;
      weight += size;
    }
    if (index < program.column_count() && variable.lower.has_value() != variable.upper.has_value()) {
      one_sided_.emplace_back(index, variable.lower ? 1 : -1);
      heaviest_column_ = std::max(heaviest_column_, weight);
    }
  }
  if (!one_sided_.empty() && !facts.objective().terms.empty()) find_anchor(root, clock);
}

void SafeBounds::find_anchor(const lp::Simplex& root, WorkClock& clock) {
  const lp::exact::ClearedProgram& program = facts_.program();
  const auto cost_of = [&](int column) {
    return to_double({program.variables[column].cost, program.cost_denominator});
  };
  double mean_cost = 0;
  for (const auto& term : facts_.objective().terms)
    mean_cost += std::abs(cost_of(term.first)) / size_of(facts_.objective().terms);
  for (const double share : clearance_shares) {
    lp::Simplex tilted = root;
    for (const auto& [column, sign] : one_sided_)
      tilted.set_cost(lp::ColumnIndex(column), cost_of(column) - sign * share * mean_cost);
    if (tilted.solve(clock) != lp::Status::optimal) continue;
    anchor_ = {{tilted.duals().begin(), tilted.duals().end()}, tilted.objective(), share * mean_cost};
    for (const auto& [column, sign] : one_sided_) {
      const auto& end = program.variables[column].bound_towards(-sign);
      anchor_->objective += sign * anchor_->clearance * to_double({end.value(), program.bound_denominator});
    }
    return;
  }
}

std::optional<Form> SafeBounds::on_grid(std::span<const double> multipliers, double unit, double room,
                                        double clearance) const {
  double span = 0;
  for (int row = 0; row < size_of(multipliers); ++row) span += multipliers[row] != 0 ? spans_[row] : 0;
  const double fineness = std::max({span / room, heaviest_column_ / clearance, unit}) / unit;
  if (!(fineness < std::ldexp(1, finest_grid))) return std::nullopt;
  const double denominator = std::ldexp(1, std::ilogb(fineness) + 1);

  Form form{{}, nearest_integer(denominator)};
  for (int row = 0; row < size_of(multipliers); ++row) {
    const double value = multipliers[row] * denominator * unit / facts_.divisor(row);
    if (!std::isfinite(value)) return std::nullopt;
    facts_.add_multiplier(form, row, value);
  }
  return form;
}

std::optional<Proved> SafeBounds::derive(const Fraction& bound, std::span<const double> duals, double room,
                                         double clearance, WorkClock& clock) {
  const Form& objective = facts_.objective();
  const std::optional<Form> multipliers = on_grid(duals, magnitude(objective.denominator), room, clearance);
  const std::optional<Fraction> least =
      multipliers ? facts_.weigh(objective, *multipliers, clock) : std::nullopt;
  if (!least || is_less(*least, bound)) return std::nullopt;
  return facts_.document().derive_bound(bound, facts_.sum());
}

std::optional<Proved> SafeBounds::prove(const Fraction& bound, std::span<const double> duals, double reached,
                                        WorkClock& clock) {
  const double room = (reached - to_double(bound)) / 2;
  if (!(room > 0)) return std::nullopt;
  if (!anchor_) return derive(bound, duals, room, lp::infinity, clock);
  const double share = room / std::max(reached - anchor_->objective, 2 * room);
  std::vector<double> moved(duals.begin(), duals.end());
  for (int row = 0; row < size_of(moved); ++row) moved[row] += share * (anchor_->duals[row] - moved[row]);
  return derive(bound, moved, room, share * anchor_->clearance, clock);
}

std::optional<Proved> SafeBounds::refute(std::span<const double> ray, double excess,
                                         const std::optional<Fraction>& goal, WorkClock& clock) {
  if (!(excess > 0)) return std::nullopt;
  if (const std::optional<Form> multipliers = on_grid(ray, 1, excess, lp::infinity)) {
    if (auto contradiction = facts_.refute(*multipliers, clock)) return contradiction;
  }
  if (!anchor_ || !goal) return std::nullopt;
  // Far enough along the ray, the anchor passes any goal.
  const double room = std::abs(to_double(*goal) - anchor_->objective) + 1;
  std::vector<double> moved = anchor_->duals;
  for (int row = 0; row < size_of(moved); ++row) moved[row] += 2 * room / excess * ray[row];
  return derive(*goal, moved, room, anchor_->clearance, clock);
}

}  // namespace echelon::bnb::vipr
