// A program, run as a process of its own, so that its crash is not ours.
#pragma once

#include <sys/types.h>

#include <cstdio>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/stopwatch.hpp"

namespace echelon::cli {

class Child {
 public:
  struct Ending {
    std::optional<int> exit_code;  // or else
    int signal = 0;
    double seconds = 0;
    double megabytes = 0;
    std::string output;
    std::string errors;
  };

  // Stays the same program even if its file is replaced during a campaign.
  static constexpr const char* this_program = "/proc/self/exe";

  // The first argument is the name that the program runs under.
  Child(const std::string& program, std::vector<std::string> arguments);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;

  // Kills a child that still runs.
  ~Child();

  [[nodiscard]] double seconds() const { return stopwatch_.seconds(); }
  void kill() const;

  // Nothing while it runs. Not to be called again once it has ended.
  [[nodiscard]] std::optional<Ending> poll();

 private:
  using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

  File output_;
  File errors_;
  Stopwatch stopwatch_;
  pid_t id_ = 0;  // 0 once it has ended
};

}  // namespace echelon::cli
