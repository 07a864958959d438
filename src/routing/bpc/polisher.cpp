#include "routing/bpc/polisher.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "routing/bpc/incumbent.hpp"
#include "routing/bpc/lanes.hpp"

namespace echelon::routing {
namespace {

// Work per pair of customers. Proofs that end before the first gain nothing from a better plan.
constexpr double first_work_per_pair = 3e4;
constexpr double tree_work_per_pair = 5e4;

// The customers left free at first. They grow by this factor after a tree that ends, and shrink after one
// that does not.
constexpr double first_free_customers = 45;
constexpr double most_free_share = 0.6;
constexpr double growth = 1.1;

BpcSettings hasty(BpcSettings settings) {
  settings.strong_candidates = std::min(settings.strong_candidates, 8);
  settings.strong_finalists = 0;
  settings.root_stall = settings.node_stall = 0.15;
  settings.enumeration_labels /= 10;
  return settings;
}

std::int64_t work_for(const Formulation& formulation, double per_pair) {
  return static_cast<std::int64_t>(per_pair * formulation.customer_count() * formulation.customer_count());
}

// Of its customers from the nearest of the other's, on average.
double distance(const Network& network, const VanRoute& route, const VanRoute& other) {
  double sum = 0;
  for (const int customer : route.customers) {
    Cost nearest = network.cost(customer, other.customers.front());
    for (const int neighbour : other.customers)
      nearest = std::min(nearest, network.cost(customer, neighbour));
    sum += nearest.units();
  }
  return sum / size_of(route.customers);
}

}  // namespace

Polisher::Polisher(std::shared_ptr<Workspace> workspace)
    : workspace_(std::move(workspace)),
      settings_(hasty(workspace_->settings)),
      due_(work_for(workspace_->formulation, first_work_per_pair)),
      free_customers_(first_free_customers) {}

void Polisher::search(bnb::Node& node) {
  const std::int64_t work = workspace_->work.until_now(node);
  if (work < due_ || !node.incumbent().solution) return;
  Workspace start{workspace_->linkage, workspace_->first_neighbourhoods, settings_, workspace_->workers};
  fix_most_routes(plan_of(node.incumbent()), start.domain.graph);
  std::vector<bnb::Lane> lanes = {make_lane(start, false)};
  WorkClock clock = node.clock().fork(work_for(start.formulation, tree_work_per_pair));
  bnb::SearchResult result = bnb::search_tree(lanes, search_settings(start.formulation, settings_),
                                              node.incumbent(), start.workers, clock, nullptr);
  node.clock().join(clock);

  const bool is_better = result.incumbent.objective < node.incumbent().objective;
  const double pause = static_cast<double>(clock.spent()) / (is_better ? 1 : settings_.polish_share);
  due_ = work + static_cast<std::int64_t>(std::min(pause, 1e18));
  free_customers_ *= result.is_complete ? growth : 1 / growth;
  result.incumbent.source = "polishing";
  node.offer(std::move(result.incumbent));
}

void Polisher::fix_most_routes(const Plan& plan, Graph& graph) {
  const Network& network = workspace_->formulation.network();
  const VanRoute& seed = plan.vans[random_.below(size_of(plan.vans))];
  std::vector<std::pair<double, int>> by_distance;
  by_distance.reserve(plan.vans.size());
  for (int van = 0; van < size_of(plan.vans); ++van)
    by_distance.emplace_back(distance(network, plan.vans[van], seed) * (1 + random_.uniform()), van);
  std::ranges::sort(by_distance);
  free_customers_ = std::min(free_customers_, most_free_share * network.customer_count());
  int free = 0;
  for (const auto& entry : by_distance) {
    if (free >= free_customers_) graph.isolate(plan.vans[entry.second]);
    free += size_of(plan.vans[entry.second].customers);
  }
}

}  // namespace echelon::routing
