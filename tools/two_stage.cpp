#include "two_stage.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/errors.hpp"
#include "echelon/ranks/leader.hpp"
#include "io/csv.hpp"
#include "io/input_errors.hpp"
#include "io/text_file.hpp"
#include "io/text_lines.hpp"
#include "machine.hpp"
#include "model/wording.hpp"

namespace echelon::cli {
namespace {

// The first column names the rows, and the header repeats those names after its first cell.
stochastic::CorrelationTable parse_correlations(std::string_view text) {
  const io::CsvTable csv = io::parse_csv(text);
  if (csv.rows.empty() || csv.rows.size() + 1 != csv.header.size())
    throw InputError("the correlation matrix is not square, with names in its first row and first column");
  stochastic::CorrelationTable table;
  for (const io::CsvTable::Row& row : csv.rows) {
    const std::string& name = table.names.emplace_back(row.cells.front());
    if (const std::string& column = csv.header[table.names.size()]; io::in_lower_case(name) != column) {
      io::fail_at_line(row.line, fmt::format("row {} stands where the header has {}; give both in one order",
                                             in_quotes(name), in_quotes(column)));
    }
    std::vector<double>& entries = table.rows.emplace_back();
    for (int column = 1; column < size_of(csv.header); ++column) {
      const std::optional<double> entry = csv.number(row, column);
      if (!entry) io::fail_at_line(row.line, fmt::format("{} is empty", in_quotes(csv.header[column])));
      entries.push_back(*entry);
    }
  }
  stochastic::validate(table);
  return table;
}

}  // namespace

char parse_category(const std::string& text) {
  if (text.size() != 1) throw InputError(fmt::format("expected a, b, c or d, not \"{}\"", text));
  return text.front();
}

stochastic::CorrelationChoice read_correlation(const std::string& choice) {
  if (choice == "none") return stochastic::CorrelationPattern::none;
  if (choice == "random") return stochastic::CorrelationPattern::random;
  if (choice == "opposed") return stochastic::CorrelationPattern::opposed;
  const std::string text = io::with_place("--correlation takes none, random, opposed or a file",
                                          [&] { return io::read_text(choice); });
  return io::with_place(choice, [&] { return parse_correlations(text); });
}

Study::Study(Ranks* ranks) {
  options_.ranks = ranks;
  options_.threads = std::min(available_cores(), max_threads);
  options_.limits.gigabytes = available_gigabytes();
}

std::vector<Flag> Study::flags() {
  using Text = const std::string&;
  return {instance_flag(path_),
          matrix_flag(reading_),
          time_matrix_flag(reading_),
          {"--method", "NAME", "For finding designs: ph (default) or extensive",
           [&](Text value) { options_.method = value; }},
          {"--time-limit", "SECONDS", "For each design that is sought or evaluated",
           [&](Text value) { options_.limits.seconds = parse_number(value, 0, largest_limit); }},
          {"--gap", "PERCENT", "Seek a design until it is proved this close to the optimum (default: 0)",
           [&](Text value) { options_.limits.gap_percent = parse_number(value, 0, 100); }},
          {"--threads", "N", "Changes the time, never the result (default: the cores available)",
           [&](Text value) { options_.threads = parse_count(value, 1, max_threads); }},
          setting_flag(reading_, options_.parameters)};
}

Instance Study::load() {
  Input input = load_input(path_, reading_);
  auto* const loaded = std::get_if<io::LoadedInstance>(&input);
  if (loaded == nullptr || !loaded->instance.rules().two_stage()) {
    throw InputError(fmt::format(
        "{}: this command is for 2e-mlrpscd and 2e-malrpstt; `echelon generate --from` derives them", path_));
  }
  options_.limits.interrupt = catch_signals();
  return std::move(loaded->instance);
}

Solution Study::solve(const Instance& instance, const std::string& step) const {
  log_line("seeking " + step);
  return echelon::solve(instance, {options_, std::nullopt});
}

stochastic::Estimate Study::expected_cost(const Instance& instance, const Solution& design) const {
  if (!design.has_plan()) return {Cost(), std::nullopt};
  Run run(options_.limits, options_.threads);
  run.ranks = options_.ranks;
  return stochastic::expected_cost(ranks::make_panel, instance, design, run);
}

stochastic::Estimate Study::wait_and_see(const Instance& instance) const {
  log_line("seeking a design for each scenario");
  Run run(options_.limits, options_.threads);
  run.ranks = options_.ranks;
  return stochastic::wait_and_see(ranks::make_panel, instance, run);
}

}  // namespace echelon::cli
