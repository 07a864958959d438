// A change of the fleet pays only after many vans have adapted to it, so a single chain keeps the fleet that
// it finds early. Here short chains race on different fleets, and the winners get the rest of the work.
#include "routing/heuristic/heuristic.hpp"

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

#include "base/random.hpp"
#include "routing/heuristic/annealing.hpp"
#include "routing/heuristic/atlas.hpp"
#include "routing/heuristic/fleet_moves.hpp"
#include "routing/heuristic/recreate.hpp"
#include "routing/heuristic/seating.hpp"
#include "routing/heuristic/tuning.hpp"

namespace echelon::routing {
namespace {

// A change of the fleet matters less among more customers, while its trial takes longer. With less work than
// this per pair of customers, there is no race and one chain gets it all.
constexpr std::int64_t least_racing_work = 20'000;

// The race: the opening's share of the work, and the numbers of chains in the three parts.
constexpr double opening_share = 0.2;
constexpr int opening_chains = 4;
constexpr int trial_chains = 4;
constexpr int final_chains = 2;

// Changes of the fleet that are drawn for one round of trials; the most promising get a chain.
constexpr int fleet_draws = 100;

class Race {
 public:
  Race(const Atlas& atlas, Chain first, const SearchRequest& request, const Workers& workers,
       WorkClock& clock)
      : network_(first.draft.network()),
        atlas_(atlas),
        request_(request),
        workers_(workers),
        clock_(clock),
        random_(request.seed),
        scale_(first.draft, tuning_) {
    first.penalties = scale_.penalties;
    ranking_.push_back(std::move(first));
  }

  std::optional<Plan> run() {
    const auto work = static_cast<double>(std::min(request_.work, clock_.remaining()));
    if (work <
        static_cast<double>(least_racing_work * network_.customer_count() * network_.customer_count())) {
      run_chains(leaders(1), work, request_.start ? tuning_.warm : tuning_.hot, false);
      return ranking_.front().best;
    }
    run_chains(leaders(opening_chains), opening_share * work, tuning_.hot, false);
    for (int round = 0; round < tuning_.trial_rounds; ++round) {
      run_chains(with_new_fleets(), tuning_.trial_share * work / tuning_.trial_rounds, tuning_.warm, true);
    }
    run_chains(leaders(final_chains), (1 - opening_share - tuning_.trial_share) * work, tuning_.warm, false);
    return ranking_.front().best;
  }

 private:
  // A new chain at the best plan of an old one.
  [[nodiscard]] Chain successor(const Chain& chain) const {
    return {chain.best ? Draft(network_, atlas_.commodities(), *chain.best) : chain.draft,
            scale_.penalties,
            {},
            {},
            0};
  }

  [[nodiscard]] std::vector<Chain> leaders(int count) const {
    std::vector<Chain> chains;
    chains.reserve(count);
    for (int place = 0; place < count; ++place)
      chains.push_back(successor(ranking_[place % size_of(ranking_)]));
    return chains;
  }

  // Chains on fleets that are one change from the leader's, have room for all freight and have not been
  // tried.
  std::vector<Chain> with_new_fleets() {
    const Chain leader = successor(ranking_.front());
    const Penalties lenient{scale_.penalties.van, scale_.penalties.truck / 3};
    Draft draft = leader.draft;
    Recreate recreate(atlas_, draft, random_);
    std::vector<std::pair<double, Draft>> drawn;
    for (int draw = 0; draw < fleet_draws && !clock_.expired(); ++draw) {
      change_fleet(atlas_, draft, lenient, random_);
      recreate.insert_absent(lenient);
      Seating(draft).repack_changed_trucks();
      // Among the many fleets of several commodities, one with idle stops is not worth a trial.
      if (atlas_.commodities().count() > 1) trim_changed_trucks(draft);
      if (draft.absent().empty() && draft.has_enough_trucks() && !tried_.contains(draft.fleet_hash())) {
        drawn.emplace_back(draft.value(lenient), draft);
        draft.count_work(std::int64_t{50} * network_.customer_count());
      }
      draft.rollback();
      clock_.tick(draft.take_work());
    }
    std::stable_sort(drawn.begin(), drawn.end(),
                     [](const auto& a, const auto& b) { return a.first < b.first; });

    std::vector<Chain> chains;
    for (auto& entry : drawn) {
      if (size_of(chains) == trial_chains || !tried_.insert(entry.second.fleet_hash()).second) continue;
      entry.second.commit();
      chains.push_back({std::move(entry.second), lenient, {}, {}, 0});
    }
    if (chains.empty()) chains.push_back(leader);
    return chains;
  }

