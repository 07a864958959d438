#include "bnb/vipr/document.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace echelon::bnb::vipr {
namespace {

using lp::exact::ClearedProgram;

constexpr std::size_t longest_name = 255;

bool is_word(const std::string& name) {
  return name.size() <= longest_name && !name.starts_with('%') &&
         std::ranges::all_of(name, [](unsigned char letter) { return letter > ' '; });
}

// If one name will not do, all are replaced, so that they stay distinct.
std::vector<std::string> as_words(std::vector<std::string> names, char prefix) {
  if (std::ranges::all_of(names, is_word)) return names;
  for (int index = 0; index < size_of(names); ++index) names[index] = fmt::format("{}{}", prefix, index);
  return names;
}

std::optional<Fraction> step_of(const Form& objective, const std::vector<bool>& is_integer) {
  Integer common;
  for (const auto& [column, cost] : objective.terms) {
    if (is_integer.empty() || !is_integer[column]) return std::nullopt;
    common = gcd(common, cost);
  }
  if (common.sign() == 0) return std::nullopt;
  return Fraction{common, objective.denominator};
}

}  // namespace

std::vector<Form> rows_of(const ClearedProgram& program) {
  std::vector<Form> rows;
  for (const Integer& denominator : program.row_denominators) rows.push_back({{}, denominator});
  for (int column = 0; column < program.column_count(); ++column) {
    for (const auto& [row, value] : program.variables[column].entries)
      rows[row].terms.emplace_back(column, value);
  }
  return rows;
}

Form objective_of(const ClearedProgram& program) {
  return sparse({program.costs(), program.cost_denominator});
}

Document::Document(const Statement& statement, const ClearedProgram& program, Transcript& transcript)
    : transcript_(transcript),
      sign_(statement.maximizes ? -1 : 1),
      objective_(objective_of(program)),
      step_(step_of(objective_, statement.program.is_integer)) {
  state_model(statement, program);
  first_derived_ = next_;
}

void Document::state_model(const Statement& statement, const ClearedProgram& program) {
  const int columns = program.column_count();
  const std::vector<std::string> column_names = as_words(statement.column_names, 'x');
  const std::vector<std::string> row_names = as_words(statement.row_names, 'r');
  if (program.offset.numerator.sign() != 0) {
    model_ = "% The model adds a constant to this objective:";
    append_number(model_, program.offset.numerator, program.offset.denominator, sign_);
    model_ += '\n';
  }
  model_ += fmt::format("VER 1.0\nVAR {}\n", columns);
  for (const std::string& name : column_names) model_.append(name).append("\n");
  const std::vector<bool>& is_integer = statement.program.is_integer;
  model_ += fmt::format("INT {}\n", std::count(is_integer.begin(), is_integer.end(), true));
  for (int column = 0; column < size_of(is_integer); ++column) {
    if (is_integer[column]) append_number(model_, column);
  }
  model_ += sign_ > 0 ? "\nOBJ min\n" : "\nOBJ max\n";
  append_form(model_, objective_, sign_);

  std::string text;
  const auto state = [&](std::string_view kind, const std::string& name, char sense, const Integer& value,
                         const Form& form) {
    text += fmt::format("{}:{} {}", kind, name, sense);
    append_number(text, value, program.bound_denominator);
    append_form(text, form);
    text += '\n';
    return next_++;
  };
  for (int column = 0; column < columns; ++column) {
    const lp::exact::Variable& variable = program.variables[column];
    const Form form{{{column, Integer(1)}}};
    model_rows_.push_back(
        {variable.lower ? state("lower", column_names[column], 'G', *variable.lower, form) : no_row,
         variable.upper ? state("upper", column_names[column], 'L', *variable.upper, form) : no_row});
  }
  const RowNumber bounds = next_;
  const std::vector<Form> rows = rows_of(program);
  for (int row = 0; row < size_of(rows); ++row) {
    const lp::exact::Variable& slack = program.variables[program.slack_of(row)];
    if (slack.lower && slack.lower == slack.upper) {
      model_rows_.emplace_back().fill(state("E", row_names[row], 'E', *slack.lower, rows[row]));
    } else {
      model_rows_.push_back(
          {slack.lower ? state("G", row_names[row], 'G', *slack.lower, rows[row]) : no_row,
           slack.upper ? state("L", row_names[row], 'L', *slack.upper, rows[row]) : no_row});
    }
  }
  model_.append(fmt::format("\nCON {} {}\n", next_, bounds)).append(text);
}

