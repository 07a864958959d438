// When delivery trucks and vans are at the satellites.
//
// Waiting on the road is free, so every rule says "this is no earlier than that, plus a constant", or sets a
// deadline. Such a system has an earliest solution if it has any, and Bellman and Ford's method finds it.
//
// Without `max_wait` a van waits for the freight of its trucks, and that is all. With it the two must meet,
// so a van that waits for one truck may hold up another, which is then late at its next stop. If such delays
// go round in a circle, there is no timetable.
#pragma once

#include <span>
#include <vector>

#include "routing/network.hpp"
#include "routing/plan.hpp"

namespace echelon::routing {

class Schedule {
 public:
  struct Stay {
    int satellite = 0;
    Time arrival;
    Time departure;
  };

  explicit Schedule(const Network& network) : network_(&network) {}

  // With the vehicles under their indices in the plan, and settled. Pickup trucks drive as early as they can.
  Schedule(const Network& network, const Plan& plan);

  // These return the index of the vehicle.
  int add_truck(const TruckRoute& route);
  int add_van(int satellite, Time latest_departure);

  // The truck brings the customer's demand to the van. Throws InternalError if it does not stop there.
  void tie(int customer, int truck, int van);

  // Delays the vehicles as far as the ties demand. Returns whether all rules then hold; more ties or vehicles
  // cannot mend that.
  [[nodiscard]] bool settle();

  // These are valid after `settle`.
  [[nodiscard]] bool is_feasible() const { return is_feasible_; }
  [[nodiscard]] Time truck_departure(int truck) const { return trucks_[truck].departure; }
  [[nodiscard]] std::span<const Stay> stays_of(int truck) const {
    return std::span(stays_).subspan(trucks_[truck].first_stay, trucks_[truck].stay_count);
  }
  [[nodiscard]] Time van_departure(int van) const { return vans_[van].departure; }

 private:
  struct TruckTimes {
    int depot;
    int first_stay;
    int stay_count;
    Time departure;
    Time last_departure;
  };
  struct VanTimes {
    int satellite;
    Time departure;
    Time last_departure;
  };
  struct Meeting {
    int stay;
    int van;

    bool operator==(const Meeting&) const = default;
  };

  void drive(const TruckTimes& truck);
  void delay_vans();

  // Returns whether it delayed any.
  bool hold_trucks();

  const Network* network_;
  std::vector<TruckTimes> trucks_;
  std::vector<Stay> stays_;
  std::vector<VanTimes> vans_;
  std::vector<Meeting> meetings_;
  bool is_feasible_ = true;
};

// Whether the plan meets every rule on time, pickups aside.
[[nodiscard]] inline bool has_timetable(const Network& network, const Plan& plan) {
  return Schedule(network, plan).is_feasible();
}

}  // namespace echelon::routing
