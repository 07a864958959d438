#include "routing/two_path/configurations.hpp"

#include <algorithm>

namespace echelon::routing::two_path {
namespace {

// About half a gigabyte.
constexpr std::size_t max_labels = 8'000'000;

}  // namespace

Configurations::Configurations(const TruckCatalog& catalog, const ServiceCosts& service_costs,
                               int least_trucks)
    : catalog_(catalog),
      service_costs_(service_costs),
      best_from_(service_costs.by_truck),
      least_trucks_(least_trucks),
      paths_(1) {
  for (int truck = catalog.size() - 2; truck >= 0; --truck) {
    std::ranges::transform(best_from_[truck], best_from_[truck + 1], best_from_[truck].begin(),
                           [](Wide a, Wide b) { return std::min(a, b); });
  }
  WorkClock clock;
  open(0, 0, out_of_reach / 2, clock);
}

std::vector<int> Configurations::trucks_of(int path) const {
  std::vector<int> trucks;
  for (; path > 0; path = paths_[path].parent) trucks.push_back(paths_[path].truck);
  std::ranges::reverse(trucks);
  return trucks;
}

// The catalog lists the cheapest first, so no later truck costs less than the next.
void Configurations::open(int path, int next_truck, Wide cutoff, WorkClock& clock) {
  if (next_truck == catalog_.size()) return;
  const std::vector<int> trucks = trucks_of(path);
  const int customers = size_of(best_from_.front());
  const int missing = least_trucks_ - size_of(trucks);
  const bool is_complete = next_truck == Label::complete;
  if (is_complete ? missing > 0 : size_of(trucks) == customers) return;

  Wide bound = is_complete ? 0 : Wide{std::max(1, missing)} * catalog_[next_truck].cost.ticks();
  for (const int truck : trucks) bound += catalog_[truck].cost.ticks();
  Wide vans = 0;
  for (int customer = 0; customer < customers; ++customer) {
    Wide least = is_complete ? out_of_reach : best_from_[next_truck][customer];
    for (const int truck : trucks) least = std::min(least, service_costs_.by_truck[truck][customer]);
    vans += least;
  }
  bound += std::max(vans, service_costs_.of_all_vans);
  clock.tick(100 + std::int64_t{2} * customers * (size_of(trucks) + 1));
  if (bound < cutoff) open_.push({bound, path, next_truck});
}

std::optional<Configuration> Configurations::next(Wide cutoff, WorkClock& clock) {
  while (lowest_bound() < cutoff) {
    clock.throw_if_expired();
    if (open_.size() + paths_.size() / 4 > max_labels) throw LimitReached();
    const Label label = open_.top();
    open_.pop();
    if (label.next_truck == Label::complete) return Configuration{label.bound, trucks_of(label.path)};
    const int longer = size_of(paths_);
    paths_.push_back({label.path, label.next_truck});
    open(longer, Label::complete, cutoff, clock);
    open(longer, label.next_truck, cutoff, clock);
    open(label.path, label.next_truck + 1, cutoff, clock);
  }
  return std::nullopt;
}

}  // namespace echelon::routing::two_path
