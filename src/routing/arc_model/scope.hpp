// Which roads a vehicle may drive, and when. This gives the arc model its columns and its big Ms.
//
// A *stop* is a satellite for a truck and a customer for a van; the vehicle's *base* is a depot or a
// satellite. The time of a stop is the end of the service there, and that of a depot is 0. The ranges hold
// for every plan in which each vehicle moves on as early as it may, which loses no plan.
#pragma once

#include <vector>

#include "routing/network.hpp"

namespace echelon::routing::arc_model {

class Scope {
 public:
  explicit Scope(const Network& network);

  [[nodiscard]] const Network& network() const { return network_; }

  // By vertex. They cross where no vehicle can be in time.
  [[nodiscard]] Time earliest(int vertex) const { return earliest_[vertex]; }
  [[nodiscard]] Time latest(int vertex) const { return latest_[vertex]; }

  // No stop is later.
  [[nodiscard]] Time end_of_day() const;

  // The drive to a stop and the service there.
  [[nodiscard]] Time duration(int from, int stop) const {
    return after(network_.time(from, stop), service_[stop]);
  }

  [[nodiscard]] bool can_go_on(int from, int stop) const;
  [[nodiscard]] bool can_return(int stop, int base) const;

 private:
  void time_satellites();
  void time_customers();

  // The longest duration of a road that leads to the stop by the deadline, from a vertex in [first, last).
  [[nodiscard]] Time longest_approach(int stop, int first, int last, Time deadline) const;

  [[nodiscard]] bool is_usable(int vertex) const { return earliest(vertex) <= latest(vertex); }

  const Network& network_;
  std::vector<Time> service_;
  std::vector<Time> earliest_;
  std::vector<Time> latest_;
};

}  // namespace echelon::routing::arc_model
