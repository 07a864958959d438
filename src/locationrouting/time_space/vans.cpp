// The second echelon. Vans have no index: one arc enters each customer, so the flow of a demand can only
// follow the path of its van. That flow rules out subtours, weighs the van, and names its satellite.
#include <fmt/core.h>

#include <algorithm>

#include "locationrouting/time_space/blueprint.hpp"

namespace echelon::locationrouting::time_space {
namespace {

class VanWriter {
 public:
  explicit VanWriter(Blueprint& model)
      : model_(model),
        scope_(model.scope),
        points_(model.points),
        network_(model.network),
        writer_(model.writer),
        customers_(network_.customer_count()),
        entering_(customers_),
        leaving_(customers_),
        surplus_(customers_, std::vector<Sum>(customers_)) {
    model.boardings.resize(customers_);
    for (int customer = 0; customer < customers_; ++customer) {
      entering_[customer].resize(points_.at(customer).size());
      leaving_[customer].resize(points_.at(customer).size());
    }
  }

  void write() {
    for (int customer = 0; customer < customers_; ++customer) {
      for (int satellite = 0; satellite < network_.satellite_count(); ++satellite) {
        write_launches(satellite, customer);
        write_returns(customer, satellite);
      }
      for (int next = 0; next < customers_; ++next) write_leg(customer, next);
    }
    for (int customer = 0; customer < customers_; ++customer) write_visit(customer);
    for (int satellite = 0; satellite < network_.satellite_count(); ++satellite) write_satellite(satellite);
  }

 private:
  // If the satellite has a continuous time, the van may reach any node, and that limits its departure.
  void write_launches(int satellite, int first) {
    const int vertex = network_.satellite_vertex(satellite);
    const std::optional<Time> latest = scope_.last_van_departure(satellite, first, first);
    const Time ready = scope_.ready(first, satellite);
    if (!latest || ready > *latest) return;
    const Time travel = network_.time(vertex, first);
    if (points_.timing() != Timing::time_space) {
      for (int head = 0; head < size_of(points_.at(first)); ++head)
        write_launch(satellite, 0, first, head, points_.last_moment(first, head) - travel);
      return;
    }
    for (int tail = 0; tail < size_of(points_.at(vertex)); ++tail) {
      if (const auto head = points_.node_of(first, std::max(ready, points_.at(vertex)[tail]) + travel))
        write_launch(satellite, tail, first, *head, points_.last_moment(vertex, tail));
    }
  }

  void write_launch(int satellite, int tail, int first, int head, Time latest) {
    const int vertex = network_.satellite_vertex(satellite);
    const Time earliest = std::max(points_.at(vertex)[tail], scope_.ready(first, satellite));
    if (earliest > latest) return;
    const std::string name = fmt::format("{}_{}", model_.name(vertex, tail), model_.name(first, head));
    const Sum arc = add_arc(name, vertex, first);
    entering_[first][head] += arc;
    Sum load;
    for (int customer = 0; customer < customers_; ++customer) {
      const Time last =
          std::min({latest, scope_.span(vertex).last,
                    scope_.last_van_departure(satellite, first, customer).value_or(-routing::forever)});
      if (last < std::max(earliest, scope_.ready(customer, satellite))) continue;
      const Sum flow = carry(name, arc, first, customer);
      model_.boardings[customer].push_back({satellite, tail, last, flow});
      load += model_.load(network_.demand(customer)) * flow;
    }
    writer_.at_most("load_" + name, load, model_.room(network_.van_capacity()) * arc);
  }

  void write_returns(int last, int satellite) {
    const int vertex = network_.satellite_vertex(satellite);
    if (!scope_.has_road(last, vertex) || scope_.ready(last, satellite) == routing::forever) return;
    for (int node = 0; node < size_of(points_.at(last)); ++node) {
      if (reached(last, node, vertex) > network_.van_deadline(satellite)) break;
      leaving_[last][node] +=
          add_arc(fmt::format("{}_{}", model_.name(last, node), model_.name(vertex)), last, vertex);
    }
  }

  // The flows need no time: they run on the sum of the leg's arcs.
  void write_leg(int from, int to) {
    if (!scope_.may_carry(from, to, to)) return;
    for (int tail = 0; tail < size_of(points_.at(from)); ++tail) {
      const std::optional<int> head = points_.node_of(to, reached(from, tail, to));
      if (!head) break;
      const Sum arc =
          add_arc(fmt::format("{}_{}", model_.name(from, tail), model_.name(to, *head)), from, to);
      leaving_[from][tail] += arc;
      entering_[to][*head] += arc;
    }
    const Sum& leg = model_[Choice::van_leg(from, to)];
    const std::string name = fmt::format("{}_{}", model_.name(from), model_.name(to));
    Sum load = model_.load(network_.demand(from)) * leg;
    for (int customer = 0; customer < customers_; ++customer) {
      if (!scope_.may_carry(from, to, customer)) continue;
      const Sum flow = carry(name, leg, to, customer);
      surplus_[customer][from] += -1 * flow;
      load += model_.load(network_.demand(customer)) * flow;
    }
    writer_.at_most("load_" + name, load, model_.room(network_.van_capacity()) * leg);
  }

