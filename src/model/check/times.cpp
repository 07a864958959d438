// The timetable. Waiting is free, so each stated time need only be no earlier than the one before it allows.
// Every comparison is between neighbouring events, so rounding never piles up along a route.
#include <set>

#include "model/check/stage.hpp"

namespace echelon {
namespace {

// A comparison involves two stated times, a service and a road, each rounded by up to half a tick.
constexpr Time rounding_slack = Time::from_ticks(2);

class Timetable {
 public:
  explicit Timetable(const Stage& stage)
      : stage_(stage), instance_(stage.instance), findings_(stage.findings) {}

  void check_truck(int index) const {
    const Truck& truck = stage_.trucks[index];
    const std::string name = stage_.truck_name(index);
    const SiteIndex depot = Instance::depot_site(truck.depot);
    const SiteIndex home = instance_.trucks.garage ? instance_.truck_garage_site() : depot;
    if (home != depot) check_reached(name, "leaves", depot, truck.departure, travel(home, depot));

    SiteIndex here = depot;
    Time now = truck.departure;
    for (const TruckStop& stop : truck.stops) {
      const Satellite& satellite = instance_.satellites[stop.satellite];
      const SiteIndex next = instance_.satellite_site(stop.satellite);
      check_reached(name, "arrives at", next, stop.arrival, now + travel(here, next));
      check_close(name, stop.satellite, stop.arrival);
      if (before(stop.departure, stop.arrival + satellite.service)) {
        findings_.add("satellite-service", "{} stays at {} from {} to {}, less than the service {}", name,
                      instance_.label(next), stop.arrival.text(), stop.departure.text(),
                      satellite.service.text());
      }
      check_stay(name, next, stop.arrival, stop.departure);
      here = next;
      now = stop.departure;
    }
    check_horizon(name, now + travel(here, home));
  }

  void check_van(int index) const {
    const Van& van = stage_.vans[index];
    const std::string name = stage_.van_name(index);
    check_van_start(van, name);
    const Time back = check_van_stops(van, name);
    check_close(name, van.satellite, back);
    check_horizon(name, back);

    std::set<int> trucks;
    for (const VanStop& stop : van.stops) {
      if (!stop.truck) continue;
      check_release(stop.customer, *stop.truck);
      if (trucks.insert(*stop.truck).second) check_transfer(van, name, *stop.truck);
    }
    const TruckStop* pickup = van.pickup_truck ? stage_.stop_at(*van.pickup_truck, van.satellite) : nullptr;
    if (pickup != nullptr && before(pickup->arrival, back)) {
      findings_.add("synchronization", "{} arrives at {} at {}, before {} is back at {}",
                    stage_.truck_name(*van.pickup_truck), stage_.satellite_name(van.satellite),
                    pickup->arrival.text(), name, back.text());
    }
  }

 private:
  [[nodiscard]] bool before(Time a, Time b) const {
    return a + (stage_.precision == Precision::exact ? Time() : rounding_slack) < b;
  }

  // A missing road is reported elsewhere.
  [[nodiscard]] Time travel(SiteIndex from, SiteIndex to) const {
    return instance_.road(from, to, stage_.scenario).value_or(Road()).time;
  }

  void check_reached(const std::string& vehicle, std::string_view verb, SiteIndex site, Time stated,
                     Time earliest) const {
    if (!before(stated, earliest)) return;
    findings_.add("travel-time", "{} {} {} at {}, but cannot be there before {}", vehicle, verb,
                  instance_.label(site), stated.text(), earliest.text());
  }

  void check_close(const std::string& vehicle, int satellite, Time arrival) const {
    const std::optional<Time> close = instance_.satellites[satellite].close;
    if (!close || !before(*close, arrival)) return;
    findings_.add("satellite-close", "{} reaches {} at {}, after it closes at {}", vehicle,
                  stage_.satellite_name(satellite), arrival.text(), close->text());
  }

  void check_horizon(const std::string& vehicle, Time back) const {
    if (!instance_.horizon || !before(*instance_.horizon, back)) return;
    findings_.add("horizon", "{} is back at {}, after the horizon {}", vehicle, back.text(),
                  instance_.horizon->text());
  }

