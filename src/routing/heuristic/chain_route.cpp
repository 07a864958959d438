#include "routing/heuristic/chain_route.hpp"

#include <algorithm>
#include <optional>
#include <queue>
#include <utility>
#include <vector>

namespace echelon::routing {
namespace {

// Taking a customer from its van counts as this many absent ones.
constexpr double theft_weight = 4;

// Partial routes looked at from one satellite, and satellites tried for one customer.
constexpr int max_expansions = 200;
constexpr int satellites_tried = 8;

// Bounds the partial routes waiting to be looked at.
constexpr int max_steps = 50'000;

// Partial routes that may end at the same customer, before and after the one to be served.
constexpr int max_arrivals = 2;

// The least leads that trucks can offer the customer there; `forever` where none comes.
ByRole<Time> best_leads(const Atlas& atlas, int satellite, int customer) {
  ByRole<Time> leads;
  for (const TruckRole role : roles) {
    const int commodity = atlas.commodities().of(role, customer);
    if (commodity < 0) continue;
    const std::vector<Approach>& approaches = atlas.approaches(commodity, satellite);
    leads[role] = approaches.empty() ? forever : approaches.back().lead;
  }
  return leads;
}

// Best-first search for a route with few stops.
class ChainSearch {
 public:
  ChainSearch(const Atlas& atlas, const IsAbsent& is_absent, int satellite, int goal, Random& random)
      : network_(atlas.network()),
        atlas_(atlas),
        is_absent_(is_absent),
        satellite_(satellite),
        base_(network_.satellite_vertex(satellite)),
        goal_(goal),
        random_(random),
        arrivals_(2 * static_cast<std::size_t>(network_.customer_count()), 0) {}

  std::optional<std::vector<int>> run() {
    const ByRole<Time> leads = best_leads(atlas_, satellite_, goal_);
    if (std::max(leads.delivery, leads.pickup) == forever) return std::nullopt;
    const Time ready = std::max(leads.delivery, network_.satellite_service(satellite_));
    steps_.push_back({base_,
                      -1,
                      ready,
                      Time(),
                      end_of_time,
                      network_.van_deadline(satellite_) - leads.pickup,
                      {},
                      Load(),
                      false});
    open_.emplace(0, 0);
    for (int expansions = 0; expansions < max_expansions && !open_.empty();) {
      const auto [merit, index] = open_.top();
      open_.pop();
      const Step step = steps_[index];
      if (index > 0 && arrivals(step)++ >= max_arrivals) continue;
      if (step.has_goal && step.leave + network_.time(step.vertex, base_) <= step.due) return path(index);
      if (size_of(steps_) < max_steps) expand(index, merit);
      ++expansions;
    }
    return std::nullopt;
  }

  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  struct Step {
    int vertex = 0;
    int parent = 0;
    Time leave;
    Time elapsed;  // without waiting
    Time latest_departure;
    Time due;  // back at the satellite
    ByRole<Load> freight;
    Load peak;
    bool has_goal = false;
  };

  int& arrivals(const Step& step) { return arrivals_[2 * step.vertex + (step.has_goal ? 1 : 0)]; }

  [[nodiscard]] std::vector<int> path(int index) const {
    std::vector<int> customers;
    for (; index > 0; index = steps_[index].parent) customers.push_back(steps_[index].vertex);
    std::reverse(customers.begin(), customers.end());
    return customers;
  }

  [[nodiscard]] bool fits(const Step& step, int customer) const {
    const ByRole<Load>& more = network_.freight(customer);
    const Load pickups = step.freight.pickup + more.pickup;
    return std::max(step.peak + more.delivery, pickups) <= network_.van_capacity() &&
           std::max(step.freight.delivery + more.delivery, pickups) <= network_.van_freight_limit();
  }

  // The customer's trucks may delay the whole route, or call it back sooner.
  [[nodiscard]] std::optional<Step> extend(Step step, int next) const {
    const Time road = network_.time(step.vertex, next);
    if (step.leave + road > network_.close(next) || !fits(step, next)) return std::nullopt;
    const ByRole<Time> leads = best_leads(atlas_, satellite_, next);
    step.elapsed += road;
    step.latest_departure = std::min(step.latest_departure, network_.close(next) - step.elapsed);
    const Time start = std::max({step.leave + road, leads.delivery + step.elapsed, network_.open(next)});
    if (leads.delivery > step.latest_departure || start > network_.close(next)) return std::nullopt;
    step.vertex = next;
    step.leave = start + network_.service(next);
    step.elapsed += network_.service(next);
    step.due = std::min(step.due, network_.van_deadline(satellite_) - leads.pickup);
    for (const TruckRole role : roles) step.freight[role] += network_.freight(next)[role];
    step.peak = std::max(step.peak + network_.demand(next), step.freight.pickup);
    step.has_goal = step.has_goal || next == goal_;
    if (step.leave > step.due) return std::nullopt;
    if (!step.has_goal && (step.leave > network_.close(goal_) || !fits(step, goal_))) return std::nullopt;
    return step;
  }

  void expand(int index, double merit) {
    const Step from = steps_[index];
    const std::vector<int> visited = path(index);
    work_ += std::int64_t{6} * network_.customer_count();
    for (int next = 0; next < network_.customer_count(); ++next) {
      const std::optional<Step> extended = extend(from, next);
      if (!extended) continue;
      Step step = *extended;
      step.parent = index;
      if (arrivals(step) >= max_arrivals || std::find(visited.begin(), visited.end(), next) != visited.end())
        continue;
      open_.emplace(merit - weight(step), size_of(steps_));
      steps_.push_back(step);
      work_ += 60;
    }
  }

