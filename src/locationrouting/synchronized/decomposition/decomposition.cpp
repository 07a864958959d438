#include "locationrouting/synchronized/decomposition/decomposition.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "locationrouting/stages.hpp"
#include "locationrouting/synchronized/decomposition/evaluation.hpp"
#include "locationrouting/synchronized/decomposition/truck_model.hpp"
#include "locationrouting/synchronized/variant.hpp"
#include "locationrouting/time_space/program_writer.hpp"
#include "routing/heuristic/method.hpp"

namespace echelon::locationrouting::synchronized {
namespace {

// Beyond these, the MIP for the vans finds no solution in any useful time.
constexpr int max_decomposed_customers = 200;
constexpr std::int64_t max_allocations = 20'000;

// The sets of depots that have room for the demand, smallest first.
class DepotSets {
 public:
  DepotSets(const Network& network, int limit)
      : network_(network), limit_(limit), order_(network.depot_count()) {
    std::iota(order_.begin(), order_.end(), 0);
    std::ranges::stable_sort(order_, {}, [&](int depot) { return -depot_capacity(network, depot); });
    for (int size = 1; size <= std::min(network.depot_count(), network.customer_count()); ++size)
      extend(0, size, Load());
  }

  [[nodiscard]] const std::vector<std::vector<int>>& all() const { return sets_; }

 private:
  // Depots come largest first, so the next ones tell whether any choice will do.
  void extend(int next, int missing, Load stock) {
    if (missing == 0) return sets_.push_back(chosen_);
    for (; next + missing <= size_of(order_) && size_of(sets_) < limit_; ++next) {
      Load most = stock;
      for (int place = next; place < next + missing && most < network_.total_demand(); ++place)
        most += depot_capacity(network_, order_[place]);
      if (most < network_.total_demand()) return;
      chosen_.push_back(order_[next]);
      extend(next + 1, missing - 1,
             std::min(stock + depot_capacity(network_, order_[next]), network_.total_demand()));
      chosen_.pop_back();
    }
  }

  const Network& network_;
  int limit_;
  std::vector<int> order_;
  std::vector<int> chosen_;
  std::vector<std::vector<int>> sets_;
};

bool keep_better(const Network& network, const Prices& prices, std::optional<Plan>& best,
                 std::optional<Plan> plan) {
  if (!plan || (best && prices.total(network, *best) <= prices.total(network, *plan))) return false;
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
  } catch (const time_space::ModelTooLarge&) {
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

Decomposition::Decomposition(const Network& network, const DecompositionSettings& settings, WorkClock& clock)
    : network_(network), settings_(settings), routes_(list_van_routes(network, settings.routes, clock)) {}

std::optional<Plan> Decomposition::solve(const Prices& prices, Run& run,
                                         const std::function<void(const Plan&)>& on_improvement) const {
  if (network_.customer_count() == 0) return Plan();
  std::optional<Plan> best;
  const DepotSets sets(network_, settings_.depot_sets);
  for (const std::vector<int>& depots : sets.all()) {
    if (run.clock.expired()) break;
    if (keep_better(network_, prices, best, solve_for(depots, prices, run)) && on_improvement)
      on_improvement(*best);
  }
  return best;
}

// Each depot has a truck for each of its trips. The evaluation sees only pairs of demands, so these may still
// be too few. Then the vans get a plan with twice as many trucks and one more, and their routes are ruled
// out. The last round goes on to the trucks whatever its conflicts.
std::optional<Plan> Decomposition::solve_for(std::span<const int> depots, const Prices& prices,
                                             Run& run) const {
  Refinements refinements;
  std::optional<Plan> best;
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
    if (!plan && !best) plan = supply(*echelon, true, prices, run);
    keep_better(network_, prices, best, std::move(plan));
    if (is_settled) break;
    refinements.dead_ends.push_back(echelon->routes);
  }
  return best;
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
  const std::int64_t customers = size_of(instance.customers);
  const bool is_too_large =
      customers > max_decomposed_customers ||
      customers * size_of(instance.depots) * size_of(instance.satellites) > max_allocations;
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
  return solve_in_stages(instance, is_too_large, initial, run, decompose, UseReserve::if_no_plan, variant());
}

}  // namespace echelon::locationrouting::synchronized
