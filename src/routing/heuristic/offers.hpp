// The ways to get one customer's freight to or from a satellite: a truck that stops there, a truck that adds
// the stop at the far end of its route, which changes no other lead, or a new truck.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "routing/heuristic/atlas.hpp"
#include "routing/heuristic/draft.hpp"

namespace echelon::routing {

// Without a truck or an approach, it stands for needing none.
struct Offer {
  double price = 0;  // in ticks
  Time lead;
  int truck = no_truck;
  bool adds_stop = false;
  const Approach* approach = nullptr;  // of a new truck
};

class Offers {
 public:
  Offers(const Atlas& atlas, Draft& draft);

  // With pooling, room is judged by all trucks at a satellite, trusting that their lots can be repacked.
  void set_terms(double overload_price, bool pools_trucks) {
    overload_price_ = overload_price;
    pools_trucks_ = pools_trucks;
  }

  // Forgets the offers made so far.
  void turn_to(int customer) {
    customer_ = customer;
    ++turn_;
  }

  // Each is dearer and has less lead than the one before. The first call of a turn decides whether changes of
  // the fleet are among them.
  [[nodiscard]] std::span<const Offer> at(TruckRole role, int satellite, bool may_change_fleet);

  [[nodiscard]] double overload_price(int truck, int satellite, Load load) const {
    const auto added = static_cast<double>(load.ticks());
    if (!pools_trucks_)
      return overload_price_ * static_cast<double>(draft_.overload_change(truck, load).ticks());
    const double shortage = draft_.pool(draft_.trucks()[truck].commodity, satellite).shortage;
    return overload_price_ * std::clamp(shortage + added, 0.0, added);
  }

  // What the tariff asks for this much more freight at the satellite. With pooling, a share of its batches.
  [[nodiscard]] double tariff_price(int satellite, Load load) const {
    draft_.count_work(5);
    const Rate& rate = draft_.rate(satellite);
    return pools_trucks_ ? rate.shared_price(draft_.load_at(satellite), load, overload_price_)
                         : rate.price(draft_.load_at(satellite), load, overload_price_);
  }

  // Changes the fleet as the offer says, and returns its truck.
  int accept(const Offer& offer, int satellite);

 private:
  struct List {
    std::int64_t turn = 0;
    std::vector<Offer> offers;
  };

  void offer_stops(TruckRole role, int satellite, std::vector<Offer>& offers) const;
  void add(const Offer& offer, std::vector<Offer>& offers) const;

  const Network& network_;
  const Atlas& atlas_;
  Draft& draft_;
  double overload_price_ = 0;
  bool pools_trucks_ = false;
  int customer_ = 0;
  std::int64_t turn_ = 0;
  std::vector<ByRole<List>> lists_;  // by satellite
  Offer unneeded_;
};

}  // namespace echelon::routing
