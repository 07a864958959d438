#include "routing/heuristic/annealing.hpp"

#include <algorithm>
#include <vector>

#include "base/random.hpp"
#include "routing/heuristic/cooling.hpp"
#include "routing/heuristic/exchange.hpp"
#include "routing/heuristic/fleet_moves.hpp"
#include "routing/heuristic/recreate.hpp"
#include "routing/heuristic/ruin.hpp"
#include "routing/heuristic/seating.hpp"

namespace echelon::routing {
namespace {

// The last temperature, in typical roads.
constexpr double final_heat = 0.03;

// The share of a schedule during which a fleet is held.
constexpr double holding_share = 0.5;

// After each pricing period, a price of overload rises by this factor if too few drafts were free of that
// overload, and otherwise falls; but it stays within these multiples of its first value.
constexpr double price_factor = 1.2;
constexpr double feasible_share = 0.4;
constexpr double least_price = 1;
constexpr double greatest_price = 1e9;

// Copying out a plan takes as long as one step per this many customers, so it is done no more often.
constexpr int customers_per_step = 200;

// Among few customers there are few trades to try.
constexpr int trades_per_customer = 4;

class Annealer {
 public:
  Annealer(Chain& chain, const Atlas& atlas, const Scale& scale, std::uint64_t seed)
      : chain_(chain),
        draft_(chain.draft),
        atlas_(atlas),
        scale_(scale),
        random_(seed),
        ruin_(atlas, draft_, random_),
        recreate_(atlas, draft_, random_),
        exchange_(atlas, draft_, random_),
        seating_(draft_) {}

  void run(const Schedule& schedule, WorkClock& clock) {
    constexpr int stages = Cooling::stages;
    const double cooling = Cooling::factor(schedule.heat, final_heat);
    double temperature = schedule.heat * scale_.road;
    const std::int64_t start = clock.spent();
    for (int stage = 1; stage <= stages; ++stage) {
      const bool holds_fleet = schedule.holds_fleet && stage <= holding_share * stages;
      while (clock.spent() - start < schedule.work / stages * stage && !clock.expired()) {
        ruin_and_recreate(temperature, holds_fleet);
        trade(temperature, holds_fleet);
        adapt_prices();
        clock.tick(draft_.take_work());
      }
      temperature *= cooling;
    }
    chain_.record();
  }

 private:
  double allowance(double temperature) { return cooling_.allowance(temperature, random_); }

  [[nodiscard]] bool may_record() const {
    return steps_ % (1 + draft_.network().customer_count() / customers_per_step) == 0;
  }

  void trade(double temperature, bool holds_fleet) {
    const int trades =
        std::min(tuning_.trades_per_step, trades_per_customer * draft_.network().customer_count());
    for (int attempt = 0; attempt < trades; ++attempt) {
      if (exchange_.try_trade(chain_.penalties, allowance(temperature)) && may_record()) chain_.record();
    }
    if (!holds_fleet) trim_changed_trucks(draft_);
    draft_.commit();
  }

  void ruin_and_recreate(double temperature, bool holds_fleet) {
    const Penalties& penalties = chain_.penalties;
    const double threshold = draft_.value(penalties) + allowance(temperature);
    const int absent = size_of(draft_.absent());

    if (!holds_fleet && random_.chance(tuning_.fleet_chance))
      change_fleet(atlas_, draft_, penalties, random_);
    ruin_.remove_strings();
    recreate_.insert_absent(penalties);
    seating_.reseat_changed_vans(penalties);
    if (draft_.value({penalties.van, 0}) <= threshold) seating_.repack_changed_trucks();
    if (!holds_fleet) trim_changed_trucks(draft_);

    if (may_record()) chain_.record();
    const int now_absent = size_of(draft_.absent());
    if (now_absent != absent ? now_absent < absent : absent > 0 || draft_.value(penalties) <= threshold) {
      draft_.commit();
    } else {
      draft_.rollback();
    }
    draft_.count_work(200);
  }

  void adapt_prices() {
    if (draft_.van_overload() == Load()) ++steps_with_room_in_vans_;
    if (draft_.truck_overload() == Load()) ++steps_with_room_in_trucks_;
    if (++steps_ % tuning_.pricing_period != 0) return;
    const auto adapt = [&](double& price, double first, int& feasible_steps) {
      price *= feasible_steps < feasible_share * tuning_.pricing_period ? price_factor : 1 / price_factor;
      price = std::clamp(price, least_price * first, greatest_price * first);
      feasible_steps = 0;
    };
    adapt(chain_.penalties.van, scale_.penalties.van, steps_with_room_in_vans_);
    adapt(chain_.penalties.truck, scale_.penalties.truck, steps_with_room_in_trucks_);
  }

  Chain& chain_;
  Draft& draft_;
  const Atlas& atlas_;
  const Scale& scale_;
  Tuning tuning_ = scale_.tuning;
  Random random_;
  Ruin<Draft> ruin_;
  Recreate recreate_;
  Exchange exchange_;
  Seating seating_;
  Cooling cooling_;
  std::int64_t steps_ = 0;
  int steps_with_room_in_vans_ = 0;
  int steps_with_room_in_trucks_ = 0;
};

}  // namespace

// The median ignores the huge costs that stand for no road. Where van roads are free or nearly so, a share of
// the cheapest vehicle stands in.
Scale::Scale(const Draft& first, const Tuning& constants) : tuning(constants) {
  const Network& network = first.network();
  std::vector<Cost> roads{Cost()};
  for (const Draft::Van& van : first.vans()) {
    int at = network.satellite_vertex(van.satellite);
    for (const Draft::Visit& visit : van.visits) {
      if (network.cost(at, visit.customer) > Cost()) roads.push_back(network.cost(at, visit.customer));
      at = visit.customer;
    }
  }
  std::sort(roads.begin(), roads.end());
  const auto per_vehicle = [&](int vehicles) {
    return static_cast<double>(first.cost().ticks() + 1) / std::max(1, vehicles);
  };
  road = static_cast<double>(roads[roads.size() / 2].ticks());
  if (road == 0) road = per_vehicle(network.customer_count()) / 4;

  const double van = static_cast<double>(network.van_fixed_cost().ticks()) + 4 * road;
  double truck = 4 * road;
  for (const Draft::Truck& driven : first.trucks()) {
    truck += static_cast<double>(driven.cost.ticks()) / std::max(1, first.truck_count());
  }
  penalties = {tuning.van_price * van / static_cast<double>(network.van_capacity().ticks()),
               tuning.truck_price * truck / static_cast<double>(network.truck_capacity().ticks())};
}

void Chain::record() {
  if (!draft.is_feasible() || (best && draft.cost() >= best_cost)) return;
  best = draft.to_plan();
  best_cost = cost_of(draft.network(), *best);
  best_fleet = draft.fleet_hash();
}

void anneal(Chain& chain, const Atlas& atlas, const Scale& scale, const Schedule& schedule,
            std::uint64_t seed, WorkClock& clock) {
  Annealer(chain, atlas, scale, seed).run(schedule, clock);
}

}  // namespace echelon::routing