  void run_chains(std::vector<Chain> chains, double work, double heat, bool holds_fleet) {
    const Schedule schedule{static_cast<std::int64_t>(work / size_of(chains)), heat, holds_fleet};
    const std::uint64_t seed = random_.next();
    workers_.for_each(size_of(chains), clock_, [&](int index, WorkClock& clock) {
      anneal(chains[index], atlas_, scale_, schedule, seed + index, clock);
    });
    const bool had_plan = ranking_.front().best.has_value();
    const Cost record = ranking_.front().best_cost;
    rank(std::move(chains));
    const Chain& leader = ranking_.front();
    if (leader.best && (!had_plan || leader.best_cost < record) && request_.on_improvement) {
      request_.on_improvement(*leader.best);
    }
  }

  // Keeps the best chain of each of the best few fleets.
  void rank(std::vector<Chain> chains) {
    for (Chain& chain : ranking_) chains.push_back(std::move(chain));
    const auto merit = [](const Chain& chain) {
      return std::pair(chain.best ? 0 : 1 + size_of(chain.draft.absent()), chain.best_cost);
    };
    std::stable_sort(chains.begin(), chains.end(),
                     [&](const Chain& a, const Chain& b) { return merit(a) < merit(b); });
    ranking_.clear();
    std::set<std::uint64_t> fleets;
    for (Chain& chain : chains) {
      tried_.insert(chain.best_fleet);
      if (!ranking_.empty() && (!chain.best || size_of(ranking_) == opening_chains)) continue;
      if (fleets.insert(chain.best_fleet).second) ranking_.push_back(std::move(chain));
    }
  }

  const Network& network_;
  const Atlas& atlas_;
  const SearchRequest& request_;
  const Workers& workers_;
  WorkClock& clock_;
  Tuning tuning_ = tuning_for(atlas_.commodities());
  Random random_;
  Scale scale_;
  std::vector<Chain> ranking_;  // best first
  std::set<std::uint64_t> tried_;
};

Chain first_chain(const Network& network, const Atlas& atlas, const SearchRequest& request,
                  WorkClock& clock) {
  const Commodities& commodities = atlas.commodities();
  Chain chain{request.start ? Draft(network, commodities, *request.start) : Draft(network, commodities),
              {},
              {},
              {},
              0};
  if (!request.start) {
    Random random(request.seed);
    Recreate(atlas, chain.draft, random).construct(clock);
    trim_changed_trucks(chain.draft);
    chain.draft.commit();
  }
  chain.record();
  if (chain.best && !request.start && request.on_improvement) request.on_improvement(*chain.best);
  return chain;
}

}  // namespace

std::optional<Plan> search_plans(const Network& network, const SearchRequest& request, const Workers& workers,
                                 WorkClock& clock) {
  if (network.customer_count() == 0) return Plan();
  if (network.satellite_count() == 0 || network.depot_count() == 0) return std::nullopt;
  Atlas atlas(network, clock);
  Chain first = first_chain(network, atlas, request, clock);
  try {
    atlas.find_neighbours(workers, clock);
  } catch (const LimitReached&) {
    return std::move(first.best);
  }
  return Race(atlas, std::move(first), request, workers, clock).run();
}

}  // namespace echelon::routing
