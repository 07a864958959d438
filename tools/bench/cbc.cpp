#include "cbc.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <filesystem>
#include <sstream>
#include <string_view>

#include "base/errors.hpp"

namespace echelon::cli {
namespace {

constexpr std::string_view prefix = "cbc:";

// Cbc prints a number at least this large where it has none.
constexpr double no_number = 1e30;

// The rest of the last line that begins so.
std::optional<std::string_view> line_after(std::string_view log, const std::string& beginning) {
  const std::size_t place = log.rfind('\n' + beginning);
  if (place == std::string_view::npos) return std::nullopt;
  log.remove_prefix(place + 1 + beginning.size());
  return log.substr(0, log.find('\n'));
}

std::optional<double> number_after(std::string_view log, const std::string& beginning) {
  std::optional<std::string_view> text = line_after(log, beginning);
  if (!text) return std::nullopt;
  text->remove_prefix(std::min(text->find_first_not_of(' '), text->size()));
  double value = 0;
  const bool is_number = std::from_chars(text->data(), text->data() + text->size(), value).ec == std::errc();
  return is_number && std::abs(value) < no_number ? std::optional(value) : std::nullopt;
}

}  // namespace

std::optional<std::string> model_for_cbc(const std::string& method) {
  if (method.find(':') == std::string::npos) return std::nullopt;
  if (method.starts_with(prefix) && method.size() > prefix.size()) return method.substr(prefix.size());
  throw InputError(
      fmt::format("an outside solver is named cbc:METHOD, such as cbc:arc-mip, not \"{}\"", method));
}

std::string Cbc::program() {
  const char* const path = std::getenv("PATH");
  std::istringstream folders(path != nullptr ? path : "");
  for (std::string folder; std::getline(folders, folder, ':');) {
    const std::filesystem::path file = std::filesystem::path(folder) / "cbc";
    std::error_code error;
    if (std::filesystem::is_regular_file(file, error) && access(file.c_str(), X_OK) == 0) return file;
  }
  throw InputError(
      "--method: there is no program cbc on PATH; install it (on Debian: coinor-cbc) or leave that method "
      "out");
}

// Without -threads it runs on one.
std::vector<std::string> Cbc::arguments(const std::string& model_file) const {
  std::vector<std::string> words = {"cbc", model_file};
  if (time_limit)
    words.insert(words.end(), {"-timeMode", "elapsed", "-seconds", fmt::format("{}", *time_limit)});
  if (gap_percent > 0) words.insert(words.end(), {"-ratioGap", fmt::format("{}", gap_percent / 100)});
  words.emplace_back("-solve");
  return words;
}

void Cbc::read_log(const Child::Ending& ending, Record& record) const {
  const std::string log = '\n' + ending.output;
  const std::string_view result = line_after(log, "Result - ").value_or("");
  const bool is_solved = result.starts_with("Optimal");
  const bool is_stopped = result.starts_with("Stopped");
  const std::optional<double> objective = number_after(log, "Objective value:");
  const std::optional<double> bound = number_after(log, "Lower bound:");
  record.nodes = number_after(log, "Enumerated nodes:");
  record.note.clear();
  if (is_stopped || (is_solved && objective)) {
    // It prints a bound only where a gap is left.
    const bool is_proved = is_solved && !bound;
    record.status = is_proved ? "optimal" : objective ? "feasible" : "unknown";
    record.objective = objective;
    record.bound = is_proved ? objective : bound;
  } else if (result.find("infeasible") != std::string_view::npos ||
             line_after(log, "Problem is infeasible") || line_after(log, "Pre-processing says infeasible")) {
    // It also says so when its time runs out during preprocessing.
    record.status = time_limit && ending.seconds >= *time_limit ? "unknown" : "infeasible";
  } else if (const std::optional<double> value = number_after(log, "Optimal objective")) {
    record.status = "optimal";  // of a model without integers
    record.objective = record.bound = value;
  } else {
    record.status = Record::crashed;
    record.note = "cbc ended without a result";
  }
}

}  // namespace echelon::cli
