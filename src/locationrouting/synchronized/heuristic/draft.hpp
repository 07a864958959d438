// A plan under construction, with an undo.
//
// Roads, times and van capacities always hold. Customers may be absent, and trucks and depots overloaded: the
// search pays for that and passes through it. A facility is open while a vehicle uses it.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "locationrouting/synchronized/heuristic/timekeeper.hpp"
#include "locationrouting/synchronized/heuristic/vehicles.hpp"

namespace echelon::locationrouting::synchronized {

class Draft {
 public:
  using Van = Vehicles::Van;
  using Truck = Vehicles::Truck;

  // Every customer is absent.
  explicit Draft(const routing::Network& network);

  // The plan must be feasible.
  Draft(const routing::Network& network, const routing::Plan& plan);

  [[nodiscard]] const routing::Network& network() const { return *network_; }
  [[nodiscard]] const std::vector<Van>& vans() const { return now_.vans; }
  [[nodiscard]] const std::vector<Truck>& trucks() const { return now_.trucks; }
  [[nodiscard]] int van_of(int customer) const { return now_.van_of[customer]; }
  [[nodiscard]] int truck_of(int customer) const { return now_.truck_of[customer]; }
  [[nodiscard]] const std::vector<int>& absent() const { return now_.absent; }
  [[nodiscard]] int van_count() const { return now_.van_count; }

  [[nodiscard]] Cost cost() const { return now_.cost; }
  [[nodiscard]] Load overload() const { return now_.overload; }
  [[nodiscard]] bool is_feasible() const { return absent().empty() && overload() == Load(); }

  // Cost plus the price of the overload, in ticks. Absent customers are not in it.
  [[nodiscard]] double value(double overload_price) const {
    return static_cast<double>(cost().ticks()) + overload_price * static_cast<double>(overload().ticks());
  }

  // Capacity less load; negative if overloaded.
  [[nodiscard]] Load truck_room(int truck) const { return network_->truck_capacity() - trucks()[truck].load; }
  [[nodiscard]] Load depot_room(int depot) const { return now_.depot_room[depot]; }

  // The vehicles that use a facility, and what it costs to send one more.
  [[nodiscard]] int satellite_users(int satellite) const { return now_.satellite_users[satellite]; }
  [[nodiscard]] Cost satellite_opening(int satellite) const {
    return satellite_users(satellite) > 0 ? Cost() : network_->instance().satellites[satellite].opening_cost;
  }
  [[nodiscard]] Cost depot_opening(int depot) const {
    return now_.depot_users[depot] > 0 ? Cost() : network_->instance().depots[depot].opening_cost;
  }

  // What a depot could ship beyond what its trucks can carry.
  [[nodiscard]] Load spare_stock(int depot) const;

  // How much of the total demand the trucks cannot take from their depots, however it is shared out.
  [[nodiscard]] Load missing_capacity() const;

  // Equal for drafts that drive the same truck routes.
  [[nodiscard]] std::uint64_t fleet_hash() const;

  // The last time at which the van could leave another satellite; negative if there is none.
  [[nodiscard]] Time latest_from(int van, int satellite) const;

  // Every customer must be tied. Trucks without freight stay at home.
  [[nodiscard]] routing::Plan to_plan() const;

  // These take absent customers, and leave them untied. The caller has made sure of roads, room and windows.
  void insert(int customer, int van, int position);
  int open_van(int satellite, std::span<const int> customers);

  // If the rest of the route cannot be driven without these customers, it becomes absent too.
  void remove(int van, std::span<const int> customers);
  void dissolve(int van);

  // Leaves the van's customers untied. It must be in time from there.
  void move_van(int van, int satellite);
  void mark_unchanged(int van) { now_.vans[van].has_changed = false; }

  // What returns a bool changes nothing if there would be no timetable.
  [[nodiscard]] bool tie(int customer, int truck);
  void untie(int customer);

  // The route must be drivable.
  int open_truck(const routing::TruckRoute& route);
  void close_truck(int truck);

  // Ties the customer to a new stop of the truck.
  [[nodiscard]] bool tie_to_new_stop(int customer, int truck, int position);

  // The stop must be idle, and not the only one.
  bool drop_stop(int truck, int position);

  [[nodiscard]] bool can_delay(int truck, Time dispatch) {
    return timekeeper_.can_delay(now_, truck, dispatch);
  }

  // Takes back the delays that lost ties have left behind.
  void retime() { timekeeper_.retime(now_); }

  void commit();
  void rollback();

  // Elementary steps since the last call, for the work clock.
  [[nodiscard]] std::int64_t take_work() { return std::exchange(work_, 0) + timekeeper_.take_work(); }
  void count_work(std::int64_t work) const { work_ += work; }

 private:
  struct State : Vehicles {
    std::vector<int> absent;
    std::vector<Load> depot_room;
    std::vector<int> depot_users;
    std::vector<int> satellite_users;
    Cost cost;
    Load overload;
    int van_count = 0;
  };

  void make_present(int customer, int van);
  void make_absent(int customer);
  void survey_route(Van& van);
  void count_satellite(int satellite, int sign);
  void count_truck(Truck& truck, int sign);
  void add_load(int truck, Load load);
  void link(int customer, int truck);
  void insert_stop(int truck, int position, int satellite, Vehicles::Stop stop);
  void erase_stop(int truck, int position);
  void count_copy();

  const routing::Network* network_;
  State now_;
  State committed_;
  Timekeeper timekeeper_;
  mutable std::int64_t work_ = 0;
};

}  // namespace echelon::locationrouting::synchronized
