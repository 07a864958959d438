// An instance as tables of whole numbers. Vertices are the customers, then the satellites, then the depots.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "model/instance.hpp"

namespace echelon::proof {

using Ticks = std::int64_t;

inline constexpr Ticks end_of_time = Ticks{1} << 60;  // the deadline of what has none
inline constexpr Ticks never = Ticks{1} << 61;        // the time and the cost of a missing road

enum Role { delivery, pickup };
inline constexpr std::array roles = {delivery, pickup};

template <class Value>
using ByRole = std::array<Value, 2>;

struct Facts {
  struct Vertex {
    ByRole<Ticks> freight = {};
    Ticks service = 0;
    Ticks open = 0;
    Ticks close = end_of_time;  // no later than the horizon
  };

  explicit Facts(const Instance& of_instance);

  [[nodiscard]] int satellite(int index) const { return customer_count + index; }
  [[nodiscard]] int depot(int index) const { return customer_count + satellite_count + index; }

  const Instance& instance;
  int customer_count = size_of(instance.customers);
  int satellite_count = size_of(instance.satellites);
  int depot_count = size_of(instance.depots);
  Ticks horizon = instance.horizon ? instance.horizon->ticks() : end_of_time;
  std::vector<Vertex> vertices;
  std::vector<std::vector<Ticks>> cost;  // by both ends
  std::vector<std::vector<Ticks>> time;
  Ticks cost_step = 0;  // divides the cost of every plan
  ByRole<Ticks> total = {};

  // The most that one vehicle can deliver, or pick up; at least 1.
  Ticks truckload = 1;
  Ticks vanload = 1;
};

// Lowers each length until no `step(from, to)` lowers one further. No step is negative.
template <class Step>
[[nodiscard]] std::vector<Ticks> shortest(std::vector<Ticks> lengths, Step step) {
  for (std::vector<Ticks> before; before != lengths;) {
    before = lengths;
    for (int from = 0; from < size_of(lengths); ++from) {
      for (int to = 0; to < size_of(lengths); ++to)
        lengths[to] = std::min(lengths[to], lengths[from] + step(from, to));
    }
  }
  return lengths;
}

}  // namespace echelon::proof
