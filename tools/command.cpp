#include "command.hpp"

#include <fmt/core.h>

#include <charconv>
#include <csignal>
#include <cstdio>
#include <limits>
#include <utility>

#include "base/errors.hpp"
#include "io/text_file.hpp"
#include "model/edits.hpp"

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

Flag instance_flag(std::string& path) {
  return path_flag("INSTANCE",
                   "Echelon's JSON; a sites table in CSV; a file of Dellaert, Lehmann, Farham or Solomon; or "
                   "an LP or MIP in MPS",
                   path);
}

Flag problem_flag(io::ReadOptions& options) {
  return {"--problem", "NAME", "Read the instance as this problem",
          [&options](const std::string& value) { options.problem = parse_problem(value); }};
}

Flag matrix_flag(io::ReadOptions& options) {
  return path_flag("--matrix", "The roads, as a CSV table with ids in its header and first column",
                   options.matrix);
}

Flag time_matrix_flag(io::ReadOptions& options) {
  return path_flag("--time-matrix", "Their travel times, where these differ from the costs",
                   options.time_matrix);
}

Flag setting_flag(io::ReadOptions& options, std::vector<std::pair<std::string, std::string>>& parameters) {
  return {"--set", "KEY=VALUE", "Change a field of the instance or a parameter of the method",
          [&](const std::string& value) {
            const auto assignment = parse_assignment(value);
            (is_instance_key(assignment.first) ? options.overrides : parameters).push_back(assignment);
          },
          true};
}

Flag field_flag(io::ReadOptions& options) {
  return {"--set", "KEY=VALUE", "Change a field of the instance, such as trucks.capacity=180",
          [&options](const std::string& value) { options.overrides.push_back(parse_assignment(value)); },
          true};
}

Input load_input(const std::string& path, const io::ReadOptions& options, io::Numbers numbers, bool quiet) {
  const auto log_notes = [&](const std::vector<std::string>& notes) {
    if (quiet) return;
    for (const std::string& note : notes) log_line("note: " + note);
  };
  const std::string text = io::read_text(path);
  if (io::recognize_format(text) != io::Format::mps) {
    io::LoadedInstance loaded = io::parse_instance(text, path, options);
    log_notes(loaded.notes);
    return loaded;
  }
  if (options.problem) refuse_for_mps(path, "--problem");
  if (!options.matrix.empty()) refuse_for_mps(path, "--matrix");
  if (!options.time_matrix.empty()) refuse_for_mps(path, "--time-matrix");
  if (!options.overrides.empty()) refuse_for_mps(path, "--set " + options.overrides.front().first);
  io::LoadedModel loaded = io::parse_mps(text, path, numbers);
  log_notes(loaded.notes);
  return std::move(loaded.model);
}

void refuse_for_mps(const std::string& path, const std::string& flag) {
  throw InputError(fmt::format("{}: {} is for routing instances, but this is an LP or MIP", path, flag));
}

const std::atomic<bool>* catch_signals() {
  static std::atomic<bool> interrupted = false;  // a handler can reach nothing but static storage
  for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, [](int) { interrupted = true; });
  // A reader of the log that goes away must not take the plan with it.
  std::signal(SIGPIPE, SIG_IGN);
  return &interrupted;
}

void log_line(std::string_view line) {
  // A log that cannot be written is no reason to lose the result.
  std::fprintf(stderr, "%.*s\n", static_cast<int>(line.size()), line.data());
}

}  // namespace echelon::cli
