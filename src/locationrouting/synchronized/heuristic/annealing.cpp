#include "locationrouting/synchronized/heuristic/annealing.hpp"

#include <algorithm>

#include "locationrouting/synchronized/heuristic/fleet_moves.hpp"
#include "locationrouting/synchronized/heuristic/recreate.hpp"
#include "locationrouting/synchronized/heuristic/seating.hpp"
#include "routing/heuristic/cooling.hpp"
#include "routing/heuristic/ruin.hpp"

namespace echelon::locationrouting::synchronized {
namespace {

using routing::Cooling;

// The last temperature of a chain, and the first and last of a survey, in typical roads.
constexpr double final_heat = 0.06;
constexpr double first_survey_heat = 3;
constexpr double last_survey_heat = 0.8;

// The price of overload in a survey, as a multiple of the first price of a chain.
constexpr double leniency = 0.5;

// After each pricing period, the price of overload rises by this factor if too few drafts were free of it,
// and otherwise falls; but it stays within these multiples of its first value.
constexpr int pricing_period = 10;
constexpr double price_factor = 1.3;
constexpr double feasible_share = 0.4;
constexpr double least_price = 2;
constexpr double greatest_price = 1e9;

// So high that one tick of overload outweighs any cost.
constexpr double prohibitive = 1e20;

// The moves, on one draft.
class Mover {
 public:
  Mover(Draft& draft, const Terrain& terrain, std::uint64_t seed)
      : draft_(draft),
        terrain_(terrain),
        random_(seed),
        offers_(terrain.approaches, draft, random_),
        ruin_(terrain.atlas, draft, random_),
        recreate_(terrain.atlas, offers_, draft, random_),
        seating_(offers_, draft) {}

  [[nodiscard]] Random& random() { return random_; }

  void construct(WorkClock& clock) {
    offers_.set_terms(prohibitive, false);
    recreate_.construct(clock);
    seating_.repack();
    seating_.trim();
    draft_.commit();
  }

  // Opens a step.
  void aim(double overload_price, double temperature) {
    price_ = overload_price;
    threshold_ = draft_.value(price_) + cooling_.allowance(temperature, random_);
    absent_ = size_of(draft_.absent());
  }

  void change_trucks() {
    offers_.set_terms(price_, true);
    seating_.seat(change_fleet(terrain_.approaches, draft_, random_));
    if (!draft_.absent().empty()) recreate_.insert_absent();
  }

  void change_vans(bool holds_fleet) {
    offers_.set_terms(price_, holds_fleet);
    ruin_.remove_strings();
    if (!holds_fleet && random_.chance(0.5)) seating_.trim();
    draft_.retime();
    recreate_.insert_absent();
    seating_.reseat_changed_vans();
  }

  void finish(bool holds_fleet) {
    if (!holds_fleet) seating_.trim();
    if (draft_.value(0) <= threshold_) seating_.repack();
  }

  // Closes a step.
  void keep_or_undo() {
    const int absent = size_of(draft_.absent());
    if (absent != absent_ ? absent < absent_ : absent > 0 || draft_.value(price_) <= threshold_) {
      draft_.commit();
    } else {
      draft_.rollback();
    }
    draft_.count_work(200);
  }

