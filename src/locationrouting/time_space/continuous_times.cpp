// Times as columns: a truck's arrival and departure at each satellite, the departure of each customer's van,
// and in the compact model each start of service.
//
// A van needs no arrival time. It can wait on the road, so it meets a truck that stays from A to D exactly if
// A <= departure <= D + max_wait, and D is no earlier than the van can come from its garage.
#include <fmt/core.h>

#include <algorithm>

#include "locationrouting/time_space/blueprint.hpp"

namespace echelon::locationrouting::time_space {
namespace {

// Bounds on a time that follow from choices of which at most one is made. They need no big coefficient.
class TimeColumn {
 public:
  TimeColumn(Blueprint& model, std::string name, Span span)
      : model_(&model),
        name_(std::move(name)),
        range_{model.time(span.first), model.time(std::max(span.first, span.last))},
        column_(model.writer.continuous(name_, range_.lower, range_.upper)),
        lower_(range_.lower),
        upper_(range_.upper) {}

  [[nodiscard]] const Sum& column() const { return column_; }

  void not_before(Time time, const Sum& choice) {
    lower_ += std::max(0.0, model_->time(time) - range_.lower) * choice;
  }
  void not_after(Time time, const Sum& choice) {
    upper_ += std::min(0.0, model_->time(time) - range_.upper) * choice;
  }

  void write_bounds() const {
    model_->writer.at_most("earliest_" + name_, lower_, column_);
    model_->writer.at_most("latest_" + name_, column_, upper_);
  }