// No form stands for the author's objective.
void Document::begin_row(const Form* form, int sense, const Fraction& value) {
  line_ = fmt::format("d{} {}", next_, sense > 0 ? 'G' : 'L');
  append_number(line_, value.numerator, value.denominator);
  if (form != nullptr) return append_form(line_, *form);
  line_ += " OBJ";
}

void Document::begin_row(const std::optional<Fraction>& bound) {
  if (bound) return begin_row(nullptr, sign_, sign_ > 0 ? *bound : negated(*bound));
  const Form nothing;
  begin_row(&nothing, 1, {Integer(1)});
}

RowNumber Document::end_with_sum(const Sum& sum, int sign, std::string_view reason) {
  line_.append(" { ").append(reason);
  append_number(line_, size_of(sum.parts));
  for (const auto& [row, weight] : sum.parts) {
    append_number(line_, row);
    append_number(line_, *weight, sum.denominator, sign);
  }
  return end_row();
}

RowNumber Document::end_with_split(const std::array<RowNumber, 2>& sides,
                                   const std::array<RowNumber, 2>& branches) {
  line_ += fmt::format(" {{ uns {} {} {} {}", sides[0], branches[0], sides[1], branches[1]);
  return end_row();
}

RowNumber Document::end_row() {
  transcript_.write(line_.append(" } -1\n"));
  return next_++;
}

RowNumber Document::assume(const Form& form, int sense, const Integer& value) {
  begin_row(&form, sense, {value});
  line_ += " { asm";
  return end_row();
}

RowNumber Document::derive(const Form& form, int sense, const Fraction& value, const Sum& sum,
                           std::string_view reason) {
  begin_row(&form, sense, value);
  return end_with_sum(sum, sense, reason);
}

Proved Document::derive_bound(const Fraction& bound, const Sum& sum) {
  begin_row(bound);
  return {end_with_sum(sum, sign_), bound};
}

Proved Document::derive_contradiction(const Sum& sum) {
  begin_row(std::nullopt);
  return {end_with_sum(sum, 1)};
}

Proved Document::join(const std::array<Proved, 2>& sides, const std::array<RowNumber, 2>& branches) {
  if (sides[0].row == no_row || sides[1].row == no_row) return {};
  const bool is_second_weaker =
      !sides[0].bound || (sides[1].bound && is_less(*sides[1].bound, *sides[0].bound));
  const std::optional<Fraction>& bound = sides[is_second_weaker ? 1 : 0].bound;
  begin_row(bound);
  return {end_with_split({sides[0].row, sides[1].row}, branches), bound};
}

RowNumber Document::join(const Form& form, const Integer& least, const std::array<RowNumber, 2>& sides,
                         const std::array<RowNumber, 2>& branches) {
  begin_row(&form, 1, {least});
  return end_with_split(sides, branches);
}

// The objective in steps has whole coefficients.
Proved Document::round_up(const Proved& proved) {
  const Fraction& step = step_.value();
  const Fraction& bound = proved.bound.value();
  const Integer steps = ceiling_of({bound.numerator * step.denominator, bound.denominator * step.numerator});
  const Form in_steps{objective_.terms, step.numerator};
  begin_row(&in_steps, 1, {steps});
  const RowNumber rounded = end_with_sum({{{proved.row, &step.denominator}}, step.numerator}, sign_, "rnd");
  return derive_bound({steps * step.numerator, step.denominator},
                      {{{rounded, &step.numerator}}, step.denominator});
}

Proved Document::conclude(Proved root, const std::optional<ExactSolution>& solution) {
  if (root.row == no_row) {
    transcript_.drop_draft();
    next_ = first_derived_;
  } else if (root.bound && step_) {
    root = round_up(root);
  } else if (root.row != next_ - 1) {
    const Integer one(1);
    begin_row(root.bound);
    root.row = end_with_sum({{{root.row, &one}}}, 1);
  }
  transcript_.keep_draft();

  std::string head = std::move(model_);
  head += root.is_contradiction() ? "RTP infeas" : "RTP range";
  std::array<const Fraction*, 2> range = {root.bound ? &*root.bound : nullptr,
                                          solution ? &solution->objective : nullptr};
  if (sign_ < 0) std::swap(range[0], range[1]);
  for (int end = 0; end < 2 && !root.is_contradiction(); ++end) {
    if (range[end] != nullptr) {
      append_number(head, range[end]->numerator, range[end]->denominator, sign_);
    } else {
      head += end == 0 ? " -inf" : " inf";
    }
  }
  head += solution ? "\nSOL 1\nbest" : "\nSOL 0";
  if (solution) append_form(head, solution->values);
  transcript_.set_head(head.append(fmt::format("\nDER {}\n", next_ - first_derived_)));
  return root;
}

}  // namespace echelon::bnb::vipr
