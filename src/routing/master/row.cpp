#include "routing/master/row.hpp"

#include <algorithm>
#include <limits>

namespace echelon::routing {

double Row::violation(const Support& support) const {
  double activity = 0;
  for (int index = 0; index < support.routes.size(); ++index) {
    activity += van_coefficient(support.routes[index]) * support.values[index];
  }
  for (const Support::Asset& used : support.assets) activity += asset_coefficient(used.asset) * used.value;
  double excess = -std::numeric_limits<double>::infinity();
  if (sides_.lower) excess = static_cast<double>(*sides_.lower) - activity;
  if (sides_.upper) excess = std::max(excess, activity - static_cast<double>(*sides_.upper));
  return excess;
}

}  // namespace echelon::routing
