#include "routing/tour_tree/subproblem.hpp"

#include <algorithm>
#include <span>
#include <utility>

namespace echelon::routing::tour_tree {
namespace {

constexpr int work_per_extension = 130;
constexpr int work_per_bound = 120;
constexpr int work_per_look_up = 20;

Standing standing_of(const Label& label) { return {label.visited, label.open, label.price}; }

}  // namespace

std::vector<int> walk_to(const Label& label) {
  std::vector<int> walk;
  for (const Label* at = &label; at != nullptr; at = at->parent) walk.push_back(at->vertex);
  std::ranges::reverse(walk);
  return walk;
}

Subproblem::Subproblem(const PricingProblem& problem, const Trunk& trunk, Direction direction, VanOrder order,
                       int max_labels, WorkClock& clock)
    : problem_(problem),
      network_(problem.network()),
      clock_(clock),
      direction_(direction),
      order_(order),
      truck_price_(problem.price(trunk.cost)),
      stops_(trunk.stops),
      admitted_(trunk.stops.size()),
      memory_left_(max_labels) {
  if (is_backward()) std::ranges::reverse(stops_);
}

Label Subproblem::start() const {
  Label label;
  label.available = CustomerSet::first(network_.customer_count());
  label.open = problem_.rules().clients(stops_[0].satellite);
  label.price = truck_price_;
  return at_stop(label, 0);
}

Label Subproblem::at_stop(Label label, int stop) const {
  const int satellite = stops_[stop].satellite;
  label.stop = stop;
  label.vertex = network_.satellite_vertex(satellite);
  label.time = is_backward() ? -network_.van_deadline(satellite) : stops_[stop].ready;
  label.van_load = Load();
  if (label.departure == nullptr || order_ == VanOrder::any)
    label.open = label.available & problem_.rules().clients(satellite);
  return label;
}

Time Subproblem::duration(int from, int to) const {
  if (is_backward()) std::swap(from, to);
  return network_.time(from, to) + (from < network_.customer_count() ? network_.service(from) : Time());
}

// The price of a label at a satellite plus its completion bound.
Price Subproblem::completed(const Label& label, Price best) const {
  clock_.tick(work_per_bound);
  const CustomerSet left = label.stop + 1 == stop_count() ? label.open : label.available;
  return label.price + bounds_[label.stop](left, problem_.rules().owed(label.visited),
                                           network_.truck_capacity() - label.truck_load, best - label.price);
}

bool Subproblem::admit(Label& label, Price best) {
  if (label.bound >= best || !is_at_satellite(label)) return label.bound < best;
  if (label.stop == size_of(bounds_))
    bounds_.emplace_back(problem_, std::span(stops_).subspan(label.stop), clock_);
  label.bound = completed(label, best);
  if (label.bound >= best || is_dominated(label)) return false;

  if (label.stop == measured_stops_) bounds_[measured_stops_++].measure_slacks(direction_, clock_);
  if (memory_left_ > 0 &&
      admitted_[label.stop].insert_or_assign(label.visited.bits(), standing_of(label)).second)
    --memory_left_;
  return true;
}

// Looks at the label before its last van, and at those with the same customers or one fewer.
bool Subproblem::is_dominated(const Label& label) const {
  const PairRules& rules = problem_.rules();
  const Standing standing = standing_of(label);
  if (label.departure != nullptr && dominates(standing_of(*label.departure), standing, rules)) return true;
  const auto is_dominated_by = [&](CustomerSet visited) {
    clock_.tick(work_per_look_up);
    const auto known = admitted_[label.stop].find(visited.bits());
    return known != admitted_[label.stop].end() && dominates(known->second, standing, rules);
  };
  if (is_dominated_by(label.visited)) return true;
  for (const int customer : label.visited - rules.tied()) {
    if (is_dominated_by(label.visited - CustomerSet::of(customer))) return true;
  }
  return false;
}

void Subproblem::extend(const Label& label, Price best, std::vector<Label>& extensions) const {
  clock_.throw_if_expired();
  if (!is_at_satellite(label)) {
    visit_customers(label, label, best, extensions);
    return_to_satellite(label, best, extensions);
    return;
  }
  start_vans(label, best, extensions);
  if (label.stop + 1 == stop_count() || (label.departure == nullptr && stops_[label.stop].needs_van)) return;
  Label next = label;
  next.parent = &label;
  next.departure = nullptr;
  extensions.push_back(at_stop(next, label.stop + 1));
}

// A van is given its lead as it starts. If vans come by lead, the customers before that one are left to later
// stops, and at the last stop they drop out of the bound.
void Subproblem::start_vans(const Label& label, Price best, std::vector<Label>& extensions) const {
  Label van = label;
  van.departure = &label;
  van.base = label.bound;
  for (const int lead : label.open) {
    van.lead = van.prefix = lead;
    visit_customers(label, van, best, extensions);
    van.open = van.open - CustomerSet::of(lead);
    if (order_ == VanOrder::by_lead && label.stop + 1 == stop_count()) van.base = completed(van, best);
    if (van.base >= best) return;
  }
}

// `van` is the label itself, or a copy that knows its lead.
void Subproblem::visit_customers(const Label& label, const Label& van, Price best,
                                 std::vector<Label>& extensions) const {
  clock_.tick(work_per_extension);
  const Prefixes* prefixes = problem_.prefixes(stops_[van.stop].satellite, direction_);
  const Load room =
      std::min(network_.truck_capacity() - van.truck_load, network_.van_freight_limit() - van.van_load);
  for (const int customer : prefixes != nullptr ? van.open & prefixes->next(van.prefix) : van.open) {
    const int prefix = prefixes != nullptr ? prefixes->child(van.prefix, customer) : 0;
    const Price bound = van.base + (prefixes != nullptr ? bounds_[van.stop].least_slack(prefix) : 0);
    const Load demand = network_.demand(customer);
    if (bound >= best || demand > room || road(van.vertex, customer) == prohibitive) continue;
    const Time open = is_backward() ? -network_.close(customer) : network_.open(customer);
    const Time close = is_backward() ? -network_.open(customer) : network_.close(customer);
    const Time time = std::max(van.time + duration(van.vertex, customer), open);
    if (time > close) continue;

    const CustomerSet ruled_out = CustomerSet::of(customer) | problem_.rules().rivals(customer);
    Label& next = extensions.emplace_back(van);
    next.parent = &label;
    next.vertex = customer;
    next.time = time;
    next.truck_load += demand;
    next.van_load += demand;
    next.visited |= CustomerSet::of(customer);
    next.available = van.available - ruled_out;
    next.open = van.open - ruled_out;
    next.prefix = prefix;
    next.price += road(van.vertex, customer) - problem_.dual(customer);
    next.bound = bound;
  }
}

void Subproblem::return_to_satellite(const Label& label, Price best, std::vector<Label>& extensions) const {
  const Trunk::Stop& stop = stops_[label.stop];
  const int home = network_.satellite_vertex(stop.satellite);
  const Price bound =
      label.base + (problem_.has_van_list() ? bounds_[label.stop].own_slack(label.prefix) : 0);
  const Time deadline = is_backward() ? -stop.ready : network_.van_deadline(stop.satellite);
  if (bound >= best || !label.visited.contains(label.lead) || road(label.vertex, home) == prohibitive ||
      label.time + duration(label.vertex, home) > deadline)
    return;
  Label& back = extensions.emplace_back(at_stop(label, label.stop));
  back.parent = &label;
  back.price += road(label.vertex, home);
  back.bound = bound;
}

}  // namespace echelon::routing::tour_tree
