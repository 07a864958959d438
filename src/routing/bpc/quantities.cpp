#include "routing/bpc/quantities.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "routing/master/fleet_row.hpp"

namespace echelon::routing {
namespace {

using Kind = BranchQuantity::Kind;
using Values = std::map<std::uint64_t, double>;  // by key

constexpr int field_bits = 28;

// A quantity may be this much closer to a whole number than the columns that make it fractional.
constexpr double least_fraction = 1e-6;

// Quantities that are nearly whole make poor branches, and are offered only if there are no others.
constexpr double useful_fraction = 0.02;

bool counts_truck(const BranchQuantity& quantity, const TruckCatalog& trucks, int truck) {
  const std::vector<int>& level = trucks[truck].level;
  switch (quantity.kind) {
    case Kind::trucks_at:
      return level[quantity.first] != no_visit || level[quantity.second] != no_visit;
    case Kind::trucks_by:
      return level[quantity.first] <= quantity.second;
    case Kind::trucks_of_length:
      return size_of(level) - std::ranges::count(level, no_visit) >= quantity.first;
    case Kind::trucks_on:
      return truck == quantity.first;
    default:
      return quantity.kind == Kind::trucks;
  }
}

bool counts_vans(const BranchQuantity& quantity, int satellite) {
  return quantity.kind == Kind::vans || satellite == quantity.first || satellite == quantity.second;
}

std::vector<int> satellites_in_use(const Support& support) {
  std::set<int> satellites;
  for (int index = 0; index < support.routes.size(); ++index)
    satellites.insert(support.routes[index].satellite);
  return {satellites.begin(), satellites.end()};
}

// Of quantities that count the same trucks of the support, only the first is kept.
void count_trucks(const TruckCatalog& trucks, const Support& support, Values& values) {
  const std::vector<int> satellites = satellites_in_use(support);
  std::vector<BranchQuantity> quantities = {
      {Kind::trucks}, {Kind::trucks_of_length, 2}, {Kind::trucks_of_length, 3}};
  for (const int first : satellites) quantities.push_back({Kind::trucks_at, first, first});
  for (const int first : satellites) {
    for (const int second : satellites) {
      if (first < second) quantities.push_back({Kind::trucks_at, first, second});
    }
    for (const Support::Truck& used : support.trucks) {
      const int level = trucks[used.truck].level[first];
      if (level != no_visit) quantities.push_back({Kind::trucks_by, first, level});
    }
  }
  for (const Support::Truck& used : support.trucks) quantities.push_back({Kind::trucks_on, used.truck});

  std::set<std::vector<int>> seen;
  for (const BranchQuantity& quantity : quantities) {
    std::vector<int> counted;
    double value = 0;
    for (const Support::Truck& used : support.trucks) {
      if (!counts_truck(quantity, trucks, used.truck)) continue;
      counted.push_back(used.truck);
      value += used.value;
    }
    if (seen.insert(counted).second) values[quantity.key()] = value;
  }
}

void count_vans(const Support& support, bool with_pairs, Values& values) {
  const std::vector<int> satellites = satellites_in_use(support);
  for (int index = 0; index < support.routes.size(); ++index) {
    const RouteView route = support.routes[index];
    const auto add = [&](Kind kind, int first, int second) {
      values[BranchQuantity{kind, first, second}.key()] += support.values[index];
    };
    add(Kind::vans, 0, 0);
    for (const int other : satellites)
      add(Kind::vans_at, std::min(route.satellite, other), std::max(route.satellite, other));
    for (int stop = 0; stop < size_of(route.customers); ++stop) {
      const int customer = route.customers[stop];
      add(Kind::service, route.satellite, customer);
      if (stop > 0) add(Kind::arc, route.customers[stop - 1], customer);
      for (const int other : route.customers) {
        if (with_pairs && other < customer) add(Kind::pair, other, customer);
      }
    }
  }
}

std::vector<bnb::Candidate> candidates_among(const Values& values, double least_distance) {
  std::vector<bnb::Candidate> candidates;
  for (const auto& [key, value] : values) {
    const double fraction = value - std::floor(value);
    const Kind kind = BranchQuantity::from_key(key).kind;
    if (std::min(fraction, 1 - fraction) < least_distance || (kind >= Kind::service && value > 1)) continue;
    candidates.push_back({key, static_cast<int>(kind), value, {fraction, 1 - fraction}});
  }
  return candidates;
}

}  // namespace

std::uint64_t BranchQuantity::key() const {
  return (((static_cast<std::uint64_t>(kind) << field_bits) | first) << field_bits) | second;
}

BranchQuantity BranchQuantity::from_key(std::uint64_t key) {
  constexpr std::uint64_t field = (std::uint64_t{1} << field_bits) - 1;
  return {static_cast<Kind>(key >> (2 * field_bits)), static_cast<int>((key >> field_bits) & field),
          static_cast<int>(key & field)};
}

std::shared_ptr<const Restriction> BranchQuantity::restriction(const Formulation& formulation,
                                                               std::int64_t floor, int side) const {
  const auto ban = [&](Ban::Subject subject) {
    return std::make_shared<Restriction>(Ban{subject, first, second, side == 1});
  };
  if (kind == Kind::service) return ban(Ban::Subject::service);
  if (kind == Kind::arc) return ban(Ban::Subject::arc);
  if (kind == Kind::pair) return ban(Ban::Subject::pair);

  std::vector<int> vans;
  std::vector<int> trucks;
  if (kind == Kind::vans || kind == Kind::vans_at) {
    for (int satellite = 0; satellite < formulation.satellite_count(); ++satellite) {
      vans.push_back(counts_vans(*this, satellite) ? 1 : 0);
    }
  } else {
    for (int truck = 0; truck < formulation.trucks().size(); ++truck) {
      trucks.push_back(counts_truck(*this, formulation.trucks(), truck) ? 1 : 0);
    }
  }
  const Row::Sides sides = side == 0 ? Row::at_most(floor) : Row::at_least(floor + 1);
  return std::make_shared<Restriction>(std::make_shared<FleetRow>(sides, std::move(vans), std::move(trucks)));
}

std::vector<bnb::Candidate> fractional_quantities(const Formulation& formulation, const Support& support,
                                                  bool with_pairs) {
  Values values;
  count_trucks(formulation.trucks(), support, values);
  count_vans(support, with_pairs, values);
  std::vector<bnb::Candidate> candidates = candidates_among(values, useful_fraction);
  return candidates.empty() ? candidates_among(values, least_fraction) : candidates;
}

}  // namespace echelon::routing
