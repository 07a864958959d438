#include "routing/cuts/supply_cuts.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "routing/cuts/shortages.hpp"

namespace echelon::routing {
namespace {

// In trucks. Supply rows are part of the model, so even small violations count; visit rows only strengthen
// it.
constexpr double least_supply_violation = 1e-5;
constexpr double least_visit_violation = 0.02;

// Each round adds the most violated visit rows, since mending those mends most of the others.
constexpr int max_visit_rows = 20;

}  // namespace

SupplyRow::SupplyRow(const Formulation& formulation, Deadlines deadlines)
    : Row(at_most(0), trucks_meeting(formulation.trucks(), deadlines, -formulation.truck_units())),
      deadlines_(std::move(deadlines)),
      van_units_(formulation.van_units()) {}

void SupplyRow::charge(Price dual, Prices& prices) const {
  for (int satellite = 0; satellite < size_of(deadlines_); ++satellite) {
    for (int level = 0; level <= deadlines_[satellite]; ++level) prices.per_unit[satellite][level] -= dual;
  }
}

VisitRow::VisitRow(const Formulation& formulation, int customer, Deadlines deadlines)
    : Row(at_most(0), trucks_meeting(formulation.trucks(), deadlines, -1)),
      customer_(customer),
      deadlines_(std::move(deadlines)) {}

int VisitRow::van_coefficient(const RouteView& route) const {
  return deadlines_[route.satellite] < 0 ? 0
                                         : static_cast<int>(std::ranges::count(route.customers, customer_));
}

void VisitRow::charge(Price dual, Prices& prices) const {
  for (int satellite = 0; satellite < size_of(deadlines_); ++satellite) {
    if (deadlines_[satellite] >= 0) prices.visit[satellite][customer_] -= dual;
  }
}

Rows separate_supply_rows(const Formulation& formulation, const Support& support, WorkClock& clock) {
  if (formulation.truck_units() == 0) return {};
  std::map<std::pair<int, int>, double> truckloads;
  for (int index = 0; index < support.routes.size(); ++index) {
    const RouteView route = support.routes[index];
    truckloads[{route.satellite, route.level}] +=
        support.values[index] * route.units / formulation.truck_units();
  }
  std::vector<Need> needs;
  for (const auto& [place, amount] : truckloads) needs.push_back({place.first, place.second, amount});

  Rows rows;
  for (const Shortage& shortage : find_shortages(formulation, needs, support.trucks, clock)) {
    if (shortage.amount < least_supply_violation) continue;
    for (Deadlines& deadlines : with_postponed(formulation.trucks(), support, shortage.deadlines)) {
      rows.push_back(std::make_shared<SupplyRow>(formulation, std::move(deadlines)));
    }
  }
  return rows;
}

Rows separate_visit_rows(const Formulation& formulation, const Support& support, WorkClock& clock) {
  std::vector<std::map<int, double>> shares(formulation.customer_count());
  for (int index = 0; index < support.routes.size(); ++index) {
    const RouteView route = support.routes[index];
    for (const int customer : route.customers) shares[customer][route.satellite] += support.values[index];
  }
  std::vector<std::pair<int, Shortage>> found;
  for (int customer = 0; customer < formulation.customer_count(); ++customer) {
    std::vector<Need> needs;
    for (const auto& [satellite, share] : shares[customer]) {
      needs.push_back({satellite, formulation.top_level(satellite, customer), share});
    }
    for (Shortage& shortage : find_shortages(formulation, needs, support.trucks, clock)) {
      if (shortage.amount >= least_visit_violation) found.emplace_back(customer, std::move(shortage));
    }
  }
  std::ranges::stable_sort(found,
                           [](const auto& a, const auto& b) { return a.second.amount > b.second.amount; });
  Rows rows;
  for (auto& [customer, shortage] : found) {
    if (size_of(rows) == max_visit_rows) break;
    rows.push_back(std::make_shared<VisitRow>(formulation, customer, std::move(shortage.deadlines)));
  }
  return rows;
}

}  // namespace echelon::routing
