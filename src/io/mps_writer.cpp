// One number per line, in the columns of the fixed layout as long as the fields fit them. Every bound that
// readers disagree about is spelled out.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/errors.hpp"
#include "io/mps.hpp"
#include "io/mps_lines.hpp"
#include "lp/exact/exact.hpp"
#include "model/wording.hpp"

namespace echelon::io {
namespace {

constexpr std::size_t name_width = 8;
constexpr std::size_t number_width = 12;

// As the file had it, or else the shortest decimal that reads back as the same double.
std::string spelled(double value, const std::string& written) {
  if (!written.empty()) return written;
  return value == 0 ? "0" : fmt::format("{}", value);
}

struct RowText {
  std::string_view type;
  std::string rhs;
  std::string range = {};
};

// The reader adds the range to one side in doubles, so look for the side and the range that give the other.
RowText ranged_row(const lp::Range& row) {
  const double width = row.upper - row.lower;
  for (const double range : {width, std::nextafter(width, 0.0), std::nextafter(width, lp::infinity)}) {
    if (row.lower + range == row.upper) return {"G", spelled(row.lower, ""), spelled(range, "")};
    if (row.upper - range == row.lower) return {"L", spelled(row.upper, ""), spelled(range, "")};
  }
  return {"G", spelled(row.lower, ""), spelled(width, "")};
}

RowText row_text(const lp::Range& row, const lp::Decimals::OfRow& written) {
  if (!written.upper.addend.empty()) return {"G", written.lower.text, written.upper.addend};
  if (!written.lower.addend.empty()) return {"L", written.upper.text, negated_decimal(written.lower.addend)};
  if (std::isinf(row.lower))
    return {"L", std::isinf(row.upper) ? "1e30" : spelled(row.upper, written.upper.text)};
  if (std::isinf(row.upper)) return {"G", spelled(row.lower, written.lower.text)};
  return row.lower == row.upper ? RowText{"E", spelled(row.lower, written.lower.text)} : ranged_row(row);
}

class MpsWriter {
 public:
  explicit MpsWriter(const LinearModel& model)
      : model_(model), program_(model.program), objective_(model.objective_name) {
    if (objective_.empty()) objective_ = "OBJ";
    while (std::find(model.row_names.begin(), model.row_names.end(), objective_) != model.row_names.end())
      objective_ += '_';
    for (int row = 0; row < size_of(program_.rows); ++row) {
      if (program_.rows[row].lower > program_.rows[row].upper)
        throw InputError(
            fmt::format("row {}: MPS cannot hold bounds that cross", in_quotes(model.row_name(row))));
      rows_.push_back(
          row_text(program_.rows[row], model.decimals ? model.decimals->rows[row] : lp::Decimals::OfRow{}));
    }
  }

  std::string write() {
    if (model_.name.find('\n') != std::string::npos)
      throw InputError("the name of the model has a line break");
    text_ = model_.name.empty() ? "NAME\n" : fmt::format("NAME          {}\n", model_.name);
    if (model_.maximizes) text_ += "OBJSENSE\n    MAX\n";
    write_rows();
    write_columns();
    write_sides();
    text_ += "BOUNDS\n";
    for (int column = 0; column < size_of(program_.columns); ++column) write_bounds(column);
    if (overflows_ && !name_with_blank_.empty()) {
      throw InputError(
          fmt::format("the name {} has a blank, which needs the fixed layout, but not all names fit "
                      "its {} characters and all numbers its {}",
                      in_quotes(name_with_blank_), name_width, number_width));
    }
    return std::move(text_) + "ENDATA\n";
  }

 private:
  void line(std::string_view type, std::string_view first, std::string_view second = "",
            std::string_view number = "") {
    overflows_ =
        overflows_ || std::max(first.size(), second.size()) > name_width || number.size() > number_width;
    const auto pad = [](std::string_view name) { return name_width - std::min(name.size(), name_width) + 2; };
    text_.append(" ").append(type).append(3 - type.size(), ' ').append(first).append(pad(first), ' ');
    text_.append(second).append(pad(second), ' ').append(number);
    text_.erase(text_.find_last_not_of(' ') + 1).push_back('\n');
  }

