// What was known at one moment of a run.
#pragma once

#include <optional>

namespace echelon {

struct Milestone {
  double seconds = 0;
  std::optional<double> bound;
  std::optional<double> incumbent;

  bool operator==(const Milestone&) const = default;
};

}  // namespace echelon
