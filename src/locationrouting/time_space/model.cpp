#include "locationrouting/time_space/model.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "locationrouting/bin_packing.hpp"
#include "locationrouting/time_space/blueprint.hpp"

namespace echelon::locationrouting::time_space {
namespace {

// Weaker cuts slow the LP by more than they are worth.
constexpr double least_violation = 0.1;

constexpr std::int64_t work_per_tie = 10;

const Facility& facility_at(const Network& network, int vertex) {
  const int depot = vertex - network.depot_vertex(0);
  if (depot >= 0) return network.instance().depots[depot];
  return network.instance().satellites[vertex - network.satellite_vertex(0)];
}

void choose_scales(Blueprint& model, bool is_rounded) {
  const Network& network = model.network;
  std::int64_t divisor = 0;
  for (int customer = 0; customer < network.customer_count(); ++customer)
    divisor = std::gcd(divisor, network.demand(customer).ticks());
  model.load_grain = Load::from_ticks(std::max<std::int64_t>(divisor, 1));
  if (!is_rounded) return;
  Time latest;
  for (int vertex = 0; vertex < network.depot_vertex(0); ++vertex)
    latest = std::max(latest, model.scope.span(vertex).last);
  model.time = Scale(latest);
  model.load = Scale(network.total_demand());
}

void write_openings(Blueprint& model) {
  model.is_open.resize(model.network.depot_vertex(model.network.depot_count()));
  for (int vertex = model.network.satellite_vertex(0); vertex < size_of(model.is_open); ++vertex) {
    model.is_open[vertex] =
        model.writer.binary("open_" + model.name(vertex), facility_at(model.network, vertex).opening_cost);
  }
}

void write_capacities(Blueprint& model) {
  const Network& network = model.network;
  for (int vertex = network.satellite_vertex(0); vertex < size_of(model.is_open); ++vertex) {
    Sum load;
    for (int customer = 0; customer < network.customer_count(); ++customer) {
      const Sum& passes = model[Choice::passage(vertex, customer)];
      model.writer.at_most(fmt::format("use_{}_{}", model.name(vertex), model.name(customer)), passes,
                           model.is_open[vertex]);
      load += model.load(network.demand(customer)) * passes;
    }
    if (const auto capacity = facility_at(network, vertex).capacity;
        capacity && *capacity < network.total_demand())
      model.writer.at_most("capacity_" + model.name(vertex), load,
                           model.room(*capacity) * model.is_open[vertex]);
  }
}

// The demands need so many depots, trucks and vans, by bin packing. No facility is open without a truck.
// Returns the columns that count the trucks and the vans.
std::vector<int> write_counts(Blueprint& model, WorkClock& clock) {
  const Network& network = model.network;
  std::vector<Sum> trucks_from(model.is_open.size());
  Sum vans;
  for (const auto& [choice, arcs] : model.choices) {
    if (choice.kind == Choice::Kind::truck_leg) trucks_from[choice.from] += arcs;
    if (choice.kind == Choice::Kind::van_leg && choice.from >= network.satellite_vertex(0)) vans += arcs;
  }
  for (int vertex = network.satellite_vertex(0); vertex < size_of(model.is_open); ++vertex)
    model.writer.at_most("need_" + model.name(vertex), model.is_open[vertex], trucks_from[vertex]);

  Sum depots;
  Sum trucks;
  std::vector<Load> capacities(network.depot_count());
  for (int depot = 0; depot < network.depot_count(); ++depot) {
    depots += model.is_open[network.depot_vertex(depot)];
    trucks += trucks_from[network.depot_vertex(depot)];
    capacities[depot] = depot_capacity(network, depot);
  }
  std::vector<Load> demands(network.customer_count());
  for (int customer = 0; customer < size_of(demands); ++customer)
    demands[customer] = network.demand(customer);
  const auto fleet_of = [&](Load capacity) {
    return least_bins(demands, std::vector(demands.size(), capacity), clock);
  };
  model.writer.at_most("depots", least_bins(demands, capacities, clock), depots);
  const Sum truck_count =
      model.writer.integer("trucks", fleet_of(network.truck_capacity()), size_of(demands));
  const Sum van_count = model.writer.integer("vans", fleet_of(network.van_capacity()), size_of(demands));
  model.writer.equal("count_trucks", trucks, truck_count);
  model.writer.equal("count_vans", vans, van_count);
  return {truck_count.terms.front().column, van_count.terms.front().column};
}

void write_conflicts(Blueprint& model, std::span<const Conflict> conflicts) {
  for (int index = 0; index < size_of(conflicts); ++index) {
    Sum made;
    for (const Choice& choice : conflicts[index]) made += model[choice];
    model.writer.at_most(fmt::format("conflict_{}", index + 1), made, size_of(conflicts[index]) - 1);
  }
}

}  // namespace

std::string Blueprint::name(int vertex) const {
  if (vertex < network.satellite_vertex(0)) return fmt::format("C{}", vertex + 1);
  if (vertex < network.depot_vertex(0)) return fmt::format("S{}", vertex - network.satellite_vertex(0) + 1);
  return fmt::format("D{}", vertex - network.depot_vertex(0) + 1);
}

std::string Blueprint::name(int vertex, int node) const { return fmt::format("{}.{}", name(vertex), node); }

double Blueprint::room(Load capacity) const {
  return load(load_grain * (capacity.ticks() / load_grain.ticks()));
}

// The flows and the rides that preprocessing must look at.
bool might_fit(const Instance& instance, std::int64_t max_entries) {
  const std::int64_t customers = size_of(instance.customers);
  const std::int64_t facilities = std::int64_t{size_of(instance.depots)} * size_of(instance.satellites);
  return customers * customers * (customers + facilities) <= max_entries;
}

Model::Model(const TimePoints& points, std::span<const Conflict> conflicts, const ModelOptions& options,
             WorkClock& clock)
    : network_(points.scope().network()) {
  Blueprint model{points, points.scope(), network_, ProgramWriter(options.max_entries, clock)};
  choose_scales(model, options.is_rounded);
  write_openings(model);
  write_trucks(model);
  write_vans(model);
  write_capacities(model);
  fleet_columns_ = write_counts(model, clock);
  if (points.timing() == Timing::time_space) {
    write_discrete_times(model);
  } else {
    write_continuous_times(model);
  }
  write_conflicts(model, conflicts);

  written_ = std::move(model.writer).finish();
  choices_ = std::move(model.choices);
  for (int vertex = network_.satellite_vertex(0); vertex < size_of(model.is_open); ++vertex)
    facility_columns_.push_back(model.is_open[vertex].terms.front().column);
  for (const auto& [choice, arcs] : choices_) {
    if (choice.kind == Choice::Kind::van_leg || choice.kind == Choice::Kind::truck_leg)
      arc_count_ += size_of(arcs.terms);
  }
}

std::map<int, lp::Range> Model::openings(const Design& design) const {
  std::map<int, lp::Range> bounds;
  auto column = facility_columns_.begin();
  for (const std::vector<bool>* facilities : {&design.satellites, &design.depots}) {
    for (const bool is_open : *facilities) bounds[*column++] = is_open ? lp::Range{1, 1} : lp::Range{0, 0};
  }
  return bounds;
}

// Grows a set from each customer, always by the customer most strongly tied to it.
std::vector<lp::Row> Model::capacity_cuts(std::span<const double> values, WorkClock& clock) const {
  const int count = network_.customer_count();
  std::vector<std::pair<Choice, const Sum*>> legs;
  std::vector<std::vector<double>> ties(count, std::vector<double>(count));
  for (const auto& [choice, arcs] : choices_) {
    if (choice.kind != Choice::Kind::van_leg || std::max(choice.from, choice.to) >= count) continue;
    legs.emplace_back(choice, &arcs);
    ties[choice.to][choice.from] = ties[choice.from][choice.to] += arcs.value_at(values);
  }
  std::map<std::vector<bool>, double> most_legs;  // by violated set
  for (int seed = 0; seed < count; ++seed) {
    std::vector<bool> is_member(count);
    std::vector<double> pull(count);
    double inside = 0;
    Load load;
    for (int next = seed, size = 1; size <= count; ++size) {
      is_member[next] = true;
      inside += std::exchange(pull[next], -1);
      load += network_.demand(next);
      const auto most = static_cast<double>(size - divide_up(load.ticks(), network_.van_capacity().ticks()));
      if (inside > most + least_violation) most_legs[is_member] = most;
      for (int other = 0; other < count; ++other) pull[other] += is_member[other] ? 0 : ties[next][other];
      next = static_cast<int>(std::ranges::max_element(pull) - pull.begin());
    }
  }
  std::vector<lp::Row> cuts;
  for (const auto& [is_member, most] : most_legs) {
    if (size_of(cuts) == count) break;
    Sum inside;
    for (const auto& [leg, arcs] : legs) {
      if (is_member[leg.from] && is_member[leg.to]) inside += *arcs;
    }
    cuts.push_back({-lp::infinity, most, std::move(inside.terms)});
  }
  clock.tick(work_per_tie * count * count * count);
  return cuts;
}

Candidate Model::candidate(std::span<const double> values) const {
  const int first_satellite = network_.satellite_vertex(0);
  const int first_depot = network_.depot_vertex(0);
  std::vector<Choice> made;
  std::map<int, int> after_customer;
  std::map<std::pair<int, int>, int> after_call;  // by leader and satellite
  for (const auto& [choice, columns] : choices_) {
    if (columns.value_at(values) < 0.5) continue;
    made.push_back(choice);
    if (choice.kind == Choice::Kind::van_leg) after_customer[choice.from] = choice.to;
    if (choice.kind == Choice::Kind::truck_leg) after_call[{choice.leader, choice.from}] = choice.to;
  }

  Candidate candidate{routing::empty_plan(network_), {}};
  std::map<int, int> truck_of;  // by leader
  for (const Choice& choice : made) {
    if (choice.kind == Choice::Kind::van_leg && choice.from >= first_satellite) {
      routing::VanRoute van{choice.from - first_satellite, {}};
      for (int stop = choice.to; stop < first_satellite; stop = after_customer.at(stop))
        van.customers.push_back(stop);
      candidate.plan.vans.push_back(std::move(van));
    } else if (choice.kind == Choice::Kind::truck_leg && choice.from >= first_depot) {
      routing::TruckRoute truck{choice.from - first_depot, {}};
      for (int stop = choice.to; stop < first_depot; stop = after_call.at({choice.leader, stop}))
        truck.satellites.push_back(stop - first_satellite);
      truck_of[choice.leader] = size_of(candidate.leaders);
      candidate.leaders.push_back(choice.leader);
      candidate.plan.trucks.push_back(std::move(truck));
    } else if (choice.kind == Choice::Kind::unloading) {  // these are sorted after the legs
      candidate.plan.carriers[choice.to].delivery = truck_of.at(choice.leader);
    }
  }
  return candidate;
}

}  // namespace echelon::locationrouting::time_space
