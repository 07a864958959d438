// The linear program as the simplex sees it: checked, scaled (scaling.hpp), and with one cost and one pair of
// bounds for each variable, be it a column or a slack (matrix.hpp).
#pragma once

#include <span>
#include <vector>

#include "base/work_clock.hpp"
#include "lp/matrix.hpp"
#include "lp/types.hpp"

namespace echelon::lp {

class ScaledProgram {
 public:
  [[nodiscard]] const Matrix& matrix() const { return matrix_; }
  [[nodiscard]] const std::vector<double>& costs() const { return costs_; }
  [[nodiscard]] const std::vector<double>& lower() const { return lower_; }
  [[nodiscard]] const std::vector<double>& upper() const { return upper_; }

  // The caller's value is the scaled one times this; the caller's reduced cost is the scaled one over this.
  [[nodiscard]] const std::vector<double>& scales() const { return scales_; }

  // Edits take the caller's units. They throw InputError, and change nothing, on an index or a number that
  // makes no sense. A new line gets a scale that suits the lines it crosses.
  void add_columns(std::span<const Column> columns);
  void add_rows(std::span<const Row> rows);
  bool set_bounds(int variable, double lower, double upper);  // says whether they changed
  void set_cost(int variable, double cost);

  // Takes the new number of each variable, or `removed`.
  void renumber(std::span<const int> new_variable);

  // Chooses all scales again if most of the matrix came after they were chosen. Says whether any changed.
  bool rescale_if_outgrown(WorkClock& clock);

 private:
  struct Variable {
    double cost;
    double lower;
    double upper;
    double scale;
  };

  void insert_variables(int place, std::span<const Variable> variables);

  Matrix matrix_;
  std::vector<double> costs_;
  std::vector<double> lower_;
  std::vector<double> upper_;
  std::vector<double> scales_;
  int nonzeros_when_scaled_ = 0;
};

// Throws InputError unless 0 <= index < count. `kind` is "row" or "column".
void check_index(int index, int count, const char* kind);

}  // namespace echelon::lp
