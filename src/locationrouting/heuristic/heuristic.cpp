// Opening a facility pays only after many vans have adapted to it, so each chain of the annealing keeps one
// design, whose costs it sees as a tariff. The survey proposes designs, short chains try them, and the best
// get the rest of the work.
#include "locationrouting/heuristic/heuristic.hpp"

#include <algorithm>
#include <memory>
#include <set>
#include <utility>
#include <vector>

#include "locationrouting/heuristic/design_moves.hpp"
#include "locationrouting/heuristic/lone_vans.hpp"
#include "locationrouting/heuristic/survey.hpp"
#include "routing/heuristic/annealing.hpp"
#include "routing/heuristic/recreate.hpp"
#include "routing/heuristic/seating.hpp"

namespace echelon::locationrouting {
namespace {

using routing::Atlas;
using routing::Chain;
using routing::Draft;
using routing::SearchRequest;

// Chains are short and there is no fleet to change, so the prices of overload adapt quickly.
constexpr routing::Tuning tuning{
    .hot = 1.5, .warm = 0.7, .fleet_chance = 0, .trades_per_step = 20, .pricing_period = 10};

// Shares of the work. Each of the two surveys gets the first; each search for better depots the second.
constexpr double survey_share = 0.03;
constexpr double depot_share = 0.002;
constexpr double opening_share = 0.08;
constexpr double trial_share = 0.3;
constexpr double semifinal_share = 0.3;

// With little work per customer, the best designs are worth more than any routes: surveys get this much at
// least, per customer and facility, as long as that leaves half of the work.
constexpr double least_survey_work = 1000;

constexpr int trial_chains = 8;
constexpr int semifinal_chains = 4;
constexpr int final_chains = 2;

// A chain needs about this much work per customer to adapt its vans to a design.
constexpr double least_trial_work = 20'000;

// A design is given up when it is behind by these shares of the leader's van travel: by its estimate, after
// its trial, and after the semifinal.
constexpr double estimate_margin = 0.4;
constexpr double trial_margin = 0.1;
constexpr double semifinal_margin = 0.03;

// Customers that a new design displaces are inserted at this multiple of the prices of overload, since a
// short chain cannot undo many overloads.
constexpr double strictness = 1000;

// A chain, with the tariff that its draft refers to.
struct Runner {
  std::unique_ptr<FacilityTariff> tariff;
  Chain chain;
};

struct Finisher {
  Design design;
  Plan plan;
  Cost cost;
};

Design all_open(const Network& network) {
  return {std::vector<bool>(network.depot_count(), true), std::vector<bool>(network.satellite_count(), true)};
}

class Race {
 public:
  Race(const Network& network, const SearchRequest& request, const Workers& workers, WorkClock& clock)
      : network_(network),
        request_(request),
        workers_(workers),
        clock_(clock),
        random_(request.seed),
        work_(static_cast<double>(std::min(request.work, clock.remaining()))),
        start_(clock.spent()),
        atlas_(network, clock),
        table_(network) {}

  std::optional<Plan> run() {
    const routing::Scale scale = make_first_plan();
    try {
      atlas_.find_neighbours(workers_, clock_);
      const Survey survey(table_, clock_);
      run_chains(newcomers(survey, 1), scale, opening_share * work_,
                 request_.start ? tuning.warm : tuning.hot);
      if (ranking_.empty()) run_chains(leaders(1, 0), scale, opening_share * work_, tuning.hot);
      const int trials = affordable(trial_chains, trial_share);
      run_chains(newcomers(survey, trials), scale, trial_share * work_ * trials / trial_chains, tuning.hot);
      if (trials == trial_chains)
        run_chains(leaders(semifinal_chains, trial_margin), scale, semifinal_share * work_, tuning.hot);
      const auto left = work_ - static_cast<double>(clock_.spent() - start_);
      run_chains(leaders(trials == trial_chains ? final_chains : 1, semifinal_margin), scale, left,
                 tuning.warm);
    } catch (const LimitReached&) {
      return best();
    }
    return best();
  }

