// The three-index arc model of Dellaert, Dashty Saridarq, Van Woensel and Crainic (2016, section 8.1): a
// binary for each vehicle and road. docs/arc-mip.md has its rows and where they depart from the paper.
//
// Vehicle k is the one whose lowest-numbered customer is k. Every van serves a customer, and a truck that
// supplies no van can stay at home, so one van and one truck per customer are enough. Each plan then has
// exactly one numbering, which leaves the search no symmetry.
#pragma once

#include <cstdint>
#include <set>
#include <tuple>
#include <vector>

#include "base/work_clock.hpp"
#include "lp/program_writer.hpp"
#include "routing/arc_model/scope.hpp"

namespace echelon::routing::arc_model {

struct Arc {
  int from = 0;
  int to = 0;
  lp::Sum is_driven;
};

struct Vehicle {
  lp::Sum is_used;
  std::vector<Arc> arcs;
  std::vector<lp::Sum> visits;  // by vertex: the arcs that leave it
};

// A van gets its load from this truck at this satellite.
struct Supply {
  int truck = 0;
  int satellite = 0;
  lp::Sum is_chosen;
};

struct Model {
  lp::NamedProgram written;
  std::vector<Vehicle> trucks;
  std::vector<Vehicle> vans;
  std::vector<std::vector<Supply>> supplies;  // by van
};

// No plan sets more than `most` of these binaries. Their numbers are the same in all models of a scope.
struct Conflict {
  std::vector<int> columns;
  int most = 0;

  bool operator<(const Conflict& other) const {
    return std::tie(columns, most) < std::tie(other.columns, other.most);
  }
};

// With rounded times and loads the model is a relaxation that the solver can tell apart; see lp::Scale.
enum class Digits { rounded, all };

// Throws LimitReached or lp::ModelTooLarge.
[[nodiscard]] Model write_model(const Scope& scope, Digits digits, const std::set<Conflict>& conflicts,
                                std::int64_t max_entries, WorkClock& clock);

}  // namespace echelon::routing::arc_model
