// What the commands for the two-stage problems share.
#pragma once

#include <string>
#include <vector>

#include "command.hpp"
#include "echelon/echelon.hpp"
#include "stochastic/appraisal.hpp"
#include "stochastic/scenarios/correlation.hpp"

namespace echelon::cli {

// These throw InputError.
[[nodiscard]] char parse_category(const std::string& text);
[[nodiscard]] stochastic::CorrelationChoice read_correlation(const std::string& choice);

// Several solves and evaluations under the same options. Each has the limits to itself.
class Study {
 public:
  explicit Study(Ranks* ranks);

  // INSTANCE, and the flags that it has in common with `solve`.
  [[nodiscard]] std::vector<Flag> flags();

  // Refuses any but a two-stage problem. From here on, Ctrl-C hurries the remaining steps.
  [[nodiscard]] Instance load();

  // The step is for the log.
  [[nodiscard]] Solution solve(const Instance& instance, const std::string& step) const;
  [[nodiscard]] stochastic::Estimate expected_cost(const Instance& instance, const Solution& design) const;
  [[nodiscard]] stochastic::Estimate wait_and_see(const Instance& instance) const;

 private:
  std::string path_;
  io::ReadOptions reading_;
  RunOptions options_;
};

}  // namespace echelon::cli
