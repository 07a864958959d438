#include "io/report/account.hpp"

#include <array>
#include <set>

namespace echelon::io {
namespace {

Visit passing(SiteIndex site, Time time) { return {site, {}, time, time, time}; }

class DayBuilder {
 public:
  DayBuilder(const Instance& instance, const Scenario& scenario, const std::map<int, double>& outsourced)
      : instance_(instance), scenario_(scenario), outsourced_(outsourced) {}

  [[nodiscard]] Day day(const std::vector<Truck>& trucks, const std::vector<Van>& vans) const {
    Day result{scenario_.probability, {}, outsourced_, {}};
    double truck_travel = 0;
    double van_travel = 0;
    for (int truck = 0; truck < size_of(trucks); ++truck)
      truck_travel +=
          result.vehicles.emplace_back(follow(trucks[truck], truck_id(trucks, truck))).travel_cost;
    for (int van = 0; van < size_of(vans); ++van)
      van_travel += result.vehicles.emplace_back(follow(vans[van], van_id(vans, van))).travel_cost;

    if (instance_.rules().has_trucks() || !trucks.empty()) {
      result.costs.push_back({"Trucks, fixed", size_of(trucks) * instance_.trucks.fixed_cost.units()});
      result.costs.push_back({"Trucks, travel", truck_travel});
    }
    result.costs.push_back({"Vans, fixed", size_of(vans) * instance_.vans.fixed_cost.units()});
    result.costs.push_back({"Vans, travel", van_travel});
    if (instance_.rules().outsourcing != Outsourcing::none) {
      CostPart& part = result.costs.emplace_back(CostPart{"Outsourcing"});
      for (const auto& [customer, share] : outsourced_)
        part.amount += share * instance_.customers[customer].outsourcing_cost.units();
    }
    return result;
  }

 private:
  [[nodiscard]] Itinerary follow(const Truck& truck, std::string id) const {
    const bool picks_up = truck.role == TruckRole::pickup;
    Itinerary trip{std::move(id), picks_up ? VehicleKind::pickup_truck : VehicleKind::truck,
                   Instance::depot_site(truck.depot)};
    trip.visits.push_back(passing(trip.base, truck.departure));
    double load = 0;
    for (const TruckStop& stop : truck.stops) {
      Visit visit{instance_.satellite_site(stop.satellite), {}, stop.arrival, stop.arrival, stop.departure};
      (picks_up ? visit.loaded : visit.unloaded) = stop.load.units();
      load += stop.load.units();
      trip.visits.push_back(visit);
    }
    if (!picks_up) trip.visits.front().loaded = load;
    complete(trip, instance_.trucks.garage ? instance_.truck_garage_site() : trip.base, picks_up ? load : 0);
    return trip;
  }

  [[nodiscard]] Itinerary follow(const Van& van, std::string id) const {
    Itinerary trip{std::move(id), VehicleKind::van, instance_.satellite_site(van.satellite)};
    const Time arrival = van.arrival.value_or(van.departure);
    trip.visits.push_back({trip.base, {}, arrival, arrival, van.departure});
    double picked_up = 0;
    for (const VanStop& stop : van.stops) {
      const Customer& customer = instance_.customers[stop.customer];
      Visit visit = reach(trip.visits.back(), instance_.customer_site(stop.customer));
      visit.start = stop.start;
      visit.departure = stop.start + customer.service;
      visit.unloaded = carried(stop.customer);
      visit.loaded = customer.pickup.units();
      visit.truck = stop.truck;
      trip.visits.front().loaded += visit.unloaded;
      picked_up += visit.loaded;
      trip.visits.push_back(visit);
    }
    complete(trip, instance_.vans.garage ? instance_.van_garage_site() : trip.base, picked_up);
    trip.visits.back().truck = van.pickup_truck;
    return trip;
  }

