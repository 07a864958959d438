#include "result_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

#include "echelon/echelon.hpp"
#include "echelon/engine.hpp"
#include "io/clock_time.hpp"

namespace echelon::cli {
namespace {

constexpr std::int64_t ticks_per_hundredth = ticks_per_unit / 100;

// Values that fit a screen are shown; more would push the objective out of sight.
constexpr int most_values_shown = 20;

// One long name must not push every line off the screen.
constexpr int widest_id_column = 30;

// Rounds the exact decimal, since the nearest double of 0.285 would round down.
std::string two_decimals(std::int64_t ticks) {
  const std::int64_t hundredths = (std::abs(ticks) + ticks_per_hundredth / 2) / ticks_per_hundredth;
  return fmt::format("{}{}.{:02}", ticks < 0 ? "-" : "", hundredths / 100, hundredths % 100);
}

class RouteText {
 public:
  RouteText(const io::LoadedInstance& loaded, const Solution& solution)
      : instance_(loaded.instance), solution_(solution), has_clock_times_(loaded.has_clock_times) {
    for (SiteIndex site = instance_.satellite_site(0); site < instance_.truck_garage_site(); ++site)
      width_ = std::max(width_, std::min(size_of(instance_.site(site).id), widest_id_column));
  }

  [[nodiscard]] std::string truck(int index) const {
    const Truck& truck = solution_.trucks[index];
    std::string text = fmt::format("truck {} leaves {} at {}\n", truck_id(solution_.trucks, index),
                                   instance_.depots[truck.depot].id, time(truck.departure));
    for (const TruckStop& stop : truck.stops) {
      text += fmt::format("  {:<{}} arrives {:>8}  leaves {:>8}  {} {}\n",
                          instance_.satellites[stop.satellite].id, width_, time(stop.arrival),
                          time(stop.departure), truck.role == TruckRole::delivery ? "unloads" : "loads",
                          stop.load.text());
    }
    return text;
  }

  [[nodiscard]] std::string van(int index) const {
    const Van& van = solution_.vans[index];
    std::string text = fmt::format("van {} leaves {} at {}\n", van_id(solution_.vans, index),
                                   instance_.satellites[van.satellite].id, time(van.departure));
    for (const VanStop& stop : van.stops) {
      const Customer& customer = instance_.customers[stop.customer];
      text += fmt::format("  {:<{}} served  {:>8}  gets {}{}\n", customer.id, width_, time(stop.start),
                          customer.demand.text(),
                          stop.truck ? " from " + truck_id(solution_.trucks, *stop.truck) : "");
    }
    return text;
  }

 private:
  [[nodiscard]] std::string time(Time value) const {
    return has_clock_times_ ? io::clock_text(value) : two_decimals(value.ticks());
  }

  const Instance& instance_;
  const Solution& solution_;
  bool has_clock_times_;
  int width_ = 8;  // of the column of ids
};

std::string values_text(const LinearModel& model, const std::vector<double>& values) {
  const auto nonzeros = std::count_if(values.begin(), values.end(), [](double value) { return value != 0; });
  if (nonzeros > most_values_shown) return fmt::format("nonzeros  {}; --output writes them\n", nonzeros);
  std::string text = fmt::format("nonzeros  {}\n", nonzeros);
  for (int column = 0; column < size_of(values); ++column) {
    if (values[column] != 0)
      text += fmt::format("  {:<8} {}\n", model.column_name(column), objective_text(values[column]));
  }
  return text;
}

std::string design_text(const Instance& instance, const Solution& solution) {
  std::string text = "open";
  for (const int depot : solution.open_depots) text += ' ' + instance.depots[depot].id;
  for (const int satellite : solution.open_satellites) text += ' ' + instance.satellites[satellite].id;
  text += '\n';
  for (const auto& [customer, to] : solution.allocation) {
    double outsourced = 0;
    for (int scenario = 0; scenario < size_of(solution.scenarios); ++scenario) {
      const auto& shares = solution.scenarios[scenario].outsourced;
      if (shares.contains(customer))
        outsourced += instance.scenarios[scenario].probability * shares.at(customer);
    }
    text += fmt::format("  {:<8} from {} over {}", instance.customers[customer].id,
                        instance.depots[to.depot].id, instance.satellites[to.satellite].id);
    text += outsourced > 0 ? fmt::format(", {:.1f}% outsourced on average\n", 100 * outsourced) : "\n";
  }
  return text;
}

}  // namespace

std::string cost_text(Cost cost) {
  const std::string rounded = two_decimals(cost.ticks());
  return cost.ticks() % ticks_per_hundredth == 0 ? rounded : fmt::format("{} ({})", rounded, cost.text());
}

std::string result_text(const io::LoadedInstance& loaded, const Solution& solution) {
  const Instance& instance = loaded.instance;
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
  if (instance.rules().two_stage()) {
    add("scenarios", std::to_string(solution.scenarios.size()));
    return text + '\n' + design_text(instance, solution);
  }
  add("trucks", std::to_string(solution.trucks.size()));
  add("vans", std::to_string(solution.vans.size()));
  const RouteText routes(loaded, solution);
  if (!solution.trucks.empty()) text += '\n';
  for (int truck = 0; truck < size_of(solution.trucks); ++truck) text += routes.truck(truck);
  if (!solution.vans.empty()) text += '\n';
  for (int van = 0; van < size_of(solution.vans); ++van) text += routes.van(van);
  return text;
}

std::string objective_text(double objective) { return fmt::format("{:.12g}", objective + 0); }

std::string result_text(const LinearModel& model, const LinearSolution& solution) {
  std::string text = fmt::format("status    {}\n", name_of(solution.status));
  if (solution.objective) text += fmt::format("objective {}\n", objective_text(*solution.objective));
  if (!solution.exact_objective.empty()) text += fmt::format("exact     {}\n", solution.exact_objective);
  if (solution.status != Status::infeasible && solution.status != Status::unbounded)
    text += fmt::format("bound     {}\n", solution.bound ? objective_text(*solution.bound) : "none");
  if (const auto gap = gap_percent(solution)) text += fmt::format("gap       {:.2f}%\n", *gap);
  return solution.has_values() ? text + "checker   passed\n" + values_text(model, solution.values) : text;
}

}  // namespace echelon::cli
