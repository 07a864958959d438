#include "bnb/mip/conflicts.hpp"

#include <algorithm>
#include <functional>
#include <utility>

namespace echelon::bnb {

Conflicts::Conflicts(const Model& model) : cliques_of_(std::size_t{2} * model.column_count()) {
  for (const lp::Row& row : model.rows()) {
    for (const double sign : {1, -1}) add_clique_of(model, row, sign);
  }
}

void Conflicts::add_clique(std::vector<Literal> literals) {
  for (const Literal literal : literals) cliques_of_[literal].push_back(size_of(cliques_));
  cliques_.push_back(std::move(literals));
}

// The heaviest literals, as long as even the lightest two of them exceed the slack.
void Conflicts::add_clique_of(const Model& model, const lp::Row& row, double sign) {
  double slack = sign > 0 ? row.upper : -row.lower;
  std::vector<std::pair<double, Literal>> weights;
  for (const lp::Row::Entry& entry : row.entries) {
    const double coefficient = sign * entry.value;
    slack -=
        coefficient * (coefficient > 0 ? model.column(entry.column).lower : model.column(entry.column).upper);
    if (!std::isfinite(slack)) return;
    if (model.is_binary(entry.column))
      weights.emplace_back(std::abs(coefficient), literal_of(entry.column, coefficient > 0));
  }
  std::ranges::sort(weights, std::greater<>());
  slack += feasibility_tolerance * std::max(1.0, slack);
  std::vector<Literal> literals;
  for (int next = 0;
       next < size_of(weights) && (next == 0 || weights[next - 1].first + weights[next].first > slack);
       ++next) {
    literals.push_back(weights[next].second);
  }
  if (literals.size() > 1) add_clique(std::move(literals));
}

}  // namespace echelon::bnb
