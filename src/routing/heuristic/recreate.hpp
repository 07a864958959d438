// Greedy insertion with blinks (Christiaens and Vanden Berghe 2020), over both echelons: a customer joins a
// van or gets a new one, and takes the best offer of a truck unless the van dictates it.
#pragma once

#include <limits>
#include <vector>

#include "base/random.hpp"
#include "base/work_clock.hpp"
#include "routing/heuristic/atlas.hpp"
#include "routing/heuristic/draft.hpp"
#include "routing/heuristic/offers.hpp"

namespace echelon::routing {

class Recreate {
 public:
  Recreate(const Atlas& atlas, Draft& draft, Random& random)
      : network_(draft.network()), atlas_(atlas), draft_(draft), random_(random), offers_(atlas, draft) {}

  // Fills an empty draft without overloads, in time about linear in the customers. Needs no neighbours.
  void construct(WorkClock& clock);

  // Inserts the absent customers, as far as they fit anywhere.
  void insert_absent(const Penalties& penalties);

 private:
  static constexpr int new_van = -1;

  struct Insertion {
    double price = std::numeric_limits<double>::infinity();
    int van = new_van;
    int position = 0;
    int satellite = -1;  // negative while there is no insertion
    ByRole<Offer> offers;
  };

  void order_queue();
  void choose_vans_near(int customer);
  bool insert(int customer);
  void try_vans(int customer, Insertion& best);
  void try_offers(int customer, int index, double penalty, Insertion& best);
  void try_positions(int customer, int index, double price, const ByRole<Offer>& offers, Insertion& best);
  void try_new_van(int customer, Insertion& best);
  void try_new_van_at(int customer, int satellite, Insertion& best);

  const Network& network_;
  const Atlas& atlas_;
  Draft& draft_;
  Random& random_;
  Offers offers_;
  Penalties penalties_;
  double van_price_ = 0;  // of a new van, in ticks
  std::vector<int> queue_;
  std::vector<std::pair<std::int64_t, int>> ranked_;
  std::vector<int> candidates_;  // vans
};

}  // namespace echelon::routing
