// The ways to get one customer's demand to a satellite: on a truck that stops there, by a new stop of another
// truck, or on a new truck. An offer knows the earliest time at which the freight is there, but not all that
// the wait for the van would delay. So it may still fail when it is accepted.
#pragma once

#include <optional>
#include <vector>

#include "base/random.hpp"
#include "locationrouting/synchronized/heuristic/draft.hpp"
#include "routing/heuristic/atlas.hpp"

namespace echelon::locationrouting::synchronized {

// By satellite, drivable routes to it: from each depot the direct one, and the fastest if that is another.
using Approaches = std::vector<std::vector<routing::Approach>>;

[[nodiscard]] Approaches find_approaches(const routing::Network& network, WorkClock& clock);

struct Offer {
  enum class Kind { stop, new_stop, new_truck };

  Kind kind = Kind::stop;
  int index = 0;     // of the truck, or of the approach for a new one
  int position = 0;  // of a new stop
  double price = 0;  // in ticks, without the opening of the satellite
  Time ready{};      // for a van to leave
};

class Offers {
 public:
  Offers(const Approaches& approaches, Draft& draft, Random& random);

  // The price of overload, and whether the trucks' routes must stay as they are wherever that is possible.
  void set_terms(double overload_price, bool holds_fleet);
  [[nodiscard]] double overload_price() const { return overload_price_; }

  // In ticks, for a new vehicle, stop or facility.
  [[nodiscard]] double asked_for(Cost cost);

  // Forgets all offers so far.
  void turn_to(int customer);

  // The cheapest offer below the limit, for a van that now leaves at `departure` and may wait until `latest`.
  // The van may be `no_van` for a new one.
  [[nodiscard]] std::optional<Offer> best(int satellite, int van, Time departure, Time latest, double limit);

  // The customer must be on a van by now. If this fails, the offer is not made again to the same `van`.
  [[nodiscard]] bool accept(const Offer& offer, int van);

  // Ties a customer that is on a van by the cheapest offer that works, if there is one. A fleet that is held
  // stays as it is, since the customer may do better on another van.
  [[nodiscard]] bool supply(int customer);

 private:
  struct List {
    std::vector<Offer> offers;
    bool has_stops = false;
    bool has_extensions = false;  // the offers that change the fleet
  };

  struct Refusal {
    int satellite = 0;
    int van = 0;
    Offer offer;
  };

  [[nodiscard]] double load_price(Load truck_room, int depot) const;
  [[nodiscard]] std::optional<Time> ready_at(int truck, int stop, int satellite);
  [[nodiscard]] bool is_refused(int satellite, int van, const Offer& offer) const;
  void list_stops(int satellite);
  void list_new_stops(int satellite);
  void list_new_trucks(int satellite);

  const routing::Network& network_;
  const Approaches& approaches_;
  Draft& draft_;
  Random& random_;
  double overload_price_ = 0;
  bool holds_fleet_ = false;
  bool is_haggling_ = false;
  int customer_ = 0;
  std::vector<List> lists_;  // by satellite
  std::vector<int> listed_;  // satellites
  std::vector<Refusal> refusals_;
};

}  // namespace echelon::locationrouting::synchronized
