// The one checker. It recomputes the feasibility and the cost of a solution of any problem from the instance
// alone, in integers, and shares no code with the methods whose plans it judges.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/units.hpp"
#include "model/instance.hpp"
#include "model/solution.hpp"

namespace echelon {

struct Violation {
  std::string rule;     // a short name, listed in docs/problems.md: "van-capacity"
  std::string message;  // who breaks it, with the numbers
};

struct CheckResult {
  std::optional<Cost> cost;  // absent if there is no plan that could be priced
  std::vector<Violation> violations;

  [[nodiscard]] bool passed() const { return violations.empty(); }
  [[nodiscard]] bool breaks(std::string_view rule) const;

  // One line per violation: "van-capacity: van V2 carries 55, above the capacity 50".
  [[nodiscard]] std::string text() const;
};

enum class Precision {
  six_decimals,  // forgives what rounding each number of a file to six decimals can do, and no more
  exact,         // for our own plans, whose times and costs are whole ticks
};

// The instance must be valid; the solution may be any nonsense. A solution without a plan does not pass.
// The objective and the bound are checked if present.
[[nodiscard]] CheckResult check(const Instance& instance, const Solution& solution,
                                Precision precision = Precision::six_decimals);

}  // namespace echelon
