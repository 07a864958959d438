#include "base/parameters.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>
#include <type_traits>

#include "base/errors.hpp"

namespace echelon {
namespace {

void parse(std::string_view name, std::string_view text, bool* field) {
  if (text == "true" || text == "on" || text == "1") {
    *field = true;
  } else if (text == "false" || text == "off" || text == "0") {
    *field = false;
  } else {
    throw InputError(fmt::format("parameter {} takes true or false, not \"{}\"", name, text));
  }
}

template <class Number>
void parse(std::string_view name, std::string_view text, Number* field) {
  Number value{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || value < 0 || !std::isfinite(value)) {
    throw InputError(fmt::format("parameter {} takes a {}number of at least 0, not \"{}\"", name,
                                 std::is_integral_v<Number> ? "whole " : "", text));
  }
  *field = value;
}

void parse(std::string_view name, std::string_view text, const Named& field) {
  std::string all;
  for (std::size_t value = 0; value < field.names.size(); ++value) {
    if (field.names[value] == text) return field.set(field.place, static_cast<int>(value));
    all += value == 0 ? "" : value + 1 < field.names.size() ? ", " : " or ";
    all += field.names[value];
  }
  throw InputError(fmt::format("parameter {} takes {}, not \"{}\"", name, all, text));
}

std::string text_of(const auto* field) { return fmt::format("{}", *field); }

std::string text_of(const Named& field) { return std::string(field.names.at(field.get(field.place))); }

}  // namespace

std::string Parameter::text() const {
  return std::visit([](const auto& value) { return text_of(value); }, field);
}

void Parameter::set(std::string_view text) const {
  std::visit([&](const auto& value) { parse(name, text, value); }, field);
}

}  // namespace echelon