  // Stops that lead straight to the goal, or from it straight home, are cheap.
  double weight(const Step& step) {
    if (step.vertex == goal_) return 0;
    const Time deadline = step.has_goal ? step.due : network_.close(goal_);
    const bool is_last = step.leave + network_.time(step.vertex, step.has_goal ? base_ : goal_) <= deadline;
    return random_.uniform() * (is_absent_(step.vertex) ? 1 : theft_weight) + (is_last ? 0 : 1);
  }

  const Network& network_;
  const Atlas& atlas_;
  const IsAbsent& is_absent_;
  int satellite_;
  int base_;
  int goal_;
  Random& random_;
  std::vector<int> arrivals_;
  std::vector<Step> steps_;
  std::priority_queue<std::pair<double, int>> open_;
  std::int64_t work_ = 0;
};

// The open satellites that trucks reach: those with a road to or from the customer or its neighbours first.
std::vector<int> likely_satellites(const Atlas& atlas, const Draft& draft, int customer, Random& random) {
  const Network& network = draft.network();
  std::vector<std::pair<double, int>> ranked;
  for (int satellite = 0; satellite < network.satellite_count(); ++satellite) {
    const ByRole<Time> leads = best_leads(atlas, satellite, customer);
    if (std::max(leads.delivery, leads.pickup) == forever || !draft.is_open(satellite)) continue;
    const int base = network.satellite_vertex(satellite);
    const auto is_linked = [&](int other) {
      return network.has_road(base, other) || network.has_road(other, base);
    };
    const std::vector<int>& neighbours = atlas.neighbours(customer);
    const bool is_near = is_linked(customer) || std::any_of(neighbours.begin(), neighbours.end(), is_linked);
    ranked.emplace_back(random.uniform() * (is_near ? 1 : network.satellite_count()), satellite);
  }
  std::sort(ranked.begin(), ranked.end());
  ranked.resize(std::min(size_of(ranked), satellites_tried));
  std::vector<int> satellites;
  satellites.reserve(ranked.size());
  for (const auto& entry : ranked) satellites.push_back(entry.second);
  return satellites;
}

int find_or_open_truck(const Atlas& atlas, Draft& draft, int commodity, int satellite, Time max_lead,
                       Load load, std::vector<Load>& promised) {
  promised.resize(draft.trucks().size());
  for (const Draft::Call& call : draft.pool(commodity, satellite).calls) {
    if (call.lead <= max_lead && draft.overload_change(call.truck, promised[call.truck] + load) == Load()) {
      promised[call.truck] += load;
      return call.truck;
    }
  }
  const std::vector<Approach>& approaches = atlas.approaches(commodity, satellite);
  const auto in_time = [&](const Approach& approach) { return approach.lead <= max_lead; };
  const int truck = draft.open_truck(std::find_if(approaches.begin(), approaches.end(), in_time)->route);
  promised.resize(draft.trucks().size());
  promised[truck] = load;
  return truck;
}

// The route must be in time with the best leads. Deliveries choose first, and leave pickups at least theirs.
void open_with_trucks(const Atlas& atlas, Draft& draft, const VanRoute& route) {
  const Network& network = draft.network();
  std::vector<Draft::Visit> visits;
  ByRole<Time> lead = least_leads(network, route.satellite);
  for (const int customer : route.customers) {
    visits.push_back({customer});
    lead.pickup = std::max(lead.pickup, best_leads(atlas, route.satellite, customer).pickup);
  }
  std::vector<Load> promised;
  for (const TruckRole role : roles) {
    const Time max_lead =
        role == TruckRole::delivery
            ? latest_departure(network, route, network.van_deadline(route.satellite) - lead.pickup).value()
            : network.van_deadline(route.satellite) - earliest_return(network, route, lead.delivery);
    const bool is_shared = network.has_one_truck_per_van();
    int truck = no_truck;
    for (Draft::Visit& visit : visits) {
      const int commodity = atlas.commodities().of(role, visit.customer);
      if (commodity < 0) continue;
      if (truck == no_truck || !is_shared) {
        const Load load =
            is_shared ? freight_of(network, route)[role] : network.freight(visit.customer)[role];
        truck = find_or_open_truck(atlas, draft, commodity, route.satellite, max_lead, load, promised);
        lead[role] = std::max(lead[role], draft.trucks()[truck].lead_at(route.satellite));
      }
      visit.trucks[role] = truck;
    }
  }
  draft.open_van(route.satellite, visits);
}

}  // namespace

Chained find_chain_route(const Atlas& atlas, const IsAbsent& is_absent, int satellite, int customer,
                         Random& random) {
  ChainSearch search(atlas, is_absent, satellite, customer, random);
  std::optional<std::vector<int>> customers = search.run();
  return {std::move(customers), search.work()};
}

void open_chain_route(const Atlas& atlas, Draft& draft, int customer, Random& random) {
  const IsAbsent is_absent = [&](int other) { return draft.van_of(other) < 0; };
  for (const int satellite : likely_satellites(atlas, draft, customer, random)) {
    const auto [customers, work] = find_chain_route(atlas, is_absent, satellite, customer, random);
    draft.count_work(work);
    if (!customers) continue;
    for (const int taken : *customers) {
      if (draft.van_of(taken) >= 0) draft.remove(draft.van_of(taken), {&taken, 1});
    }
    open_with_trucks(atlas, draft, {satellite, *customers});
    return;
  }
}

}  // namespace echelon::routing
