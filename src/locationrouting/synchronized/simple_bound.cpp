#include "locationrouting/synchronized/simple_bound.hpp"

#include <algorithm>

#include "locationrouting/simple_bound.hpp"
#include "routing/simple_bound.hpp"

namespace echelon::locationrouting::synchronized {

Cost simple_bound(const routing::Network& network) {
  if (network.customer_count() == 0) return {};
  const Wide bound =
      routing::simple_bound(network).ticks() + least_satellite_cost(network) + least_depot_cost(network);
  return Cost::from_ticks(static_cast<std::int64_t>(std::min(bound, Wide{1} << 62)));
}

}  // namespace echelon::locationrouting::synchronized
