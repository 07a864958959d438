#include "routing/arc_model/model.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <span>
#include <string>
#include <utility>

namespace echelon::routing::arc_model {
namespace {

using lp::Sum;

// Times rule out a subtour only if it takes longer than a solver's tolerance, multiplied by a big M. An arc
// that takes less than this share of the day is not trusted to.
constexpr double instant_share = 1e-3;

// The vertices from `first` up to, but without, `last`.
struct Vertices {
  int first = 0;
  int last = 0;

  [[nodiscard]] bool has(int vertex) const { return first <= vertex && vertex < last; }
};

// By the two ends of an arc: whether some of the vehicles drives it.
using Traffic = std::map<std::pair<int, int>, Sum>;

Traffic traffic_of(std::span<const Vehicle> vehicles) {
  Traffic traffic;
  for (const Vehicle& vehicle : vehicles) {
    for (const Arc& arc : vehicle.arcs) traffic[{arc.from, arc.to}] += arc.is_driven;
  }
  return traffic;
}

std::string truck_name(int truck) { return fmt::format("T{}", truck + 1); }
std::string van_name(int van) { return fmt::format("V{}", van + 1); }

// The numbers in brackets are those of the paper's rows.
class ModelWriter {
 public:
  ModelWriter(const Scope& scope, Digits digits, std::int64_t max_entries, WorkClock& clock)
      : scope_(scope),
        network_(scope.network()),
        customers_{0, network_.customer_count()},
        satellites_{customers_.last, network_.depot_vertex(0)},
        depots_{satellites_.last, network_.depot_vertex(network_.depot_count())},
        time_(digits == Digits::all ? lp::Scale<Time>() : lp::Scale(scope.end_of_day())),
        load_(digits == Digits::all ? lp::Scale<Load>() : lp::Scale(network_.truck_capacity())),
        instant_(instant_share * std::max(1.0, time_(scope.end_of_day()))),
        writer_(max_entries, clock) {}

  Model write(const std::set<Conflict>& conflicts) && {
    for (int lowest = 0; lowest < customers_.last; ++lowest) {
      add_truck(lowest);
      add_van(lowest);
    }
    visit_each_customer();
    for (int van = 0; van < customers_.last; ++van) supply(van);
    limit_loads();
    time_vans(time_trucks());
    exclude(conflicts);
    model_.written = std::move(writer_).finish();
    return std::move(model_);
  }

 private:
  void add_truck(int truck) {
    model_.trucks.push_back(add_vehicle(truck_name(truck), network_.truck_fixed_cost(), depots_, satellites_,
                                        [](int, int) { return true; }));
  }

  void add_van(int van) {
    const auto has_room = [&](int from, int to) {
      Load load = network_.demand(van);
      for (const int end : {from, to}) {
        if (end != van && customers_.has(end)) load += network_.demand(end);
      }
      return load <= network_.van_freight_limit();
    };
    const Vehicle& added = model_.vans.emplace_back(
        add_vehicle(van_name(van), network_.van_fixed_cost(), satellites_, {van, customers_.last}, has_room));
    writer_.equal("lowest_" + van_name(van), added.visits[van], added.is_used);
  }

  // (20), (21), (26), (27): a vehicle in use leaves one base, and leaves each vertex as often as it enters.
  template <class Filter>
  Vehicle add_vehicle(const std::string& name, Cost fixed_cost, Vertices bases, Vertices stops,
                      const Filter& is_allowed) {
    Vehicle vehicle{writer_.binary("use_" + name, fixed_cost), {}, std::vector<Sum>(depots_.last)};
    std::vector<Sum> entries(depots_.last);
    const auto add_arc = [&](int from, int to) {
      if (!is_allowed(from, to)) return;
      const Sum is_driven = writer_.binary(arc_name("drive_" + name, from, to), network_.cost(from, to));
      vehicle.arcs.push_back({from, to, is_driven});
      vehicle.visits[from] += is_driven;
      entries[to] += is_driven;
    };
    for (int stop = stops.first; stop < stops.last; ++stop) {
      for (int base = bases.first; base < bases.last; ++base) {
        if (scope_.can_go_on(base, stop)) add_arc(base, stop);
        if (scope_.can_return(stop, base)) add_arc(stop, base);
      }
      for (int next = stops.first; next < stops.last; ++next) {
        if (scope_.can_go_on(stop, next)) add_arc(stop, next);
      }
    }
    Sum starts;
    for (int vertex = 0; vertex < depots_.last; ++vertex) {
      const Sum& visits = vehicle.visits[vertex];
      if (visits.empty() && entries[vertex].empty()) continue;
      writer_.equal(vertex_name("flow_" + name, vertex), entries[vertex], visits);
      if (bases.has(vertex)) starts += visits;
      if (stops.has(vertex)) writer_.at_most(vertex_name("once_" + name, vertex), visits, vehicle.is_used);
    }
    writer_.equal("start_" + name, starts, vehicle.is_used);
    return vehicle;
  }

