#include "result_text.hpp"

#include <fmt/core.h>

#include <cstdlib>

#include "echelon/echelon.hpp"

namespace echelon::cli {
namespace {

constexpr std::int64_t ticks_per_hundredth = ticks_per_unit / 100;

// Rounds the exact decimal, since the nearest double of 0.285 would round down.
std::string two_decimals(std::int64_t ticks) {
  const std::int64_t hundredths = (std::abs(ticks) + ticks_per_hundredth / 2) / ticks_per_hundredth;
  return fmt::format("{}{}.{:02}", ticks < 0 ? "-" : "", hundredths / 100, hundredths % 100);
}

std::string time_text(Time time) { return two_decimals(time.ticks()); }

std::string truck_text(const Instance& instance, const Solution& solution, int index) {
  const Truck& truck = solution.trucks[index];
  std::string text = fmt::format("truck {} leaves {} at {}\n", truck_id(solution.trucks, index),
                                 instance.depots[truck.depot].id, time_text(truck.departure));
  for (const TruckStop& stop : truck.stops) {
    text +=
        fmt::format("  {:<8} arrives {:>8}  leaves {:>8}  {} {}\n", instance.satellites[stop.satellite].id,
                    time_text(stop.arrival), time_text(stop.departure),
                    truck.role == TruckRole::delivery ? "unloads" : "loads", stop.load.text());
  }
  return text;
}

std::string van_text(const Instance& instance, const Solution& solution, int index) {
  const Van& van = solution.vans[index];
  std::string text = fmt::format("van {} leaves {} at {}\n", van_id(solution.vans, index),
                                 instance.satellites[van.satellite].id, time_text(van.departure));
  for (const VanStop& stop : van.stops) {
    const Customer& customer = instance.customers[stop.customer];
    text += fmt::format("  {:<8} served  {:>8}  gets {}{}\n", customer.id, time_text(stop.start),
                        customer.demand.text(),
                        stop.truck ? " from " + truck_id(solution.trucks, *stop.truck) : "");
  }
  return text;
}

}  // namespace

std::string cost_text(Cost cost) {
  const std::string rounded = two_decimals(cost.ticks());
  return cost.ticks() % ticks_per_hundredth == 0 ? rounded : fmt::format("{} ({})", rounded, cost.text());
}

std::string result_text(const Instance& instance, const Solution& solution) {
  std::string text;
  const auto add = [&](std::string_view name, std::string_view value) {
    text += fmt::format("{:<9} {}\n", name, value);
  };
  add("status", name_of(solution.status));
  if (solution.objective) add("cost", cost_text(*solution.objective));
  if (solution.status != Status::infeasible)
    add("bound", solution.bound ? cost_text(*solution.bound) : "none");
  if (const auto gap = gap_percent(solution)) add("gap", fmt::format("{:.2f}%", *gap));
  if (!solution.has_plan()) return text;

  add("checker", "passed");
  add("trucks", std::to_string(solution.trucks.size()));
  add("vans", std::to_string(solution.vans.size()));
  if (!solution.trucks.empty()) text += '\n';
  for (int truck = 0; truck < size_of(solution.trucks); ++truck)
    text += truck_text(instance, solution, truck);
  if (!solution.vans.empty()) text += '\n';
  for (int van = 0; van < size_of(solution.vans); ++van) text += van_text(instance, solution, van);
  return text;
}

}  // namespace echelon::cli
