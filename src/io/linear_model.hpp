// A linear or mixed-integer program as its author stated it, with names and a sense, and the answer to it.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "bnb/mip/result.hpp"
#include "lp/program.hpp"
#include "model/solution.hpp"

namespace echelon {

namespace lp {
struct Decimals;
}

// Bounds and right-hand sides from this size on are infinite, as is the custom of MPS. No coefficient reaches
// it.
inline constexpr double linear_infinity = 1e20;

struct LinearModel {
  lp::Program program;     // always minimized
  bool maximizes = false;  // if so, `program` holds the costs and the offset negated

  // Empty lists stand for R1, R2, ... and C1, C2, ...
  std::string name;
  std::string objective_name;
  std::vector<std::string> row_names;
  std::vector<std::string> column_names;

  // The numbers as the file spelled them, if the reader was asked. Reset it after changing `program`.
  std::shared_ptr<const lp::Decimals> decimals;

  [[nodiscard]] std::string row_name(int row) const;
  [[nodiscard]] std::string column_name(int column) const;
  [[nodiscard]] bool is_integer(int column) const;
  [[nodiscard]] int integer_count() const;

  // An objective value or a dual of `program`, with the sign that the author expects.
  [[nodiscard]] double in_own_sense(double value) const { return maximizes ? 0 - value : value; }
};

// Throws InputError for an index out of range, two entries in one place, a number that is not one or too
// large, lists of the wrong length, or a name that is empty or taken. Bounds that cross are merely
// infeasible.
void validate(const LinearModel& model);

// In the model's own sense: the bound of a maximum lies above it, and a dual is what the objective gains per
// unit of its row's right-hand side.
struct LinearSolution {
  Status status = Status::unknown;
  std::optional<double> objective;
  std::optional<double> bound;
  std::string exact_objective;  // "p/q", from an exact solve
  std::string explanation;      // why there are no values

  std::vector<double> values;                  // by column
  std::vector<double> duals;                   // of an LP, by row
  std::vector<double> reduced_costs;           // of an LP, by column
  lp::Basis basis;                             // of an LP
  std::vector<double> ray;                     // of an infeasible or unbounded LP; see lp::Simplex
  std::vector<bnb::MipSolution> alternatives;  // of a MIP: the next best solutions that were met

  Statistics statistics;

  [[nodiscard]] bool has_values() const { return status == Status::optimal || status == Status::feasible; }
};

}  // namespace echelon
