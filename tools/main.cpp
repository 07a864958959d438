// The `echelon` program (docs/commands.md). Every failure ends here, as a message and an exit code.
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <new>

#include "base/errors.hpp"
#include "command.hpp"
#include "echelon/echelon.hpp"
#include "launcher.hpp"
#include "machine.hpp"

namespace {

namespace cli = echelon::cli;
using cli::ExitCode;

int fail(ExitCode code, const char* kind, const char* message) {
  std::fprintf(stderr, "%s: %s\n", kind, message);
  return static_cast<int>(code);
}

ExitCode run_command(int argc, char** argv, echelon::Ranks* ranks) {
  const cli::Command solve = cli::solve_command(ranks);
  const std::vector commands = {solve,
                                cli::check_command(),
                                cli::verify_command(),
                                cli::report_command(),
                                cli::convert_command(),
                                cli::generate_command(),
                                cli::bench_command(solve),
                                cli::evaluate_command(ranks),
                                cli::stability_command(ranks),
                                cli::methods_command()};
  return cli::run_command_line(commands, argc, argv);
}

template <class Task>
int exit_code_of(const Task& task) {
  try {
    return static_cast<int>(task());
  } catch (const echelon::InputError& error) {
    return fail(ExitCode::wrong_call, "error", error.what());
  } catch (const std::bad_alloc&) {
    return fail(ExitCode::internal_error, "error",
                "out of memory; with --memory-limit, a solve stops in time and keeps its best plan");
  } catch (const std::exception& error) {
    return fail(ExitCode::internal_error, "internal error", error.what());
  }
}

}  // namespace

int main(int argc, char** argv) {
  cli::keep_freed_memory();
  std::unique_ptr<echelon::Ranks> ranks;
  const int code = exit_code_of([&] {
    ranks = cli::join_ranks();
    if (!ranks || ranks->own() == 0) return run_command(argc, argv, ranks.get());
    static_cast<void>(cli::catch_signals());  // the leader says when to stop
    echelon::serve_scenarios(*ranks);
    return ExitCode::success;
  });
  if (ranks && ranks->own() == 0) {
    echelon::dismiss(*ranks);
  } else if (ranks && code != 0) {
    std::_Exit(code);  // without waiting for the others, so that mpirun ends them
  }
  return code;
}
