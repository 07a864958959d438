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
#include "locationrouting/time_space/time_points.hpp"
#include "lp/program_writer.hpp"

namespace echelon::locationrouting::time_space {

struct ModelOptions {
  std::int64_t max_entries = lp::max_model_entries;
  bool is_rounded = true;  // see Scale
};

// Whether preprocessing, at least, is affordable.
[[nodiscard]] bool might_fit(const Instance& instance, std::int64_t max_entries);

class Model {
 public:
  // Throws lp::ModelTooLarge or LimitReached.
  Model(const TimePoints& points, std::span<const Conflict> conflicts, const ModelOptions& options,
        WorkClock& clock);

  [[nodiscard]] const lp::NamedProgram& written() const { return written_; }
  [[nodiscard]] int arc_count() const { return arc_count_; }

  // The columns that say whether a satellite or a depot is open, and their values in a design.
  [[nodiscard]] const std::vector<int>& facility_columns() const { return facility_columns_; }
  [[nodiscard]] std::map<int, lp::Range> openings(const Design& design) const;

  // The numbers of trucks and of vans.
  [[nodiscard]] const std::vector<int>& fleet_columns() const { return fleet_columns_; }

  // Violated rows that say: of the legs within a set C of customers, at most |C| - ceil(demand / capacity).
  [[nodiscard]] std::vector<lp::Row> capacity_cuts(std::span<const double> values, WorkClock& clock) const;

  [[nodiscard]] Candidate candidate(std::span<const double> values) const;

 private:
  const Network& network_;
  lp::NamedProgram written_;
  std::map<Choice, lp::Sum> choices_;
  std::vector<int> facility_columns_;
  std::vector<int> fleet_columns_;
  int arc_count_ = 0;
};

}  // namespace echelon::locationrouting::time_space
