#include "routing/transfer/inequalities.hpp"

#include <map>

#include "routing/cuts/capacity_cuts.hpp"
#include "routing/cuts/rank1_cuts.hpp"
#include "routing/cuts/two_path_cuts.hpp"
#include "routing/master/visit_row.hpp"

namespace echelon::routing::transfer {
namespace {

constexpr double least_visit_violation = 0.01;

// Subset rows slow the labels down. The first two limits are the thesis's.
constexpr int subset_rows_per_round = 10;
constexpr int deepest_subset_row = 10;
constexpr double least_subset_row_violation = 0.1;

}  // namespace

Rows separate_visited_satellites(const carriers::RosterLinkage& linkage, const Support& support,
                                 WorkClock& clock) {
  const Formulation& formulation = linkage.formulation();
  const carriers::Roster& roster = linkage.roster();
  std::map<std::pair<int, int>, double> services;
  for (int index = 0; index < support.routes.size(); ++index) {
    const RouteView route = support.routes[index];
    for (const int customer : route.customers) services[{customer, route.satellite}] += support.values[index];
  }
  Rows rows;
  for (const auto& [place, service] : services) {
    const VisitRow::Term term{place.first, place.second};
    for (const TruckRole role : roles) {
      const std::optional<int> stream = roster.stream_of(role, term.customer);
      if (!stream) continue;
      const int level = formulation.top_level(role, term.satellite, term.customer);
      const auto is_in_time = [&](int truck) {
        return truck < roster.size() && roster[truck].stream == stream &&
               roster[truck].supplies(term.satellite, level);
      };
      double violation = service;
      for (const Support::Asset& used : support.assets) violation -= is_in_time(used.asset) ? used.value : 0;
      if (violation < least_visit_violation) continue;
      rows.push_back(std::make_shared<VisitRow>(formulation, std::vector{term},
                                                linkage.coefficients(-1, is_in_time), 0));
    }
  }
  clock.tick(std::int64_t{10} * size_of(services) * size_of(support.assets));
  return rows;
}

Rows Inequalities::first_violated_family(const bnb::Node& node) const {
  const Support& support = workspace_->master->support();
  const Network& network = linkage_.formulation().network();
  Rows rows;
  if (settings_.visit_cuts) rows = separate_visited_satellites(linkage_, support, node.clock());
  if (rows.empty() && settings_.capacity_cuts) rows = separate_capacity_cuts(network, support, node.clock());
  if (rows.empty() && settings_.two_path_cuts && network.instance().rules().pickups)
    rows = separate_two_path_cuts(network, support, node.clock());
  if (rows.empty() && settings_.subset_row_cuts && node.depth() <= deepest_subset_row) {
    const Rank1Settings triples{
        .max_customers = 3, .max_cuts = subset_rows_per_round, .least_violation = least_subset_row_violation};
    rows = separate_rank1_cuts(network.customer_count(), support, triples, node.clock());
    // The search overrates routes that visit a customer twice.
    std::erase_if(rows, [&](const RowPointer& row) {
      return row->violation(support) < least_subset_row_violation / 2;
    });
  }
  return rows;
}

bool Inequalities::separate(bnb::Node& node) {
  if (!workspace_->is_solved()) return false;
  const Rows rows = first_violated_family(node);
  if (rows.empty()) return false;
  workspace_->master->add_rows(rows, false, node.clock());
  return true;
}

}  // namespace echelon::routing::transfer
