#include "routing/certificate/frame.hpp"

#include <fmt/format.h>

namespace echelon::routing {
namespace {

std::string plan_text(const Solution& plan) {
  std::string text = fmt::format("plan {}\n", plan.objective->ticks());
  text += fmt::format("depots {} {}\n", plan.open_depots.size(), fmt::join(plan.open_depots, " "));
  text +=
      fmt::format("satellites {} {}\n", plan.open_satellites.size(), fmt::join(plan.open_satellites, " "));
  text += fmt::format("trucks {}", plan.trucks.size());
  for (const Truck& truck : plan.trucks) {
    text += fmt::format("\n{} {} {} {}", truck.depot, truck.role == TruckRole::pickup ? 1 : 0,
                        truck.departure.ticks(), truck.stops.size());
    for (const TruckStop& stop : truck.stops) {
      text += fmt::format(" {} {} {} {}", stop.satellite, stop.arrival.ticks(), stop.departure.ticks(),
                          stop.load.ticks());
    }
  }
  text += fmt::format("\nvans {}", plan.vans.size());
  for (const Van& van : plan.vans) {
    text += fmt::format("\n{} {} {} {}", van.satellite, van.departure.ticks(), van.pickup_truck.value_or(-1),
                        van.stops.size());
    for (const VanStop& stop : van.stops)
      text += fmt::format(" {} {} {}", stop.customer, stop.start.ticks(), stop.truck.value_or(-1));
  }
  return text + '\n';
}

}  // namespace

std::string certificate_head(const Instance& instance, const Solution& solution) {
  std::string text =
      fmt::format("echelon-certificate 1\nproblem {}\nrounding {}\n", name_of(instance.problem),
                  instance.matrix ? "matrix" : name_of(instance.rounding));
  text += solution.status == Status::infeasible
              ? "claim infeasible\n"
              : fmt::format("claim bound {}\n", solution.bound.value_or(Cost()).ticks());
  return text + (solution.has_plan() ? plan_text(solution) : "no-plan\n");
}

void begin_tree(Transcript& transcript, const Linkage& linkage) {
  transcript.write(fmt::format("unit {}\n{}", linkage.formulation().unit().ticks(), linkage.listed_assets()));
}

void end_tree(Transcript& transcript, bool has_raised_bound) {
  transcript.write("end\n");
  if (has_raised_bound) {
    transcript.keep_draft();
  } else {
    transcript.drop_draft();
  }
}

}  // namespace echelon::routing
