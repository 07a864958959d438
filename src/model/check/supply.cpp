// The ties between the echelons: each demand has the truck that its problem calls for, and that truck is of
// the right kind, comes from the right depot and stops at the van's satellite.
#include <set>

#include "model/check/stage.hpp"
#include "model/wording.hpp"

namespace echelon {
namespace {

void check_meeting(const Stage& stage, int van, int truck, TruckRole role) {
  if (stage.trucks[truck].role != role) {
    stage.findings.add("truck-role", "{} {} {}, which is a {} truck", stage.van_name(van),
                       role == TruckRole::delivery ? "loads from" : "hands its pickups to",
                       stage.truck_name(truck), role == TruckRole::delivery ? "pickup" : "delivery");
  }
  const int satellite = stage.vans[van].satellite;
  if (stage.stop_at(truck, satellite) == nullptr) {
    stage.findings.add("truck-elsewhere", "{} relies on {}, which does not stop at {}", stage.van_name(van),
                       stage.truck_name(truck), stage.satellite_name(satellite));
  }
}

void check_origin(const Stage& stage, int customer, int truck) {
  const int depot = stage.trucks[truck].depot;
  if (const auto own = stage.instance.customers[customer].depot; own && *own != depot) {
    stage.findings.add("wrong-depot", "the freight of {} is at {}, but {} comes from {}",
                       stage.customer_name(customer), stage.depot_name(*own), stage.truck_name(truck),
                       stage.depot_name(depot));
  }
  const auto allocated = stage.solution.allocation.find(customer);
  if (allocated != stage.solution.allocation.end() && allocated->second.depot != depot) {
    stage.findings.add("allocation", "{} is allocated to {}, but its {} comes from {}",
                       stage.customer_name(customer), stage.depot_name(allocated->second.depot),
                       stage.truck_name(truck), stage.depot_name(depot));
  }
}

void check_deliveries(const Stage& stage, int van) {
  const Rules& rules = stage.rules();
  std::set<int> trucks;
  for (const VanStop& stop : stage.vans[van].stops) {
    if (stop.truck) {
      trucks.insert(*stop.truck);
      check_origin(stage, stop.customer, *stop.truck);
      continue;
    }
    // A demand of zero is still a parcel, except where a customer may be there for its pickup alone.
    const bool delivered = !rules.pickups || stage.instance.customers[stop.customer].demand > Load();
    if (rules.ties_demands_to_trucks() && delivered) {
      stage.findings.add("no-truck", "no truck brings the demand of {} to {}",
                         stage.customer_name(stop.customer), stage.van_name(van));
    }
  }
  std::vector<std::string> ids;
  for (const int truck : trucks) {
    check_meeting(stage, van, truck, TruckRole::delivery);
    ids.push_back(truck_id(stage.trucks, truck));
  }
  if (!rules.ties_demands_to_trucks() && !trucks.empty()) {
    stage.findings.add("needless-tie", "{} names {}, but {} ties no demand to a truck", stage.van_name(van),
                       join(ids), rules.name);
  }
  if (rules.supply == Supply::truck_per_van && size_of(trucks) > 1) {
    stage.findings.add("one-truck-per-van",
                       "{} loads from {} trucks ({}), but must get its whole load from one",
                       stage.van_name(van), trucks.size(), join(ids));
  }
}

void check_pickups(const Stage& stage, int index) {
  const Van& van = stage.vans[index];
  Tally picked_up;
  for (const VanStop& stop : van.stops)
    picked_up.ticks += stage.instance.customers[stop.customer].pickup.ticks();
  if (van.pickup_truck) {
    check_meeting(stage, index, *van.pickup_truck, TruckRole::pickup);
  } else if (picked_up.ticks > 0) {
    stage.findings.add("no-truck", "{} picks up {}, but has no pickup truck", stage.van_name(index),
                       picked_up.text());
  }
}

}  // namespace

void check_supply(const Stage& stage) {
  for (int truck = 0; truck < size_of(stage.trucks); ++truck) {
    if (stage.trucks[truck].role == TruckRole::pickup && !stage.rules().pickups) {
      stage.findings.add("truck-role", "{} is a pickup truck, but {} has no pickups", stage.truck_name(truck),
                         stage.rules().name);
    }
  }
  for (int van = 0; van < size_of(stage.vans); ++van) {
    check_deliveries(stage, van);
    check_pickups(stage, van);
  }
}

}  // namespace echelon
