#include "routing/two_path/tree.hpp"

#include <algorithm>
#include <array>

#include "routing/bpc/pricer.hpp"
#include "routing/bpc/quantities.hpp"
#include "routing/carriers/rows.hpp"
#include "routing/master/fleet_row.hpp"

namespace echelon::routing::two_path {
namespace {

constexpr int max_new_routes = 150;
constexpr int recent_vans_per_customer = 6;

constexpr bnb::Candidate spine_candidate{.key = ~std::uint64_t{1}, .family = BranchQuantity::spare_family};

// Without a configuration, the child stays on the spine.
struct Step : bnb::Decision {
  explicit Step(std::optional<Configuration> next) : configuration(std::move(next)) {}
  std::optional<Configuration> configuration;
};

struct NoMaster : bnb::Snapshot {
  [[nodiscard]] std::size_t bytes() const override { return 0; }
};

}  // namespace

void SubtreeRelaxation::load(const std::shared_ptr<const bnb::Snapshot>& parent,
                             const bnb::Decision* decision, bnb::Node& node) {
  remember_vans();
  const auto* const step = dynamic_cast<const Step*>(decision);
  if (parent && step == nullptr) return MasterRelaxation::load(parent, decision, node);
  state_.master.reset();
  if (step != nullptr && step->configuration) fix_trucks(*step->configuration, node);
}

void SubtreeRelaxation::remember_vans() {
  if (!state_.master) return;
  const RouteList& routes = state_.master->support().routes;
  for (int index = 0; index < routes.size(); ++index) {
    const RouteView route = routes[index];
    std::erase_if(recent_vans_, [&](const VanRoute& van) {
      return van.satellite == route.satellite && std::ranges::equal(van.customers, route.customers);
    });
    recent_vans_.push_back(route.to_van_route());
  }
  while (size_of(recent_vans_) > recent_vans_per_customer * state_.formulation.customer_count())
    recent_vans_.pop_front();
}

void SubtreeRelaxation::fix_trucks(const Configuration& configuration, bnb::Node& node) {
  const Formulation& formulation = state_.formulation;
  std::vector<int> limits(formulation.asset_count());
  Rows rows = {asset_row(Row::at_least(size_of(configuration.trucks)), std::vector<int>(limits.size(), 1))};
  RouteList routes;
  for (const int truck : configuration.trucks) {
    if (++limits[truck] > 1) continue;
    rows.push_back(std::make_shared<carriers::TruckLoadRow>(
        formulation, truck,
        linkage_.coefficients(-formulation.truck_units(), [&](int other) { return other == truck; })));
    for (const VanRoute& van : recent_vans_) {
      if (linkage_.roster()[truck].level[van.satellite] != no_visit)
        linkage_.roster().push_back_with(formulation, van, std::array{truck}, routes);
    }
  }
  state_.domain = whole_domain_;
  carriers::start_master(state_, std::move(limits), rows, routes, node);
}

void SubtreeRelaxation::solve(bnb::Node& node) {
  if (state_.master) MasterRelaxation::solve(node);
}

double SubtreeRelaxation::objective() const { return state_.master ? MasterRelaxation::objective() : 0; }

std::shared_ptr<const bnb::Snapshot> SubtreeRelaxation::save(bnb::Node& node) {
  return state_.master ? MasterRelaxation::save(node) : std::make_shared<NoMaster>();
}

bool TruckPricer::price(bnb::Node& node) {
  if (!workspace_->master) return false;
  const Master& master = *workspace_->master;
  if (!workspace_->is_solved() && master.status() != lp::Status::infeasible) return false;
  const Formulation& formulation = workspace_->formulation;
  Lagrangian& lagrangian = workspace_->lagrangian.emplace(master, ceiling_of(node), node.clock());
  std::vector<carriers::Terminus> termini;
  for (int truck = 0; truck < roster_.size(); ++truck) {
    if (master.asset_limits()[truck] == 0) continue;
    for (const int satellite : roster_[truck].route->satellites)
      termini.push_back(terminus_at(satellite, formulation, roster_, std::array{truck}, lagrangian.prices()));
  }
  const PricedRoutes priced =
      label_forwards({formulation, least_times_, workspace_->domain.graph, elementary_, lagrangian.prices()},
                     termini, workspace_->workers, node.clock());
  lagrangian.set_lowest_route_price(priced.lowest);
  node.raise_bound(lagrangian.bound().units());
  return !node.is_pruned() &&
         add_columns(*workspace_, priced.cheapest(max_new_routes, -lagrangian.tolerance()), node.clock());
}

std::vector<bnb::Candidate> SpineBrancher::candidates(bnb::Node& node) {
  if (state_.master) return RouteBrancher::candidates(node);
  next_ = agenda_.next(node);
  return {spine_candidate};
}

std::shared_ptr<const bnb::Decision> SpineBrancher::decision(const bnb::Candidate& candidate,
                                                             int side) const {
  if (state_.master) return RouteBrancher::decision(candidate, side);
  if (side == 0 && !next_) return nullptr;
  return std::make_shared<Step>(side == 0 ? next_ : std::nullopt);
}

}  // namespace echelon::routing::two_path
