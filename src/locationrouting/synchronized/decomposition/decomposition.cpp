#include "locationrouting/synchronized/decomposition/decomposition.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <utility>

#include "locationrouting/synchronized/decomposition/evaluation.hpp"
#include "locationrouting/synchronized/decomposition/truck_model.hpp"
#include "locationrouting/synchronized/variant.hpp"
#include "locationrouting/variant.hpp"
#include "lp/program_writer.hpp"
#include "routing/heuristic/method.hpp"

namespace echelon::locationrouting::synchronized {
namespace {

// Beyond these, the MIP for the vans finds no solution in any useful time.
constexpr int max_decomposed_customers = 200;
constexpr std::int64_t max_allocations = 20'000;

std::vector<int> depots_for(const Network& network, const Prices& prices, int customer) {
  std::vector<int> depots;
  for (int depot = 0; depot < network.depot_count(); ++depot) {
    bool is_allowed = false;
    for (int satellite = 0; satellite < network.satellite_count(); ++satellite)
      is_allowed = is_allowed || prices.allows(customer, depot, satellite);
    if (is_allowed) depots.push_back(depot);
  }
  return depots;
}

// The sets of depots to try, smallest first. If everyone must be served, they have room for the demand.
// Otherwise a depot may stand idle, so they all have those that cost nothing or that a customer cannot do
// without.
class DepotSets {
 public:
  DepotSets(const Network& network, const Prices& prices, int limit)
      : network_(network),
        limit_(limit),
        demand_(prices.allows_outsourcing() ? Load() : network.total_demand()) {
    std::vector<bool> is_usable(network.depot_count());
    std::vector<bool> is_needed(network.depot_count());
    for (int customer = 0; customer < network.customer_count(); ++customer) {
      const std::vector<int> allowed = depots_for(network, prices, customer);
      for (const int depot : allowed) is_usable[depot] = true;
      if (allowed.size() == 1) is_needed[allowed.front()] = true;
    }
    for (int depot = 0; depot < network.depot_count(); ++depot) {
      const bool is_in_all =
          prices.allows_outsourcing() && (is_needed[depot] || prices.depot(depot) <= Cost());
      if (is_usable[depot]) (is_in_all ? chosen_ : order_).push_back(depot);
    }
    std::ranges::stable_sort(order_, {}, [&](int depot) { return -depot_capacity(network, depot); });
    for (int size = chosen_.empty() ? 1 : 0; size <= std::min(size_of(order_), network.customer_count());
         ++size)
      extend(0, size, Load());
  }

  [[nodiscard]] const std::vector<std::vector<int>>& all() const { return sets_; }

 private:
  // Depots come largest first, so the next ones tell whether any choice will do.
  void extend(int next, int missing, Load stock) {
    if (missing == 0) return sets_.push_back(chosen_);
    for (; next + missing <= size_of(order_) && size_of(sets_) < limit_; ++next) {
      Load most = stock;
      for (int place = next; place < next + missing && most < demand_; ++place)
        most += depot_capacity(network_, order_[place]);
      if (most < demand_) return;
      chosen_.push_back(order_[next]);
      extend(next + 1, missing - 1, std::min(stock + depot_capacity(network_, order_[next]), demand_));
      chosen_.pop_back();
    }
  }

