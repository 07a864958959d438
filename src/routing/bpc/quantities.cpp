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

constexpr int field_bits = AssetCount::key_bits / 2;

// A quantity may be this much closer to a whole number than the columns that make it fractional.
constexpr double least_fraction = 1e-6;

// Quantities that are nearly whole make poor branches, and are offered only if there are no others.
constexpr double useful_fraction = 0.02;

// A sliver of a truck buys the vans much freedom, and one branch removes it for the whole subtree.
constexpr double useful_asset_fraction = 0.002;

bool counts_vans(const BranchQuantity& quantity, int satellite) {
  return quantity.kind == Kind::vans || satellite == quantity.first || satellite == quantity.second;
}

std::vector<int> satellites_in_use(const Support& support) {
  std::set<int> satellites;
  for (int index = 0; index < support.routes.size(); ++index)
    satellites.insert(support.routes[index].satellite);
  return {satellites.begin(), satellites.end()};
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

bnb::Candidate to_candidate(std::uint64_t key, int family, double value) {
  const double fraction = value - std::floor(value);
  return {key, family, value, {fraction, 1 - fraction}};
}

std::vector<bnb::Candidate> fractional_among(std::vector<bnb::Candidate> candidates, double least_distance) {
  std::erase_if(candidates, [&](const bnb::Candidate& candidate) {
    return std::ranges::min(candidate.distance) < least_distance;
  });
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

std::shared_ptr<const Restriction> BranchQuantity::restriction(const Linkage& linkage, std::int64_t floor,
                                                               int side) const {
  const auto ban = [&](Ban::Subject subject) {
    return std::make_shared<Restriction>(Ban{subject, first, second, side == 1});
  };
  if (kind == Kind::service) return ban(Ban::Subject::service);
  if (kind == Kind::arc) return ban(Ban::Subject::arc);
  if (kind == Kind::pair) return ban(Ban::Subject::pair);

  std::vector<int> vans;
  std::vector<int> assets;
  if (kind == Kind::vans || kind == Kind::vans_at) {
    for (int satellite = 0; satellite < linkage.formulation().satellite_count(); ++satellite) {
      vans.push_back(counts_vans(*this, satellite) ? 1 : 0);
    }
  } else {
    assets = linkage.counted_assets(key());
  }
  const Row::Sides sides = side == 0 ? Row::at_most(floor) : Row::at_least(floor + 1);
  return std::make_shared<Restriction>(std::make_shared<FleetRow>(sides, std::move(vans), std::move(assets)));
}

std::vector<bnb::Candidate> fractional_quantities(const Linkage& linkage, const Support& support,
                                                  bool with_pairs) {
  static_assert(static_cast<int>(Kind::assets) == 0, "a count's key is its quantity's key");
  std::vector<bnb::Candidate> all;
  std::vector<bnb::Candidate> design;
  for (const AssetCount& count : linkage.counts(support)) {
    all.push_back(to_candidate(count.key, static_cast<int>(Kind::pair) + 1 + count.family, count.value));
    if (count.is_fractional_design()) design.push_back(all.back());
  }
  if (!design.empty()) return design;
  if (std::vector<bnb::Candidate> assets = fractional_among(all, useful_asset_fraction); !assets.empty())
    return assets;

  Values values;
  count_vans(support, with_pairs, values);
  for (const auto& [key, value] : values) {
    const Kind kind = BranchQuantity::from_key(key).kind;
    if (kind >= Kind::service && value > 1) continue;
    all.push_back(to_candidate(key, static_cast<int>(kind), value));
    all.back().plunges_up = kind >= Kind::service;
  }
  std::vector<bnb::Candidate> useful = fractional_among(all, useful_fraction);
  return useful.empty() ? fractional_among(std::move(all), least_fraction) : useful;
}

}  // namespace echelon::routing
