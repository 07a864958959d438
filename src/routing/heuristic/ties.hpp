// What ties a van to a truck, in terms that hold for deliveries and pickups alike.
//
// A truck carries one commodity: deliveries, pickups, or, where customers have depots of their own, the
// deliveries of one depot.
//
// The lead of a truck at a satellite is the part of the day that it takes from the vans that rely on it. For
// deliveries that is the time until it has unloaded. For pickups it is the time from its arrival until it is
// home. A van has the day between its greatest delivery lead and its satellite's deadline less its greatest
// pickup lead. Waiting is free, so the vans of one truck never constrain each other.
#pragma once

#include <optional>
#include <vector>

#include "routing/network.hpp"
#include "routing/plan.hpp"

namespace echelon::routing {

class Commodities {
 public:
  explicit Commodities(const Network& network);

  [[nodiscard]] int count() const { return size_of(totals_); }
  [[nodiscard]] Load total(int commodity) const { return totals_[commodity]; }
  [[nodiscard]] bool are_needed() const { return are_needed_; }  // by any customer
  [[nodiscard]] bool are_by_depot() const { return are_by_depot_; }

  // Negative if the customer needs no truck of that role.
  [[nodiscard]] int of(TruckRole role, int customer) const { return of_customer_[customer][role]; }

  [[nodiscard]] int of(const TruckRoute& route) const {
    if (are_by_depot_) return route.depot;
    return route.role == TruckRole::delivery ? 0 : 1;
  }

 private:
  bool are_by_depot_;
  bool are_needed_ = false;
  std::vector<ByRole<int>> of_customer_;
  std::vector<Load> totals_;
};

// The duration of a road as seen from the depot: pickup routes are read backwards.
[[nodiscard]] inline Time outward_time(const Network& network, TruckRole role, int nearer, int farther) {
  return role == TruckRole::delivery ? network.time(nearer, farther) : network.time(farther, nearer);
}

// Without a horizon no pickup truck is in a hurry, and all their leads count as zero.
[[nodiscard]] inline bool has_leads(const Network& network, TruckRole role) {
  return role == TruckRole::delivery || network.horizon() < end_of_time;
}

// The lead at each stop, or nothing if a road is missing or the truck is back too late.
[[nodiscard]] std::optional<std::vector<Time>> leads_of(const Network& network, const TruckRoute& route);

// The leads of a van that relies on no truck.
[[nodiscard]] inline ByRole<Time> least_leads(const Network& network, int satellite) {
  return {network.satellite_service(satellite), Time()};
}

}  // namespace echelon::routing
