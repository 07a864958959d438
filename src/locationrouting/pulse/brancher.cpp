#include "locationrouting/pulse/brancher.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "locationrouting/bpc/facility_linkage.hpp"
#include "routing/bpc/quantities.hpp"

namespace echelon::locationrouting {
namespace {

using routing::BranchQuantity;
using Kind = BranchQuantity::Kind;
using Values = std::map<std::uint64_t, double>;  // by key

std::vector<Values> quantities_in_order(const routing::Linkage& linkage, const routing::Support& support) {
  std::map<CountKind, Values> assets;
  for (const routing::AssetCount& count : linkage.counts(support))
    assets[static_cast<CountKind>(count.family)][count.key] = count.value;
  Values vans;
  Values arcs;
  Values services;
  for (int index = 0; index < support.routes.size(); ++index) {
    const routing::RouteView route = support.routes[index];
    const double value = support.values[index];
    vans[BranchQuantity{Kind::vans_at, route.satellite, route.satellite}.key()] += value;
    for (int stop = 0; stop < size_of(route.customers); ++stop) {
      const int customer = route.customers[stop];
      if (stop > 0) arcs[BranchQuantity{Kind::arc, route.customers[stop - 1], customer}.key()] += value;
      services[BranchQuantity{Kind::service, route.satellite, customer}.key()] += value;
    }
  }
  return {assets[CountKind::depot],
          assets[CountKind::satellite],
          assets[CountKind::shuttle],
          vans,
          arcs,
          services};
}

double fractionality(const Values::value_type& quantity) {
  return std::abs(quantity.second - std::round(quantity.second));
}

}  // namespace

// Integer points, and those that are fractional only by a hair, are left to the brancher of `bpc`.
std::vector<bnb::Candidate> OrderedBrancher::candidates(bnb::Node& node) {
  std::vector<bnb::Candidate> others = RouteBrancher::candidates(node);
  if (others.empty()) return {};
  others.resize(1);
  const routing::Support& support = node_state_.master->support();
  if (routing::IntegerPoint::from(support)) return others;
  for (const Values& values : quantities_in_order(node_state_.linkage, support)) {
    const auto chosen = std::ranges::max_element(values, {}, fractionality);
    if (chosen == values.end() || fractionality(*chosen) <= routing::integrality_tolerance) continue;
    const double fraction = chosen->second - std::floor(chosen->second);
    return {{chosen->first, BranchQuantity::spare_family, chosen->second, {fraction, 1 - fraction}}};
  }
  return others;
}

}  // namespace echelon::locationrouting
