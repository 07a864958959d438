// Branching decisions that need no row: each child bans the van routes that contradict it.
#pragma once

#include "routing/labeling/graph.hpp"
#include "routing/labeling/route_list.hpp"

namespace echelon::routing {

struct Ban {
  enum class Subject {
    service,  // satellite `first` serves customer `second`
    arc,      // customer `second` comes right after customer `first`
    pair,     // the two customers share a van; labeling cannot enforce this, so it is for pools only
  };

  Subject subject = Subject::service;
  int first = 0;
  int second = 0;
  bool holds = false;  // whether the child demands the subject, or else excludes it

  [[nodiscard]] bool excludes(const RouteView& route) const;
  void remove_from(Graph& graph, int satellite) const;
};

}  // namespace echelon::routing
