// A command is a list of flags and a function. Keeping that as plain data confines CLI11, whose header is
// slow to compile, to command_line.cpp.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "base/ranks.hpp"
#include "io/instance_file.hpp"
#include "io/mps.hpp"

namespace echelon::cli {

enum class ExitCode { success = 0, no_result = 1, wrong_call = 2, internal_error = 3 };

struct Flag {
  std::string name;   // "--threads", or "INSTANCE" for a required argument
  std::string value;  // what the help calls the value; empty for a switch, whose value is "true"
  std::string help;
  std::function<void(const std::string& value)> take;  // throws InputError, without naming the flag
  bool repeatable = false;
};

// What a command takes from --config FILE, which is written for `solve`.
enum class ConfigUse { none, instance, all };

struct Command {
  std::string name;
  std::string help;
  std::vector<Flag> flags;
  std::function<ExitCode()> run;  // owns what the flags write to
  ConfigUse config = ConfigUse::none;
};

// `ranks` is null unless the program runs under mpirun.
[[nodiscard]] Command solve_command(Ranks* ranks);
[[nodiscard]] Command check_command();
[[nodiscard]] Command verify_command();
[[nodiscard]] Command convert_command();
[[nodiscard]] Command generate_command();
[[nodiscard]] Command report_command();
[[nodiscard]] Command bench_command(const Command& solve);
[[nodiscard]] Command evaluate_command(Ranks* ranks);
[[nodiscard]] Command stability_command(Ranks* ranks);
[[nodiscard]] Command methods_command();

// Hands the arguments to the flags of the command that they name, and runs it.
[[nodiscard]] ExitCode run_command_line(const std::vector<Command>& commands, int argc, char** argv);

inline constexpr double largest_limit = 1e18;  // fits the work clock

// Values of flags. Each throws InputError, saying what it takes.
[[nodiscard]] double parse_number(const std::string& text, double low, double high);
[[nodiscard]] int parse_count(const std::string& text, int low, int high);
[[nodiscard]] std::uint64_t parse_seed(const std::string& text);
[[nodiscard]] std::pair<std::string, std::string> parse_assignment(const std::string& text);

// Flags that several commands have.
[[nodiscard]] Flag path_flag(std::string name, std::string help, std::string& path);
[[nodiscard]] Flag instance_flag(std::string& path);
[[nodiscard]] Flag problem_flag(io::ReadOptions& options);
[[nodiscard]] Flag matrix_flag(io::ReadOptions& options);
[[nodiscard]] Flag time_matrix_flag(io::ReadOptions& options);
[[nodiscard]] Flag field_flag(io::ReadOptions& options);
[[nodiscard]] Flag setting_flag(io::ReadOptions& options,
                                std::vector<std::pair<std::string, std::string>>& parameters);

// What an INSTANCE argument holds: a routing instance, or an LP or MIP.
using Input = std::variant<io::LoadedInstance, LinearModel>;

// Reads either, and logs the reader's notes unless `quiet`. Refuses `options` for an LP or MIP.
[[nodiscard]] Input load_input(const std::string& path, const io::ReadOptions& options,
                               io::Numbers numbers = io::Numbers::rounded, bool quiet = false);

[[noreturn]] void refuse_for_mps(const std::string& path, const std::string& flag);

// Returns the flag that Ctrl-C and SIGTERM raise from now on.
[[nodiscard]] const std::atomic<bool>* catch_signals();

// One line on standard error.
void log_line(std::string_view line);

}  // namespace echelon::cli
