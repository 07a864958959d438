// Reads the sections of an MPS file into a draft. A file is read in the free layout, which covers nearly all
// fixed files too; only if that fails is it read again by columns.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/input_errors.hpp"
#include "io/mps.hpp"
#include "io/mps_draft.hpp"
#include "io/text_file.hpp"
#include "io/text_lines.hpp"
#include "model/wording.hpp"

namespace echelon::io {
namespace {

enum class Side { kept, given, zero, one, infinite };

struct BoundType {
  std::string_view keyword;
  Side lower;
  Side upper;
  bool makes_integer = false;

  [[nodiscard]] bool takes_value() const { return lower == Side::given || upper == Side::given; }
};

constexpr std::array<BoundType, 9> bound_types = {{{"UP", Side::kept, Side::given},
                                                   {"LO", Side::given, Side::kept},
                                                   {"FX", Side::given, Side::given},
                                                   {"FR", Side::infinite, Side::infinite},
                                                   {"MI", Side::infinite, Side::kept},
                                                   {"PL", Side::kept, Side::infinite},
                                                   {"BV", Side::zero, Side::one, true},
                                                   {"LI", Side::given, Side::kept, true},
                                                   {"UI", Side::kept, Side::given, true}}};

void set_side(std::optional<MpsNumber>& bound, Side side, const MpsNumber& given, double infinite) {
  if (side == Side::given) bound = given;
  if (side == Side::zero || side == Side::one) bound = MpsNumber{side == Side::one ? 1.0 : 0.0, {}};
  if (side == Side::infinite) bound = MpsNumber{infinite, {}};
}

bool is_marker_word(std::string_view word, std::string_view keyword) {
  const bool quoted = word.size() > 2 && (word.front() == '\'' || word.front() == '"');
  return is_keyword(quoted ? word.substr(1, word.size() - 2) : word, keyword);
}

class MpsReader {
 public:
  MpsReader(std::string_view text, MpsLayout layout, Numbers numbers)
      : line_(text, layout), numbers_(numbers) {}

  LoadedModel read() {
    while (section_ != MpsSection::end) {
      if (!line_.next()) line_.fail("the file ends without ENDATA; is it cut short?");
      if (const auto header = line_.header()) {
        open(*header);
      } else if (line_.is_last()) {
        line_.fail(fmt::format("the file ends at {}, without ENDATA; is it cut short?", in_quotes(line_[0])));
      } else {
        read_data();
      }
    }
    skip_trailing_text();
    return complete(std::move(draft_), numbers_);
  }

  [[nodiscard]] int line_number() const { return line_.number(); }

 private:
  [[nodiscard]] bool has_seen(MpsSection section) const {
    return (seen_ >> static_cast<int>(section) & 1) != 0;
  }

  void open(MpsSection section) {
    if (section_ == MpsSection::columns) finish_column();
    if (section_ == MpsSection::rows && !wanted_objective_.empty() && draft_.objective == MpsDraft::no_row)
      line_.fail(fmt::format("OBJNAME asks for {}, which is no N row", in_quotes(wanted_objective_)));
    if (section_ == MpsSection::sense && !has_sense_) line_.fail("OBJSENSE must be followed by MIN or MAX");
    if (has_seen(section)) line_.fail(fmt::format("a second {} section", line_[0]));
    if (section == MpsSection::objective_name && has_seen(MpsSection::rows))
      line_.fail("OBJNAME must come before ROWS");
    if (section > MpsSection::rows && !has_seen(MpsSection::rows))
      line_.fail(fmt::format("ROWS must come before {}", line_[0]));
    if (section > MpsSection::columns && !has_seen(MpsSection::columns))
      line_.fail(fmt::format("COLUMNS must come before {}", line_[0]));
    seen_ |= 1U << static_cast<int>(section);
    section_ = section;
    set_.reset();
    ignores_sets_ = false;
    if (line_.size() == 1) return;
    if (section == MpsSection::name) draft_.name = line_.after_first_field();
    if (section == MpsSection::sense) read_sense(line_.after_first_field());
    if (section == MpsSection::objective_name) wanted_objective_ = line_.after_first_field();
  }