  void check_stay(const std::string& vehicle, SiteIndex satellite, Time arrival, Time departure) const {
    if (!instance_.max_wait || !before(arrival + *instance_.max_wait, departure)) return;
    findings_.add("max-wait", "{} stays at {} from {} to {}, longer than max_wait {}", vehicle,
                  instance_.label(satellite), arrival.text(), departure.text(), instance_.max_wait->text());
  }

  void check_van_start(const Van& van, const std::string& name) const {
    const SiteIndex satellite = instance_.satellite_site(van.satellite);
    const Time arrival = van.arrival.value_or(van.departure);
    if (instance_.vans.garage)
      check_reached(name, "arrives at", satellite, arrival, travel(instance_.van_garage_site(), satellite));
    check_reached(name, "leaves", satellite, van.departure, arrival);
    check_stay(name, satellite, arrival, van.departure);
    if (const Time service = instance_.satellites[van.satellite].service; before(van.departure, service)) {
      findings_.add("satellite-service", "{} leaves {} at {}, before the service of {} can be over", name,
                    instance_.label(satellite), van.departure.text(), service.text());
    }
  }

  // Returns when the van is back.
  [[nodiscard]] Time check_van_stops(const Van& van, const std::string& name) const {
    const SiteIndex satellite = instance_.satellite_site(van.satellite);
    SiteIndex here = satellite;
    Time now = van.departure;
    for (const VanStop& stop : van.stops) {
      const Customer& customer = instance_.customers[stop.customer];
      const SiteIndex next = instance_.customer_site(stop.customer);
      check_reached(name, "starts service at", next, stop.start, now + travel(here, next));
      if (const auto& window = customer.window;
          window && (before(stop.start, window->open) || before(window->close, stop.start))) {
        findings_.add("window", "{} starts service at {} at {}, outside the window [{}, {}]", name,
                      instance_.label(next), stop.start.text(), window->open.text(), window->close.text());
      }
      here = next;
      now = stop.start + customer.service;
    }
    return now + travel(here, instance_.vans.garage ? instance_.van_garage_site() : satellite);
  }

  // With `max_wait` nothing is stored, so the two must meet. Otherwise freight waits for its van.
  void check_transfer(const Van& van, const std::string& name, int truck) const {
    const TruckStop* stop = stage_.stop_at(truck, van.satellite);
    if (stop == nullptr) return;  // reported elsewhere
    if (instance_.max_wait) {
      const Time arrival = van.arrival.value_or(van.departure);
      if (!before(van.departure, stop->arrival) && !before(stop->departure, arrival)) return;
      findings_.add("synchronization", "{} is at {} from {} to {} and {} from {} to {}, so they do not meet",
                    name, stage_.satellite_name(van.satellite), arrival.text(), van.departure.text(),
                    stage_.truck_name(truck), stop->arrival.text(), stop->departure.text());
    } else if (const Time ready = stop->arrival + instance_.satellites[van.satellite].service;
               before(van.departure, ready)) {
      findings_.add("synchronization", "{} leaves {} at {}, but the freight of {} is ready at {}", name,
                    stage_.satellite_name(van.satellite), van.departure.text(), stage_.truck_name(truck),
                    ready.text());
    }
  }

  void check_release(int customer, int index) const {
    const Truck& truck = stage_.trucks[index];
    const Time release = instance_.customers[customer].release_at(truck.depot);
    if (before(truck.departure, release)) {
      findings_.add("release", "{} leaves {} at {}, before the freight of {} is released at {}",
                    stage_.truck_name(index), stage_.depot_name(truck.depot), truck.departure.text(),
                    stage_.customer_name(customer), release.text());
    }
    if (instance_.max_hold && before(release + *instance_.max_hold, truck.departure)) {
      findings_.add("max-hold",
                    "{} leaves {} at {}, more than max_hold {} after the freight of {} is released at {}",
                    stage_.truck_name(index), stage_.depot_name(truck.depot), truck.departure.text(),
                    instance_.max_hold->text(), stage_.customer_name(customer), release.text());
    }
  }

  const Stage& stage_;
  const Instance& instance_;
  const Findings& findings_;
};

}  // namespace

void check_times(const Stage& stage) {
  if (!stage.rules().timed) return;
  const Timetable timetable(stage);
  for (int truck = 0; truck < size_of(stage.trucks); ++truck) timetable.check_truck(truck);
  for (int van = 0; van < size_of(stage.vans); ++van) timetable.check_van(van);
}

}  // namespace echelon
