// Bidirectional labeling (Righini and Salani 2006) whose meeting point finds itself (Tilk et al. 2017).
//
// The backward front starts alone, which suffices where routes are short. Once it has grown large a forward
// front joins in, and the smaller of the two takes the next bucket of time until none is left between them.
// Any route then is a finished label of one front, or a forward and a backward label joined by an arc that
// crosses the meeting point.
#pragma once

#include <array>
#include <optional>

#include "routing/labeling/front.hpp"

namespace echelon::routing {

// The graphs of both directions, each built when it is first needed.
class GraphPair {
 public:
  explicit GraphPair(const Subproblem& subproblem) : subproblem_(subproblem) {}

  [[nodiscard]] const PricedGraph& whole(Direction direction, WorkClock& clock);
  [[nodiscard]] const PricedGraph& thin(Direction direction, WorkClock& clock);

 private:
  Subproblem subproblem_;
  std::array<std::optional<PricedGraph>, 2> whole_;  // by direction
  std::array<std::optional<PricedGraph>, 2> thin_;
};

class TwoWaySearch {
 public:
  TwoWaySearch(GraphPair& graphs, const LabelMemory& memory, const FrontSettings& settings, WorkClock& clock)
      : graphs_(graphs), memory_(memory), settings_(settings), clock_(clock) {}

  // `head_start` is in labels. Returns false if a front gave up. Throws LimitReached.
  bool meet(int head_start);

  // Starts the front if it has not started.
  [[nodiscard]] Front& front(Direction direction);
  [[nodiscard]] bool has_forward_front() const { return forward_.has_value(); }

 private:
  GraphPair& graphs_;
  const LabelMemory& memory_;
  FrontSettings settings_;
  WorkClock& clock_;
  std::optional<Front> forward_;
  std::optional<Front> backward_;
};

}  // namespace echelon::routing
