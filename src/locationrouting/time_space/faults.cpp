#include "locationrouting/time_space/faults.hpp"

#include <algorithm>
#include <map>

#include "locationrouting/first_echelon.hpp"

namespace echelon::locationrouting::time_space {
namespace {

constexpr int none = -1;

class EventGraph {
 public:
  EventGraph(const Scope& scope, const Candidate& candidate) : scope_(scope), network_(scope.network()) {
    for (int truck = 0; truck < size_of(candidate.leaders); ++truck)
      add_truck(candidate.plan.trucks[truck], candidate.leaders[truck]);
    for (const routing::VanRoute& van : candidate.plan.vans) add_van(van, candidate);
  }

  // Bellman and Ford. An event that is too late delays no other, so each fault is where lateness begins.
  std::vector<Fault> faults() {
    for (int round = 0; delay_events(); ++round) {
      if (round > size_of(events_)) return {{trace(size_of(labels_) - 1).conflict, {}}};
    }
    std::vector<Fault> faults;
    for (const Event& event : events_) {
      if (is_late(event)) faults.push_back(trace(event.label));
    }
    return faults;
  }

 private:
  struct Event {
    int vertex;
    Time deadline;
    int label;
  };

  struct Precedence {
    int before;  // `none` is the start of time
    int after;
    Time delay;
    Conflict reasons;
  };

  // A time that an event cannot come before, and why.
  struct Label {
    Time time;
    int precedence;
    int parent;
  };

  struct Stay {
    int arrival;
    int departure;
  };

  int add_event(int vertex, Time deadline = routing::end_of_time) {
    events_.push_back({vertex, std::min(scope_.round_down(deadline), scope_.span(vertex).last), none});
    return size_of(events_) - 1;
  }

  void add_truck(const routing::TruckRoute& truck, int leader) {
    const int home = network_.depot_vertex(truck.depot);
    int at = home;
    int previous = none;
    for (const int satellite : truck.satellites) {
      const int vertex = network_.satellite_vertex(satellite);
      const bool is_last = satellite == truck.satellites.back();
      const Stay stay{
          add_event(vertex),
          add_event(vertex, network_.horizon() - (is_last ? network_.time(vertex, home) : Time()))};
      if (is_last) ways_home_.emplace(stay.departure, Choice::truck_leg(leader, vertex, home));
      const Time start = at == home ? scope_.truck_departure(leader, truck.depot) : Time();
      precedences_.push_back({previous,
                              stay.arrival,
                              start + network_.time(at, vertex),
                              {Choice::truck_leg(leader, at, vertex)}});
      precedences_.push_back({stay.arrival, stay.departure, network_.satellite_service(satellite), {}});
      if (network_.max_wait())
        precedences_.push_back({stay.departure, stay.arrival, -*network_.max_wait(), {}});
      stays_[{leader, satellite}] = stay;
      at = vertex;
      previous = stay.departure;
    }
  }

  void add_van(const routing::VanRoute& van, const Candidate& candidate) {
    const int home = network_.satellite_vertex(van.satellite);
    const int departure = add_event(home);
    Conflict legs;
    int at = home;
    int previous = departure;
    for (const int customer : van.customers) {
      const Choice leg = Choice::van_leg(at, customer);
      legs.insert(leg);
      if (at == home)
        precedences_.push_back({none, departure, network_.first_van_departure(van.satellite), legs});
      add_meeting(candidate.leaders[candidate.plan.carriers[customer].delivery], van.satellite, customer,
                  departure, legs);

      const bool is_last = customer == van.customers.back();
      const Time way_home = is_last ? network_.service(customer) + network_.time(customer, home) : Time();
      const int start = add_event(
          customer, is_last ? network_.van_deadline(van.satellite) - way_home : routing::end_of_time);
      if (is_last) ways_home_.emplace(start, Choice::van_leg(customer, home));
      const Time service = at == home ? Time() : network_.service(at);
      precedences_.push_back({none, start, network_.open(customer), {}});
      precedences_.push_back({previous, start, service + network_.time(at, customer), {leg}});
      at = customer;
      previous = start;
    }
  }

