// Which choices of the first stage are settled, kept consistent as a Question wants them.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "stochastic/scenario_solver.hpp"

namespace echelon::stochastic {

class Fixings {
 public:
  // Settles only what the instance does.
  explicit Fixings(const FirstStage& stage);

  Fixings(const FirstStage& stage, std::span<const Fixing> fixings)
      : stage_(&stage), fixings_(fixings.begin(), fixings.end()) {}

  // Settles everything.
  Fixings(const FirstStage& stage, const Design& design);

  [[nodiscard]] const std::vector<Fixing>& all() const { return fixings_; }
  [[nodiscard]] bool is_free(int choice) const { return fixings_[choice] == Fixing::free; }
  [[nodiscard]] bool is_complete() const;
  [[nodiscard]] bool allows(const Design& design) const;

  // With one more free choice settled. Nothing if that leaves a customer no allocation.
  [[nodiscard]] std::optional<Fixings> with(int choice, Fixing fixing) const;

  // An allowed design near these shares of the choices: it has the facilities with a share above one half,
  // and each customer's allocation of the highest share, to these if possible.
  [[nodiscard]] Design round(std::span<const double> shares) const;

  // The least sum of these values over the choices of an allowed design, or less.
  [[nodiscard]] double least_sum(std::span<const double> values) const;

 private:
  [[nodiscard]] bool propagate();

  const FirstStage* stage_;
  std::vector<Fixing> fixings_;
};

}  // namespace echelon::stochastic
