#include "io/text_lines.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace echelon::io {
namespace {

// The bytes of the blank that starts the text, or 0.
std::size_t blank_length(std::string_view text) {
  if (text.starts_with("\xc2\xa0")) return 2;
  return text.find_first_of(" \t\r\f") == 0 ? 1 : 0;
}

}  // namespace

bool TextLines::next() {
  words_.clear();
  while (words_.empty() && !rest_.empty()) {
    std::string_view line = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(std::min(line.size() + 1, rest_.size()));
    ++number_;
    while (!line.empty()) {
      std::size_t length = 0;
      while (length < line.size() && blank_length(line.substr(length, 2)) == 0) ++length;
      if (length > 0) words_.push_back(line.substr(0, length));
      line.remove_prefix(length + blank_length(line.substr(length, 2)));
    }
  }
  return !words_.empty();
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