  // Adds the way from home and back, the roads and the loads on board.
  void complete(Itinerary& trip, SiteIndex home, double brought_home) const {
    std::vector<Visit>& visits = trip.visits;
    if (home != trip.base)
      visits.insert(visits.begin(), passing(home, visits.front().arrival - road(home, trip.base).time));
    visits.push_back(reach(visits.back(), home));
    visits.back().unloaded = brought_home;
    visits.front().on_board = visits.front().loaded;
    for (int index = 1; index < size_of(visits); ++index) {
      Visit& visit = visits[index];
      const Road leg = road(visits[index - 1].site, visit.site);
      visit.drive = leg.time;
      visit.on_board = visits[index - 1].on_board - visit.unloaded + visit.loaded;
      trip.travel_cost += leg.cost.units();
    }
  }

  [[nodiscard]] Visit reach(const Visit& from, SiteIndex to) const {
    return passing(to, from.departure + road(from.site, to).time);
  }

  // The checker reports a missing road.
  [[nodiscard]] Road road(SiteIndex from, SiteIndex to) const {
    return instance_.road(from, to, scenario_).value_or(Road());
  }

  [[nodiscard]] double carried(int customer) const {
    const auto share = outsourced_.find(customer);
    return instance_.demand(customer, scenario_).units() *
           (share == outsourced_.end() ? 1 : 1 - share->second);
  }

  const Instance& instance_;
  const Scenario& scenario_;
  const std::map<int, double>& outsourced_;
};

template <class Facilities>
double opening_cost(const Facilities& facilities, const std::vector<int>& open) {
  double cost = 0;
  for (const int facility : std::set(open.begin(), open.end()))
    cost += facilities[facility].opening_cost.units();
  return cost;
}

std::vector<CostPart> design_costs(const Instance& instance, const Solution& solution) {
  const Rules& rules = instance.rules();
  std::vector<CostPart> parts;
  if (rules.uses(Field::depot_opening_cost))
    parts.push_back({"Opening depots", opening_cost(instance.depots, solution.open_depots)});
  if (rules.uses(Field::satellite_opening_cost))
    parts.push_back({"Opening satellites", opening_cost(instance.satellites, solution.open_satellites)});
  if (rules.two_stage()) {
    CostPart& part = parts.emplace_back(CostPart{"Allocation"});
    for (const auto& [customer, to] : solution.allocation)
      part.amount += instance.customers[customer].cost_of_allocation(to.depot, to.satellite).units();
  }
  return parts;
}

}  // namespace

SiteKind kind_of(const Instance& instance, SiteIndex site) {
  if (site < instance.satellite_site(0)) return SiteKind::depot;
  if (site < instance.customer_site(0)) return SiteKind::satellite;
  return site < instance.truck_garage_site() ? SiteKind::customer : SiteKind::garage;
}

std::string_view name_of(SiteKind kind) {
  constexpr std::array<std::string_view, 4> names = {"depot", "satellite", "customer", "garage"};
  return names.at(static_cast<std::size_t>(kind));
}

std::string_view name_of(VehicleKind kind) {
  constexpr std::array<std::string_view, 3> names = {"truck", "pickup truck", "van"};
  return names.at(static_cast<std::size_t>(kind));
}

bool has_map(const Instance& instance) {
  for (SiteIndex site(0); site < instance.site_count(); ++site) {
    if (!instance.site(site).position) return false;
  }
  return instance.site_count() > 0;
}

Account account_of(const Instance& instance, const Solution& solution, bool clock_times) {
  Account account{instance, solution, clock_times, check(instance, solution)};
  if (!solution.has_plan() || account.check.breaks("malformed")) return account;
  account.design_costs = design_costs(instance, solution);
  if (instance.scenarios.empty())
    account.days.push_back(
        DayBuilder(instance, {1, {}, std::nullopt}, {}).day(solution.trucks, solution.vans));
  for (int index = 0; index < size_of(instance.scenarios); ++index) {
    const ScenarioPlan& plan = solution.scenarios[index];
    account.days.push_back(
        DayBuilder(instance, instance.scenarios[index], plan.outsourced).day(plan.trucks, plan.vans));
  }
  return account;
}

std::string_view verdict(const Account& account) {
  const Status status = account.solution.status;
  if (status == Status::infeasible) return "No plan: the instance is infeasible";
  if (!account.solution.has_plan()) return "No plan was found";
  if (!account.check.passed()) return "This plan fails the checker";
  return status == Status::optimal ? "Plan proved optimal for the data it was solved with" : "Feasible plan";
}

}  // namespace echelon::io
