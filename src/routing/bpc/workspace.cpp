#include "routing/bpc/workspace.hpp"

namespace echelon::routing {

void Workspace::keep_to_graph(WorkClock& clock) {
  const auto is_outside = [&](const RouteView& route) { return !domain.graph.allows(route); };
  master->ban_routes(is_outside);
  if (domain.pool) domain.pool->remove_if(is_outside, clock);
}

}  // namespace echelon::routing
