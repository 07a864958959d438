#include "routing/bpc/workspace.hpp"

#include <algorithm>
#include <numeric>

namespace echelon::routing {

void Workspace::keep_to_graph(WorkClock& clock) {
  const auto is_outside = [&](const RouteView& route) { return !domain.graph.allows(route); };
  master->ban_routes(is_outside);
  if (domain.pool) domain.pool->remove_if(is_outside, clock);
}

void Workspace::limit_asset(int asset, int limit, WorkClock& clock) {
  if (limit >= master->asset_limits()[asset]) return;
  master->limit_asset(asset, limit);
  const std::optional<int> satellite = formulation.assets()[asset].satellite;
  if (limit > 0 || !satellite) return;
  for (int customer = 0; customer < formulation.customer_count(); ++customer)
    domain.graph.remove_service(*satellite, customer);
  keep_to_graph(clock);
}

bool Workspace::has_fractional_design() const {
  return std::ranges::any_of(linkage.counts(master->support()), &AssetCount::is_fractional_design);
}

bool Workspace::has_long_routes() const {
  const std::vector<double>& values = master->support().values;
  return formulation.customer_count() >
         settings.long_route * std::accumulate(values.begin(), values.end(), 0.0);
}

}  // namespace echelon::routing
