// The `echelon` program (docs/commands.md). Every failure ends here, as a message and an exit code.
#include <cstdio>
#include <exception>
#include <new>

#include "base/errors.hpp"
#include "command.hpp"
#include "machine.hpp"

namespace {

using echelon::cli::ExitCode;

int fail(ExitCode code, const char* kind, const char* message) {
  std::fprintf(stderr, "%s: %s\n", kind, message);
  return static_cast<int>(code);
}

}  // namespace

int main(int argc, char** argv) {
  namespace cli = echelon::cli;
  cli::keep_freed_memory();
  try {
    const cli::Command solve = cli::solve_command();
    const std::vector commands = {solve,
                                  cli::check_command(),
                                  cli::convert_command(),
                                  cli::generate_command(),
                                  cli::bench_command(solve),
                                  cli::evaluate_command(),
                                  cli::stability_command(),
                                  cli::methods_command()};
    return static_cast<int>(cli::run_command_line(commands, argc, argv));
  } catch (const echelon::InputError& error) {
    return fail(ExitCode::wrong_call, "error", error.what());
  } catch (const std::bad_alloc&) {
    return fail(ExitCode::internal_error, "error",
                "out of memory; with --memory-limit, a solve stops in time and keeps its best plan");
  } catch (const std::exception& error) {
    return fail(ExitCode::internal_error, "internal error", error.what());
  }
}
