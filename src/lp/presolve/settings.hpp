// A switch for each presolve rule.
#pragma once

#include "base/parameters.hpp"

namespace echelon::lp {

struct PresolveSettings {
  bool enabled = true;

  // `presolve` for all rules together, and `presolve_NAME` for each. All are bool.
  [[nodiscard]] Parameters parameters();
};

}  // namespace echelon::lp
