#include "routing/transfer/rules.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "routing/bpc/quantities.hpp"
#include "routing/carriers/rows.hpp"
#include "routing/master/fleet_row.hpp"

namespace echelon::routing::transfer {
namespace {

using carriers::Roster;
using carriers::RosterLinkage;
using Kind = BranchQuantity::Kind;
using TruckPredicate = std::function<bool(int)>;
using PairValues = std::map<std::pair<int, int>, double>;

std::shared_ptr<const Restriction> restrict_trucks(const RosterLinkage& linkage, const Row::Sides& sides,
                                                   const TruckPredicate& is_counted) {
  return std::make_shared<Restriction>(asset_row(sides, linkage.coefficients(1, is_counted)));
}

Split split_trucks(const RosterLinkage& linkage, int floor, const TruckPredicate& is_counted) {
  return {restrict_trucks(linkage, Row::at_most(floor), is_counted),
          restrict_trucks(linkage, Row::at_least(floor + 1), is_counted)};
}

std::vector<Support::Asset> trucks_in(const Roster& roster, const Support& support) {
  std::vector<Support::Asset> trucks = support.assets;
  std::erase_if(trucks, [&](const Support::Asset& used) { return used.asset >= roster.size(); });
  return trucks;
}

double count_trucks(const Roster& roster, const Support& support, const TruckPredicate& is_counted) {
  double count = 0;
  for (const Support::Asset& used : trucks_in(roster, support))
    count += is_counted(used.asset) ? used.value : 0;
  return count;
}

void propose_trucks(const RosterLinkage& linkage, const Support& support, const TruckPredicate& is_counted,
                    Proposal& proposal) {
  proposal.consider(count_trucks(linkage.roster(), support, is_counted),
                    [&](int floor) { return split_trucks(linkage, floor, is_counted); });
}

// Sums the routes' values under the pair that `pair_at` gives each stop, if any.
template <class PairAt>
PairValues tally_stops(const Support& support, PairAt pair_at) {
  PairValues values;
  for (int index = 0; index < support.routes.size(); ++index) {
    const RouteView route = support.routes[index];
    for (int stop = 0; stop < size_of(route.customers); ++stop) {
      const std::pair<int, int> pair = pair_at(route, stop);
      if (pair.first >= 0) values[pair] += support.values[index];
    }
  }
  return values;
}

constexpr std::pair<int, int> no_pair{-1, -1};

PairValues services(const Support& support) {
  return tally_stops(support, [](const RouteView& route, int stop) {
    return std::pair<int, int>(route.satellite, route.customers[stop]);
  });
}

void propose_quantities(const RosterLinkage& linkage, Kind kind, const PairValues& values,
                        Proposal& proposal) {
  for (const auto& [pair, value] : values) {
    const BranchQuantity quantity{kind, pair.first, pair.second};
    proposal.consider(value, [&](int floor) {
      return Split{quantity.restriction(linkage, floor, 0), quantity.restriction(linkage, floor, 1)};
    });
  }
}

}  // namespace

void depot_supply(const RosterLinkage& linkage, const Support& support, Proposal& proposal) {
  const Roster& roster = linkage.roster();
  PairValues supplies;  // by stream and satellite
  for (const auto& [pair, value] : services(support)) {
    double& most = supplies[{roster.stream_of(TruckRole::delivery, pair.second).value(), pair.first}];
    most = std::max(most, value);
  }
  for (const auto& supply : supplies) {
    const TruckPredicate stops_there = [&](int truck) {
      return roster[truck].stream == supply.first.first &&
             roster[truck].level[supply.first.second] != no_visit;
    };
    // Otherwise one of the children would keep the solution.
    const double trucks = count_trucks(roster, support, stops_there);
    if (trucks > integrality_tolerance && trucks < 1 - integrality_tolerance)
      proposal.consider(supply.second, [&](int /*floor*/) { return split_trucks(linkage, 0, stops_there); });
  }
}

void shuttle_flow(const RosterLinkage& linkage, const Support& support, Proposal& proposal) {
  const Roster& roster = linkage.roster();
  std::map<int, double> flows;  // by option
  for (const Support::Asset& used : trucks_in(roster, support)) {
    if (roster[used.asset].route->satellites.size() == 1)
      flows[roster.entry(used.asset).option] += used.value;
  }
  for (const auto& flow : flows) {
    const int first = roster.first_of(flow.first);
    const int pool = roster.first_of(flow.first + 1) - 1;
    const auto among = [](int low, int high) {
      return [=](int truck) { return low <= truck && truck <= high; };
    };
    proposal.consider(flow.second, [&](int floor) {
      if (first + floor >= pool) return split_trucks(linkage, floor, among(first, pool));
      return Split{restrict_trucks(linkage, Row::at_most(0), among(first + floor, pool)),
                   restrict_trucks(linkage, Row::at_least(floor + 1), among(first, first + floor))};
    });
  }
}

Rule trucks_by(Grouping grouping) {
  return [=](const RosterLinkage& linkage, const Support& support, Proposal& proposal) {
    const Roster& roster = linkage.roster();
    const auto kind_of = [&](int truck) {
      return std::pair(grouping.role ? roster.role(truck) : TruckRole(),
                       grouping.depot ? roster[truck].route->depot : 0);
    };
    std::set<std::pair<TruckRole, int>> kinds;
    for (const Support::Asset& used : trucks_in(roster, support)) kinds.insert(kind_of(used.asset));
    const int satellites = grouping.satellite ? linkage.formulation().satellite_count() : 1;
    for (const auto& kind : kinds) {
      for (int satellite = 0; satellite < satellites; ++satellite) {
        const auto is_counted = [&](int truck) {
          return kind_of(truck) == kind &&
                 (!grouping.satellite || roster[truck].level[satellite] != no_visit);
        };
        propose_trucks(linkage, support, is_counted, proposal);
      }
    }
  };
}

void all_vans(const RosterLinkage& linkage, const Support& support, Proposal& proposal) {
  const auto count = [](const RouteView& /*route*/, int stop) {
    return stop == 0 ? std::pair(0, 0) : no_pair;
  };
  propose_quantities(linkage, Kind::vans, tally_stops(support, count), proposal);
}

void vans_by_satellite(const RosterLinkage& linkage, const Support& support, Proposal& proposal) {
  const auto count = [](const RouteView& route, int stop) {
    return stop == 0 ? std::pair(route.satellite, route.satellite) : no_pair;
  };
  propose_quantities(linkage, Kind::vans_at, tally_stops(support, count), proposal);
}

void single_truck(const RosterLinkage& linkage, const Support& support, Proposal& proposal) {
  for (const Support::Asset& used : trucks_in(linkage.roster(), support))
    propose_trucks(
        linkage, support, [&](int truck) { return truck == used.asset; }, proposal);
}

void customer_satellite(const RosterLinkage& linkage, const Support& support, Proposal& proposal) {
  propose_quantities(linkage, Kind::service, services(support), proposal);
}

void customer_arc(const RosterLinkage& linkage, const Support& support, Proposal& proposal) {
  const auto arc = [](const RouteView& route, int stop) {
    return stop > 0 ? std::pair<int, int>(route.customers[stop - 1], route.customers[stop]) : no_pair;
  };
  propose_quantities(linkage, Kind::arc, tally_stops(support, arc), proposal);
}

void customer_truck(const RosterLinkage& /*linkage*/, const Support& support, Proposal& proposal) {
  const auto carriage = [](const RouteView& route, int stop) {
    return std::pair<int, int>(route.customers[stop], route.carriers[stop]);
  };
  for (const auto& entry : tally_stops(support, carriage)) {
    const auto child = [&](const Row::Sides& sides) {
      return std::make_shared<Restriction>(
          std::make_shared<carriers::CarriageRow>(sides, entry.first.first, entry.first.second));
    };
    proposal.consider(entry.second, [&](int /*floor*/) {
      return Split{child(Row::at_most(0)), child(Row::at_least(1))};
    });
  }
}

}  // namespace echelon::routing::transfer
