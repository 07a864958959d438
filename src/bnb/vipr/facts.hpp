// What is known at a node, in exact numbers: the bounds of each column and each row, with the row of the
// proof that states each of them.
//
// Any multipliers y on the rows bound any linear form t. With d = t - A'y,
//
//     t'x  =  y'(Ax) + d'x  >=  the sum of each y and each d times the bound that its sign asks for.
//
// So multipliers that are slightly wrong still prove a slightly weaker bound (Neumaier and Shcherbina 2004),
// unless one of those bounds is missing.
#pragma once

#include <map>
#include <optional>
#include <tuple>
#include <vector>

#include "bnb/vipr/document.hpp"
#include "lp/exact/certificate.hpp"

namespace echelon::bnb::vipr {

// Side 0 is "column <= floor" and side 1 is "column >= floor + 1".
struct Branch {
  int column = 0;
  std::int64_t floor = 0;
  int side = 0;

  bool operator==(const Branch&) const = default;
};

// form >= least, in whole numbers.
struct ProvedCut {
  Form form;
  Integer least;
  double divisor = 1;  // the LP holds the cut divided by this
  RowNumber row = no_row;

  [[nodiscard]] lp::Row rounded() const;
};

class Facts {
 public:
  Facts(const Statement& statement, Transcript& transcript);

  [[nodiscard]] Document& document() { return document_; }
  [[nodiscard]] const lp::exact::ClearedProgram& program() const { return program_; }
  [[nodiscard]] const std::vector<Form>& rows() const { return rows_; }
  [[nodiscard]] const Form& objective() const { return objective_; }

  [[nodiscard]] bool is_integer(int column) const { return is_integer_[column]; }

  // A cleared row is the LP's times this.
  [[nodiscard]] double divisor(int row) const { return divisors_[row]; }

  // The cuts become the rows after the model's, in place of any earlier ones.
  void set_cuts(const std::vector<ProvedCut>& cuts, WorkClock& clock);

  // Gives columns new or clearly better bounds where a single row implies them. The LP stays the same.
  void imply_bounds(WorkClock& clock);

  // From here on only contradictions may be derived.
  void drop_objective();

  // The same branch has the same row throughout the tree.
  [[nodiscard]] RowNumber row_of(const Branch& branch);
  void assume(const Branch& branch);
  void retract();

  // Appends the nearest whole number, unless it is zero or the row lacks the side that it asks for.
  void add_multiplier(Form& multipliers, int row, double value) const;

  // The bound on `target` that the multipliers prove, or nothing. They are those of the rows with their
  // denominators cleared, and count in units of the target's denominator.
  [[nodiscard]] std::optional<Fraction> weigh(const Form& target, const Form& multipliers, WorkClock& clock);

  // The rows behind the last `weigh`.
  [[nodiscard]] const Sum& sum() const { return sum_; }

  // The columns for which the last `weigh` lacked a bound, with their weights.
  [[nodiscard]] Form unbounded_weights() const;

  // Writes a contradiction if the multipliers prove one.
  [[nodiscard]] std::optional<Proved> refute(const Form& multipliers, WorkClock& clock);

  // Writes the bound or the contradiction behind an exact answer, which must not be `unbounded`.
  [[nodiscard]] Proved adopt(const lp::exact::Certificate& answer, WorkClock& clock);

  [[nodiscard]] ExactSolution solution_at(const Fractions& point) const;

 private:
  struct Change {
    int column = 0;
    int end = 0;  // 0 for the lower bound, 1 for the upper one
    std::optional<Integer> value;
    RowNumber row = no_row;
  };

  [[nodiscard]] std::optional<Integer>& bound(int variable, int end);
  [[nodiscard]] Integer& weight(int variable);
  void swap_in(Change& change);
  bool imply_from(int row, int sign, WorkClock& clock);
  [[nodiscard]] std::optional<Proved> refute_crossed_bounds();

  lp::exact::ClearedProgram program_;
  Document document_;
  std::vector<Form> rows_;
  std::vector<double> divisors_;  // by row
  Form objective_;
  const std::vector<bool>& is_integer_;
  std::vector<std::array<RowNumber, 2>> stated_;  // by variable and end
  std::map<std::tuple<int, std::int64_t, int>, RowNumber> assumed_;
  std::vector<Change> trail_;  // what the assumptions replaced

  std::vector<Integer> weights_;  // by variable
  std::vector<char> is_weighed_;
  std::vector<int> weighed_;
  Sum sum_;
};

}  // namespace echelon::bnb::vipr
