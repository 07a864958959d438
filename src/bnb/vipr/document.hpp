// The text of a VIPR proof. Rows are numbered in the order of writing: the model's, then the derived ones.
// The rest of the code minimizes; only this class knows whether the author maximizes.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "bnb/vipr/certify.hpp"
#include "bnb/vipr/numbers.hpp"
#include "lp/exact/cleared_program.hpp"

namespace echelon::bnb::vipr {

using RowNumber = std::int64_t;
inline constexpr RowNumber no_row = -1;

// A row that says "objective >= bound", without the offset, or else a contradiction.
struct Proved {
  RowNumber row = no_row;  // if nothing is proved
  std::optional<Fraction> bound = std::nullopt;

  [[nodiscard]] bool is_contradiction() const { return row != no_row && !bound; }
};

struct ExactSolution {
  Form values;  // by column
  Fraction objective;
};

// Rows with weights that make each a >= row.
struct Sum {
  std::vector<std::pair<RowNumber, const Integer*>> parts;
  Integer denominator{1};
};

// The terms of each row, over its denominator, without the slack.
[[nodiscard]] std::vector<Form> rows_of(const lp::exact::ClearedProgram& program);
[[nodiscard]] Form objective_of(const lp::exact::ClearedProgram& program);

class Document {
 public:
  Document(const Statement& statement, const lp::exact::ClearedProgram& program, Transcript& transcript);

  // By variable of the program: the rows that state its lower and its upper bound.
  [[nodiscard]] const std::vector<std::array<RowNumber, 2>>& model_rows() const { return model_rows_; }

  // The objective of every solution is a multiple of this, if there is such a number.
  [[nodiscard]] const std::optional<Fraction>& objective_step() const { return step_; }

  // `sense` is 1 for "form >= value" and -1 for "form <= value". The sum must show sense * form >= sense *
  // value.
  RowNumber assume(const Form& form, int sense, const Integer& value);
  RowNumber derive(const Form& form, int sense, const Fraction& value, const Sum& sum,
                   std::string_view reason = "lin");

  Proved derive_bound(const Fraction& bound, const Sum& sum);
  Proved derive_contradiction(const Sum& sum);  // it must show that 0 is positive

  // What holds on both sides of a split, whose assumptions are `branches`.
  Proved join(const std::array<Proved, 2>& sides, const std::array<RowNumber, 2>& branches);
  RowNumber join(const Form& form, const Integer& least, const std::array<RowNumber, 2>& sides,
                 const std::array<RowNumber, 2>& branches);

  // Ends the proof with what holds for the whole program. Returns that, raised to a multiple of the step.
  Proved conclude(Proved root, const std::optional<ExactSolution>& solution);

 private:
  void state_model(const Statement& statement, const lp::exact::ClearedProgram& program);
  void begin_row(const Form* form, int sense, const Fraction& value);
  void begin_row(const std::optional<Fraction>& bound);
  RowNumber end_with_sum(const Sum& sum, int sign, std::string_view reason = "lin");
  RowNumber end_with_split(const std::array<RowNumber, 2>& sides, const std::array<RowNumber, 2>& branches);
  RowNumber end_row();
  Proved round_up(const Proved& proved);

  Transcript& transcript_;
  int sign_;  // the author's objective is this times ours
  Form objective_;
  std::optional<Fraction> step_;
  std::string model_;  // the text up to the claim
  std::vector<std::array<RowNumber, 2>> model_rows_;
  RowNumber first_derived_ = 0;
  RowNumber next_ = 0;
  std::string line_;
};

}  // namespace echelon::bnb::vipr
