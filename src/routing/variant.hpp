// What a family of problems brings to the methods that all of them share.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "base/run.hpp"
#include "routing/heuristic/heuristic.hpp"
#include "routing/network.hpp"

namespace echelon::routing {

struct BpcSettings;
class Linkage;

struct Variant {
  // Says why there is no plan, where that is plain to see. It never blames a feasible instance.
  std::optional<std::string> (*explain_infeasibility)(const Network&);

  // No plan costs less.
  Cost (*simple_bound)(const Network&);

  std::optional<Plan> (*search_plans)(const Network&, const SearchRequest&, const Workers&, WorkClock&);

  // Null if the instance is too large for it. Throws LimitReached.
  std::unique_ptr<Linkage> (*link)(const Network&, const BpcSettings&, Run&);
};

// Vans that rely on trucks, and no facilities to open.
[[nodiscard]] Variant truck_variant();

}  // namespace echelon::routing
