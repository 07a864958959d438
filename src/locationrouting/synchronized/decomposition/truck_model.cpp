#include "locationrouting/synchronized/decomposition/truck_model.hpp"

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "bnb/mip/mip.hpp"
#include "locationrouting/first_echelon.hpp"
#include "locationrouting/synchronized/decomposition/van_model.hpp"
#include "lp/program_writer.hpp"
#include "routing/schedule.hpp"

namespace echelon::locationrouting::synchronized {
namespace {

using lp::Sum;

std::vector<int> satellites_of(std::span<const TimedRoute> vans) {
  std::vector<int> satellites;
  for (const TimedRoute& van : vans) {
    if (std::ranges::find(satellites, van.route.satellite) == satellites.end())
      satellites.push_back(van.route.satellite);
  }
  return satellites;
}

std::vector<int> customers_of(std::span<const TimedRoute> vans) {
  std::vector<int> customers;
  for (const TimedRoute& van : vans)
    customers.insert(customers.end(), van.route.customers.begin(), van.route.customers.end());
  std::ranges::sort(customers);
  return customers;
}

// No event of an earliest timetable is later: a chain of delays passes each stop of each truck at most once.
Time last_event(const Network& network, std::span<const int> satellites, std::span<const int> trucks) {
  Time start;
  std::vector<int> origins;
  for (int depot = 0; depot < network.depot_count(); ++depot) {
    if (trucks[depot] == 0) continue;
    origins.push_back(network.depot_vertex(depot));
    start = std::max(start, network.first_truck_departure(depot));
    for (int customer = 0; customer < network.customer_count(); ++customer)
      start = std::max(start, network.release(customer, depot));
  }
  for (const int satellite : satellites) origins.push_back(network.satellite_vertex(satellite));
  Time tour;
  for (const int satellite : satellites) {
    start = std::max(start, network.first_van_departure(satellite));
    Time longest;
    for (const int origin : origins) {
      if (network.has_road(origin, network.satellite_vertex(satellite)))
        longest = std::max(longest, network.time(origin, network.satellite_vertex(satellite)));
    }
    tour += longest + network.satellite_service(satellite);
  }
  Time last = start;
  for (int left = std::accumulate(trucks.begin(), trucks.end(), 0); left > 0; --left)
    last = routing::after(last, tour);
  return std::min(last, network.horizon());
}

bool is_within_capacities(const Network& network, const Plan& plan) {
  std::vector<Load> carried(plan.trucks.size());
  std::vector<Load> shipped(network.depot_count());
  for (int customer = 0; customer < network.customer_count(); ++customer) {
    const int truck = plan.carriers[customer].delivery;
    if (truck == routing::no_truck) continue;
    const int depot = plan.trucks[truck].depot;
    carried[truck] += network.demand(customer);
    shipped[depot] += network.demand(customer);
    if (carried[truck] > network.truck_capacity() || shipped[depot] > depot_capacity(network, depot))
      return false;
  }
  return true;
}

class TruckModel {
 public:
  TruckModel(const Network& network, const Prices& prices, std::span<const TimedRoute> vans,
             std::span<const int> trucks, WorkClock& clock)
      : network_(network),
        prices_(prices),
        vans_(vans),
        satellites_(satellites_of(vans)),
        home_(size_of(satellites_)),
        last_event_(last_event(network, satellites_, trucks)),
        writer_(max_model_entries, clock),
        time_(last_event_),
        load_(network.total_demand()) {
    for (const TimedRoute& van : vans)
      van_departures_.push_back(event(network.first_van_departure(van.route.satellite), van.latest));
    for (int depot = 0; depot < network.depot_count(); ++depot) add_depot(depot, trucks[depot]);
    const std::vector<int> served = customers_of(vans);
    Load demand;
    for (const int customer : served) demand += network.demand(customer);
    Sum fleet;
    for (const Truck& truck : trucks_) fleet += truck.visits[home_];
    writer_.at_most("", static_cast<double>(divide_up(demand.ticks(), network.truck_capacity().ticks())),
                    fleet);
    for (const int customer : served) {
      Sum carriers;
      for (const Truck& truck : trucks_) carriers += truck.carries[customer];
      writer_.equal("", carriers, 1);
    }
  }