 private:
  Draft& draft_;
  const Terrain& terrain_;
  Random random_;
  Offers offers_;
  routing::Ruin<Draft> ruin_;
  Recreate recreate_;
  Seating seating_;
  Cooling cooling_;
  double price_ = 0;
  double threshold_ = 0;
  int absent_ = 0;
};

// Calls `step` with falling temperatures until the work is done.
template <class Step>
void cool(double first, double last, std::int64_t work, Draft& draft, WorkClock& clock, const Step& step) {
  const double factor = Cooling::factor(first, last);
  const std::int64_t start = clock.spent();
  double temperature = first;
  clock.tick(10'000);
  for (int stage = 1; stage <= Cooling::stages; ++stage) {
    while (clock.spent() - start < work / Cooling::stages * stage && !clock.expired()) {
      step(temperature);
      clock.tick(draft.take_work());
    }
    temperature *= factor;
  }
}

}  // namespace

Terrain::Terrain(const routing::Network& network, WorkClock& clock)
    : atlas(network, clock), approaches(find_approaches(network, clock)) {}

// The median ignores the huge costs that stand for no road. Where van roads are free, a share of the whole
// cost stands in.
void Terrain::measure(const Draft& first) {
  const routing::Network& network = first.network();
  std::vector<Cost> roads{Cost()};
  for (const Draft::Van& van : first.vans()) {
    int at = network.satellite_vertex(van.satellite);
    for (const Vehicles::Visit& visit : van.visits) {
      if (network.cost(at, visit.customer) > Cost()) roads.push_back(network.cost(at, visit.customer));
      at = visit.customer;
    }
  }
  std::ranges::sort(roads);
  const double customers = network.customer_count();
  road = std::max(static_cast<double>(roads[roads.size() / 2].ticks()),
                  static_cast<double>(first.cost().ticks() + 1) / customers / 4);
  overload_price = road * customers / static_cast<double>(network.total_demand().ticks() + 1);
}

void Chain::record() {
  if (!draft.is_feasible() || (best && draft.cost() >= best_cost)) return;
  best = draft.to_plan();
  best_cost = cost_of(draft.network(), *best);
  best_fleet = draft.fleet_hash();
}

Chain construct(const Terrain& terrain, std::uint64_t seed, WorkClock& clock) {
  Chain chain{Draft(terrain.atlas.network())};
  Mover(chain.draft, terrain, seed).construct(clock);
  chain.record();
  return chain;
}

void anneal(Chain& chain, const Terrain& terrain, const Regime& regime, std::uint64_t seed,
            WorkClock& clock) {
  Draft& draft = chain.draft;
  Mover mover(draft, terrain, seed);
  const bool holds_fleet = regime.fleet_share == 0;
  double fleet_credit = 0;  // work that changes of the fleet may still spend
  double price = least_price * terrain.overload_price;
  int steps = 0;
  int feasible_steps = 0;
  chain.record();
  cool(regime.heat * terrain.road, final_heat * terrain.road, regime.work, draft, clock,
       [&](double temperature) {
         mover.aim(price, temperature);
         const bool changes_fleet = fleet_credit > 0;
         if (changes_fleet) mover.change_trucks();
         if (!changes_fleet || mover.random().chance(0.5)) mover.change_vans(holds_fleet || changes_fleet);
         mover.finish(holds_fleet);
         chain.record();
         mover.keep_or_undo();
         const std::int64_t work = draft.take_work();
         clock.tick(work);
         fleet_credit += static_cast<double>(work) * (regime.fleet_share - (changes_fleet ? 1 : 0));

         if (draft.overload() == Load()) ++feasible_steps;
         if (++steps % pricing_period != 0) return;
         price *= std::exchange(feasible_steps, 0) < feasible_share * pricing_period ? price_factor
                                                                                     : 1 / price_factor;
         if (!chain.best) price *= 2;  // any plan comes first
         price =
             std::clamp(price, least_price * terrain.overload_price, greatest_price * terrain.overload_price);
       });
}

std::vector<Prospect> survey_fleets(const Draft& start, const Terrain& terrain, int count, std::int64_t work,
                                    std::uint64_t seed, WorkClock& clock) {
  Draft draft = start;
  Mover mover(draft, terrain, seed);
  const double price = leniency * terrain.overload_price;
  std::vector<Prospect> prospects;
  const auto note = [&] {
    const double value = draft.value(price);
    if (!draft.absent().empty() || (size_of(prospects) == count && value >= prospects.back().value)) return;
    const std::uint64_t fleet = draft.fleet_hash();
    const auto rival = std::ranges::find(prospects, fleet, &Prospect::fleet);
    if (rival != prospects.end() && rival->value <= value) return;
    if (rival != prospects.end()) prospects.erase(rival);
    if (size_of(prospects) == count) prospects.pop_back();
    prospects.insert(std::ranges::upper_bound(prospects, value, {}, &Prospect::value), {draft, fleet, value});
    draft.count_work(std::int64_t{150} * draft.network().customer_count());
  };
  cool(first_survey_heat * terrain.road, last_survey_heat * terrain.road, work, draft, clock,
       [&](double temperature) {
         mover.aim(price, temperature);
         mover.change_trucks();
         mover.finish(false);
         if (draft.missing_capacity() > Load()) return draft.rollback();
         note();
         mover.keep_or_undo();
       });
  for (Prospect& prospect : prospects) prospect.draft.commit();
  return prospects;
}

}  // namespace echelon::locationrouting::synchronized
