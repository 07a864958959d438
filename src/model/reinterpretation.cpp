// `--problem`: an instance becomes one of another problem by losing what that problem has no use for.
#include <fmt/core.h>

#include <algorithm>

#include "model/edits.hpp"
#include "model/fields.hpp"
#include "model/wording.hpp"

namespace echelon {
namespace {

// A visitor of fields.hpp that resets the unused ones and remembers their names.
struct Dropper {
  Problem problem;
  std::string prefix;
  std::vector<std::string>& dropped;

  template <class Value>
  void operator()(std::string_view name, FieldUse field, Value& value) const {
    if (is_used(field, problem) || !is_set(value)) return;
    value = Value();
    const std::string key = prefix + std::string(name);
    if (std::find(dropped.begin(), dropped.end(), key) == dropped.end()) dropped.push_back(key);
  }
};

// Depots come first in the numbering and garages last, so the sites that remain are one run of it.
void keep_sites(std::optional<RoadMatrix>& matrix, int first, int count) {
  if (!matrix || matrix->sites() == count) return;
  RoadMatrix kept(count);
  for (SiteIndex from(0); from < count; ++from) {
    for (SiteIndex to(0); to < count; ++to)
      kept.set(from, to, matrix->road(SiteIndex(first + from), SiteIndex(first + to)));
  }
  matrix = std::move(kept);
}

}  // namespace

std::vector<std::string> reinterpret(Instance& instance, Problem problem) {
  std::vector<std::string> dropped;
  const auto under = [&](const char* prefix) { return Dropper{problem, prefix, dropped}; };
  const int depots_before = size_of(instance.depots);

  under("")("depots", Field::depots, instance.depots);
  under("")("trucks", Field::trucks, instance.trucks);
  under("")("scenarios", Field::scenarios, instance.scenarios);
  visit_time_limits(instance, under(""));
  under("trucks.")("garage", Field::garage, instance.trucks.garage);
  under("vans.")("garage", Field::garage, instance.vans.garage);
  for (Depot& depot : instance.depots) visit_depot(depot, under("depots."));
  for (Satellite& satellite : instance.satellites) visit_satellite(satellite, under("satellites."));
  for (Customer& customer : instance.customers) {
    const Dropper drop = under("customers.");
    visit_customer(customer, drop);
    drop("window", Field::customer_window, customer.window);
    drop("depot", Field::customer_depot, customer.depot);
    drop("release", Field::customer_release, customer.release);
    drop("allocation_cost", Field::customer_allocation_cost, customer.allocation_cost);
  }

  const int first_site = depots_before - size_of(instance.depots);
  keep_sites(instance.matrix, first_site, instance.site_count());
  for (Scenario& scenario : instance.scenarios) {
    under("scenarios.")("demand", Field::scenario_demand, scenario.demand);
    under("scenarios.")("matrix", Field::scenario_matrix, scenario.matrix);
    keep_sites(scenario.matrix, first_site, instance.site_count());
  }

  const Problem before = std::exchange(instance.problem, problem);
  if (before == problem && dropped.empty()) return {};
  return {fmt::format("read as {} instead of {}; dropped {}", name_of(problem), name_of(before),
                      dropped.empty() ? "nothing" : join(dropped))};
}

}  // namespace echelon
