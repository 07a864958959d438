// Freight: what each vehicle and facility handles, against its capacity. Where demands are tied to trucks,
// a truck's load follows from those ties, and the load that it states must agree.
#include "model/check/stage.hpp"

namespace echelon {
namespace {

// The freight that the vans call for.
struct Flows {
  std::map<std::pair<int, int>, Tally> transferred;  // by truck and satellite
  std::map<std::pair<int, int>, int> parcels;        // the number of terms in each of those
  std::vector<Tally> delivered;                      // by satellite
};

Flows flows_of(const Stage& stage) {
  Flows flows;
  flows.delivered.resize(stage.instance.satellites.size());
  const auto transfer = [&](std::optional<int> truck, int satellite, const Tally& load) {
    if (!truck) return;
    flows.transferred[{*truck, satellite}] += load;
    ++flows.parcels[{*truck, satellite}];
  };
  for (const Van& van : stage.vans) {
    for (const VanStop& stop : van.stops) {
      flows.delivered[van.satellite] += stage.carried(stop.customer);
      transfer(stop.truck, van.satellite, stage.carried(stop.customer));
      transfer(van.pickup_truck, van.satellite, {stage.instance.customers[stop.customer].pickup.ticks()});
    }
  }
  return flows;
}

void check_van_load(const Stage& stage, int index) {
  const Van& van = stage.vans[index];
  const std::optional<Load> capacity = stage.instance.vans.capacity;
  Tally load;
  for (const VanStop& stop : van.stops) load += stage.carried(stop.customer);
  if (load.exceeds(capacity)) {
    stage.findings.add("van-capacity", "{} carries {}, above the capacity {}", stage.van_name(index),
                       load.text(), capacity->text());
    return;
  }
  for (const VanStop& stop : van.stops) {
    load.ticks += stage.instance.customers[stop.customer].pickup.ticks() - stage.carried(stop.customer).ticks;
    if (!load.exceeds(capacity)) continue;
    stage.findings.add("van-capacity", "{} carries {} after {}, above the capacity {}", stage.van_name(index),
                       load.text(), stage.customer_name(stop.customer), capacity->text());
    return;
  }
}

// What a truck really moves at a stop.
Tally load_at(const Stage& stage, Flows& flows, int truck, const TruckStop& stop) {
  Tally stated = stage.stated(stop.load.ticks());
  if (!stage.rules().ties_demands_to_trucks()) return stated;
  const Tally tied = flows.transferred[{truck, stop.satellite}];
  stated.slack *= 1 + flows.parcels[{truck, stop.satellite}];  // each demand was rounded on reading
  if (stated.differs(tied)) {
    stage.findings.add("truck-load", "{} states a load of {} at {}, but its vans account for {}",
                       stage.truck_name(truck), stated.text(), stage.satellite_name(stop.satellite),
                       tied.text());
  }
  return tied;
}

void check_facility(const Stage& stage, const char* rule, SiteIndex site, const Facility& facility,
                    const Tally& freight) {
  if (!freight.exceeds(facility.capacity)) return;
  stage.findings.add(rule, "{} handles {}, above its capacity {}", stage.instance.label(site), freight.text(),
                     facility.capacity->text());
}

}  // namespace

void check_loads(const Stage& stage) {
  const Instance& instance = stage.instance;
  for (int van = 0; van < size_of(stage.vans); ++van) check_van_load(stage, van);

  Flows flows = flows_of(stage);
  std::vector<Tally> shipped(instance.depots.size());
  std::vector<Tally> received(instance.satellites.size());
  for (int truck = 0; truck < size_of(stage.trucks); ++truck) {
    Tally total;
    for (const TruckStop& stop : stage.trucks[truck].stops) {
      const Tally load = load_at(stage, flows, truck, stop);
      total += load;
      received[stop.satellite] += load;
    }
    shipped[stage.trucks[truck].depot] += total;
    if (total.exceeds(instance.trucks.capacity)) {
      stage.findings.add("truck-capacity", "{} carries {}, above the capacity {}", stage.truck_name(truck),
                         total.text(), instance.trucks.capacity->text());
    }
  }

  for (int depot = 0; depot < size_of(shipped); ++depot) {
    check_facility(stage, "depot-capacity", Instance::depot_site(depot), instance.depots[depot],
                   shipped[depot]);
  }
  for (int satellite = 0; satellite < size_of(received); ++satellite) {
    const Tally& in = received[satellite];
    const Tally& out = flows.delivered[satellite];
    check_facility(stage, "satellite-capacity", instance.satellite_site(satellite),
                   instance.satellites[satellite], in.exceeds(out) ? in : out);
    if (stage.rules().supply == Supply::divisible && out.exceeds(in)) {
      stage.findings.add("satellite-supply", "{} receives {}, but its vans deliver {}",
                         stage.satellite_name(satellite), in.text(), out.text());
    }
  }
}

}  // namespace echelon
