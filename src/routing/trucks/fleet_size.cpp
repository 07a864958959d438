#include "routing/trucks/fleet_size.hpp"

#include <algorithm>
#include <functional>
#include <limits>

namespace echelon::routing {

std::int64_t least_trucks(const Network& network, const Stream& stream) {
  std::vector<Load> loads;
  for (int customer = 0; customer < network.customer_count(); ++customer) {
    if (stream.carries_for(network, customer)) loads.push_back(network.freight(customer)[stream.role]);
  }
  const Load capacity = network.truck_capacity();
  std::ranges::sort(loads, std::greater<>());
  if (!loads.empty() && loads.front() > capacity) return std::numeric_limits<std::int64_t>::max();
  Load total;
  std::int64_t least = 1;
  for (int count = 1; count <= size_of(loads); ++count) {
    total += loads[count - 1];
    int fitting = 1;
    for (Load room = capacity - loads[count - 1]; fitting < count && loads[count - 1 - fitting] <= room;
         ++fitting)
      room -= loads[count - 1 - fitting];
    least = std::max({least, divide_up(count, fitting), divide_up(total.ticks(), capacity.ticks())});
  }
  return least;
}

}  // namespace echelon::routing
