// The first echelon. Each leader has a copy of the trucks' network, which one truck drives or none.
#include <fmt/core.h>

#include <algorithm>

#include "locationrouting/first_echelon.hpp"
#include "locationrouting/time_space/blueprint.hpp"

namespace echelon::locationrouting::time_space {
namespace {

class TruckWriter {
 public:
  TruckWriter(Blueprint& model, int leader)
      : model_(model),
        network_(model.network),
        writer_(model.writer),
        leader_(leader),
        truck_(fmt::format("T{}", leader + 1)),
        calls_(model.calls[leader]),
        is_used_(network_.depot_count()) {}

  void write() {
    for (int satellite = 0; satellite < network_.satellite_count(); ++satellite) {
      const std::size_t nodes = model_.points.at(network_.satellite_vertex(satellite)).size();
      calls_.push_back({{}, std::vector<Sum>(nodes), std::vector<Sum>(nodes)});
    }
    write_rides();
    if (is_driven_.empty()) return;
    for (int depot = 0; depot < network_.depot_count(); ++depot) {
      if (!is_used_[depot].empty()) write_ends(depot);
    }
    for (int satellite = 0; satellite < network_.satellite_count(); ++satellite) write_moves(satellite);
    for (int satellite = 0; satellite < network_.satellite_count(); ++satellite) write_call(satellite);
    write_order();
  }

 private:
  // The truck runs if its leader rides on it.
  void write_rides() {
    std::map<std::pair<int, int>, Sum> on_board;  // by depot and customer
    for (int index = 0; index < size_of(model_.rides); ++index) {
      const Ride& ride = model_.scope.rides()[index];
      if (ride.leader != leader_) continue;
      const int depot = network_.depot_vertex(ride.depot);
      const int satellite = network_.satellite_vertex(ride.satellite);
      const Sum& column = model_.rides[index] =
          writer_.binary(fmt::format("ride_{}_{}_{}_{}", model_.name(ride.customer), truck_,
                                     model_.name(depot), model_.name(satellite)));
      model_.choices[Choice::unloading(leader_, satellite, ride.customer)] += column;
      model_.choices[Choice::passage(depot, ride.customer)] += column;
      model_.choices[Choice::passage(satellite, ride.customer)] += column;
      on_board[{ride.depot, ride.customer}] += column;
    }
    for (int depot = 0; depot < network_.depot_count(); ++depot) {
      const std::string place = fmt::format("{}_{}", truck_, model_.name(network_.depot_vertex(depot)));
      is_used_[depot] = on_board[{depot, leader_}];
      is_driven_ += is_used_[depot];
      Sum load;
      for (int customer = 0; customer < network_.customer_count(); ++customer) {
        const Sum& rides = on_board[{depot, customer}];
        writer_.at_most(fmt::format("follow_{}_{}", place, model_.name(customer)), rides, is_used_[depot]);
        load += model_.load(network_.demand(customer)) * rides;
      }
      const Load capacity = std::min(network_.truck_capacity(), depot_capacity(network_, depot));
      writer_.at_most("load_" + place, load, model_.room(capacity) * is_used_[depot]);
    }
  }

  void write_ends(int depot) {
    const int home = network_.depot_vertex(depot);
    Sum starts;
    Sum returns;
    for (int satellite = 0; satellite < network_.satellite_count(); ++satellite) {
      starts += drive(home, model_.name(home), model_.scope.truck_departure(leader_, depot), satellite);
      const int vertex = network_.satellite_vertex(satellite);
      if (!model_.scope.has_road(vertex, home)) continue;
      for (int node = 0; node < size_of(model_.points.at(vertex)); ++node) {
        if (departure(satellite, node) + network_.time(vertex, home) > network_.horizon()) break;
        const Sum arc = add_arc(vertex, model_.name(vertex, node), home, model_.name(home));
        calls_[satellite].departures[node] += arc;
        returns += arc;
      }
    }
    writer_.equal(fmt::format("start_{}_{}", truck_, model_.name(home)), starts, is_used_[depot]);
    writer_.equal(fmt::format("return_{}_{}", truck_, model_.name(home)), returns, is_used_[depot]);
  }

