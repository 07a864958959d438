// Keeps the times in `Vehicles` a valid timetable while single ties come and go, with an undo.
//
// Every rule says that one event is no earlier than another plus a constant. For a van that leaves at v, and
// the stop from a to d of one of its trucks, with W = max_wait:
//
//     v >= a,    d >= v - W,    a >= d - W,    or without max_wait just  v >= a + service.
//
// So a new tie can only delay events, and delays spread until all rules hold or a deadline is missed. Without
// a tie the timetable stays valid, though perhaps later than need be. `routing::Schedule` has the same rules,
// for fixed routes.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "locationrouting/synchronized/heuristic/vehicles.hpp"

namespace echelon::locationrouting::synchronized {

// Whether an empty truck can drive the route.
[[nodiscard]] bool is_drivable(const routing::Network& network, const routing::TruckRoute& route);

class Timekeeper {
 public:
  explicit Timekeeper(const routing::Network& network);

  // Makes every event as early as it can be. Returns whether there is a timetable.
  bool retime(Vehicles& vehicles);

  // These take in a change of the vehicles. If that leaves no timetable, they restore all times and say so.
  [[nodiscard]] bool admit_tie(Vehicles& vehicles, int customer);
  [[nodiscard]] bool admit_route(Vehicles& vehicles, int truck);

  // Whether the truck could leave its depot this late.
  [[nodiscard]] bool can_delay(Vehicles& vehicles, int truck, Time dispatch);

  [[nodiscard]] std::int64_t take_work() { return std::exchange(work_, 0); }

 private:
  bool delay(Time& event, Time earliest);
  void undo();
  void hold_truck(Vehicles& vehicles, int customer);
  [[nodiscard]] bool hold_van(Vehicles& vehicles, int customer, Time ready);
  [[nodiscard]] bool drive(Vehicles& vehicles, int index);
  [[nodiscard]] bool spread_delays(Vehicles& vehicles);

  const routing::Network* network_;
  Time max_wait_;
  std::vector<std::pair<Time*, Time>> journal_;  // of one call: events and their old times
  std::vector<int> late_trucks_;
  std::vector<int> late_vans_;
  std::int64_t work_ = 0;
};

}  // namespace echelon::locationrouting::synchronized