 private:
  [[nodiscard]] std::optional<Plan> best() const {
    return ranking_.empty() ? std::nullopt : std::optional(ranking_.front().plan);
  }

  // Greedy, with all facilities to choose from, unless there is a start. Also tells what costs are like.
  routing::Scale make_first_plan() {
    const FacilityTariff tariff(table_, all_open(network_));
    Chain chain{Draft(network_, atlas_.commodities(), &tariff), {}, request_.start, {}, 0};
    if (request_.start) {
      ranking_.push_back(
          {design_of(network_, *request_.start), *request_.start, cost_of(network_, *request_.start)});
      open_vans(request_.start->vans, chain.draft);
    } else {
      routing::Recreate(atlas_, chain.draft, random_).construct(clock_);
      chain.record();
      if (!chain.best) chain.best = packed_plan(tariff);
      if (chain.best) rank(std::move(*chain.best));
    }
    first_vans_ = chain.draft.to_plan().vans;

    // An overload of one mean demand starts at the price of a road or more, at a satellite and in a van.
    routing::Scale scale(chain.draft, tuning);
    const double demands =
        static_cast<double>(network_.total_demand().ticks() + 1) / network_.customer_count();
    scale.penalties.van = std::max(scale.penalties.van, scale.road / demands);
    scale.penalties.truck = scale.penalties.van;
    return scale;
  }

  std::optional<Plan> packed_plan(const FacilityTariff& tariff) {
    const auto vans = pack_lone_vans(network_, tariff, clock_);
    if (!vans) return std::nullopt;
    Draft draft(network_, atlas_.commodities(), &tariff);
    open_vans(*vans, draft);
    return draft.is_feasible() ? std::optional(draft.to_plan()) : std::nullopt;
  }

  [[nodiscard]] const std::vector<routing::VanRoute>& leading_vans() const {
    return ranking_.empty() ? first_vans_ : ranking_.front().plan.vans;
  }

  [[nodiscard]] double leading_travel() const {
    Cost travel;
    for (const routing::VanRoute& van : leading_vans())
      travel += cost_of(network_, van) - network_.van_fixed_cost();
    return static_cast<double>(travel.ticks());
  }

  [[nodiscard]] int affordable(int chains, double share) const {
    return static_cast<int>(
        std::min<double>(chains, share * work_ / (least_trial_work * network_.customer_count())));
  }

  // Those at open satellites.
  static void open_vans(const std::vector<routing::VanRoute>& vans, Draft& draft) {
    std::vector<Draft::Visit> visits;
    for (const routing::VanRoute& van : vans) {
      if (!draft.is_open(van.satellite)) continue;
      visits.clear();
      for (const int customer : van.customers) visits.push_back({customer});
      draft.open_van(van.satellite, visits);
    }
  }

  [[nodiscard]] Runner runner(const Design& design, const std::vector<routing::VanRoute>& vans) const {
    auto tariff = std::make_unique<FacilityTariff>(table_, design);
    Draft draft(network_, atlas_.commodities(), tariff.get());
    open_vans(vans, draft);
    return {std::move(tariff), {std::move(draft), {}, {}, {}, 0}};
  }

  // The leader's vans under the most promising designs that have not been tried.
  std::vector<Runner> newcomers(const Survey& survey, int count) {
    const double least =
        least_survey_work * network_.customer_count() * (network_.satellite_count() + network_.depot_count());
    WorkClock clock =
        clock_.fork(static_cast<std::int64_t>(std::clamp(least, survey_share * work_, work_ / 4)));
    const std::vector<Prospect> prospects =
        survey.explore(ranking_.empty() ? all_open(network_) : ranking_.front().design,
                       size_of(leading_vans()), random_, clock);
    clock_.join(clock);
    const double limit = prospects.front().estimate + estimate_margin * leading_travel();
    std::vector<Runner> runners;
    for (const Prospect& prospect : prospects) {
      if (size_of(runners) >= std::max(count, 1) || prospect.estimate > limit) break;
      if (tried_.emplace(prospect.design.depots, prospect.design.satellites).second)
        runners.push_back(runner(prospect.design, leading_vans()));
    }
    return runners;
  }

