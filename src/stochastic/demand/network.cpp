#include "stochastic/demand/network.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

namespace echelon::stochastic::demand {
namespace {

// Each scenario has its own table of roads, which stays below a megabyte.
constexpr int most_tabled_sites = 300;

// A file rounds a share that is closer than this to 0 or 1 to that, and the checker then forgives nothing.
constexpr double least_share = 1e-6;

double outsourced_share(std::int64_t carried, std::int64_t demand) {
  if (carried == demand) return 0;
  const double share = static_cast<double>(demand - carried) / static_cast<double>(demand);
  return share > 1 - least_share ? 1 : std::max(share, least_share);
}

std::int64_t part_of(std::int64_t ticks, double share) {
  return std::llround(static_cast<double>(ticks) * share);
}

}  // namespace

Network::Network(const FirstStage& first_stage, int scenario)
    : first_stage_(first_stage),
      scenario_(instance().scenarios[scenario]),
      site_count_(instance().site_count()),
      customers_of_(instance().depots.size()) {
  for (const Customer& customer : instance().customers) {
    const int index = customer_count();
    const double amount = instance().demand(index, scenario_).units();
    demands_.push_back(amount);
    total_demand_ += amount;
    rates_.push_back(amount > 0 ? customer.outsourcing_cost.units() / amount : 0);
    depots_.push_back(customer.depot.value_or(0));
    customers_of_[depots_.back()].push_back(index);
  }
  if (site_count_ > most_tabled_sites) return;
  for (SiteIndex from(0); from < site_count_; ++from) {
    for (SiteIndex to(0); to < site_count_; ++to) roads_.push_back(look_up(from, to));
  }
}

double Network::room(std::optional<Load> capacity) const {
  return capacity ? std::min(capacity->units(), total_demand_) : total_demand_;
}

double Network::look_up(SiteIndex from, SiteIndex to) const {
  const std::optional<Road> found = instance().road(from, to, scenario_);
  return found ? found->cost.units() : infinity;
}

std::optional<Cost> Network::cost_of(const Fleet& fleet, std::span<const SiteIndex> cycle) const {
  Cost cost = fleet.fixed_cost;
  SiteIndex from = cycle.back();
  for (const SiteIndex to : cycle) {
    const std::optional<Road> leg = instance().road(from, to, scenario_);
    if (!leg) return std::nullopt;
    cost += leg->cost;
    from = to;
  }
  return cost;
}

std::optional<Cost> Network::driving_cost(const Outline& outline) const {
  Cost sum;
  const auto drive = [&](const Fleet& fleet, const std::vector<SiteIndex>& cycle) {
    const std::optional<Cost> cost = cost_of(fleet, cycle);
    sum += cost.value_or(Cost());
    return cost.has_value();
  };
  for (const Trip& van : outline.vans) {
    std::vector<SiteIndex> cycle = {instance().satellite_site(van.home)};
    for (const int customer : van.customers) cycle.push_back(instance().customer_site(customer));
    if (!drive(instance().vans, cycle)) return std::nullopt;
  }
  for (const Trip& truck : outline.trucks) {
    std::vector<SiteIndex> cycle = {Instance::depot_site(truck.home)};
    for (const int satellite : truck.satellites) cycle.push_back(instance().satellite_site(satellite));
    if (!drive(instance().trucks, cycle)) return std::nullopt;
  }
  return sum;
}

std::optional<Response> Network::response_to(const Outline& outline) const {
  const std::optional<Cost> driving = driving_cost(outline);
  if (!driving) return std::nullopt;
  Response response{{}, *driving, {}};
  ScenarioPlan& plan = response.plan;
  const auto ticks_of = [](std::optional<Load> capacity) {
    return capacity ? capacity->ticks() : std::numeric_limits<std::int64_t>::max();
  };

  std::vector<int> truck_of(customer_count());
  for (const Trip& trip : outline.trucks) {
    for (const int customer : trip.customers) truck_of[customer] = size_of(plan.trucks);
    Truck& truck = plan.trucks.emplace_back();
    truck.depot = trip.home;
    response.design.push_back(first_stage_.depot(trip.home));
    for (const int satellite : trip.satellites) {
      truck.stops.emplace_back().satellite = satellite;
      response.design.push_back(FirstStage::satellite(satellite));
    }
  }

  std::vector<std::int64_t> truck_room(plan.trucks.size(), ticks_of(instance().trucks.capacity));
  std::vector<std::int64_t> satellite_room;
  for (const Satellite& satellite : instance().satellites)
    satellite_room.push_back(ticks_of(satellite.capacity));
  for (const Trip& trip : outline.vans) {
    Van& van = plan.vans.emplace_back();
    van.satellite = trip.home;
    std::int64_t van_room = ticks_of(instance().vans.capacity);
    for (const int customer : trip.customers) {
      const int truck = truck_of[customer];
      const std::int64_t whole = instance().demand(customer, scenario_).ticks();
      const std::int64_t wanted = std::min({to_ticks(outline.carried[customer]), whole, van_room,
                                            truck_room[truck], satellite_room[trip.home]});
      const double share = outsourced_share(std::max<std::int64_t>(wanted, 0), whole);
      const std::int64_t carried = part_of(whole, 1 - share);
      van_room -= carried;
      truck_room[truck] -= carried;
      satellite_room[trip.home] -= carried;
      van.stops.push_back({customer, Time(), truck});
      for (TruckStop& stop : plan.trucks[truck].stops) {
        if (stop.satellite == trip.home) stop.load += Load::from_ticks(carried);
      }
      if (share > 0) plan.outsourced[customer] = share;
      response.recourse +=
          Cost::from_ticks(part_of(instance().customers[customer].outsourcing_cost.ticks(), share));
      response.design.push_back(choice(customer, trip.home));
    }
  }
  std::ranges::sort(response.design);
  response.design.erase(std::unique(response.design.begin(), response.design.end()), response.design.end());
  return response;
}

Terms::Terms(const Network& network, const Question& question) : fixings(question.fixings) {
  const FirstStage& first_stage = network.first_stage();
  for (const Cost price : question.prices) prices.push_back(price.units());
  for (int facility = 0; facility < first_stage.facility_count(); ++facility) {
    const int depot = facility - first_stage.depot(0);
    const bool is_needed = depot >= 0 && !network.customers_of(depot).empty();
    if (!allows(facility) || (!is_needed && fixings[facility] != Fixing::made && prices[facility] >= 0))
      continue;
    open.push_back(facility);
    settled += prices[facility];
    prices[facility] = 0;
  }
}

std::optional<Design> Terms::design_for(const Design& needs) const {
  if (!std::ranges::all_of(needs, [&](int choice) { return allows(choice); })) return std::nullopt;
  Design design;
  std::ranges::set_union(needs, open, std::back_inserter(design));
  return design;
}

}  // namespace echelon::stochastic::demand
