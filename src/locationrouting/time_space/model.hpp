// The MIP of 2e-malrps on a partial time-space network (Escobar-Vargas, Crainic and Contardo), in its
// compact, hybrid or time-space form. Every plan within the scope is a solution at its own cost, whatever the
// points.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "locationrouting/first_echelon.hpp"
#include "locationrouting/time_space/choice.hpp"
#include "locationrouting/time_space/program_writer.hpp"
#include "locationrouting/time_space/time_points.hpp"

namespace echelon::locationrouting::time_space {

// With more, solving would take over 2 GB, and the simplex would not finish the root in any useful time.
inline constexpr std::int64_t max_model_entries = 3'000'000;

struct ModelOptions {
  std::int64_t max_entries = max_model_entries;
  bool is_rounded = true;  // see Scale
};

// Whether preprocessing, at least, is affordable.
[[nodiscard]] bool might_fit(const Instance& instance, std::int64_t max_entries);

class Model {
 public:
  // Throws ModelTooLarge or LimitReached.
  Model(const TimePoints& points, std::span<const Conflict> conflicts, const ModelOptions& options,
        WorkClock& clock);

  [[nodiscard]] const NamedProgram& written() const { return written_; }
  [[nodiscard]] int arc_count() const { return arc_count_; }

  // Opens these facilities and no others.
  void fix(const Design& design);

  [[nodiscard]] Candidate candidate(std::span<const double> values) const;

 private:
  const Network& network_;
  NamedProgram written_;
  std::map<Choice, Sum> choices_;
  std::vector<Sum> is_open_;  // by vertex
  int arc_count_ = 0;
};

}  // namespace echelon::locationrouting::time_space
