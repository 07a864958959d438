// Walks through a text line by line and word by word, for the formats that are rows of numbers.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace echelon::io {

class TextLines {
 public:
  explicit TextLines(std::string_view text) : rest_(text) {}

  // Moves to the next line that is not blank. False at the end of the text.
  bool next();

  // The same place in the text, for rows that may have been through a spreadsheet: semicolons, or commas
  // where nothing else does, separate words too, and quotes are dropped. An empty cell between others is an
  // empty word. If this line has only empty cells, the result is at the next, or has no words.
  [[nodiscard]] TextLines as_cells() const;

  [[nodiscard]] int number() const { return number_; }

  // The words of the line, between spaces, tabs and no-break spaces.
  [[nodiscard]] const std::vector<std::string_view>& words() const { return words_; }

  // From the first word to the last.
  [[nodiscard]] std::string_view line() const {
    return {words_.front().data(), words_.back().data() + words_.back().size()};
  }

  [[nodiscard]] bool has_semicolons() const { return line().find(';') != std::string_view::npos; }

 private:
  void split();

  std::string_view rest_;
  std::string_view whole_line_;
  bool cells_ = false;
  int number_ = 0;
  std::vector<std::string_view> words_;
};

// Nothing unless the whole word is one finite number, in any locale.
[[nodiscard]] std::optional<double> parse_number(std::string_view word);

// Whether the word is the keyword, which is given in capitals, in any case.
[[nodiscard]] bool is_keyword(std::string_view word, std::string_view keyword);

}  // namespace echelon::io