  // `reasons` are the legs that put the customer on the van.
  void add_meeting(int leader, int satellite, int customer, int van, Conflict reasons) {
    const Stay stay = stays_.at({leader, satellite});
    const Choice unloading = Choice::unloading(leader, network_.satellite_vertex(satellite), customer);
    reasons.insert(unloading);
    precedences_.push_back({stay.arrival, van, network_.handover_time(satellite), reasons});
    if (!network_.max_wait()) return;
    precedences_.push_back({van, stay.departure, -*network_.max_wait(), reasons});
    precedences_.push_back({none, stay.departure, network_.first_van_arrival(satellite), {unloading}});
  }

  [[nodiscard]] bool is_late(const Event& event) const {
    return event.label != none && labels_[event.label].time > event.deadline;
  }

  // Returns whether any event has moved.
  bool delay_events() {
    const int labels_before = size_of(labels_);
    for (int index = 0; index < size_of(precedences_); ++index) {
      const Precedence& precedence = precedences_[index];
      const int parent = precedence.before == none ? none : events_[precedence.before].label;
      if (precedence.before != none && (parent == none || is_late(events_[precedence.before]))) continue;
      const Time time = (parent == none ? Time() : labels_[parent].time) + precedence.delay;
      Event& event = events_[precedence.after];
      if (event.label != none && time <= labels_[event.label].time) continue;
      event.label = size_of(labels_);
      labels_.push_back({time, index, parent});
    }
    return size_of(labels_) > labels_before;
  }

  [[nodiscard]] Fault trace(int label) const {
    Fault fault;
    const int last = precedences_[labels_[label].precedence].after;
    if (ways_home_.contains(last)) fault.conflict.insert(ways_home_.at(last));
    Time too_late = events_[last].deadline + scope_.grain();
    for (; label != none; label = labels_[label].parent) {
      const Precedence& precedence = precedences_[labels_[label].precedence];
      const int vertex = events_[precedence.after].vertex;
      fault.conflict.insert(precedence.reasons.begin(), precedence.reasons.end());
      fault.points.emplace_back(vertex, labels_[label].time);
      fault.points.emplace_back(vertex, too_late);
      too_late -= precedence.delay;
    }
    return fault;
  }

  const Scope& scope_;
  const Network& network_;
  std::vector<Event> events_;
  std::vector<Precedence> precedences_;
  std::vector<Label> labels_;
  std::map<std::pair<int, int>, Stay> stays_;  // by leader and satellite
  std::map<int, Choice> ways_home_;            // by the event whose deadline they set
};

// The model's loads may be rounded.
void add_overloads(const Network& network, const Candidate& candidate, std::vector<Fault>& faults) {
  struct Holder {
    Load room;
    Conflict reasons;
  };
  std::vector<Holder> trucks(candidate.leaders.size(), {network.truck_capacity(), {}});
  std::vector<Holder> depots(network.depot_count());
  for (int depot = 0; depot < size_of(depots); ++depot) depots[depot].room = depot_capacity(network, depot);

  for (const routing::VanRoute& route : candidate.plan.vans) {
    const int satellite = network.satellite_vertex(route.satellite);
    Holder van{network.van_capacity(), {}};
    int at = satellite;
    for (const int customer : route.customers) {
      const auto put = [&](Holder& holder, const Choice& reason) {
        if (holder.room < Load()) return;
        holder.room -= network.demand(customer);
        holder.reasons.insert(reason);
        if (holder.room < Load()) faults.push_back({holder.reasons, {}});
      };
      const int truck = candidate.plan.carriers[customer].delivery;
      const int depot = candidate.plan.trucks[truck].depot;
      put(van, Choice::van_leg(std::exchange(at, customer), customer));
      put(trucks[truck], Choice::unloading(candidate.leaders[truck], satellite, customer));
      put(depots[depot], Choice::passage(network.depot_vertex(depot), customer));
    }
  }
}

}  // namespace

std::vector<Fault> faults_of(const Scope& scope, const Candidate& candidate) {
  std::vector<Fault> faults = EventGraph(scope, candidate).faults();
  add_overloads(scope.network(), candidate, faults);
  return faults;
}

}  // namespace echelon::locationrouting::time_space
