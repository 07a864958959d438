#include "command.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cstdio>
#include <limits>
#include <utility>

#include "base/errors.hpp"

namespace echelon::cli {
namespace {

template <class Number>
Number parse_between(const std::string& text, Number low, Number high, std::string_view kind) {
  Number value{};
  const char* const end = text.data() + text.size();
  const auto result = std::from_chars(text.data(), end, value);
  if (result.ec == std::errc() && result.ptr == end && value >= low && value <= high) return value;
  throw InputError(fmt::format("expected {} from {} to {}, not \"{}\"", kind, low, high, text));
}

}  // namespace

double parse_number(const std::string& text, double low, double high) {
  return parse_between(text, low, high, "a number");
}

int parse_count(const std::string& text, int low, int high) {
  return parse_between(text, low, high, "a whole number");
}

std::uint64_t parse_seed(const std::string& text) {
  return parse_between<std::uint64_t>(text, 0, std::numeric_limits<std::uint64_t>::max(), "a whole number");
}

std::pair<std::string, std::string> parse_assignment(const std::string& text) {
  const std::size_t equals = text.find('=');
  if (equals == 0 || equals == std::string::npos) {
    throw InputError(fmt::format("expected KEY=VALUE, not \"{}\"", text));
  }
  return {text.substr(0, equals), text.substr(equals + 1)};
}

Flag path_flag(std::string name, std::string help, std::string& path) {
  return {std::move(name), "FILE", std::move(help), [&path](const std::string& value) {
            if (value.empty()) throw InputError("the file name is empty");
            path = value;
          }};
}

Flag problem_flag(io::ReadOptions& options) {
  return {"--problem", "NAME", "Read the instance as this problem",
          [&options](const std::string& value) { options.problem = parse_problem(value); }};
}

Flag field_flag(io::ReadOptions& options) {
  return {"--set", "KEY=VALUE", "Change a field of the instance, such as trucks.capacity=180",
          [&options](const std::string& value) { options.overrides.push_back(parse_assignment(value)); },
          true};
}

Instance load_instance(const std::string& path, const io::ReadOptions& options) {
  io::LoadedInstance loaded = io::read_instance(path, options);
  for (const std::string& note : loaded.notes) log_line("note: " + note);
  return std::move(loaded.instance);
}

void log_line(std::string_view line) {
  // A log that cannot be written is no reason to lose the result.
  std::fprintf(stderr, "%.*s\n", static_cast<int>(line.size()), line.data());
}

}  // namespace echelon::cli
