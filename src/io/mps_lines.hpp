// The spelling of MPS: lines, their fields, section headers and numbers. mps_reader.cpp gives them meaning.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace echelon::io {

// Free: blanks separate the fields. Fixed: each has its own columns, so a name may hold blanks.
enum class MpsLayout { free, fixed };

enum class MpsSection { none, name, sense, objective_name, rows, columns, rhs, ranges, bounds, end };

struct MpsNumber {
  double value = 0;
  std::string_view text;  // empty for a default
};

// The number in the usual syntax: Fortran's "+1.5D3" and "1.5+3" become "1.5e3" and "1.5e+3".
[[nodiscard]] std::string plain_decimal(std::string_view text);
[[nodiscard]] std::string negated_decimal(std::string_view plain);

class MpsLines {
 public:
  MpsLines(std::string_view text, MpsLayout layout) : rest_(text), layout_(layout) {}

  // Moves to the next line that is neither blank nor a comment. False at the end of the text.
  bool next();

  // The section that this line opens, if any. Refuses sections that go beyond linear programs.
  [[nodiscard]] std::optional<MpsSection> header() const;

  // Cuts a line of data at the columns of the fixed layout, if that is the layout. Blank fields are left out.
  void apply_layout();

  [[nodiscard]] int number() const { return number_; }
  [[nodiscard]] bool is_last() const { return rest_.empty(); }
  [[nodiscard]] bool is_indented() const { return fields_[0].data() != line_.data(); }
  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] std::string_view operator[](int field) const { return fields_[field]; }
  [[nodiscard]] std::string_view after_first_field() const;

  // Drops this field and those after it.
  void cut_at(int field) { size_ = field; }

  [[nodiscard]] MpsNumber coefficient(int field) const;
  [[nodiscard]] MpsNumber bound(int field) const;  // may be infinite

  [[noreturn]] void fail(const std::string& complaint) const;

 private:
  void split_at_blanks();

  std::string_view rest_;
  MpsLayout layout_;
  std::string_view line_;
  int number_ = 0;
  std::array<std::string_view, 7> fields_;  // one more than any line may have
  int size_ = 0;
};

}  // namespace echelon::io
