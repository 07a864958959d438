// What every `solve` does around its method: limits, parameters, the first and last line of the log,
// statistics.
#pragma once

#include <optional>

#include "base/run.hpp"
#include "base/stopwatch.hpp"
#include "echelon/methods.hpp"
#include "echelon/run_options.hpp"

namespace echelon {

class Call {
 public:
  // The limits count from here. The options must outlive the call. Throws InputError if they make no sense.
  explicit Call(const RunOptions& options);

  [[nodiscard]] Run& run() { return run_; }

  void configure(const MethodInfo& method) const;
  void announce(const MethodInfo& method) const;

  // Fills in all statistics but the nodes, and logs why the run ended.
  void conclude(const MethodInfo& method, Status status, std::optional<double> gap_percent,
                Statistics& statistics) const;

 private:
  Stopwatch stopwatch_;
  const RunOptions& options_;
  Run run_;
};

}  // namespace echelon
