// The 2E-VRPTW generator of Dellaert, Dashty Saridarq, Van Woensel and Crainic (CIRRELT-2016-45, section
// 6.1). A round city has customers within radius 30, satellites on the ring from 20 to 25 and depots on the
// ring from 30 to 40, each facility in a sector of its own.
//
//     category   window opens   window width   demand
//        a          20..260          20        10 or 20
//        b          20..260          20         5..25
//        c          60..360          90        10 or 20
//        d          60..360          20        10 or 20
//
// As in the published files, coordinates are integers and windows have the full width. A window that no
// truck and van can reach is drawn again, so every instance is feasible.
#pragma once

#include <cstdint>

#include "base/random.hpp"
#include "model/instance.hpp"

namespace echelon {

struct GeneratorSettings {
  int depots = 2;
  int satellites = 3;
  int customers = 15;
  char category = 'a';
  std::uint64_t seed = 1;
};

// The vehicles of all their instances.
[[nodiscard]] Fleet dellaert_trucks();
[[nodiscard]] Fleet dellaert_vans();

// A point of the circle, rounded to whole coordinates.
[[nodiscard]] Point draw_on_circle(Point centre, double radius, Random& random);

// The same settings give the same instance on every machine. Throws InputError for a size outside the limits
// or an unknown category.
[[nodiscard]] Instance generate_dellaert(const GeneratorSettings& settings);

}  // namespace echelon
