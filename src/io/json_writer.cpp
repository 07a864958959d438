#include "io/json_writer.hpp"

#include <fmt/core.h>

#include <cmath>

#include "io/json.hpp"
#include "model/wording.hpp"

namespace echelon::io {

JsonWriter& JsonWriter::add(std::string value) {
  entries_.push_back(std::move(value));
  return *this;
}

JsonWriter& JsonWriter::add(std::string_view key, std::string_view value) {
  return add(json_string(key).append(": ").append(value));
}

JsonWriter& JsonWriter::add_text(std::string_view key, std::string_view text) {
  return add(key, json_string(text));
}

std::string JsonWriter::on_one_line() const { return opening_ + join(entries_) + closing_; }

std::string JsonWriter::on_lines() const {
  if (entries_.empty()) return on_one_line();
  std::string text(1, opening_);
  for (const std::string& entry : entries_) {
    text += "\n  ";
    for (const char character : entry) {
      text += character;
      if (character == '\n') text += "  ";
    }
    text += ',';
  }
  text.back() = '\n';
  return text + closing_;
}

std::string json_number(double value) {
  if (!std::isfinite(value)) return "null";
  return value == 0 ? "0" : fmt::format("{}", value);  // never "-0"
}

}  // namespace echelon::io
