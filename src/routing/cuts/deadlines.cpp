#include "routing/cuts/deadlines.hpp"

#include <algorithm>

namespace echelon::routing {

bool meets(const TruckOption& truck, const Deadlines& deadlines) {
  for (int satellite = 0; satellite < size_of(deadlines); ++satellite) {
    if (truck.supplies(satellite, deadlines[satellite])) return true;
  }
  return false;
}

std::vector<int> trucks_meeting(const TruckCatalog& trucks, const Deadlines& deadlines, int coefficient) {
  std::vector<int> coefficients(trucks.size());
  for (int truck = 0; truck < trucks.size(); ++truck) {
    if (meets(trucks[truck], deadlines)) coefficients[truck] = coefficient;
  }
  return coefficients;
}

std::vector<Deadlines> with_postponed(const TruckCatalog& trucks, const Support& support,
                                      const Deadlines& deadlines) {
  Deadlines later = deadlines;
  for (int satellite = 0; satellite < size_of(later); ++satellite) {
    if (later[satellite] < 0) continue;
    later[satellite] = size_of(trucks.ready_times(satellite)) - 1;
    for (const Support::Truck& used : support.trucks) {
      const TruckOption& truck = trucks[used.truck];
      if (!meets(truck, deadlines)) later[satellite] = std::min(later[satellite], truck.level[satellite] - 1);
    }
  }
  if (later == deadlines) return {deadlines};
  return {deadlines, later};
}

}  // namespace echelon::routing