  const Network& network_;
  int limit_;
  Load demand_;
  std::vector<int> order_;
  std::vector<int> chosen_;
  std::vector<std::vector<int>> sets_;
};

// The price of the depots, and of each customer's cheapest allocation to them. Nothing if one has none.
std::optional<Cost> least_price(const Network& network, const Prices& prices, std::span<const int> depots) {
  Cost sum;
  for (const int depot : depots) sum += prices.depot(depot);
  for (int customer = 0; customer < network.customer_count(); ++customer) {
    std::optional<Cost> least;
    for (const int depot : depots) {
      for (int satellite = 0; satellite < network.satellite_count(); ++satellite) {
        const Cost price = prices.allocation(customer, depot, satellite);
        if (prices.allows(customer, depot, satellite)) least = std::min(least.value_or(price), price);
      }
    }
    if (!least) return std::nullopt;
    sum += *least;
  }
  return sum;
}

bool keep_better(const Network& network, const Prices& prices, std::optional<Plan>& best, Plan plan) {
  if (best && prices.total(network, *best) <= prices.total(network, plan)) return false;
  best = std::move(plan);
  return true;
}

// Runs one MIP on its allowance. If that does not even suffice to write it, it has no solution.
template <class Solve>
auto within(std::int64_t work, Run& run, const Solve& solve) -> decltype(solve(run)) {
  try {
    return solve(Stage(run, work).run());
  } catch (const LimitReached&) {
    return std::nullopt;
  } catch (const lp::ModelTooLarge&) {
    return std::nullopt;
  }
}

}  // namespace

Parameters DecompositionSettings::parameters() {
  return {{"routes", &routes, "van routes with several customers that are kept for each satellite"},
          {"depot_sets", &depot_sets, "sets of depots to try at most, smallest first"},
          {"refinements", &refinements, "times that the model of the vans is refined for one set of depots"},
          {"mip_work_per_customer", &mip_work_per_customer, "work units per customer for each MIP"}};
}

bool is_too_large_to_decompose(const Instance& instance) {
  const std::int64_t customers = size_of(instance.customers);
  return customers > max_decomposed_customers ||
         customers * size_of(instance.depots) * size_of(instance.satellites) > max_allocations;
}

Decomposition::Decomposition(const Network& network, const DecompositionSettings& settings, WorkClock& clock)
    : network_(network), settings_(settings), routes_(list_van_routes(network, settings.routes, clock)) {}

std::optional<Plan> Decomposition::solve(const Prices& prices, Run& run,
                                         const std::function<void(const Plan&)>& on_improvement) const {
  if (network_.customer_count() == 0) return Plan();
  std::optional<Plan> best;
  const DepotSets sets(network_, prices, settings_.depot_sets);
  for (const std::vector<int>& depots : sets.all()) {
    if (run.clock.expired()) break;
    for (Proposal& proposal : solve_for(depots, prices, run)) {
      if (keep_better(network_, prices, best, std::move(proposal.plan)) && on_improvement)
        on_improvement(*best);
    }
  }
  return best;
}

std::vector<Proposal> Decomposition::propose(const Prices& prices, Run& run) const {
  const DepotSets sets(network_, prices, settings_.depot_sets);
  std::vector<std::pair<Cost, std::vector<int>>> by_price;
  for (const std::vector<int>& depots : sets.all()) {
    if (const std::optional<Cost> price = least_price(network_, prices, depots))
      by_price.emplace_back(*price, depots);
  }
  std::ranges::sort(by_price);
  std::vector<Proposal> proposals;
  for (const auto& [price, depots] : by_price) {
    if (run.clock.expired()) break;
    std::ranges::move(solve_for(depots, prices, run), std::back_inserter(proposals));
  }
  return proposals;
}

// Each depot has a truck for each of its trips. The evaluation sees only pairs of demands, so these may still
// be too few. Then the vans get a plan with twice as many trucks and one more, and their routes are ruled
// out. The last round goes on to the trucks whatever its conflicts.
std::vector<Proposal> Decomposition::solve_for(std::span<const int> depots, const Prices& prices,
                                               Run& run) const {
  Refinements refinements;
  std::vector<Proposal> proposals;
  for (int rounds_left = settings_.refinements; rounds_left >= 0; --rounds_left) {
    const std::optional<SecondEchelon> echelon = within(mip_work(), run, [&](Run& stage) {
      return route_vans(network_, prices, routes_, depots, refinements, stage);
    });
    if (!echelon) break;
    const std::vector<Conflict> conflicts = find_conflicts(network_, routes_, *echelon);
    refinements.conflicts.insert(refinements.conflicts.end(), conflicts.begin(), conflicts.end());
    if (!conflicts.empty() && rounds_left > 0) continue;
    std::optional<Plan> plan = supply(*echelon, false, prices, run);
    const bool is_settled = plan.has_value();
    if (!plan && proposals.empty()) plan = supply(*echelon, true, prices, run);
    if (plan) proposals.push_back({std::move(*plan), echelon->outsourced});
    if (is_settled) break;
    refinements.dead_ends.push_back(echelon->routes);
  }
  return proposals;
}

std::optional<Plan> Decomposition::supply(const SecondEchelon& echelon, bool has_spare_trucks,
                                          const Prices& prices, Run& run) const {
  std::vector<TimedRoute> vans;
  for (const int route : echelon.routes) vans.push_back(routes_[route]);
  std::vector<int> trucks;
  for (const std::vector<int>& trips : echelon.trips) {
    const int count = std::accumulate(trips.begin(), trips.end(), 0);
    trucks.push_back(has_spare_trucks && count > 0 ? 2 * count + 1 : count);
  }
  return within(mip_work(), run,
                [&](Run& stage) { return route_trucks(network_, prices, vans, trucks, stage); });
}

std::int64_t Decomposition::mip_work() const {
  const int customers = network_.customer_count();
  return std::min(settings_.mip_work_per_customer, WorkClock::unlimited / customers) * customers;
}

Solution solve_decomposition(const Instance& instance, const DecompositionSettings& settings,
                             const std::optional<Solution>& initial, Run& run) {
  const auto decompose = [&](Start start) {
    const Network& network = start.network;
    try {
      const Decomposition decomposition(network, settings, run.clock);
      const auto keep = [&](const Plan& plan) {
        verify(network, plan);
        keep_cheaper(network, start.plan, plan, "decomposition", run);
      };
      if (!decomposition.solve(Prices(network), run, keep)) run.log.line("no set of depots gave a plan");
    } catch (const LimitReached&) {
      run.log.line("stopped while listing the van routes");
    }
    return conclude(network, start.plan, start.bound);
  };
  return solve_in_stages(variant(), instance, is_too_large_to_decompose(instance), initial, run, decompose);
}

}  // namespace echelon::locationrouting::synchronized
