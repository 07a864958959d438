// What a certificate proves about an instance, or why it proves nothing.
#pragma once

#include <optional>
#include <string>

namespace echelon {

struct Verdict {
  enum class Claim { optimal, bound, infeasible };

  std::string rejection;  // the place in the certificate and the cause; empty if it is accepted

  // Of an accepted certificate. The numbers are exact: decimals or fractions.
  Claim claim = Claim::bound;
  std::optional<std::string> objective = std::nullopt;  // of its solution, which is feasible
  std::optional<std::string> bound = std::nullopt;      // no solution is better

  [[nodiscard]] bool accepted() const { return rejection.empty(); }
};

}  // namespace echelon
