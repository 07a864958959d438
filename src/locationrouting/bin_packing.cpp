#include "locationrouting/bin_packing.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <span>

namespace echelon::locationrouting {
namespace {

// Per number of bins. A search that is not over by then rarely ends in a proof.
constexpr std::int64_t search_allowance = 2'000'000;
constexpr int work_per_bin = 4;

// Items come by descending size, here and below.
bool has_places_for_large_items(std::span<const Load> items, std::span<const Load> bins) {
  for (int count = 1; count <= size_of(items); ++count) {
    Wide places = 0;
    for (const Load bin : bins) places += bin.ticks() / items[count - 1].ticks();
    if (places < count) return false;
  }
  return true;
}

// `volume` is that of the items. Of the bins with equal room only the first is tried.
bool might_fit(std::span<const Load> items, Load volume, std::vector<Load>& rooms, WorkClock& clock) {
  if (items.empty() || clock.expired()) return true;
  clock.tick(std::int64_t{work_per_bin} * size_of(rooms));
  Wide usable = 0;
  for (const Load room : rooms) usable += room >= items.back() ? room.ticks() : 0;
  if (usable < volume.ticks()) return false;
  for (auto room = rooms.begin(); room != rooms.end(); ++room) {
    if (*room < items.front() || std::find(rooms.begin(), room, *room) != room) continue;
    *room -= items.front();
    if (might_fit(items.subspan(1), volume - items.front(), rooms, clock)) return true;
    *room += items.front();
  }
  return false;
}

}  // namespace

int least_bins(std::vector<Load> items, std::vector<Load> bins, WorkClock& clock) {
  int least = std::min({1, size_of(items), size_of(bins)});
  std::erase(items, Load());
  std::ranges::sort(items, std::greater<>());
  std::ranges::sort(bins, std::greater<>());
  const Load volume = std::accumulate(items.begin(), items.end(), Load());
  for (int enough = size_of(bins); least < enough;) {
    const int count = std::midpoint(least, enough);
    std::vector<Load> rooms(bins.begin(), bins.begin() + count);
    WorkClock search = clock.fork(search_allowance);
    if (has_places_for_large_items(items, rooms) && might_fit(items, volume, rooms, search)) {
      enough = count;
    } else {
      least = count + 1;
    }
    clock.join(search);
    clock.tick(std::int64_t{work_per_bin} * count * size_of(items));
    clock.throw_if_expired();
  }
  return least;
}

LeastCounts least_counts(const Network& network, WorkClock& clock) {
  std::vector<Load> demands(network.customer_count());
  for (int customer = 0; customer < size_of(demands); ++customer)
    demands[customer] = network.demand(customer);
  std::vector<Load> satellites(network.satellite_count());
  for (int satellite = 0; satellite < size_of(satellites); ++satellite)
    satellites[satellite] = satellite_capacity(network, satellite);
  return {least_bins(demands, satellites, clock),
          least_bins(demands, std::vector(demands.size(), network.van_capacity()), clock)};
}

}  // namespace echelon::locationrouting