  void read_data() {
    if (section_ == MpsSection::sense && line_.size() == 1) return read_sense(line_[0]);
    if (section_ == MpsSection::objective_name && line_.size() == 1 && wanted_objective_.empty()) {
      wanted_objective_ = line_[0];
      return;
    }
    if (section_ < MpsSection::rows) return read_indented_header();
    if (line_.size() == 1 && !line_.is_indented()) line_.fail("unknown section " + in_quotes(line_[0]));
    line_.apply_layout();
    if (section_ == MpsSection::rows) return read_row();
    if (section_ == MpsSection::columns) return read_entries();
    if (section_ == MpsSection::bounds) return read_bound();
    read_row_values();
  }

  // Before ROWS there is no data that it could be taken for.
  void read_indented_header() {
    if (is_keyword(line_[0], "NAME")) return open(MpsSection::name);
    if (is_keyword(line_[0], "OBJSENSE")) return open(MpsSection::sense);
    line_.fail("expected a section such as ROWS, not " + in_quotes(line_[0]) +
               "; a title or comment starts with \"*\"");
  }

  void read_sense(std::string_view word) {
    const auto says = [&](const std::string& stem) {
      return is_keyword(word, stem) || is_keyword(word, stem + "IMIZE") || is_keyword(word, stem + "IMISE");
    };
    if (!says("MAX") && !says("MIN")) line_.fail("OBJSENSE must be MIN or MAX, not " + in_quotes(word));
    if (std::exchange(has_sense_, true)) line_.fail("OBJSENSE is given twice");
    draft_.maximizes = says("MAX");
  }

  void read_row() {
    if (line_.size() > 2 && line_[2].starts_with('$')) line_.cut_at(2);
    if (line_.size() != 2) line_.fail("a line of ROWS holds a type and a name");
    MpsDraft::Row row;
    constexpr std::array<std::string_view, 4> types = {"N", "L", "G", "E"};
    const auto* const type = std::find_if(types.begin(), types.end(),
                                          [&](std::string_view word) { return is_keyword(line_[0], word); });
    if (type == types.end()) line_.fail("the type of a row must be N, L, G or E, not " + in_quotes(line_[0]));
    row.type = type->front();
    require_utf8(line_[1]);
    if (!draft_.row_names.add(line_[1])) line_.fail("a second row named " + in_quotes(line_[1]));
    if (row.type != 'N') {
      row.index = size_of(draft_.program.rows);
      draft_.program.rows.emplace_back();
    } else if (wanted_objective_.empty() ? draft_.objective == MpsDraft::no_row
                                         : line_[1] == wanted_objective_) {
      draft_.objective = size_of(draft_.rows);
    }
    draft_.rows.push_back(row);
  }

  void read_entries() {
    if (line_.size() >= 3 && is_marker_word(line_[1], "MARKER") && !draft_.row_names.contains(line_[1]))
      return read_marker();
    drop_comment(draft_.row_names);
    if (line_.size() != 3 && line_.size() != 5)
      line_.fail("a line of COLUMNS holds a column, then a row and a number once or twice");
    if (draft_.columns.empty() || line_[0] != draft_.column_names.names().back()) start_column();
    const int column = size_of(draft_.columns) - 1;
    if (draft_.columns[column].is_integer != in_integers_)
      line_.fail(fmt::format("column {} has entries on both sides of a MARKER", in_quotes(line_[0])));
    for (int field = 1; field < line_.size(); field += 2) {
      const int index = find_row(field);
      const MpsNumber number = line_.coefficient(field + 1);
      MpsDraft::Row& row = draft_.rows[index];
      if (std::exchange(row.last_column, column) == column) {
        line_.fail(fmt::format("column {} has a second entry in row {}", in_quotes(line_[0]),
                               in_quotes(line_[field])));
      }
      if (index == draft_.objective) {
        draft_.program.columns.back().cost = number.value;
        draft_.columns.back().cost = number.text;
      } else if (row.type != 'N' && number.value != 0) {
        entries_.push_back({lp::RowIndex(row.index), number.value});
        if (numbers_ == Numbers::as_written) draft_.entries.push_back(number.text);
      }
    }
  }

  void read_marker() {
    const std::string_view word = line_[2];
    if (!is_marker_word(word, "INTORG") && !is_marker_word(word, "INTEND"))
      line_.fail(
          fmt::format("the marker {} is not supported; only 'INTORG' and 'INTEND' are", in_quotes(word)));
    if (is_marker_word(word, "INTORG") == in_integers_)
      line_.fail(in_integers_ ? "a second 'INTORG' before 'INTEND'" : "'INTEND' without 'INTORG'");
    in_integers_ = !in_integers_;
  }

