#include "stochastic/travel/scenario_city.hpp"

namespace echelon::stochastic {
namespace {

// Each scenario keeps its own, so these are fewer than `bpc` allows itself.
constexpr int max_trips = 16'000;

}  // namespace

// A demand that fits on no van can only be outsourced. Capacity cuts would count it as several vans, so it
// becomes a zero that no van can reach.
Instance instance_of(const Instance& all, const Scenario& scenario) {
  Instance one;
  one.problem = all.problem;
  one.rounding = all.rounding;
  one.depots = all.depots;
  one.satellites = all.satellites;
  one.customers = all.customers;
  one.trucks = all.trucks;
  one.vans = all.vans;
  one.horizon = all.horizon;
  one.max_hold = all.max_hold;
  one.matrix = scenario.matrix ? scenario.matrix : all.matrix;
  for (Customer& customer : one.customers) {
    if (customer.demand <= one.vans.capacity.value_or(customer.demand)) continue;
    customer.demand = Load();
    customer.window = Window{Time(), Time::from_ticks(-1)};
  }
  return one;
}

ScenarioCity::ScenarioCity(const FirstStage& stage, int scenario, WorkClock& clock)
    : stage_(stage),
      instance_(instance_of(stage.instance(), stage.instance().scenarios[scenario])),
      network_(instance_),
      trips_(network_, max_trips, clock),
      plain_(network_, trips_.to_first_echelon(), clock),
      measures_(measure_heavy_customers(trips_, network_)) {
  measures_.insert(measures_.begin(), measure_load(trips_, plain_));
}

}  // namespace echelon::stochastic
