// Times at satellites as nodes. Trucks and vans come and go on arcs, and these rows put those arcs in order.
//
// Waiting arcs are written cumulatively: an event has a column for each node, which is 1 if it happens there
// or later. "B comes at least t after A" is then one short row per node: A(node) <= B(node of its point + t).
#include <fmt/core.h>

#include <utility>

#include "locationrouting/time_space/blueprint.hpp"

namespace echelon::locationrouting::time_space {
namespace {

class Event {
 public:
  // `arcs` are those that make it happen at each node. Without them, its node is free.
  Event(Blueprint& model, const std::string& name, int vertex, Sum happens, const std::vector<Sum>& arcs = {})
      : model_(&model), vertex_(vertex), from_node_(model.points.at(vertex).size() + 1) {
    from_node_[0] = std::move(happens);
    for (int node = size_of(from_node_) - 2; node > 0; --node) {
      const Sum& later = from_node_[node + 1];
      if (!arcs.empty() && arcs[node].empty()) {
        from_node_[node] = later;
        continue;
      }
      const std::string place = fmt::format("{}.{}", name, node);
      from_node_[node] = model.writer.continuous(place);
      if (arcs.empty()) {
        model.writer.at_most("sum_" + place, later, from_node_[node]);
      } else {
        model.writer.equal("sum_" + place, later + arcs[node], from_node_[node]);
      }
    }
    if (arcs.empty()) model.writer.at_most("sum_" + name, from_node_[1], from_node_[0]);
  }

  [[nodiscard]] const Sum& happens() const { return from_node_[0]; }

  // Whether it happens at the node of this time or a later one.
  [[nodiscard]] const Sum& from(Time time) const {
    return from_node_[model_->points.node_of(vertex_, time).value_or(size_of(from_node_) - 1)];
  }

  // If the condition holds, which implies that both happen, the other comes at least `delay` after this.
  void precedes(const Event& other, Time delay, const Sum& condition, const std::string& name) const {
    if (condition.empty()) return;
    const std::vector<Time>& points = model_->points.at(vertex_);
    std::optional<int> reached = 0;
    for (int node = 0; node < size_of(points) && reached && !from_node_[node].empty(); ++node) {
      const Time time = points[node] + delay;
      if (model_->points.node_of(vertex_, time) == reached) continue;  // an earlier row implies this one
      reached = model_->points.node_of(vertex_, time);
      model_->writer.at_most(fmt::format("{}.{}", name, node), condition - happens() + from_node_[node],
                             other.from(time));
    }
  }

 private:
  Blueprint* model_;
  int vertex_;
  std::vector<Sum> from_node_;  // and a last one that is 0
};

Event van_departure(Blueprint& model, int customer, int satellite) {
  const int vertex = model.network.satellite_vertex(satellite);
  std::vector<Sum> flows(model.points.at(vertex).size());
  for (const Boarding& boarding : model.boardings[customer]) {
    if (boarding.satellite == satellite) flows[boarding.node] += boarding.flow;
  }
  const std::string name = fmt::format("leave_{}_{}", model.name(customer), model.name(vertex));
  const Sum happens = model.writer.continuous(name);
  model.writer.equal("sum_" + name, model[Choice::passage(vertex, customer)], happens);
  return {model, name, vertex, happens, flows};
}

// A truck may wait on the road, which only matters if it must not wait at the satellite.
void write_stay(Blueprint& model, int leader, int satellite, const std::vector<Event>& vans) {
  const Network& network = model.network;
  const Call& call = model.calls[leader][satellite];
  if (call.is_made.empty()) return;
  const int vertex = network.satellite_vertex(satellite);
  const std::string place = fmt::format("T{}_{}", leader + 1, model.name(vertex));
  const std::optional<Time> max_wait = network.max_wait();

  const Event landing(model, "land_" + place, vertex, call.is_made, call.landings);
  const Event arrival = max_wait ? Event(model, "arrive_" + place, vertex, call.is_made) : landing;
  const Event departure(model, "depart_" + place, vertex, call.is_made, call.departures);
  arrival.precedes(departure, network.satellite_service(satellite), call.is_made, "service_" + place);
  if (max_wait) {
    landing.precedes(arrival, Time(), call.is_made, "approach_" + place);
    departure.precedes(arrival, -*max_wait, call.is_made, "wait_" + place);
  }
  for (int customer = 0; customer < network.customer_count(); ++customer) {
    const Sum& meets = model[Choice::unloading(leader, vertex, customer)];
    const std::string meeting = fmt::format("{}_{}", place, model.name(customer));
    arrival.precedes(vans[customer], network.handover_time(satellite), meets, "supply_" + meeting);
    if (!max_wait) continue;
    vans[customer].precedes(departure, -*max_wait, meets, "meet_" + meeting);
    if (model.points.node_of(vertex, network.first_van_arrival(satellite)) != 0)
      model.writer.at_most("await_" + meeting, meets, departure.from(network.first_van_arrival(satellite)));
  }
}

}  // namespace

void write_discrete_times(Blueprint& model) {
  const int customers = model.network.customer_count();
  for (int satellite = 0; satellite < model.network.satellite_count(); ++satellite) {
    std::vector<Event> vans;
    vans.reserve(customers);
    for (int customer = 0; customer < customers; ++customer)
      vans.push_back(van_departure(model, customer, satellite));
    for (int leader = 0; leader < customers; ++leader) write_stay(model, leader, satellite, vans);
  }
}

}  // namespace echelon::locationrouting::time_space
