#include "locationrouting/path_model/path_model.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "bnb/mip/mip.hpp"
#include "locationrouting/bin_packing.hpp"
#include "locationrouting/freight_flow.hpp"

namespace echelon::locationrouting {
namespace {

// The solver's tolerances are absolute, so loads are rescaled unless the largest demand lies in this range.
constexpr lp::Range plain_demands{1, 1024};

// In the largest demand. A grain is then a hundred times the solver's tolerance.
constexpr int least_grains = 10'000;

constexpr int work_per_column = 2000;

constexpr lp::Range at_most(double value) { return {-lp::infinity, value}; }
constexpr lp::Range at_least(double value) { return {value, lp::infinity}; }

Load largest_demand_within(const Network& network, Load room) {
  Load largest;
  for (int customer = 0; customer < network.customer_count(); ++customer) {
    if (network.demand(customer) <= room) largest = std::max(largest, network.demand(customer));
  }
  return largest;
}

std::string name_of(const VanRoute& route) {
  std::string name = fmt::format("van_S{}", route.satellite + 1);
  for (const int customer : route.customers) name += fmt::format("_C{}", customer + 1);
  return name;
}

std::string name_of(const char* kind, const Shuttle& shuttle) {
  return fmt::format("{}_D{}_S{}", kind, shuttle.depot + 1, shuttle.satellite + 1);
}

}  // namespace

bool is_feasible(const Network& network, const VanRoute& route) {
  return fits_in_van(network, route) &&
         earliest_return(network, route, network.satellite_service(route.satellite)) <=
             network.van_deadline(route.satellite);
}

std::vector<VanRoute> direct_routes(const Network& network) {
  std::vector<VanRoute> routes;
  for (int satellite = 0; satellite < network.satellite_count(); ++satellite) {
    for (int customer = 0; customer < network.customer_count(); ++customer) {
      if (VanRoute route{satellite, {customer}}; is_feasible(network, route))
        routes.push_back(std::move(route));
    }
  }
  return routes;
}

// The grain is a power of ten, so that data with few decimals stay as they are.
PathModel::Scale PathModel::Scale::for_demands_up_to(Load largest) {
  Load grain = Load::from_ticks(1);
  while (grain * 10 * least_grains <= largest) grain = grain * 10;
  const double units = largest.units();
  const bool is_plain = units == 0 || (units >= plain_demands.lower && units <= plain_demands.upper);
  return {grain, is_plain ? 1 : std::ldexp(1, std::ilogb(units))};
}

double PathModel::Scale::load(Load amount) const {
  return (grain * (amount.ticks() / grain.ticks())).units() / unit;
}

double PathModel::Scale::capacity(Load amount) const {
  return (grain * divide_up(amount.ticks(), grain.ticks())).units() / unit;
}

PathModel::PathModel(const Network& network, std::vector<VanRoute> routes, WorkClock& clock, Amounts amounts)
    : network_(network), routes_(std::move(routes)), shuttles_(shuttles_of(network)) {
  std::erase_if(routes_, [&](const VanRoute& route) {
    return freight_of(network, route).delivery > satellite_capacity(network, route.satellite);
  });
  choose_scales(amounts);
  add_columns();
  add_customer_rows();
  add_satellite_rows();
  add_depot_rows();
  add_light_customer_rows();
  add_count_rows(clock);
  clock.tick(std::int64_t{work_per_column} * size_of(program_.columns));
}

void PathModel::choose_scales(Amounts amounts) {
  const auto scale_within = [&](Load room) {
    Scale scale = Scale::for_demands_up_to(largest_demand_within(network_, room));
    if (amounts == Amounts::exact) scale.grain = Load::from_ticks(1);
    return scale;
  };
  freight_scale_ = scale_within(network_.total_demand());
  for (int satellite = 0; satellite < network_.satellite_count(); ++satellite)
    satellite_scales_.push_back(scale_within(satellite_capacity(network_, satellite)));
}

int PathModel::add_column(std::string name, Cost cost, double upper, bool is_integer) {
  program_.columns.push_back({cost.units(), 0, upper, {}});
  program_.is_integer.push_back(is_integer);
  column_names_.push_back(std::move(name));
  return size_of(program_.columns) - 1;
}

void PathModel::add_row(std::string name, const Terms& terms, lp::Range range) {
  for (const Term& term : terms) {
    if (term.value != 0)
      program_.columns[term.column].entries.push_back({lp::RowIndex(size_of(program_.rows)), term.value});
  }
  program_.rows.push_back(range);
  row_names_.push_back(std::move(name));
}

void PathModel::add_columns() {
  const Instance& instance = network_.instance();
  for (const VanRoute& route : routes_) add_column(name_of(route), cost_of(network_, route), 1);
  satellites_ = size_of(program_.columns);
  for (int satellite = 0; satellite < network_.satellite_count(); ++satellite)
    add_column(fmt::format("open_S{}", satellite + 1), instance.satellites[satellite].opening_cost, 1);
  depots_ = size_of(program_.columns);
  for (int depot = 0; depot < network_.depot_count(); ++depot)
    add_column(fmt::format("open_D{}", depot + 1), instance.depots[depot].opening_cost, 1);
  trucks_ = size_of(program_.columns);
  for (const Shuttle& shuttle : shuttles_)
    add_column(name_of("trucks", shuttle), shuttle.cost, shuttle.limit);
  freight_ = size_of(program_.columns);
  for (const Shuttle& shuttle : shuttles_)
    add_column(name_of("freight", shuttle), Cost(), lp::infinity, false);
}

void PathModel::add_customer_rows() {
  std::vector<std::map<int, Terms>> visits(network_.customer_count());  // by customer and satellite
  for (int route = 0; route < size_of(routes_); ++route) {
    for (const int customer : routes_[route].customers)
      visits[customer][routes_[route].satellite].push_back({route, 1});
  }
  for (int customer = 0; customer < size_of(visits); ++customer) {
    Terms all;
    for (auto& [satellite, terms] : visits[customer]) {
      all.insert(all.end(), terms.begin(), terms.end());
      if (size_of(terms) > 1 && satellite_scales_[satellite].load(network_.demand(customer)) > 0) continue;
      terms.push_back({satellites_ + satellite, -1});
      add_row(fmt::format("visit_S{}_C{}", satellite + 1, customer + 1), terms, at_most(0));
    }
    add_row(fmt::format("serve_C{}", customer + 1), all, {1, 1});
  }
}

void PathModel::add_satellite_rows() {
  const auto loads_in = [&](const auto& scale_at) {
    std::vector<Terms> loads(network_.satellite_count());
    for (int route = 0; route < size_of(routes_); ++route) {
      const int satellite = routes_[route].satellite;
      loads[satellite].push_back(
          {route, scale_at(satellite).load(freight_of(network_, routes_[route]).delivery)});
    }
    return loads;
  };
  std::vector<Terms> loads = loads_in([&](int satellite) { return satellite_scales_[satellite]; });
  for (int satellite = 0; satellite < size_of(loads); ++satellite) {
    const double capacity = satellite_scales_[satellite].capacity(satellite_capacity(network_, satellite));
    loads[satellite].push_back({satellites_ + satellite, -capacity});
    add_row(fmt::format("capacity_S{}", satellite + 1), loads[satellite], at_most(0));
  }
  if (!has_trucks(network_)) return;
  loads = loads_in([&](int /*satellite*/) { return freight_scale_; });
  for (int index = 0; index < size_of(shuttles_); ++index)
    loads[shuttles_[index].satellite].push_back({freight_ + index, -1});
  for (int satellite = 0; satellite < size_of(loads); ++satellite)
    add_row(fmt::format("supply_S{}", satellite + 1), loads[satellite], at_most(0));
}

void PathModel::add_depot_rows() {
  std::vector<Terms> sent(network_.depot_count());
  for (int index = 0; index < size_of(shuttles_); ++index) {
    const Shuttle& shuttle = shuttles_[index];
    sent[shuttle.depot].push_back({freight_ + index, 1});
    add_row(name_of("carry", shuttle),
            {{freight_ + index, 1}, {trucks_ + index, -freight_scale_.capacity(shuttle.capacity)}},
            at_most(0));
  }
  for (int depot = 0; depot < size_of(sent); ++depot) {
    sent[depot].push_back({depots_ + depot, -freight_scale_.capacity(depot_capacity(network_, depot))});
    add_row(fmt::format("capacity_D{}", depot + 1), sent[depot], at_most(0));
  }
}

// A demand below the grain brings no freight, but it still needs a truck from an open depot.
void PathModel::add_light_customer_rows() {
  std::map<std::pair<int, int>, Terms> visits;  // by satellite and customer
  for (int route = 0; route < size_of(routes_); ++route) {
    for (const int customer : routes_[route].customers) {
      if (network_.demand(customer) > Load() && network_.demand(customer) < freight_scale_.grain)
        visits[{routes_[route].satellite, customer}].push_back({route, 1});
    }
  }
  if (visits.empty() || !has_trucks(network_)) return;
  std::vector<Terms> trucks(network_.satellite_count());
  for (int index = 0; index < size_of(shuttles_); ++index) {
    const Shuttle& shuttle = shuttles_[index];
    trucks[shuttle.satellite].push_back({trucks_ + index, -1});
    add_row(name_of("leave", shuttle),
            {{trucks_ + index, 1}, {depots_ + shuttle.depot, -static_cast<double>(shuttle.limit)}},
            at_most(0));
  }
  for (auto& [place, terms] : visits) {
    const auto [satellite, customer] = place;
    terms.insert(terms.end(), trucks[satellite].begin(), trucks[satellite].end());
    add_row(fmt::format("reach_S{}_C{}", satellite + 1, customer + 1), terms, at_most(0));
  }
}

void PathModel::add_count_rows(WorkClock& clock) {
  const auto add_count = [&](const char* name, int first, int count, std::int64_t least) {
    Terms terms(count);
    for (int index = 0; index < count; ++index) terms[index] = {first + index, 1};
    add_row(name, terms, at_least(static_cast<double>(least)));
  };
  const LeastCounts least = least_counts(network_, clock);
  add_count("satellites", satellites_, network_.satellite_count(), least.satellites);
  add_count("vans", 0, size_of(routes_), least.vans);
  if (has_trucks(network_)) {
    add_count("trucks", trucks_, size_of(shuttles_),
              divide_up(network_.total_demand().ticks(), network_.truck_capacity().ticks()));
  }
}

struct PathModel::Point {
  std::vector<std::int64_t> values;  // by column
  std::vector<VanRoute> vans;
};

PathModel::Point PathModel::round(std::span<const double> values) const {
  Point point;
  for (const double value : values) point.values.push_back(std::llround(value));
  for (int route = 0; route < size_of(routes_); ++route) {
    if (point.values[route] > 0) point.vans.push_back(routes_[route]);
  }
  return point;
}

Selection PathModel::solve(const bnb::MipSettings& settings, Run& run) {
  Selection selection;
  for (bool is_settled = false; !is_settled && !run.clock.expired();) {
    const bnb::MipResult result = bnb::solve_mip(program_, settings, {}, run);
    selection.nodes += result.nodes;
    selection.bound = std::max(selection.bound, result.bound);
    is_settled = true;
    for (const bnb::MipSolution& solution : result.solutions) {
      std::optional<Plan> plan = ship_or_cut_off(round(solution.values));
      is_settled = is_settled && plan;
      if (!plan) continue;
      verify(network_, *plan);
      if (!selection.plan || cost_of(network_, *plan) < cost_of(network_, *selection.plan))
        selection.plan = std::move(plan);
      break;
    }
  }
  return selection;
}

std::optional<Plan> PathModel::ship_or_cut_off(const Point& point) {
  const std::vector<Load> loads = satellite_loads(network_, point.vans);
  FreightFlow<std::int64_t>::Amounts amounts;
  for (int satellite = 0; satellite < size_of(loads); ++satellite) {
    if (loads[satellite] > satellite_capacity(network_, satellite)) {
      std::vector<bool> overloaded(loads.size());
      overloaded[satellite] = true;
      cut_off(point, overloaded, satellite_capacity(network_, satellite), {});
      return std::nullopt;
    }
    amounts.satellites.push_back(has_trucks(network_) ? loads[satellite].ticks() : 0);
  }
  for (int depot = 0; depot < network_.depot_count(); ++depot)
    amounts.depots.push_back(depot_capacity(network_, depot).ticks() * point.values[depots_ + depot]);
  for (int index = 0; index < size_of(shuttles_); ++index)
    amounts.shuttles.push_back(shuttles_[index].capacity.ticks() * point.values[trucks_ + index]);

  const FreightFlow<std::int64_t> shipped(shuttles_, std::move(amounts));
  if (const std::vector<bool> starved = shipped.starved(); !starved.empty()) {
    Load room;
    for (int index = 0; index < size_of(shuttles_); ++index) {
      if (starved[shuttles_[index].satellite]) room += Load::from_ticks(shipped.flow()[index]);
    }
    const Terms remedies = more_supply(point, starved);
    cut_off(point, starved, room, remedies);
    add_fine_supply_row(starved, room, remedies);
    return std::nullopt;
  }
  Plan plan = empty_plan(network_);
  plan.trucks = trucks_for(shuttles_, shipped.flow());
  plan.vans = point.vans;
  return plan;
}

// Binary columns, of which one is 1 in any plan that can bring these satellites more than the point does.
PathModel::Terms PathModel::more_supply(const Point& point, const std::vector<bool>& satellites) {
  Terms remedies;
  for (int depot = 0; depot < network_.depot_count(); ++depot) {
    if (point.values[depots_ + depot] == 0) remedies.push_back({depots_ + depot, -1});
  }
  for (int index = 0; index < size_of(shuttles_); ++index) {
    const std::int64_t trucks = point.values[trucks_ + index];
    if (!satellites[shuttles_[index].satellite] || trucks >= shuttles_[index].limit) continue;
    const std::string name = fmt::format("more_{}", program_.columns.size());
    const int more = add_column(name, Cost(), 1);
    add_row(name, {{trucks_ + index, 1}, {more, -static_cast<double>(trucks + 1)}}, at_least(0));
    remedies.push_back({more, -1});
  }
  return remedies;
}

// The heaviest customers that the point has at these satellites, just enough of them to exceed the room, are
// a minimal cover. Without a remedy, not all of them can stay there.
void PathModel::cut_off(const Point& point, const std::vector<bool>& satellites, Load room, Terms remedies) {
  std::vector<int> customers;
  for (const VanRoute& van : point.vans) {
    if (satellites[van.satellite])
      customers.insert(customers.end(), van.customers.begin(), van.customers.end());
  }
  std::ranges::sort(customers, {},
                    [&](int customer) { return std::pair(-network_.demand(customer), customer); });
  std::vector<bool> is_in_cover(network_.customer_count());
  int cover_size = 0;
  for (; room >= Load(); room -= network_.demand(customers[cover_size++]))
    is_in_cover[customers[cover_size]] = true;

  for (int route = 0; route < size_of(routes_); ++route) {
    if (!satellites[routes_[route].satellite]) continue;
    const auto visits = std::ranges::count_if(routes_[route].customers,
                                              [&](int customer) -> bool { return is_in_cover[customer]; });
    remedies.push_back({route, static_cast<double>(visits)});
  }
  add_row(fmt::format("overload_{}", program_.rows.size()), remedies, at_most(cover_size - 1));
}

// A room that is small beside the largest demand has too many covers to cut them off one by one. Without a
// remedy, the demands that fit it singly must fit it together, and they can be counted in a finer grain.
void PathModel::add_fine_supply_row(const std::vector<bool>& satellites, Load room, Terms remedies) {
  const Scale scale = Scale::for_demands_up_to(largest_demand_within(network_, room));
  if (scale.grain >= freight_scale_.grain) return;
  const auto counted = [&](int customer) {
    return network_.demand(customer) <= room ? scale.load(network_.demand(customer)) : 0;
  };
  double excess = -scale.capacity(room);
  for (int customer = 0; customer < network_.customer_count(); ++customer) excess += counted(customer);
  if (excess < scale.load(scale.grain) / 2) return;
  for (Term& remedy : remedies) remedy.value *= excess;
  for (int route = 0; route < size_of(routes_); ++route) {
    if (!satellites[routes_[route].satellite]) continue;
    Term& load = remedies.emplace_back(Term{route, 0});
    for (const int customer : routes_[route].customers) load.value += counted(customer);
  }
  add_row(fmt::format("fine_supply_{}", program_.rows.size()), remedies, at_most(scale.capacity(room)));
}

}  // namespace echelon::locationrouting
