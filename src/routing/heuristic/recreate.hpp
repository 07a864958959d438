// Greedy insertion with blinks (Christiaens and Vanden Berghe 2020), over both echelons: a customer joins a
// van, or gets a new van on a truck that is there, on a truck that drives on to it, or on a new truck.
#pragma once

#include <limits>
#include <vector>

#include "base/random.hpp"
#include "base/work_clock.hpp"
#include "routing/heuristic/atlas.hpp"
#include "routing/heuristic/draft.hpp"

namespace echelon::routing {

class Recreate {
 public:
  Recreate(const Atlas& atlas, Draft& draft, Random& random)
      : network_(draft.network()), atlas_(atlas), draft_(draft), random_(random) {}

  // Fills an empty draft without overloads, in time about linear in the customers. Needs no neighbours.
  void construct(WorkClock& clock);

  // Inserts the absent customers, as far as they fit anywhere.
  void insert_absent(const Penalties& penalties);

 private:
  enum class Way { none, join_van, new_van, new_stop, new_truck };

  struct Insertion {
    double price = std::numeric_limits<double>::infinity();
    Way way = Way::none;
    int vehicle = 0;  // the van joined, or else the truck
    int place = 0;    // the position in that van, or else the satellite
  };

  void order_queue();
  void choose_vans_near(int customer);
  bool insert(int customer);
  void try_vans(int customer, Insertion& best);
  void try_new_van(int customer, Insertion& best) const;
  void try_new_stop_or_truck(int customer, Insertion& best) const;
  [[nodiscard]] double truck_penalty(int truck, int satellite, Load demand) const;

  const Network& network_;
  const Atlas& atlas_;
  Draft& draft_;
  Random& random_;
  Penalties penalties_;
  bool pools_trucks_ = false;  // judge room by all trucks at a satellite, trusting that vans can be repacked
  double van_price_ = 0;       // of a new van, in ticks
  std::vector<int> queue_;
  std::vector<std::pair<std::int64_t, int>> ranked_;
  std::vector<int> candidates_;  // vans
};

}  // namespace echelon::routing