  // The model drops the last digits of times and loads, so a solution may fail by a hair.
  std::optional<Plan> solve(Run& run) && {
    const bnb::MipResult result = bnb::solve_mip(std::move(writer_).finish().program, {}, {}, run);
    for (const bnb::MipSolution& solution : result.solutions) {
      Plan plan = to_plan(solution.values);
      if (is_within_capacities(network_, plan) && has_timetable(network_, plan)) return plan;
    }
    return std::nullopt;
  }

 private:
  // Places are the satellites in use, and then the truck's depot.
  struct Truck {
    int depot = 0;
    std::vector<std::vector<Sum>> drives{};  // by two places
    std::vector<Sum> visits{};               // by place
    std::vector<Sum> arrivals{};
    std::vector<Sum> departures{};
    std::vector<Sum> carries{};  // by customer; empty if it cannot
    Sum freight{};
  };

  Sum event(Time first, Time last) {
    return writer_.continuous("", time_(first), time_(std::min(last, last_event_)));
  }

  // Deadlines and stays that outlast all events do not bind, and are too large for the solver.
  void not_after(const Sum& condition, const Sum& moment, Time deadline) {
    if (deadline < last_event_) writer_.at_most_if("", condition, moment, time_(deadline));
  }

  [[nodiscard]] int vertex(const Truck& truck, int place) const {
    return place == home_ ? network_.depot_vertex(truck.depot)
                          : network_.satellite_vertex(satellites_[place]);
  }

  // Its trucks are alike, so each goes only if the one before it does.
  void add_depot(int depot, int count) {
    Sum freight;
    for (int index = 0; index < count; ++index) {
      Truck truck{depot};
      add_route(truck);
      add_times(truck);
      add_freight(truck);
      freight += truck.freight;
      if (index > 0) writer_.at_most("", truck.visits[home_], trucks_.back().visits[home_]);
      trucks_.push_back(std::move(truck));
    }
    writer_.at_most("", freight, load_(depot_capacity(network_, depot)));
  }

  // Ranks rise along the route, which rules out circles that take no time.
  void add_route(Truck& truck) {
    truck.drives.assign(home_ + 1, std::vector<Sum>(home_ + 1));
    truck.visits.resize(home_ + 1);
    std::vector<Sum> entries(home_ + 1);
    std::vector<Sum> ranks;
    for (int place = 0; place < home_; ++place) ranks.push_back(writer_.continuous("", 1, home_));
    for (int from = 0; from <= home_; ++from) {
      for (int to = 0; to <= home_; ++to) {
        if (!network_.has_road(vertex(truck, from), vertex(truck, to))) continue;
        const Cost fixed = from == home_ ? network_.truck_fixed_cost() : Cost();
        const Sum& drives = truck.drives[from][to] =
            writer_.binary("", fixed + network_.cost(vertex(truck, from), vertex(truck, to)));
        truck.visits[from] += drives;
        entries[to] += drives;
        if (from != home_ && to != home_) writer_.at_most_if("", drives, ranks[from] + 1, ranks[to]);
      }
    }
    for (int place = 0; place < home_; ++place) {
      writer_.equal("", entries[place], truck.visits[place]);
      writer_.at_most("", truck.visits[place], truck.visits[home_]);
    }
    writer_.at_most("", truck.visits[home_], 1);
  }

  void add_times(Truck& truck) {
    for (int place = 0; place < home_; ++place) {
      const Sum& arrival = truck.arrivals.emplace_back(event(Time(), last_event_));
      const Sum& departure = truck.departures.emplace_back(event(Time(), last_event_));
      writer_.at_most("", arrival + time_(network_.satellite_service(satellites_[place])), departure);
      if (limits_stays()) writer_.at_most("", departure, arrival + time_(*network_.max_wait()));
    }
    truck.departures.push_back(event(network_.first_truck_departure(truck.depot), last_event_));
    for (int from = 0; from <= home_; ++from) {
      for (int to = 0; to <= home_; ++to) {
        const Sum& drives = truck.drives[from][to];
        if (drives.empty()) continue;
        const Time road = network_.time(vertex(truck, from), vertex(truck, to));
        if (to == home_) {
          not_after(drives, truck.departures[from], network_.horizon() - road);
        } else {
          writer_.at_most_if("", drives, truck.departures[from] + time_(road), truck.arrivals[to]);
        }
      }
    }
  }

