// Greedy insertion: each absent customer takes the cheapest place on a van, old or new, together with the
// cheapest offer of a truck that is in time for it.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "locationrouting/synchronized/heuristic/offers.hpp"

namespace echelon::locationrouting::synchronized {

class Recreate {
 public:
  Recreate(const routing::Atlas& atlas, Offers& offers, Draft& draft, Random& random)
      : network_(draft.network()), atlas_(atlas), offers_(offers), draft_(draft), random_(random) {}

  // Inserts all customers in the order of their deadlines. It finishes even if the clock has expired.
  void construct(WorkClock& clock);

  // In an order drawn at random. Customers that fit nowhere stay absent.
  void insert_absent();

 private:
  struct Insertion {
    double price = 0;
    int van = no_van;  // for a new one
    int position = 0;
    int satellite = 0;
    std::optional<Offer> offer{};
  };

  void order_queue();
  bool insert(int customer);
  void try_van(int customer, int van, Insertion& best);
  void try_new_van(int customer, int satellite, Insertion& best);
  void try_offers(const Insertion& place, Time departure, Time latest, Insertion& best);
  void open_chain_route(int customer);

  const routing::Network& network_;
  const routing::Atlas& atlas_;
  Offers& offers_;
  Draft& draft_;
  Random& random_;
  bool has_discount_ = false;
  std::vector<std::pair<std::int64_t, int>> queue_;  // ranks and customers
};

}  // namespace echelon::locationrouting::synchronized
