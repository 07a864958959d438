// Whether a solution makes enough sense to be judged: it has the parts that its problem calls for, its
// indices exist, and its numbers are small enough to compute with.
#include <limits>

#include "model/check/stage.hpp"
#include "model/wording.hpp"

namespace echelon {
namespace {

// Leaves room to add a service and a road to any stated time.
constexpr std::int64_t max_stated_ticks =
    std::numeric_limits<std::int64_t>::max() - 10 * static_cast<std::int64_t>(max_magnitude) * ticks_per_unit;

struct Shape {
  const Findings& findings;
  std::string owner;

  void index(std::string_view kind, int value, int count) const {
    if (value < 0 || value >= count)
      findings.add("malformed", "{} refers to {} number {}, which does not exist", owner, kind, value);
  }
  void number(std::string_view kind, std::int64_t ticks) const {
    if (ticks < 0 || ticks > max_stated_ticks) {
      findings.add("malformed", "{} has the {} {}, which is {}", owner, kind, format_ticks(ticks),
                   ticks < 0 ? "negative" : "too large");
    }
  }
};

void check_truck_shape(const Stage& stage, int index) {
  const Truck& truck = stage.trucks[index];
  const Shape shape{stage.findings, stage.truck_name(index)};
  shape.index("depot", truck.depot, size_of(stage.instance.depots));
  shape.number("departure", truck.departure.ticks());
  for (const TruckStop& stop : truck.stops) {
    shape.index("satellite", stop.satellite, size_of(stage.instance.satellites));
    shape.number("arrival", stop.arrival.ticks());
    shape.number("departure", stop.departure.ticks());
    shape.number("load", stop.load.ticks());
  }
}

void check_van_shape(const Stage& stage, int index) {
  const Van& van = stage.vans[index];
  const Shape shape{stage.findings, stage.van_name(index)};
  shape.index("satellite", van.satellite, size_of(stage.instance.satellites));
  shape.number("departure", van.departure.ticks());
  if (van.arrival) shape.number("arrival", van.arrival->ticks());
  if (van.pickup_truck) shape.index("truck", *van.pickup_truck, size_of(stage.trucks));
  for (const VanStop& stop : van.stops) {
    shape.index("customer", stop.customer, size_of(stage.instance.customers));
    shape.number("start", stop.start.ticks());
    if (stop.truck) shape.index("truck", *stop.truck, size_of(stage.trucks));
  }
}

}  // namespace

void check_first_stage_shape(const Instance& instance, const Solution& solution, const Findings& findings) {
  const Shape open{findings, "the list of open facilities"};
  for (const int depot : solution.open_depots) open.index("depot", depot, size_of(instance.depots));
  for (const int satellite : solution.open_satellites)
    open.index("satellite", satellite, size_of(instance.satellites));

  const Shape shape{findings, "the allocation"};
  for (const auto& [customer, allocation] : solution.allocation) {
    shape.index("customer", customer, size_of(instance.customers));
    shape.index("depot", allocation.depot, size_of(instance.depots));
    shape.index("satellite", allocation.satellite, size_of(instance.satellites));
  }

  if (solution.scenarios.size() != instance.scenarios.size()) {
    findings.add("malformed", "the solution has plans for {}, the instance has {}",
                 count_of(size_of(solution.scenarios), "scenario"), instance.scenarios.size());
  }
  if (instance.rules().two_stage()) {
    if (!solution.trucks.empty() || !solution.vans.empty()) {
      findings.add("malformed", "in {} all vehicles belong to a scenario", name_of(instance.problem));
    }
  } else if (!solution.allocation.empty()) {
    findings.add("malformed", "{} has no allocation", name_of(instance.problem));
  }
}

void check_shape(const Stage& stage) {
  for (int truck = 0; truck < size_of(stage.trucks); ++truck) check_truck_shape(stage, truck);
  for (int van = 0; van < size_of(stage.vans); ++van) check_van_shape(stage, van);
  const Shape shape{stage.findings, "the outsourcing"};
  for (const auto& [customer, share] : stage.outsourced) {
    shape.index("customer", customer, size_of(stage.instance.customers));
    if (!(share >= 0 && share <= 1))
      stage.findings.add("malformed", "the outsourced share {} is not between 0 and 1", share);
  }
}

}  // namespace echelon