  void add_freight(Truck& truck) {
    truck.carries.resize(network_.customer_count());
    for (int van = 0; van < size_of(vans_); ++van) {
      const int satellite = vans_[van].route.satellite;
      const auto place = static_cast<int>(std::ranges::find(satellites_, satellite) - satellites_.begin());
      const Sum meets = writer_.binary("");
      writer_.at_most("", meets, truck.visits[place]);
      add_meeting(truck, place, van, meets);
      for (const int customer : vans_[van].route.customers) {
        const Time release = network_.release(customer, truck.depot);
        if (release > vans_[van].latest || !prices_.allows(customer, truck.depot, satellite)) continue;
        const Sum& carries = truck.carries[customer] =
            writer_.binary("", prices_.allocation(customer, truck.depot, satellite));
        truck.freight += load_(network_.demand(customer)) * carries;
        writer_.at_most("", carries, meets);
        writer_.at_most_if("", carries, time_(release), truck.departures[home_]);
        not_after(carries, truck.departures[home_], network_.last_dispatch(customer, truck.depot));
      }
    }
    const Load most = std::min(network_.truck_capacity(), depot_capacity(network_, truck.depot));
    writer_.at_most("", truck.freight, load_(most) * truck.visits[home_]);
  }

  void add_meeting(const Truck& truck, int place, int van, const Sum& meets) {
    const int satellite = satellites_[place];
    writer_.at_most_if("", meets, truck.arrivals[place] + time_(network_.handover_time(satellite)),
                       van_departures_[van]);
    if (network_.max_wait())
      writer_.at_most_if("", meets, time_(network_.first_van_arrival(satellite)), truck.departures[place]);
    if (limits_stays())
      writer_.at_most_if("", meets, van_departures_[van],
                         truck.departures[place] + time_(*network_.max_wait()));
  }

  [[nodiscard]] bool limits_stays() const { return network_.max_wait().value_or(last_event_) < last_event_; }

  [[nodiscard]] Plan to_plan(std::span<const double> values) const {
    const auto is_set = [&](const Sum& variable) { return variable.value_at(values) > 0.5; };
    Plan plan = empty_plan(network_);
    for (const TimedRoute& van : vans_) plan.vans.push_back(van.route);
    for (const Truck& truck : trucks_) {
      if (std::ranges::none_of(truck.carries, is_set)) continue;
      for (int customer = 0; customer < network_.customer_count(); ++customer) {
        if (is_set(truck.carries[customer])) plan.carriers[customer].delivery = size_of(plan.trucks);
      }
      const auto next = [&](int place) {
        return static_cast<int>(std::ranges::find_if(truck.drives[place], is_set) -
                                truck.drives[place].begin());
      };
      plan.trucks.push_back({truck.depot, {}});
      for (int place = next(home_); place < home_; place = next(place))
        plan.trucks.back().satellites.push_back(satellites_[place]);
    }
    return plan;
  }

  const Network& network_;
  const Prices& prices_;
  std::span<const TimedRoute> vans_;
  std::vector<int> satellites_;
  int home_;  // the place of the depot
  Time last_event_;
  lp::ProgramWriter writer_;
  lp::Scale<Time> time_;
  lp::Scale<Load> load_;
  std::vector<Sum> van_departures_;
  std::vector<Truck> trucks_;
};

}  // namespace

std::optional<Plan> route_trucks(const Network& network, const Prices& prices,
                                 std::span<const TimedRoute> vans, std::span<const int> trucks, Run& run) {
  if (vans.empty()) return empty_plan(network);
  return TruckModel(network, prices, vans, trucks, run.clock).solve(run);
}

}  // namespace echelon::locationrouting::synchronized