  void start_column() {
    finish_column();
    require_utf8(line_[0]);
    if (!draft_.column_names.add(line_[0])) {
      line_.fail(fmt::format("a second column named {}; the lines of a column must follow each other",
                             in_quotes(line_[0])));
    }
    draft_.columns.emplace_back().is_integer = in_integers_;
    draft_.program.columns.emplace_back();
  }

  void finish_column() {
    if (!entries_.empty()) draft_.program.columns.back().entries = entries_;
    entries_.clear();
  }

  // A line of RHS or RANGES. An even number of fields means that the name of the set is blank.
  void read_row_values() {
    const bool is_rhs = section_ == MpsSection::rhs;
    drop_comment(draft_.row_names);
    if (line_.size() < 2 || line_.size() > 5)
      line_.fail("a line of RHS or RANGES holds a set name, then a row and a number once or twice");
    const int first = line_.size() % 2;
    if (first == 1 && set_ && line_[0] != *set_ && draft_.row_names.contains(line_[0]) &&
        !draft_.row_names.contains(line_[1])) {
      line_.fail(fmt::format("row {} has no number", in_quotes(line_[line_.size() - 1])));
    }
    const bool counts = is_first_set(first == 1 ? line_[0] : "", is_rhs ? "RHS" : "RANGES");
    for (int field = first; field < line_.size(); field += 2) {
      MpsDraft::Row& row = draft_.rows[find_row(field)];
      const MpsNumber number = row.type == 'N' ? line_.coefficient(field + 1) : line_.bound(field + 1);
      if (!counts) continue;
      const auto fail = [&](std::string_view complaint) {
        line_.fail(fmt::format("row {} {}", in_quotes(line_[field]), complaint));
      };
      std::optional<MpsNumber>& slot = is_rhs ? row.rhs : row.range;
      if (slot) fail(is_rhs ? "has a second right-hand side" : "has a second range");
      if (!is_rhs && row.type == 'N') fail("is an N row, which takes no range");
      slot = number;
      if (!row.rhs || std::isfinite(row.rhs->value)) continue;
      if (row.range || row.type != (row.rhs->value > 0 ? 'L' : 'G'))
        fail("has an infinite right-hand side that nothing can meet");
    }
  }

  void read_bound() {
    const auto* const type =
        std::find_if(bound_types.begin(), bound_types.end(),
                     [&](const BoundType& known) { return is_keyword(line_[0], known.keyword); });
    if (is_keyword(line_[0], "SC") || is_keyword(line_[0], "SI"))
      line_.fail("semi-continuous and semi-integer columns are not supported");
    if (type == bound_types.end()) {
      line_.fail("the type of a bound must be UP, LO, FX, FR, MI, PL, BV, LI or UI, not " +
                 in_quotes(line_[0]));
    }
    drop_comment(draft_.column_names);
    const int field = bound_names_its_set(*type) ? 2 : 1;
    if (line_.size() > 4 || line_.size() <= field + (type->takes_value() ? 1 : 0))
      line_.fail("a line of BOUNDS holds a type, a set name, a column and a number");
    const int index = draft_.column_names.find(line_[field]);
    if (index == NameTable::absent) line_.fail("there is no column " + in_quotes(line_[field]));
    const MpsNumber number = field + 1 < line_.size() ? line_.bound(field + 1) : MpsNumber{};
    if (!is_first_set(field == 2 ? line_[1] : "", "BOUNDS")) return;

    MpsDraft::Column& column = draft_.columns[index];
    const auto bit = static_cast<std::uint16_t>(1U << (type - bound_types.begin()));
    if ((column.bound_types & bit) != 0)
      line_.fail(fmt::format("column {} has a second {} bound", in_quotes(line_[field]), type->keyword));
    if ((type->lower == Side::given && number.value == lp::infinity) ||
        (type->upper == Side::given && number.value == -lp::infinity)) {
      line_.fail(
          fmt::format("column {} has an infinite bound that nothing can meet", in_quotes(line_[field])));
    }
    column.bound_types |= bit;
    column.is_integer = column.is_integer || type->makes_integer;
    set_side(column.lower, type->lower, number, -lp::infinity);
    set_side(column.upper, type->upper, number, lp::infinity);
  }

