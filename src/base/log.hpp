// Where a run talks to its user. Safe to call from any thread.
#pragma once

#include <functional>
#include <mutex>
#include <string_view>

namespace echelon {

class Log {
 public:
  using Sink = std::function<void(std::string_view line)>;

  // Without a sink the log is silent.
  explicit Log(Sink sink = {});

  void line(std::string_view text) const;

 private:
  Sink sink_;
  mutable std::mutex mutex_;
};

}  // namespace echelon
