#include "stochastic/first_stage.hpp"

#include <algorithm>

namespace echelon::stochastic {

FirstStage::FirstStage(const Instance& instance)
    : instance_(instance),
      satellite_count_(size_of(instance.satellites)),
      depot_count_(size_of(instance.depots)) {
  for (const Satellite& satellite : instance.satellites) costs_.push_back(satellite.opening_cost);
  for (const Depot& depot : instance.depots) costs_.push_back(depot.opening_cost);
  for (const Customer& customer : instance.customers) {
    for (int depot = 0; depot < depot_count_; ++depot) {
      for (int satellite = 0; satellite < satellite_count_; ++satellite)
        costs_.push_back(customer.cost_of_allocation(depot, satellite));
    }
  }
}

bool FirstStage::is_possible(int choice) const {
  if (choice < facility_count()) return true;
  const std::optional<int> own = instance_.customers[customer_of(choice)].depot;
  return !own || *own == allocation_of(choice).depot;
}

Design FirstStage::design_of(const Solution& solution) const {
  Design design;
  for (const int open : solution.open_satellites) design.push_back(satellite(open));
  for (const int open : solution.open_depots) design.push_back(depot(open));
  for (const auto& [customer, to] : solution.allocation) design.push_back(allocation(customer, to));
  std::ranges::sort(design);
  design.erase(std::unique(design.begin(), design.end()), design.end());
  return design;
}

void FirstStage::write(const Design& design, Solution& solution) const {
  for (const int choice : design) {
    if (choice < depot(0)) {
      solution.open_satellites.push_back(choice);
    } else if (choice < facility_count()) {
      solution.open_depots.push_back(choice - depot(0));
    } else {
      solution.allocation[customer_of(choice)] = allocation_of(choice);
    }
  }
}

}  // namespace echelon::stochastic