 private:
  Blueprint* model_;
  std::string name_;
  lp::Range range_;
  Sum column_;
  Sum lower_;
  Sum upper_;
};

// By customer. Those on one van have the same.
std::vector<Sum> write_van_departures(Blueprint& model) {
  const int customers = model.network.customer_count();
  std::vector<TimeColumn> times;
  for (int customer = 0; customer < customers; ++customer) {
    Span span{routing::forever, Time()};
    for (const Boarding& boarding : model.boardings[customer]) {
      span = {std::min(span.first, model.scope.ready(customer, boarding.satellite)),
              std::max(span.last, boarding.latest)};
    }
    span.first = std::min(span.first, span.last);
    TimeColumn& time = times.emplace_back(model, "leave_" + model.name(customer), span);
    for (const Boarding& boarding : model.boardings[customer]) time.not_after(boarding.latest, boarding.flow);
  }
  for (int index = 0; index < size_of(model.rides); ++index) {
    const Ride& ride = model.scope.rides()[index];
    times[ride.customer].not_before(ride.ready, model.rides[index]);
  }
  std::vector<Sum> departures(customers);
  for (int a = 0; a < customers; ++a) {
    times[a].write_bounds();
    departures[a] = times[a].column();
    for (int b = 0; b < customers; ++b) {
      model.writer.at_most_if(fmt::format("share_{}_{}", model.name(a), model.name(b)),
                              model[Choice::van_leg(a, b)] + model[Choice::van_leg(b, a)], times[a].column(),
                              times[b].column());
    }
  }
  return departures;
}

struct Stay {
  Sum arrival;
  Sum departure;
};

Stay write_stay(Blueprint& model, int leader, int satellite) {
  const Network& network = model.network;
  const int vertex = network.satellite_vertex(satellite);
  const std::string place = fmt::format("T{}_{}", leader + 1, model.name(vertex));
  const Span span = model.scope.span(vertex);
  const Time service = network.satellite_service(satellite);
  TimeColumn arrival(model, "arrive_" + place, span);
  TimeColumn departure(model, "depart_" + place, {span.first, std::max(span.last, span.first + service)});
  for (int depot = 0; depot < network.depot_count(); ++depot) {
    const int home = network.depot_vertex(depot);
    arrival.not_before(model.scope.truck_departure(leader, depot) + network.time(home, vertex),
                       model[Choice::truck_leg(leader, home, vertex)]);
    departure.not_after(network.horizon() - network.time(vertex, home),
                        model[Choice::truck_leg(leader, vertex, home)]);
  }
  for (int other = 0; other < network.satellite_count(); ++other) {
    const int from = network.satellite_vertex(other);
    arrival.not_before(
        model.scope.span(from).first + network.satellite_service(other) + network.time(from, vertex),
        model[Choice::truck_leg(leader, from, vertex)]);
  }
  arrival.write_bounds();
  departure.write_bounds();
  model.writer.at_most("service_" + place, arrival.column() + model.time(service), departure.column());
  if (network.max_wait())
    model.writer.at_most("wait_" + place, departure.column() + model.time(-*network.max_wait()),
                         arrival.column());
  return {arrival.column(), departure.column()};
}

void write_meeting(Blueprint& model, const Choice& unloading, const Stay& truck, const Sum& van) {
  const Network& network = model.network;
  const int satellite = unloading.from - network.satellite_vertex(0);
  const Sum& meets = model[unloading];
  if (meets.empty()) return;
  const std::string place =
      fmt::format("T{}_{}_{}", unloading.leader + 1, model.name(unloading.from), model.name(unloading.to));
  model.writer.at_most_if("supply_" + place, meets,
                          truck.arrival + model.time(network.handover_time(satellite)), van);
  if (!network.max_wait()) return;
  model.writer.at_most_if("meet_" + place, meets, van + model.time(-*network.max_wait()), truck.departure);
  model.writer.at_most_if("await_" + place, meets, model.time(network.first_van_arrival(satellite)),
                          truck.departure);
}

void write_truck_times(Blueprint& model, int leader, const std::vector<Sum>& van_departures) {
  const Network& network = model.network;
  std::vector<Stay> stays(network.satellite_count());
  for (int satellite = 0; satellite < size_of(stays); ++satellite) {
    if (model.calls[leader][satellite].is_made.empty()) return;
    if (model.scope.is_useful(network.satellite_vertex(satellite)))
      stays[satellite] = write_stay(model, leader, satellite);
  }
  for (int satellite = 0; satellite < size_of(stays); ++satellite) {
    const int from = network.satellite_vertex(satellite);
    for (int next = 0; next < size_of(stays); ++next) {
      const int to = network.satellite_vertex(next);
      model.writer.at_most_if(fmt::format("drive_T{}_{}_{}", leader + 1, model.name(from), model.name(to)),
                              model[Choice::truck_leg(leader, from, to)],
                              stays[satellite].departure + model.time(network.time(from, to)),
                              stays[next].arrival);
    }
    for (int customer = 0; customer < network.customer_count(); ++customer)
      write_meeting(model, Choice::unloading(leader, from, customer), stays[satellite],
                    van_departures[customer]);
  }
}

void write_service_times(Blueprint& model, const std::vector<Sum>& van_departures) {
  const Network& network = model.network;
  const int customers = network.customer_count();
  std::vector<TimeColumn> starts;
  starts.reserve(customers);
  for (int customer = 0; customer < customers; ++customer)
    starts.emplace_back(model, "start_" + model.name(customer), model.scope.span(customer));
  for (int to = 0; to < customers; ++to) {
    Sum time_on_board;
    for (int satellite = 0; satellite < network.satellite_count(); ++satellite) {
      const int vertex = network.satellite_vertex(satellite);
      time_on_board += model.time(network.time(vertex, to)) * model[Choice::van_leg(vertex, to)];
      starts[to].not_after(network.van_deadline(satellite) - network.time(to, vertex) - network.service(to),
                           model[Choice::van_leg(to, vertex)]);
    }
    for (int from = 0; from < customers; ++from) {
      const Sum& leg = model[Choice::van_leg(from, to)];
      if (leg.empty()) continue;
      const Time duration = network.service(from) + network.time(from, to);
      Time approach = routing::forever;
      for (int satellite = 0; satellite < network.satellite_count(); ++satellite)
        approach = std::min(approach, model.scope.least_van_time(network.satellite_vertex(satellite), from));
      time_on_board += model.time(approach + duration) * leg;
      starts[to].not_before(model.scope.span(from).first + duration, leg);
      model.writer.at_most_if(fmt::format("drive_{}_{}", model.name(from), model.name(to)), leg,
                              starts[from].column() + model.time(duration), starts[to].column());
    }
    starts[to].write_bounds();
    model.writer.at_most("reach_" + model.name(to), van_departures[to] + time_on_board, starts[to].column());
  }
}

}  // namespace

void write_continuous_times(Blueprint& model) {
  const std::vector<Sum> van_departures = write_van_departures(model);
  for (int leader = 0; leader < model.network.customer_count(); ++leader)
    write_truck_times(model, leader, van_departures);
  if (model.points.timing() == Timing::compact) write_service_times(model, van_departures);
}

}  // namespace echelon::locationrouting::time_space
