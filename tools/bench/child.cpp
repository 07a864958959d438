#include "child.hpp"

#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>

#include "base/errors.hpp"

namespace echelon::cli {
namespace {

[[noreturn]] void fail(const std::string& what, int error) {
  throw InputError(what + ": " + std::strerror(error));
}

std::string content_of(std::FILE* file) {
  std::rewind(file);
  std::string text;
  std::array<char, 4096> buffer{};
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file))
    text.append(buffer.data(), count);
  return text;
}

}  // namespace

Child::Child(const std::string& program, std::vector<std::string> arguments)
    : output_(std::tmpfile(), std::fclose), errors_(std::tmpfile(), std::fclose) {
  if (!output_ || !errors_) fail("cannot make a temporary file", errno);
  std::vector<char*> words(arguments.size() + 1);
  for (std::size_t index = 0; index < arguments.size(); ++index) words[index] = arguments[index].data();
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, fileno(output_.get()), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, fileno(errors_.get()), STDERR_FILENO);
  const int error = posix_spawn(&id_, program.c_str(), &actions, nullptr, words.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) fail("cannot start " + program, error);
}

Child::~Child() {
  kill();
  if (id_ != 0) waitpid(id_, nullptr, 0);
}

void Child::kill() const {
  if (id_ != 0) ::kill(id_, SIGKILL);
}

std::optional<Child::Ending> Child::poll() {
  int status = 0;
  rusage usage{};
  const pid_t ended = wait4(id_, &status, WNOHANG, &usage);
  if (ended == 0) return std::nullopt;
  id_ = 0;
  if (ended < 0) fail("cannot wait for a run", errno);
  return Ending{.exit_code = WIFEXITED(status) ? std::optional(WEXITSTATUS(status)) : std::nullopt,
                .signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0,
                .seconds = seconds(),
                .megabytes = static_cast<double>(usage.ru_maxrss) * 1024 / 1e6,
                .output = content_of(output_.get()),
                .errors = content_of(errors_.get())};
}

}  // namespace echelon::cli
