// Dijkstra's algorithm on a complete graph, for any length that never shrinks along a path: a cost, or a
// time of day with waiting and deadlines.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <numeric>
#include <utility>
#include <vector>

#include "base/index.hpp"

namespace echelon::routing {

inline constexpr std::int64_t unreachable = std::numeric_limits<std::int64_t>::max();

struct ShortestPaths {
  std::vector<std::int64_t> length;
  std::vector<int> previous;  // -1 where a path starts

  [[nodiscard]] std::vector<int> path_to(int node) const {
    std::vector<int> path;
    for (; node >= 0; node = previous[node]) path.push_back(node);
    std::reverse(path.begin(), path.end());
    return path;
  }
};

// A path may start at any node, with the length that `start` gives it. `step(from, to, length)` is the length
// after one more arc. Either may be `unreachable`.
template <class Step>
[[nodiscard]] ShortestPaths shortest_paths(std::vector<std::int64_t> start, const Step& step) {
  const int count = size_of(start);
  ShortestPaths paths{std::move(start), std::vector<int>(count, -1)};
  std::vector<int> open(count);
  std::iota(open.begin(), open.end(), 0);
  while (!open.empty()) {
    const auto nearest = std::min_element(open.begin(), open.end(),
                                          [&](int a, int b) { return paths.length[a] < paths.length[b]; });
    const int from = *nearest;
    if (paths.length[from] == unreachable) break;
    open.erase(nearest);
    for (const int to : open) {
      const std::int64_t length = step(from, to, paths.length[from]);
      if (length >= paths.length[to]) continue;
      paths.length[to] = length;
      paths.previous[to] = from;
    }
  }
  return paths;
}

}  // namespace echelon::routing
