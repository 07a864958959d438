#include "io/mps_draft.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "lp/exact/exact.hpp"
#include "model/wording.hpp"

namespace echelon::io {
namespace {

// One note for all the rows or columns that an assumption touches.
class Assumption {
 public:
  void touches(std::string_view name) {
    if (count_++ == 0) first_ = name;
  }

  void report(std::string_view what, std::vector<std::string>& notes) const {
    if (count_ == 0) return;
    notes.push_back(fmt::format("{}: {}{}", what, in_quotes(first_),
                                count_ > 1 ? fmt::format(" and {} more", count_ - 1) : ""));
  }

 private:
  std::string_view first_;
  int count_ = 0;
};

void settle_bounds(MpsDraft& draft) {
  Assumption binary;
  Assumption unbounded_below;
  for (int index = 0; index < size_of(draft.columns); ++index) {
    const MpsDraft::Column& given = draft.columns[index];
    lp::Column& column = draft.program.columns[index];
    if (given.lower) column.lower = given.lower->value;
    if (given.upper) column.upper = given.upper->value;
    if (given.is_integer && !given.lower && !given.upper) {
      column.upper = 1;
      binary.touches(draft.column_names.names()[index]);
    }
    if (!given.lower && column.upper < 0) {
      column.lower = -lp::infinity;
      unbounded_below.touches(draft.column_names.names()[index]);
    }
    if (given.is_integer) {
      draft.program.is_integer.resize(draft.columns.size());
      draft.program.is_integer[index] = true;
    }
  }
  binary.report("integer columns without bounds are taken as binary", draft.notes);
  unbounded_below.report("a negative upper bound alone makes the lower bound minus infinity", draft.notes);
}

// A row reaches from its right-hand side in one direction, by its range or else without end.
bool reaches_down(const MpsDraft::Row& row) {
  return row.type == 'L' || (row.type == 'E' && row.range && row.range->value < 0);
}

lp::Range range_of(const MpsDraft::Row& row) {
  const double rhs = row.rhs ? row.rhs->value : 0;
  if (std::isinf(rhs)) return {};
  const double default_reach = row.type == 'E' ? 0 : lp::infinity;
  const double reach = row.range ? std::abs(row.range->value) : default_reach;
  if (reaches_down(row)) return {rhs - reach > -linear_infinity ? rhs - reach : -lp::infinity, rhs};
  return {rhs, rhs + reach < linear_infinity ? rhs + reach : lp::infinity};
}

void settle_rows(MpsDraft& draft, LinearModel& model) {
  Assumption dropped;
  model.row_names.reserve(draft.program.rows.size());
  for (int index = 0; index < size_of(draft.rows); ++index) {
    const MpsDraft::Row& row = draft.rows[index];
    const std::string_view name = draft.row_names.names()[index];
    if (index == draft.objective) {
      model.objective_name = name;
      if (row.rhs) draft.program.offset = 0 - row.rhs->value;
    } else if (row.type == 'N') {
      dropped.touches(name);
    } else {
      model.row_names.emplace_back(name);
      draft.program.rows[row.index] = range_of(row);
    }
  }
  dropped.report("N rows other than the objective are dropped", draft.notes);
  if (draft.objective == MpsDraft::no_row)
    draft.notes.emplace_back("there is no N row, so the objective is 0");
  if (draft.program.offset != 0) {
    draft.notes.push_back(fmt::format("the right-hand side of the objective is taken as the constant term {}",
                                      draft.program.offset));
  }
}

std::string text_of(const std::optional<MpsNumber>& number) {
  return number ? plain_decimal(number->text) : "";
}

lp::Decimals::OfRow decimals_of(const MpsDraft::Row& row, const lp::Range& range) {
  const lp::Decimal near{row.rhs ? text_of(row.rhs) : "0", ""};
  lp::Decimal far{near.text, text_of(row.range)};
  if (far.addend.starts_with('-') != reaches_down(row)) far.addend = negated_decimal(far.addend);
  lp::Decimals::OfRow sides{near, far};
  if (reaches_down(row)) std::swap(sides.lower, sides.upper);
  if (std::isinf(range.lower)) sides.lower = {};
  if (std::isinf(range.upper)) sides.upper = {};
  return sides;
}

lp::Decimals decimals_of(const MpsDraft& draft) {
  const auto minimized = [&](const std::string& text) {
    return draft.maximizes ? negated_decimal(text) : text;
  };
  lp::Decimals decimals;
  auto entry = draft.entries.begin();
  for (int index = 0; index < size_of(draft.columns); ++index) {
    const MpsDraft::Column& given = draft.columns[index];
    lp::Decimals::OfColumn& column = decimals.columns.emplace_back();
    column.cost.text = minimized(plain_decimal(given.cost));
    column.lower.text = text_of(given.lower);
    column.upper.text = text_of(given.upper);
    column.entries.resize(draft.program.columns[index].entries.size());
    for (std::string& text : column.entries) text = plain_decimal(*entry++);
  }
  for (const MpsDraft::Row& row : draft.rows) {
    if (row.type != 'N') decimals.rows.push_back(decimals_of(row, draft.program.rows[row.index]));
  }
  if (draft.objective != MpsDraft::no_row)
    decimals.offset.text = minimized(negated_decimal(text_of(draft.rows[draft.objective].rhs)));
  return decimals;
}

}  // namespace

LoadedModel complete(MpsDraft draft, Numbers numbers) {
  LinearModel model;
  model.name = draft.name;
  model.maximizes = draft.maximizes;
  model.column_names.assign(draft.column_names.names().begin(), draft.column_names.names().end());
  settle_rows(draft, model);
  settle_bounds(draft);
  if (numbers == Numbers::as_written) model.decimals = std::make_shared<lp::Decimals>(decimals_of(draft));
  model.program = std::move(draft.program);
  for (lp::Column& column : model.program.columns) column.cost = model.in_own_sense(column.cost);
  model.program.offset = model.in_own_sense(model.program.offset);
  return {std::move(model), std::move(draft.notes)};
}

}  // namespace echelon::io
