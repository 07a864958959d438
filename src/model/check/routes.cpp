// Where the vehicles go: every customer once, through open facilities, on roads that exist.
#include <algorithm>
#include <set>

#include "model/check/stage.hpp"
#include "model/wording.hpp"

namespace echelon {
namespace {

bool contains(const std::vector<int>& items, int item) {
  return std::find(items.begin(), items.end(), item) != items.end();
}

void check_roads(const Stage& stage, const std::string& vehicle, const std::vector<SiteIndex>& path) {
  for (int leg = 1; leg < size_of(path); ++leg) {
    if (stage.instance.road(path[leg - 1], path[leg], stage.scenario)) continue;
    stage.findings.add("no-road", "{} drives from {} to {}, where there is no road", vehicle,
                       stage.instance.label(path[leg - 1]), stage.instance.label(path[leg]));
  }
}

void check_satellite_open(const Stage& stage, const std::string& vehicle, int satellite) {
  if (contains(stage.solution.open_satellites, satellite)) return;
  stage.findings.add("closed-facility", "{} uses {}, which is not open", vehicle,
                     stage.satellite_name(satellite));
}

void check_truck_route(const Stage& stage, int index) {
  const Truck& truck = stage.trucks[index];
  const std::string name = stage.truck_name(index);
  if (truck.stops.empty()) stage.findings.add("empty-route", "{} visits no satellite", name);
  if (stage.rules().supply == Supply::divisible && size_of(truck.stops) > 1) {
    stage.findings.add("one-stop", "{} has {} stops, but in {} a truck has one", name, truck.stops.size(),
                       stage.rules().name);
  }
  if (!contains(stage.solution.open_depots, truck.depot)) {
    stage.findings.add("closed-facility", "{} uses {}, which is not open", name,
                       stage.depot_name(truck.depot));
  }
  std::set<int> visited;
  for (const TruckStop& stop : truck.stops) {
    check_satellite_open(stage, name, stop.satellite);
    if (!visited.insert(stop.satellite).second) {
      stage.findings.add("repeated-satellite", "{} visits {} more than once", name,
                         stage.satellite_name(stop.satellite));
    }
  }
  check_roads(stage, name, stage.path(truck));
}

void check_van_route(const Stage& stage, int index) {
  const Van& van = stage.vans[index];
  const std::string name = stage.van_name(index);
  if (van.stops.empty()) stage.findings.add("empty-route", "{} visits no customer", name);
  if (stage.rules().one_customer_per_van && size_of(van.stops) > 1) {
    stage.findings.add("one-stop", "{} has {} stops, but in {} a van has one", name, van.stops.size(),
                       stage.rules().name);
  }
  check_satellite_open(stage, name, van.satellite);
  for (const VanStop& stop : van.stops) {
    const auto allocated = stage.solution.allocation.find(stop.customer);
    if (allocated == stage.solution.allocation.end() || allocated->second.satellite == van.satellite)
      continue;
    stage.findings.add("allocation", "{} is allocated to {}, but {} serves it from {}",
                       stage.customer_name(stop.customer), stage.satellite_name(allocated->second.satellite),
                       name, stage.satellite_name(van.satellite));
  }
  check_roads(stage, name, stage.path(van));
}

void check_visits(const Stage& stage) {
  std::vector<std::vector<std::string>> visitors(stage.instance.customers.size());
  for (int van = 0; van < size_of(stage.vans); ++van) {
    for (const VanStop& stop : stage.vans[van].stops)
      visitors[stop.customer].push_back(van_id(stage.vans, van));
  }
  for (int customer = 0; customer < size_of(visitors); ++customer) {
    const int visits = size_of(visitors[customer]);
    const double share = stage.outsourced_share(customer);
    if (stage.rules().outsourcing == Outsourcing::whole && share > 0) {
      if (share < 1) {
        stage.findings.add("outsourcing", "a share of {} of {} is outsourced, but in {} it is all or nothing",
                           share, stage.customer_name(customer), stage.rules().name);
      } else if (visits > 0) {
        stage.findings.add("outsourcing", "{} is outsourced, yet visited by {}",
                           stage.customer_name(customer), join(visitors[customer]));
      }
    } else if (visits == 0) {
      stage.findings.add("unvisited", "{} is not visited", stage.customer_name(customer));
    } else if (visits > 1) {
      stage.findings.add("repeated-customer", "{} is visited {} times, by {}", stage.customer_name(customer),
                         visits, join(visitors[customer]));
    }
  }
}

}  // namespace

void check_routes(const Stage& stage) {
  check_visits(stage);
  for (int truck = 0; truck < size_of(stage.trucks); ++truck) check_truck_route(stage, truck);
  for (int van = 0; van < size_of(stage.vans); ++van) check_van_route(stage, van);
}

}  // namespace echelon
