#include "routing/supply/supply_cuts.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "routing/master/load_row.hpp"
#include "routing/master/visit_row.hpp"
#include "routing/supply/shortages.hpp"

namespace echelon::routing {
namespace {

// In trucks. Supply rows are part of the model, so even small violations count; visit rows only strengthen
// it.
constexpr double least_supply_violation = 1e-5;
constexpr double least_visit_violation = 0.02;

// Each round adds the most violated visit rows, since mending those mends most of the others.
constexpr int max_visit_rows = 20;

// By satellite and level.
using Amounts = std::map<std::pair<int, int>, double>;

std::vector<Shortage> shortages_of(const StreamSupport& stream, const Amounts& amounts, WorkClock& clock) {
  std::vector<Need> needs;
  for (const auto& [place, amount] : amounts) needs.push_back({place.first, place.second, amount});
  return find_shortages(stream, needs, clock);
}

void add_terms(int customer, int weight, const Deadlines& deadlines, std::vector<VisitRow::Term>& terms) {
  for (int satellite = 0; satellite < size_of(deadlines) && weight > 0; ++satellite) {
    if (deadlines[satellite] >= 0) terms.push_back({customer, satellite, deadlines[satellite], weight});
  }
}

}  // namespace

RowPointer supply_row(const StreamSupport& stream, const Deadlines& deadlines) {
  const Formulation& formulation = stream.formulation();
  std::vector<int> trucks = stream.trucks_meeting(deadlines, -formulation.truck_units());
  const Reason reason = Reason{"supply", {stream.index()}}.append(deadlines);
  if (!stream.stream().depot)
    return valid_row<LoadRow>(reason, formulation, stream.role(), deadlines, std::move(trucks));
  std::vector<VisitRow::Term> terms;
  for (int customer = 0; customer < formulation.customer_count(); ++customer) {
    if (stream.carries_for(customer))
      add_terms(customer, formulation.units(customer).delivery, deadlines, terms);
  }
  return valid_row<VisitRow>(reason, formulation, std::move(terms), std::move(trucks), 0);
}

RowPointer visit_row(const StreamSupport& stream, int customer, const Deadlines& deadlines) {
  const Formulation& formulation = stream.formulation();
  Deadlines counted = deadlines;
  for (int satellite = 0; satellite < size_of(counted) && stream.role() == TruckRole::pickup; ++satellite) {
    const bool covers_all =
        counted[satellite] >= formulation.top_level(TruckRole::pickup, satellite, customer);
    counted[satellite] = covers_all ? VisitRow::any_level : -1;
  }
  std::vector<VisitRow::Term> terms;
  add_terms(customer, 1, counted, terms);
  return valid_row<VisitRow>(Reason{"visit", {stream.index(), customer}}.append(deadlines), formulation,
                             std::move(terms), stream.trucks_meeting(deadlines, -1), 0);
}

Rows separate_supply_rows(const StreamSupport& stream, WorkClock& clock) {
  const Formulation& formulation = stream.formulation();
  if (formulation.truck_units() == 0) return {};
  Amounts truckloads;
  for (int index = 0; index < stream.routes().size(); ++index) {
    const RouteView route = stream.routes()[index];
    int units = 0;
    for (const int customer : route.customers) {
      if (stream.carries_for(customer)) units += formulation.units(customer)[stream.role()];
    }
    truckloads[{route.satellite, route.level[stream.role()]}] +=
        stream.value(index) * units / formulation.truck_units();
  }
  Rows rows;
  for (const Shortage& shortage : shortages_of(stream, truckloads, clock)) {
    if (shortage.amount < least_supply_violation) continue;
    for (const Deadlines& deadlines : stream.with_postponed(shortage.deadlines))
      rows.push_back(supply_row(stream, deadlines));
  }
  return rows;
}

Rows separate_visit_rows(const StreamSupport& stream, WorkClock& clock) {
  const Formulation& formulation = stream.formulation();
  const bool looks_at_vans = !formulation.network().has_one_truck_per_van();
  std::vector<Amounts> shares(formulation.customer_count());
  for (int index = 0; index < stream.routes().size(); ++index) {
    const RouteView route = stream.routes()[index];
    for (const int customer : route.customers) {
      if (!stream.carries_for(customer)) continue;
      const int level = looks_at_vans ? route.level.delivery
                                      : formulation.top_level(stream.role(), route.satellite, customer);
      shares[customer][{route.satellite, level}] += stream.value(index);
    }
  }
  std::vector<std::pair<int, Shortage>> found;
  for (int customer = 0; customer < formulation.customer_count(); ++customer) {
    for (Shortage& shortage : shortages_of(stream, shares[customer], clock)) {
      if (shortage.amount >= least_visit_violation) found.emplace_back(customer, std::move(shortage));
    }
  }
  std::ranges::stable_sort(found,
                           [](const auto& a, const auto& b) { return a.second.amount > b.second.amount; });
  Rows rows;
  for (const auto& [customer, shortage] : found) {
    if (size_of(rows) == max_visit_rows) break;
    Deadlines deadlines = stream.postponed(shortage.deadlines);
    for (int satellite = 0; satellite < size_of(deadlines); ++satellite)
      deadlines[satellite] =
          std::min(deadlines[satellite], formulation.top_level(stream.role(), satellite, customer));
    rows.push_back(visit_row(stream, customer, deadlines));
  }
  return rows;
}

}  // namespace echelon::routing
