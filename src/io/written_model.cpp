#include "io/written_model.hpp"

#include <fmt/core.h>

#include <cmath>

#include "lp/exact/exact.hpp"
#include "model/wording.hpp"

namespace echelon::io {
namespace {

using proof::WrittenModel;

// No double has more significant digits than this, so they spell it exactly.
constexpr int all_digits = 767;

std::string text_of(const std::string& written, double value) {
  return written.empty() ? fmt::format("{:.{}g}", value, all_digits) : written;
}

void add_sides(WrittenModel& model, const std::string& name, const WrittenModel::Terms& terms,
               lp::Range range, const lp::Decimal& lower, const lp::Decimal& upper) {
  for (const int sign : {1, -1}) {
    const double value = sign > 0 ? range.lower : range.upper;
    const lp::Decimal& written = sign > 0 ? lower : upper;
    if (std::isinf(value)) continue;
    model.sides.push_back({fmt::format("the {} bound of {}", sign > 0 ? "lower" : "upper", name), sign, terms,
                           text_of(written.text, written.addend.empty() ? value : 0),
                           text_of(written.addend, 0)});
  }
}

}  // namespace

WrittenModel written_model(const LinearModel& model) {
  const lp::Program& program = model.program;
  const lp::Decimals::OfColumn unwritten_column;
  const lp::Decimals::OfRow unwritten_row;
  WrittenModel written;
  written.maximizes = model.maximizes;
  written.offset = text_of(model.decimals ? model.decimals->offset.text : "", program.offset);

  std::vector<WrittenModel::Terms> rows(program.rows.size());
  for (int index = 0; index < size_of(program.columns); ++index) {
    const lp::Column& column = program.columns[index];
    const auto& texts = model.decimals ? model.decimals->columns[index] : unwritten_column;
    written.columns.push_back(model.column_name(index));
    written.is_integer.push_back(model.is_integer(index));
    written.costs.emplace_back(index, text_of(texts.cost.text, column.cost));
    add_sides(written, "column " + in_quotes(written.columns.back()), {{index, "1"}},
              {column.lower, column.upper}, texts.lower, texts.upper);
    for (int place = 0; place < size_of(column.entries); ++place) {
      const auto& [row, value] = column.entries[place];
      rows[row].emplace_back(index, text_of(model.decimals ? texts.entries[place] : "", value));
    }
  }
  for (int row = 0; row < size_of(rows); ++row) {
    const auto& texts = model.decimals ? model.decimals->rows[row] : unwritten_row;
    add_sides(written, "row " + in_quotes(model.row_name(row)), rows[row], program.rows[row], texts.lower,
              texts.upper);
  }
  return written;
}

}  // namespace echelon::io
