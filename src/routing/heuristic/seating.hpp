// Which satellite each van has, and which truck each of its lots: local search that leaves the order of its
// customers alone.
#pragma once

#include <vector>

#include "routing/heuristic/draft.hpp"

namespace echelon::routing {

class Seating {
 public:
  explicit Seating(Draft& draft) : network_(draft.network()), draft_(draft) {}

  // Moves each changed van to the satellite and trucks where it costs least.
  void reseat_changed_vans(const Penalties& penalties);

  // Moves and swaps lots between trucks while that lessens the overload of a changed truck.
  void repack_changed_trucks();

  // Moves the truck's lots to the best other trucks. Customers whose lot finds none become absent.
  void evict_vans(int truck, const Penalties& penalties);

  // Moves to a truck the vans that gain most by it, while any does.
  void attract_vans(int truck, const Penalties& penalties);

 private:
  struct Seat {
    double price = 0;  // compared with the present seat, in ticks
    int van = -1;
    int satellite = 0;
    std::vector<int> trucks;  // by lot
  };

  struct Terms {
    double overload_price = 0;
    int banned = no_truck;
    int wanted = no_truck;
  };

  struct Place {
    int van = -1;
    int lot = 0;
  };

  void forget_best(double price);
  void take_best();
  [[nodiscard]] double greatest_gain(const Draft::Van& van, const Terms& terms) const;
  void try_satellites(int van, const Terms& terms);
  void try_satellite(int van, int satellite, double gain, const Terms& terms);
  [[nodiscard]] double choose_trucks(int van, int satellite, const Terms& terms);
  [[nodiscard]] double choose_truck(const Draft::Lot& lot, int satellite, Time max_lead, const Terms& terms);
  void drop_lot(int van, int truck);
  bool relieve(int truck);

  const Network& network_;
  Draft& draft_;
  Seat best_;
  std::vector<int> chosen_;  // trucks, for the lots of one van so far
  std::vector<Load> added_;  // by truck, through these choices
  VanRoute moved_;
  std::vector<Place> aboard_;
};

// Closes changed trucks that carry no lot, and drops their idle stops where that is cheaper and in time.
void trim_changed_trucks(Draft& draft);

}  // namespace echelon::routing