  std::string checked(std::string name) {
    const bool has_control =
        std::any_of(name.begin(), name.end(), [](unsigned char byte) { return byte < ' '; });
    if (has_control || name.starts_with(' ') || name.ends_with(' ') || name == "*")
      throw InputError(fmt::format("MPS cannot hold the name {}", in_quotes(name)));
    if (name.find(' ') != std::string::npos) name_with_blank_ = name;
    return name;
  }

  [[nodiscard]] const lp::Decimals::OfColumn& written(int column) const {
    return model_.decimals ? model_.decimals->columns[column] : unwritten_;
  }

  [[nodiscard]] std::string in_own_sense(double value, const std::string& text) const {
    return spelled(model_.in_own_sense(value), model_.maximizes ? negated_decimal(text) : text);
  }

  void write_rows() {
    text_ += "ROWS\n";
    line("N", checked(objective_));
    for (int row = 0; row < size_of(rows_); ++row) line(rows_[row].type, checked(model_.row_name(row)));
  }

  void write_columns() {
    text_ += "COLUMNS\n";
    bool in_integers = false;
    const auto mark = [&](bool integers) {
      if (integers == in_integers) return;
      text_ += fmt::format("    MARKER    'MARKER'                 '{}'\n", integers ? "INTORG" : "INTEND");
      in_integers = integers;
    };
    for (int index = 0; index < size_of(program_.columns); ++index) {
      const lp::Column& column = program_.columns[index];
      const std::string name = checked(model_.column_name(index));
      mark(model_.is_integer(index));
      if (column.cost != 0 || column.entries.empty())
        line("", name, objective_, in_own_sense(column.cost, written(index).cost.text));
      for (int entry = 0; entry < size_of(column.entries); ++entry) {
        line("", name, model_.row_name(column.entries[entry].row),
             spelled(column.entries[entry].value, model_.decimals ? written(index).entries[entry] : ""));
      }
    }
    mark(false);
  }

  void write_sides() {
    text_ += "RHS\n";
    if (program_.offset != 0) {
      const std::string offset =
          in_own_sense(program_.offset, model_.decimals ? model_.decimals->offset.text : "");
      line("", "RHS", objective_, negated_decimal(offset));
    }
    for (int row = 0; row < size_of(rows_); ++row) {
      if (rows_[row].rhs != "0") line("", "RHS", model_.row_name(row), rows_[row].rhs);
    }
    if (std::all_of(rows_.begin(), rows_.end(), [](const RowText& row) { return row.range.empty(); })) return;
    text_ += "RANGES\n";
    for (int row = 0; row < size_of(rows_); ++row) {
      if (!rows_[row].range.empty()) line("", "RANGE", model_.row_name(row), rows_[row].range);
    }
  }

  void write_bounds(int index) {
    const lp::Column& column = program_.columns[index];
    const std::string name = model_.column_name(index);
    const std::string lower = spelled(column.lower, written(index).lower.text);
    const std::string upper = spelled(column.upper, written(index).upper.text);
    if (lower == upper) return line("FX", "BOUND", name, lower);
    if (std::isinf(column.lower) && std::isinf(column.upper)) return line("FR", "BOUND", name);
    if (std::isinf(column.lower)) {
      line("MI", "BOUND", name);
    } else if (column.lower != 0 || column.upper < 0) {
      line("LO", "BOUND", name, lower);
    }
    if (std::isfinite(column.upper)) {
      line("UP", "BOUND", name, upper);
    } else if (model_.is_integer(index)) {
      line("PL", "BOUND", name);
    }
  }

  const LinearModel& model_;
  const lp::Program& program_;
  lp::Decimals::OfColumn unwritten_;
  std::string objective_;
  std::vector<RowText> rows_;
  std::string text_;
  bool overflows_ = false;
  std::string name_with_blank_;
};

}  // namespace

std::string model_to_mps(const LinearModel& model) {
  validate(model);
  return MpsWriter(model).write();
}

}  // namespace echelon::io