  void write_moves(int from) {
    const int vertex = network_.satellite_vertex(from);
    for (int node = 0; node < size_of(model_.points.at(vertex)); ++node) {
      for (int to = 0; to < network_.satellite_count(); ++to)
        calls_[from].departures[node] += drive(vertex, model_.name(vertex, node), departure(from, node), to);
    }
  }

  void write_call(int satellite) {
    const int vertex = network_.satellite_vertex(satellite);
    const std::string place = fmt::format("{}_{}", truck_, model_.name(vertex));
    Call& call = calls_[satellite];
    Sum in;
    Sum out;
    for (const Sum& arcs : call.landings) in += arcs;
    for (const Sum& arcs : call.departures) out += arcs;
    call.is_made = writer_.continuous("call_" + place);
    writer_.equal("enter_" + place, in, call.is_made);
    writer_.equal("exit_" + place, out, call.is_made);
    writer_.at_most("once_" + place, call.is_made, is_driven_);
    writer_.at_most("pass_" + place, call.is_made, model_.is_open[vertex]);
    for (int customer = 0; customer < network_.customer_count(); ++customer) {
      writer_.at_most(fmt::format("unload_{}_{}", place, model_.name(customer)),
                      model_[Choice::unloading(leader_, vertex, customer)], call.is_made);
    }
  }

  // Time does not rule out subtours, since arcs may be short or take none. These rows do (Desrochers and
  // Laporte 1991). A subtour takes two satellites, and the truck's real route a third.
  void write_order() {
    const int count = network_.satellite_count();
    if (count < 3) return;
    std::vector<Sum> ranks(count);
    for (int stop = 0; stop < count; ++stop) {
      ranks[stop] = writer_.continuous(
          fmt::format("rank_{}_{}", truck_, model_.name(network_.satellite_vertex(stop))), 1, count);
    }
    for (int before = 0; before < count; ++before) {
      for (int after = 0; after < count; ++after) {
        const int from = network_.satellite_vertex(before);
        const int to = network_.satellite_vertex(after);
        const Sum& leg = model_[Choice::truck_leg(leader_, from, to)];
        if (leg.empty()) continue;
        writer_.at_most(
            fmt::format("order_{}_{}_{}", truck_, model_.name(from), model_.name(to)),
            ranks[before] + count * leg + (count - 2) * model_[Choice::truck_leg(leader_, to, from)],
            ranks[after] + (count - 1));
      }
    }
  }

  [[nodiscard]] Time departure(int satellite, int node) const {
    const std::vector<Time>& points = model_.points.at(network_.satellite_vertex(satellite));
    return std::max(points[node], points[0] + network_.satellite_service(satellite));
  }

  // The arc to a satellite, or 0 if it would come too late.
  Sum drive(int from, const std::string& tail, Time leaves, int satellite) {
    const int to = network_.satellite_vertex(satellite);
    const Time arrival = leaves + network_.time(from, to);
    if (!model_.scope.has_road(from, to) || arrival > model_.scope.span(to).last) return {};
    const int node = model_.points.node_of(to, arrival).value();
    Sum arc = add_arc(from, tail, to, model_.name(to, node));
    calls_[satellite].landings[node] += arc;
    return arc;
  }

  Sum add_arc(int from, const std::string& tail, int to, const std::string& head) {
    const Cost fixed = from >= network_.depot_vertex(0) ? network_.truck_fixed_cost() : Cost();
    Sum arc =
        writer_.binary(fmt::format("truck_{}_{}_{}", truck_, tail, head), fixed + network_.cost(from, to));
    model_.choices[Choice::truck_leg(leader_, from, to)] += arc;
    return arc;
  }

  Blueprint& model_;
  const Network& network_;
  ProgramWriter& writer_;
  int leader_;
  std::string truck_;
  std::vector<Call>& calls_;
  std::vector<Sum> is_used_;  // by depot
  Sum is_driven_;
};

}  // namespace

void write_trucks(Blueprint& model) {
  model.rides.resize(model.scope.rides().size());
  model.calls.resize(model.network.customer_count());
  for (int leader = 0; leader < model.network.customer_count(); ++leader) TruckWriter(model, leader).write();
}

}  // namespace echelon::locationrouting::time_space
