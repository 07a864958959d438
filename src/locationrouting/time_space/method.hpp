// The methods of Escobar-Vargas, Crainic and Contardo for 2e-malrps: dynamic discretization discovery, and
// their three models solved directly. docs/ddd.md walks through them.
//
// All run one loop: solve the model for a bound, and test its solutions' timetables for plans. Discovery
// starts from one node per site and answers a failed test with new nodes. A direct method starts from a grid,
// which it keeps. It answers with a row against the choices at fault, so a coarse grid proves nothing false.
#pragma once

#include <cstdint>
#include <optional>

#include "base/run.hpp"
#include "bnb/mip/settings.hpp"
#include "locationrouting/time_space/time_points.hpp"
#include "lp/program_writer.hpp"
#include "model/solution.hpp"

namespace echelon::locationrouting::time_space {

struct ModelSettings {
  std::int64_t heuristic_work = 5'000'000;
  bnb::MipSettings mip;

  [[nodiscard]] Parameters parameters();
};

struct GridSettings : ModelSettings {
  double time_step = 0;

  [[nodiscard]] Parameters parameters();
};

struct DiscoverySettings : ModelSettings {
  bool degeneracy = true;
  bool facilities_first = true;

  [[nodiscard]] Parameters parameters();
};

// `ddd` and `ddd-classic`.
[[nodiscard]] Solution solve_by_discovery(Timing timing, const Instance& instance,
                                          const DiscoverySettings& settings,
                                          const std::optional<Solution>& initial, Run& run);

// `hybrid-mip` and `time-space-mip`.
[[nodiscard]] Solution solve_on_grid(Timing timing, const Instance& instance, const GridSettings& settings,
                                     const std::optional<Solution>& initial, Run& run);

// `compact-mip`.
[[nodiscard]] Solution solve_compact(const Instance& instance, const ModelSettings& settings,
                                     const std::optional<Solution>& initial, Run& run);

// The model on the complete network, with every digit. Throws InputError if it is too large.
[[nodiscard]] lp::NamedProgram complete_model(Timing timing, const Instance& instance);

}  // namespace echelon::locationrouting::time_space