  void write_visit(int stop) {
    Sum visits;
    for (int node = 0; node < size_of(points_.at(stop)); ++node) {
      writer_.equal("visit_" + model_.name(stop, node), entering_[stop][node], leaving_[stop][node]);
      visits += entering_[stop][node];
    }
    writer_.equal("serve_" + model_.name(stop), visits, 1);
    for (int customer = 0; customer < customers_; ++customer) {
      if (customer != stop)
        writer_.equal(fmt::format("keep_{}_{}", model_.name(customer), model_.name(stop)),
                      surplus_[customer][stop], 0);
    }
  }

  void write_satellite(int satellite) {
    const int vertex = network_.satellite_vertex(satellite);
    std::vector<std::map<Time, Sum>> rides(customers_);  // by the time that they are ready
    for (int index = 0; index < size_of(model_.rides); ++index) {
      const Ride& ride = scope_.rides()[index];
      if (ride.satellite == satellite) rides[ride.customer][ride.ready] += model_.rides[index];
    }
    Sum vans_out;
    for (int customer = 0; customer < customers_; ++customer) {
      write_transfer(customer, satellite, rides[customer]);
      const Sum& returns = model_[Choice::van_leg(customer, vertex)];
      writer_.at_most(fmt::format("home_{}_{}", model_.name(customer), model_.name(vertex)), returns,
                      model_[Choice::passage(vertex, customer)]);
      vans_out += model_[Choice::van_leg(vertex, customer)] - returns;
    }
    writer_.equal("fleet_" + model_.name(vertex), vans_out, 0);
  }

  // What trucks bring, vans take away; and what is ready late needs a van that may leave late.
  void write_transfer(int customer, int satellite, const std::map<Time, Sum>& rides) {
    const int vertex = network_.satellite_vertex(satellite);
    const std::string place = fmt::format("{}_{}", model_.name(customer), model_.name(vertex));
    const auto boardings_from = [&](Time time) {
      Sum flows;
      for (const Boarding& boarding : model_.boardings[customer]) {
        if (boarding.satellite == satellite && boarding.latest >= time) flows += boarding.flow;
      }
      return flows;
    };
    Sum flows = boardings_from(Time());
    writer_.equal("transfer_" + place, model_[Choice::passage(vertex, customer)], flows);
    for (auto ride = rides.begin(); ride != rides.end(); ++ride) {
      Sum late_flows = boardings_from(ride->first);
      if (late_flows.terms.size() == flows.terms.size()) continue;  // the previous row implies this one
      flows = std::move(late_flows);
      Sum late_rides;
      for (auto later = ride; later != rides.end(); ++later) late_rides += later->second;
      writer_.at_most(fmt::format("late_{}_{}", place, ride->first.text()), late_rides, flows);
    }
  }

  // The flow of a customer's demand on an arc to `stop`.
  Sum carry(const std::string& name, const Sum& arc, int stop, int customer) {
    if (customer == stop) return arc;
    Sum flow = writer_.continuous(fmt::format("flow_{}_{}", model_.name(customer), name));
    writer_.at_most(fmt::format("carry_{}_{}", model_.name(customer), name), flow, arc);
    surplus_[customer][stop] += flow;
    return flow;
  }

  Sum add_arc(const std::string& name, int from, int to) {
    const Cost fixed = from >= customers_ ? network_.van_fixed_cost() : Cost();
    Sum arc = writer_.binary("van_" + name, fixed + network_.cost(from, to));
    model_.choices[Choice::van_leg(from, to)] += arc;
    return arc;
  }

  [[nodiscard]] Time reached(int from, int node, int to) const {
    return points_.at(from)[node] + network_.service(from) + network_.time(from, to);
  }

  Blueprint& model_;
  const Scope& scope_;
  const TimePoints& points_;
  const Network& network_;
  ProgramWriter& writer_;
  int customers_;
  std::vector<std::vector<Sum>> entering_;  // arcs, by customer and node
  std::vector<std::vector<Sum>> leaving_;
  std::vector<std::vector<Sum>> surplus_;  // flow in less flow out, by demand and stop
};

}  // namespace

void write_vans(Blueprint& model) { VanWriter(model).write(); }

}  // namespace echelon::locationrouting::time_space
