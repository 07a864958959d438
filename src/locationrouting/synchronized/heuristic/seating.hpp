// Moves that keep each van's customers and their order: a van changes its satellite, a demand its truck.
#pragma once

#include <utility>
#include <vector>

#include "locationrouting/synchronized/heuristic/offers.hpp"

namespace echelon::locationrouting::synchronized {

class Seating {
 public:
  Seating(Offers& offers, Draft& draft) : network_(draft.network()), offers_(offers), draft_(draft) {}

  // Gives these vans satellites and trucks anew. Those choose first that have most to lose, per load, if
  // their best satellite is full. Customers for whom no truck is in time become absent.
  void seat(const std::vector<int>& vans);

  // Moves changed vans to where they cost less, or overload less.
  void reseat_changed_vans();

  // Relieves overloaded trucks and depots, by moves of one or two demands between trucks.
  void repack();

  // Takes out idle trucks, and idle stops that are no short cut.
  void trim();

 private:
  struct Choice {
    int satellite = -1;
    double price = 0;
    double regret = 0;  // how much dearer the next best is
  };

  void find_served_satellites();
  [[nodiscard]] Choice choose(int van) const;
  [[nodiscard]] Load shortage(int van, int satellite) const;
  void settle(int van, int satellite);

  [[nodiscard]] Load room(int truck, int giver) const;
  bool relieve(int truck);
  bool relieve_through(int truck, int stop, int taker);
  bool transfer(int customer, int truck);
  void transfer_both(int customer, int truck, int other, int other_truck);

  const routing::Network& network_;
  Offers& offers_;
  Draft& draft_;
  std::vector<int> served_;  // satellites at which a truck stops
  std::vector<std::pair<double, int>> order_;
  std::vector<int> stranded_;
};

}  // namespace echelon::locationrouting::synchronized
