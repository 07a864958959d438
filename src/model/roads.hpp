// What it costs and how long it takes to drive between two sites: from coordinates, or from a matrix.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "base/index.hpp"
#include "base/units.hpp"

namespace echelon {

// Sites are numbered depots first, then satellites, customers, the trucks' garage and the vans' garage.
using SiteIndex = Index<struct SiteKind>;

struct Road {
  Cost cost;
  Time time;

  bool operator==(const Road&) const = default;
};

struct Point {
  double x = 0;
  double y = 0;

  bool operator==(const Point&) const = default;
};

enum class Rounding { none, ceil, nearest, truncate_tenths };

[[nodiscard]] std::string_view name_of(Rounding rounding);

// Throws InputError, listing the roundings.
[[nodiscard]] Rounding parse_rounding(std::string_view name);

// The Euclidean distance in ticks.
[[nodiscard]] inline std::int64_t distance_ticks(Point a, Point b, Rounding rounding) {
  const double distance = std::sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
  // Decimal coordinates are inexact in binary, so a distance of exactly 5 may come out a hair above or below.
  // This bounds that hair, which must not tip the rounding.
  const double noise = 0x1p-51 * (std::abs(a.x) + std::abs(a.y) + std::abs(b.x) + std::abs(b.y));
  const auto floor = [](double positive) { return static_cast<std::int64_t>(positive); };
  switch (rounding) {
    case Rounding::ceil:
      return static_cast<std::int64_t>(std::ceil(distance - noise)) * ticks_per_unit;
    case Rounding::nearest:
      return floor(distance + noise + 0.5) * ticks_per_unit;
    case Rounding::truncate_tenths:
      return floor((distance + noise) * 10) * (ticks_per_unit / 10);
    case Rounding::none:
      break;
  }
  return floor(distance * ticks_per_unit + 0.5);
}

// A road, or none, for each ordered pair of sites. Costs and times are never negative.
class RoadMatrix {
 public:
  RoadMatrix() = default;

  // Starts without any road.
  explicit RoadMatrix(int sites) : sites_(sites), roads_(static_cast<std::size_t>(sites) * sites, absent) {}

  [[nodiscard]] int sites() const { return sites_; }

  [[nodiscard]] std::optional<Road> road(SiteIndex from, SiteIndex to) const {
    const Road& entry = roads_[position(from, to)];
    return entry == absent ? std::nullopt : std::optional(entry);
  }
  void set(SiteIndex from, SiteIndex to, std::optional<Road> road) {
    roads_[position(from, to)] = road.value_or(absent);
  }

  bool operator==(const RoadMatrix&) const = default;

 private:
  // Never leaves this class; it saves the third of the memory that an optional would add.
  static constexpr Road absent{Cost::from_ticks(INT64_MIN), Time::from_ticks(INT64_MIN)};

  [[nodiscard]] std::size_t position(SiteIndex from, SiteIndex to) const {
    return static_cast<std::size_t>(from) * sites_ + to;
  }

  int sites_ = 0;
  std::vector<Road> roads_;
};

}  // namespace echelon