  // (25)
  void visit_each_customer() {
    for (int customer = 0; customer < customers_.last; ++customer) {
      Sum visits;
      for (const Vehicle& van : model_.vans) visits += van.visits[customer];
      writer_.equal(vertex_name("visit", customer), visits, 1);
    }
  }

  // In place of (28) and (29): a van has one truck, which stops at the van's satellite.
  void supply(int van) {
    std::vector<Supply>& supplies = model_.supplies.emplace_back();
    Sum from_namesake;
    for (int vertex = satellites_.first; vertex < satellites_.last; ++vertex) {
      const Sum& starts = model_.vans[van].visits[vertex];
      if (starts.empty()) continue;
      Sum suppliers;
      for (int truck = 0; truck <= van; ++truck) {
        const std::string name = vertex_name(pair_name(truck, van), vertex);
        const Sum is_chosen = writer_.binary("supply_" + name);
        writer_.at_most("meet_" + name, is_chosen, model_.trucks[truck].visits[vertex]);
        supplies.push_back({truck, vertex - satellites_.first, is_chosen});
        suppliers += is_chosen;
        if (truck == van) from_namesake += is_chosen;
      }
      writer_.equal(vertex_name("supplied_" + van_name(van), vertex), suppliers, starts);
    }
    writer_.equal("lowest_" + truck_name(van), from_namesake, model_.trucks[van].is_used);
  }

  // (22)-(24), (30), (31): freight flows from a truck to the vans that it supplies.
  void limit_loads() {
    const double van_capacity = load_(network_.van_freight_limit());
    std::vector<Sum> truck_loads(customers_.last);
    for (int van = 0; van < customers_.last; ++van) {
      std::map<int, Sum> is_supplier;
      for (const Supply& supply : model_.supplies[van]) is_supplier[supply.truck] += supply.is_chosen;
      Sum received;
      for (const auto& [truck, is_chosen] : is_supplier) {
        const Sum freight = writer_.continuous("freight_" + pair_name(truck, van), 0, van_capacity);
        writer_.at_most("capacity_" + pair_name(truck, van), freight, van_capacity * is_chosen);
        received += freight;
        truck_loads[truck] += freight;
      }
      Sum delivered;
      for (int customer = van; customer < customers_.last; ++customer)
        delivered += load_(network_.demand(customer)) * model_.vans[van].visits[customer];
      writer_.equal("load_" + van_name(van), received, delivered);
    }
    for (int truck = 0; truck < customers_.last; ++truck) {
      writer_.at_most("capacity_" + truck_name(truck), truck_loads[truck],
                      load_(network_.truck_capacity()) * model_.trucks[truck].is_used);
    }
    require_enough("enough_trucks", model_.trucks, network_.truck_capacity());
    require_enough("enough_vans", model_.vans, network_.van_freight_limit());
  }

  void require_enough(const std::string& name, const std::vector<Vehicle>& fleet, Load capacity) {
    Sum used;
    for (const Vehicle& vehicle : fleet) used += vehicle.is_used;
    writer_.at_most(name, static_cast<double>(divide_up(network_.total_demand().ticks(), capacity.ticks())),
                    used);
  }

  // (32). Returns the times by truck and vertex.
  std::vector<std::vector<Sum>> time_trucks() {
    std::vector<std::vector<Sum>> times;
    for (int truck = 0; truck < customers_.last; ++truck) {
      const Vehicle& vehicle = model_.trucks[truck];
      times.push_back(time_stops(truck_name(truck), satellites_, traffic_of({&vehicle, 1})));
      time_first_stop(truck_name(truck), vehicle, depots_, 0, times.back());
    }
    return times;
  }