  // Three fields may be "UP X 5", "BV SET X", or "BV X 1" with a number that means nothing.
  [[nodiscard]] bool bound_names_its_set(const BoundType& type) const {
    if (line_.size() != 3) return line_.size() > 3;
    if (!draft_.column_names.contains(line_[1]))
      return !type.takes_value() || draft_.column_names.contains(line_[2]);
    return !type.takes_value() && draft_.column_names.contains(line_[2]) && !(set_ && set_->empty());
  }

  bool is_first_set(std::string_view name, std::string_view section) {
    if (!set_) set_ = name;
    if (name == *set_) return true;
    if (name.empty() || set_->empty())
      line_.fail(
          fmt::format("some lines of {} name their set and some do not; is a field missing?", section));
    if (!std::exchange(ignores_sets_, true)) {
      draft_.notes.push_back(fmt::format("only the first set of {}, {}, counts; {} on line {} is ignored",
                                         section, in_quotes(*set_), in_quotes(name), line_.number()));
    }
    return false;
  }

  // From the third field on, a "$" opens a comment, unless it starts one of these names.
  void drop_comment(const NameTable& names) {
    for (int field = 2; field < line_.size(); ++field) {
      if (line_[field].starts_with('$') && !names.contains(line_[field])) line_.cut_at(field);
    }
  }

  [[nodiscard]] int find_row(int field) const {
    const int index = draft_.row_names.find(line_[field]);
    if (index == NameTable::absent) line_.fail("there is no row " + in_quotes(line_[field]));
    return index;
  }

  // A name must survive the solution file, which replaces bytes that are not UTF-8.
  void require_utf8(std::string_view name) const {
    if (!is_utf8(name)) line_.fail("a name is not UTF-8; save the file as UTF-8");
  }

  // Some writers put a quadratic objective there, which must not be lost in silence.
  void skip_trailing_text() {
    if (!line_.next()) return;
    draft_.notes.push_back(fmt::format("the text after ENDATA, from line {}, is ignored", line_.number()));
    do {
      static_cast<void>(line_.header());
    } while (line_.next());
  }

  MpsLines line_;
  Numbers numbers_;
  MpsDraft draft_;

  MpsSection section_ = MpsSection::none;
  unsigned seen_ = 0;  // a bit per section
  bool has_sense_ = false;
  std::string_view wanted_objective_;
  bool in_integers_ = false;
  std::vector<lp::Column::Entry> entries_;  // of the last column, which gets them in one allocation
  std::optional<std::string_view> set_;     // the first of this section
  bool ignores_sets_ = false;
};

// If both layouts fail, the one that came further knows best what is wrong.
LoadedModel read_either_layout(std::string_view text, Numbers numbers) {
  MpsReader by_blanks(text, MpsLayout::free, numbers);
  try {
    return by_blanks.read();
  } catch (const InputError& free_error) {
    MpsReader by_columns(text, MpsLayout::fixed, numbers);
    try {
      LoadedModel loaded = by_columns.read();
      loaded.notes.push_back(
          fmt::format("fields are read by their columns, since blanks do not separate those of line {}",
                      by_blanks.line_number()));
      return loaded;
    } catch (const InputError&) {
      if (by_columns.line_number() > by_blanks.line_number()) throw;
      throw InputError(free_error.what());
    }
  }
}

// Text that was copied from a web page has no-break spaces.
constexpr std::string_view no_break_space = "\xc2\xa0";

std::string with_plain_spaces(std::string_view text) {
  std::string plain;
  for (std::size_t place = 0; (place = text.find(no_break_space)) != std::string_view::npos;) {
    plain.append(text.substr(0, place)).push_back(' ');
    text.remove_prefix(place + no_break_space.size());
  }
  return plain.append(text);
}

}  // namespace

LoadedModel parse_mps(std::string_view text, const std::string& source, Numbers numbers) {
  LoadedModel loaded = with_place(source, [&] {
    if (text.find(no_break_space) == std::string_view::npos) return read_either_layout(text, numbers);
    return read_either_layout(with_plain_spaces(text), numbers);
  });
  if (text.starts_with("*SENSE:Max") && !loaded.model.maximizes)
    loaded.notes.emplace_back("the comment *SENSE:Maximize has no effect; to maximize, add OBJSENSE MAX");
  return loaded;
}

LoadedModel read_mps(const std::string& path, Numbers numbers) {
  return parse_mps(read_text(path), path, numbers);
}

}  // namespace echelon::io