  // Where few are close to the leader, they get several chains each. Without any plan, everything opens.
  [[nodiscard]] std::vector<Runner> leaders(int count, double margin) const {
    const double allowed = margin * leading_travel();
    const auto close = static_cast<int>(std::ranges::count_if(ranking_, [&](const Finisher& finisher) {
      return static_cast<double>((finisher.cost - ranking_.front().cost).ticks()) <= allowed;
    }));
    std::vector<Runner> runners;
    runners.reserve(count);
    for (int place = 0; place < count; ++place) {
      runners.push_back(close == 0
                            ? runner(all_open(network_), first_vans_)
                            : runner(ranking_[place % close].design, ranking_[place % close].plan.vans));
    }
    return runners;
  }

  // Throws LimitReached, after it has kept what the chains found.
  void run_chains(std::vector<Runner> runners, const routing::Scale& scale, double work, double heat) {
    clock_.throw_if_expired();
    if (runners.empty()) return;
    const routing::Schedule schedule{static_cast<std::int64_t>(work / size_of(runners)), heat, false};
    const routing::Penalties strict{strictness * scale.penalties.van, strictness * scale.penalties.truck};
    const std::uint64_t seed = random_.next();
    workers_.for_each(size_of(runners), clock_, [&](int index, WorkClock& clock) {
      Chain& chain = runners[index].chain;
      Random random(seed - 1 - index);
      chain.penalties = scale.penalties;
      routing::Recreate(atlas_, chain.draft, random).insert_absent(strict);
      chain.record();
      routing::Seating(chain.draft).reseat_changed_vans(strict);
      chain.draft.commit();
      anneal(chain, atlas_, scale, schedule, seed + index, clock);
    });
    for (Runner& finished : runners) {
      if (finished.chain.best) rank(std::move(*finished.chain.best));
    }
    clock_.throw_if_expired();
  }

  // Keeps the best plan of each design, and reports a new leader.
  void rank(Plan plan) {
    WorkClock clock = clock_.fork(static_cast<std::int64_t>(depot_share * work_));
    improve_depots(table_, plan, clock);
    clock_.join(clock);
    Finisher finisher{design_of(network_, plan), {}, cost_of(network_, plan)};
    finisher.plan = std::move(plan);
    const auto rival = std::ranges::find_if(ranking_, [&](const Finisher& old) {
      return old.design.satellites == finisher.design.satellites &&
             old.design.depots == finisher.design.depots;
    });
    if (rival != ranking_.end()) {
      if (rival->cost <= finisher.cost) return;
      ranking_.erase(rival);
    }
    const auto place = std::ranges::upper_bound(ranking_, finisher.cost, {}, &Finisher::cost);
    if (place == ranking_.begin() && request_.on_improvement) request_.on_improvement(finisher.plan);
    ranking_.insert(place, std::move(finisher));
  }

  const Network& network_;
  const SearchRequest& request_;
  const Workers& workers_;
  WorkClock& clock_;
  Random random_;
  double work_;
  std::int64_t start_;
  Atlas atlas_;
  ShuttleTable table_;
  std::vector<routing::VanRoute> first_vans_;  // may miss customers and overload satellites
  std::vector<Finisher> ranking_;              // best first
  std::set<std::pair<std::vector<bool>, std::vector<bool>>> tried_;
};

}  // namespace

std::optional<Plan> search_plans(const Network& network, const SearchRequest& request, const Workers& workers,
                                 WorkClock& clock) {
  if (network.customer_count() == 0) return Plan();
  if (network.satellite_count() == 0) return std::nullopt;
  return Race(network, request, workers, clock).run();
}

}  // namespace echelon::locationrouting
