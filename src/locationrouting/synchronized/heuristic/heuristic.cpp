// Other trucks pay only after many vans have adapted to them, so a single chain keeps the fleet that it finds
// early. Here surveys propose fleets for the leader's vans, short chains try them, and the best get more
// work.
#include "locationrouting/synchronized/heuristic/heuristic.hpp"

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

#include "locationrouting/synchronized/heuristic/annealing.hpp"

namespace echelon::locationrouting::synchronized {
namespace {

using routing::Network;
using routing::Plan;
using routing::SearchRequest;

// First temperatures in typical roads: one that forgets the start, and one that keeps its outline.
constexpr double hot = 0.7;
constexpr double warm = 0.35;

// The share of the work for steps that change the fleet, in chains that may.
constexpr double fleet_share = 0.1;

// Shares of the work. The final chains get the rest.
constexpr double opening_share = 0.12;
constexpr double survey_share = 0.15;
constexpr double trial_share = 0.25;
constexpr double semifinal_share = 0.2;

constexpr int max_rounds = 3;
constexpr int trial_chains = 8;
constexpr int semifinal_chains = 4;
constexpr int final_chains = 2;

// A trial needs about this much work per pair of customers to adapt the vans to a fleet. If not even one
// round can have that, one chain gets all the work.
constexpr double least_trial_work = 300;

// Where there is more work than this per pair of customers for each chain of the opening, more chains open,
// at a temperature that forgets the fleet too.
constexpr double opening_work = 1000;
constexpr int max_opening_chains = 8;
constexpr double scalding = 2;
constexpr double opening_fleet_share = 0.3;

// With less work than this per pair of customers, a lone chain could not cool down in time, and starts
// cooler.
constexpr double cooling_work = 5000;

class Race {
 public:
  Race(const Terrain& terrain, Chain first, const SearchRequest& request, const Workers& workers,
       WorkClock& clock)
      : network_(first.draft.network()),
        terrain_(terrain),
        request_(request),
        workers_(workers),
        clock_(clock),
        random_(request.seed) {
    ranking_.push_back(std::move(first));
  }

  std::optional<Plan> run() {
    const auto work = static_cast<double>(std::min(request_.work, clock_.remaining()));
    const double customers = network_.customer_count();
    const auto rounds = static_cast<int>(std::min<double>(
        max_rounds, trial_share * work / (trial_chains * least_trial_work * customers * customers)));
    if (rounds <= 0) {
      const double patience = std::clamp(work / (cooling_work * customers * customers), 0.25, 1.0);
      run_chains(leaders(1), work, patience * (request_.start ? warm : hot), fleet_share);
      return ranking_.front().best;
    }
    const double plenty = opening_share * work / (opening_work * customers * customers);
    run_chains(leaders(static_cast<int>(std::clamp<double>(plenty, final_chains, max_opening_chains))),
               opening_share * work, plenty > final_chains ? scalding : hot, opening_fleet_share);
    for (int round = 0; round < rounds; ++round)
      run_chains(newcomers(survey_share * work / rounds), trial_share * work / rounds, warm, 0);
    run_chains(leaders(semifinal_chains), semifinal_share * work, hot, fleet_share / 4);
    run_chains(leaders(final_chains),
               (1 - opening_share - survey_share - trial_share - semifinal_share) * work, warm,
               fleet_share / 4);
    return ranking_.front().best;
  }

 private:
  // New chains at the best plans of the best fleets.
  [[nodiscard]] std::vector<Chain> leaders(int count) const {
    std::vector<Chain> chains;
    chains.reserve(count);
    for (int place = 0; place < count; ++place) {
      const Chain& chain = ranking_[place % size_of(ranking_)];
      chains.push_back({chain.best ? Draft(network_, *chain.best) : chain.draft});
    }
    return chains;
  }

  // Chains on the most promising fleets that have not been tried.
  std::vector<Chain> newcomers(double work) {
    std::vector<Chain> starts = leaders(final_chains);
    std::vector<std::vector<Prospect>> found(starts.size());
    const std::uint64_t seed = random_.next();
    workers_.for_each(size_of(starts), clock_, [&](int index, WorkClock& clock) {
      found[index] = survey_fleets(starts[index].draft, terrain_, 2 * trial_chains,
                                   static_cast<std::int64_t>(work / size_of(starts)), seed + index, clock);
    });
    std::vector<Chain> chains;
    for (int place = 0; place < 2 * trial_chains; ++place) {
      for (std::vector<Prospect>& prospects : found) {
        if (place < size_of(prospects) && size_of(chains) < trial_chains &&
            tried_.insert(prospects[place].fleet).second)
          chains.push_back({std::move(prospects[place].draft)});
      }
    }
    return chains.empty() ? std::move(starts) : std::move(chains);
  }

  void run_chains(std::vector<Chain> chains, double work, double heat, double changes) {
    const Regime regime{static_cast<std::int64_t>(work / size_of(chains)), heat, changes};
    const std::uint64_t seed = random_.next();
    workers_.for_each(size_of(chains), clock_, [&](int index, WorkClock& clock) {
      anneal(chains[index], terrain_, regime, seed + index, clock);
    });
    const bool had_plan = ranking_.front().best.has_value();
    const Cost record = ranking_.front().best_cost;
    rank(std::move(chains));
    const Chain& leader = ranking_.front();
    if (leader.best && (!had_plan || leader.best_cost < record) && request_.on_improvement)
      request_.on_improvement(*leader.best);
  }

  // Keeps the best chain of each of the best few fleets.
  void rank(std::vector<Chain> chains) {
    for (Chain& chain : ranking_) chains.push_back(std::move(chain));
    std::ranges::stable_sort(chains, {}, [](const Chain& chain) {
      return std::pair(chain.best ? 0 : 1 + size_of(chain.draft.absent()), chain.best_cost);
    });
    ranking_.clear();
    std::set<std::uint64_t> fleets;
    for (Chain& chain : chains) {
      if (!ranking_.empty() && (!chain.best || size_of(ranking_) == semifinal_chains)) break;
      if (fleets.insert(chain.best_fleet).second) ranking_.push_back(std::move(chain));
    }
  }

  const Network& network_;
  const Terrain& terrain_;
  const SearchRequest& request_;
  const Workers& workers_;
  WorkClock& clock_;
  Random random_;
  std::vector<Chain> ranking_;  // best first
  std::set<std::uint64_t> tried_;
};

}  // namespace

std::optional<Plan> search_plans(const Network& network, const SearchRequest& request, const Workers& workers,
                                 WorkClock& clock) {
  if (network.customer_count() == 0) return Plan();
  if (network.satellite_count() == 0 || network.depot_count() == 0) return std::nullopt;
  Terrain terrain(network, clock);
  Chain first =
      request.start ? Chain{Draft(network, *request.start)} : construct(terrain, request.seed, clock);
  first.record();
  if (first.best && !request.start && request.on_improvement) request.on_improvement(*first.best);
  terrain.measure(first.draft);
  try {
    terrain.atlas.find_neighbours(workers, clock);
  } catch (const LimitReached&) {
    return std::move(first.best);
  }
  return Race(terrain, std::move(first), request, workers, clock).run();
}

}  // namespace echelon::locationrouting::synchronized
