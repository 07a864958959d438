// Preprocessing: what can happen, and when, in a plan of 2e-malrps that costs less than a ceiling.
//
// All times are those of a plan's earliest timetable, which exists whenever any does. Each of them is a sum
// of the instance's times, so it is bounded even without windows, and a multiple of their common divisor.
//
// A truck is named after its leader: the customer on board whose freight is released last, ties going to the
// higher number. So no two trucks are interchangeable, and each leaves its depot at a known time.
#pragma once

#include <optional>
#include <vector>

#include "base/work_clock.hpp"
#include "routing/network.hpp"

namespace echelon::locationrouting::time_space {

using routing::Network;

// Both ends included.
struct Span {
  Time first;
  Time last;
};

// One way for a demand to reach its van.
struct Ride {
  int customer = 0;
  int leader = 0;
  int depot = 0;
  int satellite = 0;
  Time ready;  // the van cannot leave before
};

class Scope {
 public:
  // Throws LimitReached.
  Scope(const Network& network, std::optional<Cost> ceiling, WorkClock& clock);

  [[nodiscard]] const Network& network() const { return network_; }

  // The common divisor of the times, and the last multiple of it up to a time.
  [[nodiscard]] Time grain() const { return grain_; }
  [[nodiscard]] Time round_down(Time time) const;

  [[nodiscard]] bool is_useful(int vertex) const { return is_useful_[vertex]; }

  // Whether the road exists, is affordable, and joins sites that can be of use.
  [[nodiscard]] bool has_road(int from, int to) const;

  // At a customer, when service can start. At a satellite, when trucks can come and go, and vans leave.
  [[nodiscard]] Span span(int vertex) const { return spans_[vertex]; }

  // From then on it makes no difference when something happens at this site.
  [[nodiscard]] Time last_of_note(int vertex) const;

  [[nodiscard]] const std::vector<Ride>& rides() const { return rides_; }

  // `forever` if the customer cannot lead a truck from there.
  [[nodiscard]] Time truck_departure(int leader, int depot) const { return departures_[leader][depot]; }

  // The earliest departure of a van with this customer on board. `forever` if there is none.
  [[nodiscard]] Time ready(int customer, int satellite) const { return ready_[customer][satellite]; }

  // The latest departure of a van that begins at `first` and serves `customer` there or later.
  [[nodiscard]] std::optional<Time> last_van_departure(int satellite, int first, int customer) const;

  // Whether a van can drive this leg between customers, and serve `customer` at its end or later.
  [[nodiscard]] bool may_carry(int from, int to, int customer) const;

  // The least time from leaving a satellite, or starting service at a customer, to reaching a customer.
  [[nodiscard]] Time least_van_time(int from, int customer) const { return van_times_[from][customer]; }

 private:
  using Table = std::vector<std::vector<Time>>;

  void find_grain();
  void find_truck_departures();
  void find_truck_arrivals(WorkClock& clock);
  void find_van_times(WorkClock& clock);
  void find_last_starts();
  void find_rides(WorkClock& clock);
  void find_first_starts();

  [[nodiscard]] Time longest_road_to(int vertex) const;
  [[nodiscard]] Time last_start_before(int stop, int customer) const;
  [[nodiscard]] Time first_start_with(int stop, int customer) const;

  const Network& network_;
  std::optional<Cost> ceiling_;
  Time grain_;
  std::vector<bool> is_useful_;  // by vertex
  std::vector<Span> spans_;      // by vertex, without the depots
  Table departures_;             // by leader and depot
  Table truck_times_;            // from a depot to a satellite, by the quickest way
  Table van_times_;              // by vertex and customer
  Table ready_;                  // by customer and satellite
  Time longest_tour_;            // of a truck, up to leaving its last stop
  Time last_van_departure_;
  std::vector<Ride> rides_;
};

}  // namespace echelon::locationrouting::time_space
