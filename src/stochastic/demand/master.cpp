#include "stochastic/demand/master.hpp"

#include <utility>

namespace echelon::stochastic::demand {
namespace {

// Tighter than usual, since the bound loses the worst reduced cost once for each possible vehicle.
constexpr lp::Tolerances tolerances{.primal = 1e-8, .dual = 1e-8};
constexpr double entering_cost = -1e-7;
constexpr double least_value = 1e-9;

// Per round of pricing, for each satellite and for each tour of a truck.
constexpr int vans_per_round = 8;
constexpr int trucks_per_round = 1;

// Priced columns that pass from one question to the next. More would slow every pivot.
constexpr int kept_columns = 400;

constexpr int pivots_per_estimate = 25;
constexpr int work_per_column = 40;

}  // namespace

Master::Master(const Network& network, WorkClock& clock)
    : network_(network),
      van_tours_(network.satellite_count()),
      simplex_(tolerances),
      prices_(network.first_stage().size()) {
  const Instance& instance = network.instance();
  for (int depot = 0; depot < network.depot_count(); ++depot) {
    double demand = 0;
    for (const int customer : network.customers_of(depot)) demand += network.demand(customer);
    is_roomy_.push_back(demand <= network.room(instance.trucks.capacity));
    truck_tours_.emplace_back(network, Instance::depot_site(depot), instance.satellite_site(0),
                              network.satellite_count(), clock);
  }
  add_rows();
  add_lasting_columns();
}

void Master::add_rows() {
  std::vector<lp::Row> rows;
  const auto row = [&](double lower, double upper) {
    rows.push_back({lower, upper, {}});
    return lp::RowIndex(size_of(rows) - 1);
  };
  for (int customer = 0; customer < network_.customer_count(); ++customer) {
    const bool roomy = is_roomy(network_.depot_of(customer));
    CustomerRows& own = customer_rows_.emplace_back();
    own.van = row(1, 1);
    own.truck = row(1, roomy ? infinity : 1);
    if (!roomy) own.load = row(-infinity, 0);
    for (int satellite = 0; satellite < network_.satellite_count(); ++satellite) {
      own.open.push_back(row(-infinity, 0));
      own.stop.push_back(row(-infinity, 0));
    }
  }
  for (int satellite = 0; satellite < network_.satellite_count(); ++satellite)
    capacity_rows_.push_back(row(-infinity, 0));
  for (int fleet = 0; fleet <= network_.depot_count(); ++fleet) fleet_rows_.push_back(row(0, infinity));
  simplex_.add_rows(rows);
}

void Master::add_lasting_columns() {
  for (int satellite = 0; satellite < network_.satellite_count(); ++satellite)
    add({Kind::opening, satellite, only(satellite), 0, {}});
  for (int depot = 0; depot < network_.depot_count(); ++depot) {
    Set customers = 0;
    for (const int customer : network_.customers_of(depot)) customers |= only(customer);
    if (customers == 0 || !is_roomy(depot)) continue;
    for (Set satellites = 1; satellites < only(network_.satellite_count()); ++satellites) {
      if (truck_tours_[depot].cost(satellites) < infinity)
        add({Kind::truck, depot, satellites, customers, {}});
    }
  }
  hand_over_new_columns();
  lasting_columns_ = size_of(routes_);
}

bool Master::add(Route route) {
  if (!known_.insert(route).second) return false;
  routes_.push_back(std::move(route));
  last_use_.push_back(solves_);
  return true;
}

void Master::hand_over_new_columns() {
  std::vector<lp::Column> columns;
  for (int column = simplex_.column_count(); column < size_of(routes_); ++column)
    columns.push_back({cost_of(routes_[column]), 0, infinity, entries_of(routes_[column])});
  if (!columns.empty()) simplex_.add_columns(columns);
}

double Master::cost_of(const Route& route) const {
  const Instance& instance = network_.instance();
  if (route.kind == Kind::opening) return prices_[FirstStage::satellite(route.home)];
  if (route.kind == Kind::truck)
    return instance.trucks.fixed_cost.units() + truck_tours_[route.home].cost(route.satellites);
  const std::optional<Tours>& tours = van_tours_[route.home];
  double cost = instance.vans.fixed_cost.units() + (tours ? tours->cost(route.customers) : infinity);
  int position = 0;
  for (const int customer : members_of(route.customers)) {
    cost += prices_[network_.choice(customer, route.home)] +
            network_.rate(customer) * (network_.demand(customer) - route.carried[position++]);
  }
  return cost;
}

std::vector<lp::Column::Entry> Master::entries_of(const Route& route) const {
  std::vector<lp::Column::Entry> entries;
  const auto enter = [&](std::optional<lp::RowIndex> row, double value) {
    if (row && value != 0) entries.push_back({*row, value});
  };
  if (route.kind == Kind::opening) {
    for (const CustomerRows& rows : customer_rows_) enter(rows.open[route.home], -1);
    enter(capacity_rows_[route.home], -network_.room(network_.instance().satellites[route.home].capacity));
    return entries;
  }
  double load = 0;
  int position = 0;
  for (const int customer : members_of(route.customers)) {
    const CustomerRows& rows = customer_rows_[customer];
    const double carried = route.carried.empty() ? 0 : route.carried[position++];
    load += carried;
    if (route.kind == Kind::van) {
      enter(rows.van, 1);
      enter(rows.load, carried);
      enter(rows.open[route.home], 1);
      enter(rows.stop[route.home], 1);
    } else {
      enter(rows.truck, 1);
      enter(rows.load, -carried);
      for (const int satellite : members_of(route.satellites)) enter(rows.stop[satellite], -1);
    }
  }
  if (route.kind == Kind::van) enter(capacity_rows_[route.home], load);
  enter(route.kind == Kind::van ? fleet_rows_.back() : fleet_rows_[route.home], 1);
  return entries;
}

void Master::drop_idle_columns() {
  if (size_of(routes_) - lasting_columns_ <= kept_columns) return;
  std::vector<std::int64_t> uses(last_use_.begin() + lasting_columns_, last_use_.end());
  std::ranges::sort(uses);
  const std::int64_t too_old = uses[size_of(uses) - kept_columns];
  std::vector<lp::ColumnIndex> idle;
  int kept = lasting_columns_;
  for (lp::ColumnIndex column(lasting_columns_); column < size_of(routes_); ++column) {
    if (last_use_[column] < too_old && simplex_.status(column) != lp::BasisStatus::basic) {
      idle.push_back(column);
      known_.erase(routes_[column]);
    } else {
      std::swap(routes_[kept], routes_[column]);
      last_use_[kept++] = last_use_[column];
    }
  }
  routes_.resize(kept);
  last_use_.resize(kept);
  simplex_.remove_columns(idle);
}

Restrictions Master::pose(const Terms& terms, WorkClock& clock) {
  const Instance& instance = network_.instance();
  Restrictions root;
  root.allowed.resize(network_.satellite_count());
  root.in_van.resize(network_.customer_count());
  root.in_truck.resize(network_.customer_count());
  root.fleets.assign(fleet_rows_.size(), {0, infinity});
  for (int satellite = 0; satellite < network_.satellite_count(); ++satellite) {
    const int choice = FirstStage::satellite(satellite);
    if (!terms.allows(choice)) {
      root.closed |= only(satellite);
    } else if (terms.prices[choice] == 0) {
      root.opened |= only(satellite);
    }
    for (int customer = 0; customer < network_.customer_count(); ++customer) {
      if (terms.allows(network_.choice(customer, satellite))) root.allowed[satellite] |= only(customer);
    }
    if (root.allowed[satellite] == 0 || van_tours_[satellite]) continue;
    van_tours_[satellite].emplace(network_, instance.satellite_site(satellite), instance.customer_site(0),
                                  network_.customer_count(), clock);
  }

  hand_over_new_columns();  // of a pricing round that the clock cut short
  if (!root_basis_.rows.empty()) simplex_.set_basis(std::exchange(root_basis_, {}));
  drop_idle_columns();
  prices_ = terms.prices;
  settled_ = terms.settled;
  for (lp::ColumnIndex column(0); column < size_of(routes_); ++column)
    simplex_.set_cost(column, cost_of(routes_[column]));
  clock.tick(std::int64_t{work_per_column} * size_of(routes_));
  return root;
}

bool Master::fits(const Route& route, const Restrictions& restrictions) const {
  if ((route.satellites & restrictions.closed) != 0) return false;
  if (route.kind == Kind::van && (route.customers & ~restrictions.allowed[route.home]) != 0) return false;
  const std::vector<Company>& companies =
      route.kind == Kind::van ? restrictions.in_van : restrictions.in_truck;
  for (int customer = 0; customer < network_.customer_count(); ++customer) {
    if (holds(route.customers, customer) && !companies[customer].accepts(route.customers)) return false;
  }
  return true;
}

void Master::apply(const Restrictions& restrictions, lp::Simplex& simplex, WorkClock& clock) const {
  for (lp::ColumnIndex column(0); column < size_of(routes_); ++column) {
    const Route& route = routes_[column];
    const bool is_opened = route.kind == Kind::opening && holds(restrictions.opened, route.home);
    const double most = column < lasting_columns_ ? 1 : infinity;
    simplex.set_bounds(column, is_opened ? 1 : 0, fits(route, restrictions) ? most : 0);
  }
  for (const auto& [column, value] : restrictions.fixed)
    simplex.set_bounds(lp::ColumnIndex(column), value, fits(routes_[column], restrictions) ? value : 0);
  for (int fleet = 0; fleet < size_of(fleet_rows_); ++fleet)
    simplex.set_bounds(fleet_rows_[fleet], restrictions.fleets[fleet].lower,
                       restrictions.fleets[fleet].upper);
  clock.tick(std::int64_t{work_per_column} * size_of(routes_));
}

void Master::restrict_to(const Restrictions& restrictions, WorkClock& clock) {
  restrictions_ = restrictions;
  apply(restrictions, simplex_, clock);
}

double Master::estimate(const Restrictions& restrictions, WorkClock& clock) {
  trial_ = simplex_;
  apply(restrictions, trial_, clock);
  const lp::Status status = trial_.solve(clock, {.iterations = pivots_per_estimate});
  return status == lp::Status::infeasible ? infinity : settled_ + trial_.objective();
}

void Master::solve(WorkClock& clock) {
  clock.throw_if_expired();
  lp::Status status = simplex_.solve(clock);
  if (status == lp::Status::numerical_failure) {
    simplex_.set_basis({});
    status = simplex_.solve(clock);
  }
  ++solves_;
  support_.clear();
  if (status == lp::Status::infeasible) {
    objective_ = infinity;
    duals_.assign(simplex_.farkas_ray().begin(), simplex_.farkas_ray().end());
    return;
  }
  if (status != lp::Status::optimal) throw LimitReached();
  objective_ = settled_ + simplex_.objective();
  duals_.assign(simplex_.duals().begin(), simplex_.duals().end());
  const std::span<const double> values = simplex_.values();
  for (int column = 0; column < size_of(values); ++column) {
    if (values[column] < least_value) continue;
    support_.emplace_back(column, values[column]);
    last_use_[column] = solves_;
  }
}

LoadingProblem Master::van_problem(int satellite) const {
  const Fleet& vans = network_.instance().vans;
  const double weight = cost_weight();
  const std::optional<Tours>& tours = van_tours_[satellite];
  if (!tours) return {};
  LoadingProblem problem{{},
                         network_.room(vans.capacity),
                         weight * vans.fixed_cost.units() - duals_[fleet_rows_.back()],
                         &*tours,
                         weight};
  for (const int customer : members_of(restrictions_.allowed[satellite])) {
    const CustomerRows& rows = customer_rows_[customer];
    const double rate = network_.rate(customer);
    const double cost = prices_[network_.choice(customer, satellite)] + rate * network_.demand(customer);
    problem.parcels.push_back(
        {customer, network_.demand(customer),
         duals_[rows.van] + duals_[rows.open[satellite]] + duals_[rows.stop[satellite]] - weight * cost,
         weight * rate + duals_[capacity_rows_[satellite]] + (rows.load ? duals_[*rows.load] : 0),
         restrictions_.in_van[customer]});
  }
  return problem;
}

LoadingProblem Master::truck_problem(int depot, Set satellites) const {
  const Fleet& trucks = network_.instance().trucks;
  const double cost = trucks.fixed_cost.units() + truck_tours_[depot].cost(satellites);
  if (cost == infinity || (satellites & restrictions_.closed) != 0) return {};
  LoadingProblem problem{
      {}, network_.room(trucks.capacity), cost_weight() * cost - duals_[fleet_rows_[depot]]};
  const std::vector<int> stops = members_of(satellites);
  for (const int customer : network_.customers_of(depot)) {
    const CustomerRows& rows = customer_rows_[customer];
    double gain = duals_[rows.truck];
    for (const int satellite : stops) gain -= duals_[rows.stop[satellite]];
    // Room on a truck is free, so it is filled even where that gains nothing.
    const double unit_gain =
        std::max(rows.load ? -duals_[*rows.load] : 0, std::numeric_limits<double>::min());
    problem.parcels.push_back(
        {customer, network_.demand(customer), gain, unit_gain, restrictions_.in_truck[customer]});
  }
  return problem;
}

Master::Pricing Master::price(WorkClock& clock) {
  Pricing pricing;
  const auto take = [&](Kind kind, int home, Set satellites, const LoadingProblem& problem, double& least) {
    clock.throw_if_expired();
    for (Loading& loading :
         best_loadings(problem, kind == Kind::van ? vans_per_round : trucks_per_round, clock)) {
      least = std::min(least, loading.reduced_cost);
      if (loading.reduced_cost > entering_cost) break;
      if (add({kind, home, satellites, loading.customers, std::move(loading.carried)}))
        pricing.has_added = true;
    }
  };
  double least_van = 0;
  double least_truck = 0;
  for (int satellite = 0; satellite < network_.satellite_count(); ++satellite) {
    if (!holds(restrictions_.closed, satellite))
      take(Kind::van, satellite, only(satellite), van_problem(satellite), least_van);
  }
  for (int depot = 0; depot < network_.depot_count(); ++depot) {
    if (is_roomy(depot)) continue;
    for (Set satellites = 1; satellites < only(network_.satellite_count()); ++satellites)
      take(Kind::truck, depot, satellites, truck_problem(depot, satellites), least_truck);
  }
  hand_over_new_columns();

  // No plan has more priced vehicles of a kind than customers.
  if (objective_ < infinity || !pricing.has_added)
    pricing.bound = objective_ + network_.customer_count() * (least_van + least_truck);
  return pricing;
}

std::vector<int> Master::stops_of(const Route& route) const {
  if (route.kind == Kind::truck) return truck_tours_[route.home].order(route.satellites);
  const std::optional<Tours>& tours = van_tours_[route.home];
  return tours ? tours->order(route.customers) : std::vector<int>();
}

}  // namespace echelon::stochastic::demand