  // (33)-(36). Only one van comes to a customer, so all share the customers' times.
  void time_vans(const std::vector<std::vector<Sum>>& truck_times) {
    const std::vector<Sum> times = time_stops("vans", customers_, traffic_of(model_.vans));
    for (int van = 0; van < customers_.last; ++van) {
      const Sum departure = writer_.continuous("departure_" + van_name(van), 0, time_(scope_.latest(van)));
      for (const Supply& supply : model_.supplies[van]) {
        const int vertex = network_.satellite_vertex(supply.satellite);
        writer_.at_most_if(vertex_name("wait_" + pair_name(supply.truck, van), vertex), supply.is_chosen,
                           truck_times[supply.truck][vertex], departure);
      }
      time_first_stop(van_name(van), model_.vans[van], satellites_, departure, times);
    }
  }

  // Returns a time for each stop, by vertex. They grow along the arcs and let the vehicle be back by the
  // horizon.
  std::vector<Sum> time_stops(const std::string& owner, Vertices stops, const Traffic& traffic) {
    std::vector<Sum> times(stops.last);
    for (int stop = stops.first; stop < stops.last; ++stop) {
      const Time latest = scope_.latest(stop);
      times[stop] = writer_.continuous(vertex_name("time_" + owner, stop),
                                       time_(std::min(scope_.earliest(stop), latest)), time_(latest));
    }
    for (const auto& [ends, is_driven] : traffic) {
      const auto [from, to] = ends;
      if (!stops.has(from)) continue;
      if (stops.has(to)) {
        writer_.at_most_if(arc_name("next_" + owner, from, to), is_driven,
                           times[from] + time_(scope_.duration(from, to)), times[to]);
      } else {
        writer_.at_most_if(arc_name("back_" + owner, from, to), is_driven, times[from],
                           time_(network_.horizon() - network_.time(from, to)));
      }
    }
    order_instant_arcs(owner, stops, traffic);
    return times;
  }

  void time_first_stop(const std::string& name, const Vehicle& vehicle, Vertices bases, const Sum& departure,
                       const std::vector<Sum>& times) {
    for (const Arc& arc : vehicle.arcs) {
      if (!bases.has(arc.from)) continue;
      writer_.at_most_if(arc_name("first_" + name, arc.from, arc.to), arc.is_driven,
                         departure + time_(scope_.duration(arc.from, arc.to)), times[arc.to]);
    }
  }

  // Miller, Tucker and Zemlin's positions, against the subtours that take no time.
  void order_instant_arcs(const std::string& owner, Vertices stops, const Traffic& traffic) {
    std::vector<Sum> positions(stops.last);
    for (const auto& [ends, is_driven] : traffic) {
      const auto [from, to] = ends;
      if (!stops.has(from) || !stops.has(to) || time_(scope_.duration(from, to)) >= instant_) continue;
      for (const int stop : {from, to}) {
        if (!positions[stop].empty()) continue;
        positions[stop] =
            writer_.continuous(vertex_name("position_" + owner, stop), 1, stops.last - stops.first);
      }
      writer_.at_most_if(arc_name("order_" + owner, from, to), is_driven, positions[from] + 1, positions[to]);
    }
  }

  void exclude(const std::set<Conflict>& conflicts) {
    int number = 0;
    for (const Conflict& conflict : conflicts) {
      Sum chosen;
      for (const int column : conflict.columns) chosen.terms.push_back({lp::ColumnIndex(column), 1});
      writer_.at_most(fmt::format("conflict_{}", ++number), chosen, conflict.most);
    }
  }

  // Sites go by their place in the file, since an id may hold letters that MPS cannot.
  [[nodiscard]] std::string vertex_name(const std::string& stem, int vertex) const {
    if (customers_.has(vertex)) return fmt::format("{}_C{}", stem, vertex + 1);
    if (satellites_.has(vertex)) return fmt::format("{}_S{}", stem, vertex - satellites_.first + 1);
    return fmt::format("{}_D{}", stem, vertex - depots_.first + 1);
  }
  [[nodiscard]] std::string arc_name(const std::string& stem, int from, int to) const {
    return vertex_name(vertex_name(stem, from), to);
  }
  [[nodiscard]] static std::string pair_name(int truck, int van) {
    return truck_name(truck) + "_" + van_name(van);
  }

  const Scope& scope_;
  const Network& network_;
  Vertices customers_;
  Vertices satellites_;
  Vertices depots_;
  lp::Scale<Time> time_;
  lp::Scale<Load> load_;
  double instant_;  // see instant_share
  lp::ProgramWriter writer_;
  Model model_;
};

}  // namespace

Model write_model(const Scope& scope, Digits digits, const std::set<Conflict>& conflicts,
                  std::int64_t max_entries, WorkClock& clock) {
  return ModelWriter(scope, digits, max_entries, clock).write(conflicts);
}

}  // namespace echelon::routing::arc_model
