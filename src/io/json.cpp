// The only file that includes nlohmann/json. Its parser sends events, from which we build our own values.
#include "io/json.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <istream>
#include <nlohmann/json.hpp>
#include <set>
#include <streambuf>

#include "base/index.hpp"
#include "io/input_errors.hpp"
#include "model/wording.hpp"

namespace echelon::io {
namespace {

// Feeds the parser, and knows how far it has come.
class Cursor : public std::streambuf {
 public:
  explicit Cursor(std::string_view text) : counted_(text.data()) {
    char* begin = const_cast<char*>(text.data());  // never written through
    setg(begin, begin, begin + text.size());
  }

  // The line of the last character read.
  int line() {
    for (; counted_ + 1 < gptr(); ++counted_) line_ += *counted_ == '\n' ? 1 : 0;
    return line_;
  }

  // The word around the last character read.
  [[nodiscard]] std::string_view word() const {
    const std::string_view text(eback(), egptr() - eback());
    constexpr std::string_view separators = " \t\n,:[]{}";
    if (gptr() == eback()) return {};
    const std::size_t last = gptr() - eback() - 1;
    if (separators.find(text[last]) != std::string_view::npos) return text.substr(last, 1);
    const std::size_t first = text.find_last_of(separators, last) + 1;
    return text.substr(first, text.find_first_of(separators, last) - first);
  }

 private:
  const char* counted_;
  int line_ = 1;
};

// Puts the library's message in the user's terms.
std::string explain_syntax_error(std::string_view message, std::string_view word, bool has_begun) {
  const auto says = [&](std::string_view part) { return message.find(part) != std::string_view::npos; };
  if (says("unexpected end of input") || says("missing closing quote"))
    return "the file ends in the middle of the JSON; is it cut short?";
  if (says("number overflow")) return in_quotes(word) + " is beyond the limit of 1e9";
  if (says("UTF-8")) return "the text is not UTF-8; save the file as UTF-8";
  if (says("expected end of input")) return "unexpected " + in_quotes(word) + " after the end of the JSON";
  if (word.starts_with('/') || word.starts_with('#')) return "JSON has no comments";
  if (!has_begun) return "JSON starts with \"{\", not " + in_quotes(word) + "; remove the text above it";
  if (word.starts_with("\xc2\xa0")) return "there is a no-break space; replace it with a plain one";
  if (word.starts_with('\'') || word.starts_with("\xe2\x80"))
    return in_quotes(word) + " is not valid JSON: text needs straight double quotes";
  if (word.find(';') != std::string_view::npos && !says("invalid string"))
    return in_quotes(word) + " is not valid JSON: commas separate the entries, not semicolons";
  if (says("unexpected number literal; expected string literal"))
    return "expected a key in quotes, not " + in_quotes(word) +
           "; write numbers with a decimal point, and no commas";
  if (says("unexpected '}'; expected string literal") || says("value - unexpected ']'"))
    return "a value is missing before " + in_quotes(word) + "; JSON has no comma after the last entry";
  if (says("invalid literal"))
    return in_quotes(word) + " is not valid JSON: expected a finite number, null or text in double quotes";
  const std::size_t dash = message.find(" - ");
  std::string_view cause = dash == std::string_view::npos ? message : message.substr(dash + 3);
  cause = cause.substr(0, cause.find("; last read"));
  return fmt::format("not valid JSON near {}: {}", in_quotes(word), cause);
}

}  // namespace

class Json::Builder {
 public:
  Builder(Cursor& cursor, const std::vector<ListLimit>& limits) : cursor_(cursor), limits_(limits) {}

  Json take() { return std::move(root_); }

  // The events of nlohmann's SAX interface.
  bool null() { return add(make(Kind::null)); }
  bool boolean(bool value) { return add(make(Kind::boolean, value ? 1 : 0)); }
  bool number_integer(std::int64_t value) { return add(make(Kind::number, static_cast<double>(value))); }
  bool number_unsigned(std::uint64_t value) { return add(make(Kind::number, static_cast<double>(value))); }
  bool number_float(double value, const std::string&) { return add(make(Kind::number, value)); }
  bool binary(nlohmann::json::binary_t&) { return false; }
  bool start_object(std::size_t) { return open(Kind::object); }
  bool start_array(std::size_t) { return open(Kind::array); }
  bool end_object() { return close(); }
  bool end_array() { return close(); }

  bool string(std::string& text) {
    Json value = make(Kind::text);
    value.body_->text = text;
    return add(std::move(value));
  }

