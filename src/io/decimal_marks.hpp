// Numbers as spreadsheets write them: 1234.5, 1234,5, 1,234.5, 1.234,5 or 1 234,5. Only one mark before
// exactly three digits, as in 1.234, can mean two things. It is a decimal mark if the rest of the file
// bears that out, and is refused otherwise.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace echelon::io {

class DecimalMarks {
 public:
  // Semicolons between the cells suggest decimal commas.
  explicit DecimalMarks(char separator = ',') : usual_(separator == ';' ? ',' : '.') {}

  // Show it every cell of the file before reading any.
  void observe(std::string_view cell);

  // As they were before seeing any cell.
  [[nodiscard]] DecimalMarks afresh() const { return DecimalMarks(usual_ == ',' ? ';' : ','); }

  // Nothing unless the cell is one finite number with one meaning.
  [[nodiscard]] std::optional<double> read(std::string_view cell) const;

  // Why `read` gave nothing, to follow the name of the cell in a message.
  [[nodiscard]] std::string explain(std::string_view cell) const;

 private:
  char usual_;
  bool saw_usual_ = false;
  bool saw_other_ = false;
};

// Without spaces, tabs and no-break spaces at its ends.
[[nodiscard]] std::string_view trimmed(std::string_view text);

}  // namespace echelon::io
