#include "locationrouting/simple_bound.hpp"

#include <algorithm>
#include <functional>
#include <vector>

#include "locationrouting/first_echelon.hpp"
#include "routing/simple_bound.hpp"

namespace echelon::locationrouting {
namespace {

struct Option {
  Cost opening_cost;
  Load capacity;
};

// As many of the cheapest as it takes of the largest, and at least one.
Wide cost_by_count(std::vector<Option> options, Load demand) {
  std::ranges::sort(options, std::greater(), &Option::capacity);
  int count = 0;
  for (; count < size_of(options) && (count == 0 || demand > Load()); ++count)
    demand -= options[count].capacity;
  std::ranges::sort(options, std::less(), &Option::opening_cost);
  Wide cost = 0;
  for (int index = 0; index < count; ++index) cost += options[index].opening_cost.ticks();
  return cost;
}

// The cheapest capacity first, as if part of a facility could be opened.
Wide cost_by_capacity(std::vector<Option> options, Load demand) {
  std::erase_if(options, [](const Option& option) { return option.capacity == Load(); });
  std::ranges::stable_sort(options, [](const Option& a, const Option& b) {
    return Wide{a.opening_cost.ticks()} * b.capacity.ticks() <
           Wide{b.opening_cost.ticks()} * a.capacity.ticks();
  });
  Wide cost = 0;
  for (const Option& option : options) {
    const Load taken = std::min(demand, option.capacity);
    cost += Wide{option.opening_cost.ticks()} * taken.ticks() / option.capacity.ticks();
    demand -= taken;
  }
  return cost;
}

Wide opening_cost(const std::vector<Option>& options, Load demand) {
  return std::max(cost_by_count(options, demand), cost_by_capacity(options, demand));
}

Wide depot_and_truck_cost(const Network& network) {
  const std::vector<Shuttle> shuttles = shuttles_of(network);
  if (shuttles.empty()) return 0;
  const Load largest = std::ranges::max(shuttles, {}, &Shuttle::capacity).capacity;
  const Cost cheapest = std::ranges::min(shuttles, {}, &Shuttle::cost).cost;
  return least_depot_cost(network) +
         Wide{cheapest.ticks()} * divide_up(network.total_demand().ticks(), largest.ticks());
}

}  // namespace

Wide least_satellite_cost(const Network& network) {
  std::vector<Option> options(network.satellite_count());
  for (int satellite = 0; satellite < size_of(options); ++satellite)
    options[satellite] = {network.instance().satellites[satellite].opening_cost,
                          satellite_capacity(network, satellite)};
  return opening_cost(options, network.total_demand());
}

Wide least_depot_cost(const Network& network) {
  std::vector<Option> options(network.depot_count());
  for (int depot = 0; depot < size_of(options); ++depot)
    options[depot] = {network.instance().depots[depot].opening_cost, depot_capacity(network, depot)};
  return opening_cost(options, network.total_demand());
}

Cost simple_bound(const Network& network) {
  if (network.customer_count() == 0) return {};
  const Wide bound =
      routing::simple_bound(network).ticks() + least_satellite_cost(network) + depot_and_truck_cost(network);
  return Cost::from_ticks(static_cast<std::int64_t>(std::min(bound, Wide{1} << 62)));
}

}  // namespace echelon::locationrouting
