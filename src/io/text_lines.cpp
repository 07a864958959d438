#include "io/text_lines.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace echelon::io {
namespace {

constexpr std::string_view blanks = " \t\r\f";
constexpr std::string_view blanks_and_quotes = " \t\r\f\"";

// The bytes of the gap that starts the text, or 0. A no-break space is always one.
std::size_t gap_length(std::string_view text, std::string_view gaps) {
  if (text.starts_with("\xc2\xa0")) return 2;
  return !text.empty() && gaps.find(text.front()) != std::string_view::npos ? 1 : 0;
}

void append_words(std::string_view text, std::string_view gaps, std::vector<std::string_view>& words) {
  while (!text.empty()) {
    std::size_t length = 0;
    while (length < text.size() && gap_length(text.substr(length), gaps) == 0) ++length;
    if (length > 0) words.push_back(text.substr(0, length));
    text.remove_prefix(length + gap_length(text.substr(length), gaps));
  }
}

// Returns the most words in one cell.
std::size_t append_cells(std::string_view line, char separator, std::vector<std::string_view>& words) {
  std::size_t most = 0;
  while (!line.empty()) {
    std::size_t length = 0;
    for (bool quoted = false; length < line.size() && (quoted || line[length] != separator); ++length)
      quoted = quoted != (line[length] == '"');
    const std::size_t before = words.size();
    append_words(line.substr(0, length), blanks_and_quotes, words);
    most = std::max(most, words.size() - before);
    if (words.size() == before && before > 0) words.push_back(line.substr(0, 0));
    line.remove_prefix(std::min(length + 1, line.size()));
  }
  while (!words.empty() && words.back().empty()) words.pop_back();
  return most;
}

}  // namespace

bool TextLines::next() {
  words_.clear();
  while (words_.empty() && !rest_.empty()) {
    whole_line_ = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(std::min(whole_line_.size() + 1, rest_.size()));
    ++number_;
    split();
  }
  return !words_.empty();
}

TextLines TextLines::as_cells() const {
  TextLines lines = *this;
  lines.cells_ = true;
  if (words_.empty()) return lines;
  lines.split();
  if (lines.words_.empty()) lines.next();
  return lines;
}

void TextLines::split() {
  words_.clear();
  if (!cells_) return append_words(whole_line_, blanks, words_);
  const std::string_view line = whole_line_.substr(0, whole_line_.find_last_not_of(" \t\r\f,;") + 1);
  const bool may_be_commas =
      line.find(',') != std::string_view::npos && line.find(';') == std::string_view::npos;
  if (may_be_commas && append_cells(line, ',', words_) <= 1) return;
  words_.clear();
  append_cells(line, ';', words_);
}

std::optional<double> parse_number(std::string_view word) {
  if (word.starts_with('+') && !word.starts_with("+-")) word.remove_prefix(1);
  double value = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (error != std::errc() || end != word.data() + word.size() || !std::isfinite(value)) return std::nullopt;
  return value;
}

bool is_keyword(std::string_view word, std::string_view keyword) {
  return std::equal(word.begin(), word.end(), keyword.begin(), keyword.end(), [](char given, char wanted) {
    return (given >= 'a' && given <= 'z' ? given - 'a' + 'A' : given) == wanted;
  });
}

}  // namespace echelon::io
