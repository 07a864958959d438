// The timetable test: why a candidate is no plan, and which time points would have shown that.
//
// Every rule of time says that an event comes at least so long after another, or has a first or a last
// moment. The earliest timetable is therefore a longest path. If it misses a deadline, a chain of events
// leads there, each waiting for the one before. The network let it pass because arcs on that chain are short.
// They are lengthened from both ends: each event gets a point at its true time, counted from the chain's
// start, and one at the first moment that is too late, counted back from the deadline.
#pragma once

#include <utility>
#include <vector>

#include "locationrouting/time_space/choice.hpp"
#include "locationrouting/time_space/scope.hpp"

namespace echelon::locationrouting::time_space {

struct Fault {
  Conflict conflict;

  // Vertices and times. None for an overload, or for vehicles that wait for each other in a circle.
  std::vector<std::pair<int, Time>> points;
};

// Empty exactly if the candidate is a plan.
[[nodiscard]] std::vector<Fault> faults_of(const Scope& scope, const Candidate& candidate);

}  // namespace echelon::locationrouting::time_space
