#include "lp/exact/auxiliary.hpp"

#include <iterator>

namespace echelon::lp::exact {

ClearedProgram elastic_program(const ClearedProgram& program) {
  ClearedProgram elastic = program;
  elastic.cost_denominator = Integer(1);
  for (Variable& variable : elastic.variables) variable.cost = Integer();
  std::vector<Variable> misses;
  for (int row = 0; row < program.row_count(); ++row) {
    const Integer& one = program.row_denominators[row];
    misses.push_back({Integer(1), Integer(), std::nullopt, {{row, one}}});
    misses.push_back({Integer(1), Integer(), std::nullopt, {{row, -one}}});
  }
  elastic.variables.insert(elastic.variables.begin() + program.column_count(),
                           std::make_move_iterator(misses.begin()), std::make_move_iterator(misses.end()));
  return elastic;
}

Statuses without_elastic_columns(const Statuses& statuses, const ClearedProgram& program) {
  Statuses kept(statuses.begin(), statuses.begin() + program.column_count());
  kept.insert(kept.end(), statuses.end() - program.row_count(), statuses.end());
  for (int miss = 0; miss < 2 * program.row_count(); ++miss) {
    if (statuses[program.column_count() + miss] == BasisStatus::basic)
      kept[program.slack_of(miss / 2)] = BasisStatus::basic;
  }
  return kept;
}

ClearedProgram ray_program(const ClearedProgram& program) {
  ClearedProgram rays = program;
  rays.bound_denominator = Integer(1);
  for (Variable& variable : rays.variables) {
    variable.lower = Integer(variable.lower ? 0 : -1);
    variable.upper = Integer(variable.upper ? 0 : 1);
  }
  return rays;
}

}  // namespace echelon::lp::exact