  bool key(std::string& name) {
    if (!open_.back().seen_keys.insert(name).second) fail("duplicate key " + in_quotes(name));
    open_.back().value.body_->keys.push_back(name);
    return true;
  }

  bool parse_error(std::size_t, const std::string&, const std::exception& error) {
    fail(explain_syntax_error(error.what(), cursor_.word(), !open_.empty()));
  }

 private:
  struct Container {
    Json value;
    std::set<std::string> seen_keys;
  };

  Json make(Kind kind, double number = 0) {
    Json value;
    value.kind_ = kind;
    value.line_ = cursor_.line();
    value.number_ = number;
    if (kind >= Kind::text) value.body_ = std::make_unique<Body>();
    return value;
  }

  bool add(Json value) {
    if (open_.empty()) {
      root_ = std::move(value);
    } else {
      open_.back().value.body_->children.push_back(std::move(value));
    }
    if (open_.size() == 2 && open_[0].value.kind_ == Kind::object && open_[1].value.kind_ == Kind::array)
      enforce_limit(open_[0].value.body_->keys.back(), open_[1].value.body_->children);
    return true;
  }

  void enforce_limit(std::string_view key, const std::vector<Json>& list) const {
    for (const ListLimit& limit : limits_) {
      if (limit.key == key && size_of(list) > limit.entries)
        list.back().fail(fmt::format("there are more {} than the limit of {}", key, limit.entries));
    }
  }

  bool open(Kind kind) {
    if (size_of(open_) == max_json_depth) {
      fail_at_line(cursor_.line(),
                   fmt::format("the JSON nesting is deeper than the limit of {}", max_json_depth));
    }
    open_.push_back({make(kind), {}});
    return true;
  }

  bool close() {
    Json value = std::move(open_.back().value);
    open_.pop_back();
    value.body_->children.shrink_to_fit();
    return add(std::move(value));
  }

  // Where the parser is: "customers entry 3 demand", "matrix cost row 2, column 5".
  [[nodiscard]] std::string path() const {
    const auto is_array = [&](int depth) {
      return depth >= 0 && depth < size_of(open_) && open_[depth].value.kind_ == Kind::array;
    };
    std::vector<std::string> steps;
    for (int depth = 0; depth < size_of(open_); ++depth) {
      const Body& body = *open_[depth].value.body_;
      const std::size_t position = body.children.size() + 1;
      if (!is_array(depth)) {
        if (body.keys.size() == position) steps.push_back(in_quotes(body.keys.back()));
      } else if (is_array(depth + 1)) {
        steps.push_back(fmt::format("row {},", position));
      } else {
        steps.push_back(fmt::format("{} {}", is_array(depth - 1) ? "column" : "entry", position));
      }
    }
    return join(steps, " ");
  }

  [[noreturn]] void fail(const std::string& complaint) {
    const std::string place = path();
    fail_at_line(cursor_.line(), place.empty() ? complaint : place + ": " + complaint);
  }

  Cursor& cursor_;
  const std::vector<ListLimit>& limits_;
  std::vector<Container> open_;
  Json root_;
};

Json Json::parse(std::string_view text, const std::vector<ListLimit>& limits) {
  Cursor cursor(text);
  std::istream stream(&cursor);
  Builder builder(cursor, limits);
  nlohmann::json::sax_parse(stream, &builder);
  return builder.take();
}

void Json::fail(const std::string& complaint) const { fail_at_line(line_, complaint); }

void Json::require(Kind kind, std::string_view what) const {
  if (kind_ == kind) return;
  constexpr std::array<std::string_view, 6> names = {"null",           "true or false", "a number",
                                                     "text in quotes", "a list [...]",  "an object {...}"};
  const std::string found = kind_ == Kind::text ? "the text " + in_quotes(body_->text)
                                                : std::string(names[static_cast<int>(kind_)]);
  fail(fmt::format("{} must be {}, not {}", what, names[static_cast<int>(kind)], found));
}

double Json::number(std::string_view what) const {
  require(Kind::number, what);
  return number_;
}

const std::string& Json::text(std::string_view what) const {
  require(Kind::text, what);
  return body_->text;
}

const std::vector<Json>& Json::items(std::string_view what) const {
  require(Kind::array, what);
  return body_->children;
}

const std::vector<std::string>& Json::keys(std::string_view what) const {
  require(Kind::object, what);
  return body_->keys;
}

const std::vector<Json>& Json::values(std::string_view what) const {
  require(Kind::object, what);
  return body_->children;
}

std::string json_string(std::string_view text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace echelon::io
