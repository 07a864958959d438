#include "config_file.hpp"

#include <algorithm>

#include "io/input_errors.hpp"
#include "io/text_lines.hpp"
#include "model/wording.hpp"

namespace echelon::cli {
namespace {

std::string_view trimmed(std::string_view text) {
  io::TextLines lines(text);
  return lines.next() ? lines.line() : std::string_view();
}

std::string in_small_letters(std::string_view text) {
  std::string small(text);
  for (char& letter : small) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return small;
}

bool is_key(std::string_view text) {
  return !text.empty() &&
         text.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-.") == std::string::npos;
}

bool has_decimal_comma(std::string_view text) {
  return std::ranges::count(text, ',') == 1 && text.find_first_not_of("0123456789,") == std::string::npos;
}

class ConfigLine {
 public:
  explicit ConfigLine(const io::TextLines& lines)
      : whole_(lines.line()), rest_(whole_), number_(lines.number()) {}

  [[nodiscard]] bool at_end() const {
    return rest_.empty() || rest_.starts_with('#') || rest_.starts_with(';');
  }

  bool take(char wanted) {
    if (!rest_.starts_with(wanted)) return false;
    rest_ = trimmed(rest_.substr(1));
    return true;
  }

  // After the opening bracket.
  std::string section() {
    std::string name = key("]");
    if (!take(']') || !at_end()) fail_shape();
    return name;
  }

  ConfigEntry entry() {
    ConfigEntry entry{number_, key("=:"), {}};
    if (at_end()) return entry;
    if (!take('=') && !take(':')) fail_shape();
    if (take('[')) {
      do {
        entry.values.push_back(value(",]"));
      } while (take(',') && !rest_.starts_with(']'));
      if (!take(']')) fail("a list must end with \"]\" on the same line");
    } else {
      entry.values.push_back(value(""));
    }
    if (!at_end()) fail("unexpected " + in_quotes(rest_) + " after the value");
    return entry;
  }

 private:
  // Up to one of `ends`, or to a comment, which follows a blank.
  std::string_view plain_text(std::string_view ends) {
    std::size_t length = std::min(rest_.find_first_of(ends), rest_.size());
    for (const std::string_view comment : {" #", "\t#", " ;", "\t;"})
      length = std::min(length, rest_.find(comment));
    const std::string_view text = trimmed(rest_.substr(0, length));
    rest_ = trimmed(rest_.substr(length));
    return text;
  }

  // A backslash stands for itself, as in the paths of Windows.
  std::string_view text(std::string_view ends) {
    if (rest_.starts_with("“") || rest_.starts_with("„") || rest_.starts_with("‘"))
      fail("use straight quotes");
    if (!rest_.starts_with('"') && !rest_.starts_with('\'')) return at_end() ? "" : plain_text(ends);
    const std::size_t close = rest_.find(rest_.front(), 1);
    if (close == std::string_view::npos) fail("a quote is never closed");
    const std::string_view inside = rest_.substr(1, close - 1);
    rest_ = trimmed(rest_.substr(close + 1));
    return inside;
  }

  std::string key(std::string_view ends) {
    std::string name = in_small_letters(text(ends));
    if (name.starts_with("--")) name.erase(0, 2);
    if (!is_key(name)) fail_shape();
    return name;
  }

  std::string value(std::string_view ends) {
    const bool quoted = rest_.starts_with('"') || rest_.starts_with('\'');
    const std::string_view given = text(ends);
    if (quoted) return std::string(given);
    if (has_decimal_comma(given))
      fail(in_quotes(given) + " has a comma; write a decimal point, and no commas");
    const std::string small = in_small_letters(given);
    return small == "true" || small == "false" ? small : std::string(given);
  }

  [[noreturn]] void fail_shape() const {
    fail("expected KEY = VALUE or [SECTION], not " + in_quotes(whole_) + "; a comment starts with \"#\"");
  }

  [[noreturn]] void fail(const std::string& complaint) const { io::fail_at_line(number_, complaint); }

  std::string_view whole_;
  std::string_view rest_;
  int number_;
};

}  // namespace

std::vector<ConfigEntry> parse_config(std::string_view text) {
  std::vector<ConfigEntry> entries;
  std::string prefix;
  for (io::TextLines lines(text); lines.next();) {
    ConfigLine line(lines);
    if (line.at_end()) continue;
    if (line.take('[')) {
      const std::string section = line.section();
      prefix = section == "default" ? "" : section + '.';
    } else {
      entries.emplace_back(line.entry()).key.insert(0, prefix);
    }
  }
  return entries;
}

}  // namespace echelon::cli
