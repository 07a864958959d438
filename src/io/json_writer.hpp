// Builds JSON text with a fixed layout: the same calls give the same bytes.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace echelon::io {

// The members of an object or the items of a list. Values are JSON text already.
class JsonWriter {
 public:
  [[nodiscard]] static JsonWriter object() { return {'{', '}'}; }
  [[nodiscard]] static JsonWriter list() { return {'[', ']'}; }

  JsonWriter& add(std::string value);
  JsonWriter& add(std::string_view key, std::string_view value);
  JsonWriter& add_text(std::string_view key, std::string_view text);

  [[nodiscard]] std::string on_one_line() const;

  // One entry per line, indented.
  [[nodiscard]] std::string on_lines() const;

 private:
  JsonWriter(char opening, char closing) : opening_(opening), closing_(closing) {}

  char opening_;
  char closing_;
  std::vector<std::string> entries_;
};

// The shortest decimal that reads back as the same double; null if it is not finite.
[[nodiscard]] std::string json_number(double value);

}  // namespace echelon::io
