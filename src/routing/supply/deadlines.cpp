#include "routing/supply/deadlines.hpp"

#include <algorithm>

namespace echelon::routing {

bool meets(const TruckOption& truck, const Deadlines& deadlines) {
  for (int satellite = 0; satellite < size_of(deadlines); ++satellite) {
    if (truck.supplies(satellite, deadlines[satellite])) return true;
  }
  return false;
}

StreamSupport::StreamSupport(const Formulation& formulation, const TruckCatalog& catalog, int stream,
                             const Support& support)
    : formulation_(formulation), catalog_(catalog), stream_(stream), support_(support) {
  for (const Support::Asset& used : support.assets) {
    if (catalog[used.asset].stream == stream) trucks_.push_back(used);
  }
}

std::vector<int> StreamSupport::trucks_meeting(const Deadlines& deadlines, int coefficient) const {
  std::vector<int> coefficients(catalog_.size());
  for (int truck = 0; truck < catalog_.size(); ++truck) {
    if (catalog_[truck].stream == stream_ && meets(catalog_[truck], deadlines))
      coefficients[truck] = coefficient;
  }
  return coefficients;
}

Deadlines StreamSupport::postponed(const Deadlines& deadlines) const {
  Deadlines later = deadlines;
  for (int satellite = 0; satellite < size_of(later); ++satellite) {
    if (later[satellite] < 0) continue;
    later[satellite] = formulation_.levels().top(role(), satellite);
    for (const Support::Asset& used : trucks_) {
      const TruckOption& truck = catalog_[used.asset];
      if (!meets(truck, deadlines)) later[satellite] = std::min(later[satellite], truck.level[satellite] - 1);
    }
  }
  return later;
}

std::vector<Deadlines> StreamSupport::with_postponed(const Deadlines& deadlines) const {
  const Deadlines later = postponed(deadlines);
  if (later == deadlines) return {deadlines};
  return {deadlines, later};
}

}  // namespace echelon::routing
