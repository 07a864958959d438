#include "locationrouting/heuristic/survey.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "locationrouting/heuristic/design_moves.hpp"
#include "routing/heuristic/atlas.hpp"

namespace echelon::locationrouting {
namespace {

constexpr int kept_prospects = 24;

// Other depots change little for the vans, so few choices of them are kept for the same satellites.
constexpr int kept_per_satellites = 2;

// A step of the walk may at first raise the estimate by up to this share of it, divided by the open
// satellites.
constexpr double first_tolerance = 0.1;

// With few facilities, the walk ends after this many steps per design.
constexpr std::int64_t steps_per_design = 8;

void keep(const Prospect& prospect, std::vector<Prospect>& kept) {
  if (size_of(kept) == kept_prospects && prospect.estimate >= kept.back().estimate) return;
  const auto is_alike = [&](const Prospect& old) {
    return old.design.satellites == prospect.design.satellites;
  };
  const auto is_same = [&](const Prospect& old) {
    return is_alike(old) && old.design.depots == prospect.design.depots;
  };
  if (std::ranges::any_of(kept, is_same)) return;
  kept.insert(std::ranges::upper_bound(kept, prospect.estimate, {}, &Prospect::estimate), prospect);
  if (std::ranges::count_if(kept, is_alike) > kept_per_satellites)
    kept.erase(std::find_if(kept.rbegin(), kept.rend(), is_alike).base() - 1);
  if (size_of(kept) > kept_prospects) kept.pop_back();
}

}  // namespace

Survey::Survey(const ShuttleTable& table, WorkClock& clock)
    : network_(table.network()),
      table_(table),
      choices_(network_.customer_count()),
      order_(network_.customer_count()) {
  double longest = 0;
  for (int customer = 0; customer < network_.customer_count(); ++customer) {
    std::vector<Choice>& choices = choices_[customer];
    for (int satellite = 0; satellite < network_.satellite_count(); ++satellite) {
      if (!can_serve_alone(network_, satellite, least_leads(network_, satellite), customer)) continue;
      choices.push_back({satellite, static_cast<double>(round_trip(network_, satellite, customer).ticks())});
    }
    std::ranges::stable_sort(choices, {}, &Choice::trip);
    if (!choices.empty()) longest = std::max(longest, choices.back().trip);
    clock.tick(std::int64_t{50} * network_.satellite_count());
  }
  std::iota(order_.begin(), order_.end(), 0);
  std::ranges::stable_sort(order_, {}, [&](int customer) {
    const std::vector<Choice>& choices = choices_[customer];
    return std::pair(size_of(choices), choices.empty() ? 0 : choices.front().trip - choices.back().trip);
  });

  // More than it costs to open any facilities for that customer alone.
  Cost dearest;
  for (const Satellite& satellite : network_.instance().satellites)
    dearest = std::max(dearest, satellite.opening_cost);
  for (const Depot& depot : network_.instance().depots) dearest = std::max(dearest, depot.opening_cost);
  Cost truck;
  for (int satellite = 0; satellite < network_.satellite_count(); ++satellite) {
    if (!table.to(satellite).empty()) truck = std::max(truck, table.to(satellite).back().cost);
  }
  misfit_price_ = 1 + longest + 2 * static_cast<double>((dearest + truck).ticks());
}

std::vector<Prospect> Survey::explore(const Design& start, int vans, Random& random, WorkClock& clock) const {
  const double share = static_cast<double>(vans) / network_.customer_count();
  const std::int64_t max_steps = steps_per_design
                                 << std::min(40, network_.satellite_count() + network_.depot_count());
  const auto work = static_cast<double>(clock.remaining());
  Prospect current{start, estimate(start, share, clock)};
  std::vector<Prospect> kept{current};

  // From a start with far too many facilities, the walk would spend its time closing them one by one.
  Prospect next{random_design(network_, random)};
  next.estimate = estimate(next.design, share, clock);
  keep(next, kept);
  if (next.estimate < current.estimate) std::swap(current, next);
  for (std::int64_t step = 0; step < max_steps && !clock.expired(); ++step) {
    const double left = static_cast<double>(clock.remaining()) / work;
    const auto open = static_cast<double>(
        std::count(current.design.satellites.begin(), current.design.satellites.end(), true));
    const double tolerance = first_tolerance * left * random.uniform() / std::max(1.0, open);
    next.design = current.design;
    change_design(network_, next.design, random);
    next.estimate = estimate(next.design, share, clock);
    keep(next, kept);
    if (next.estimate <= current.estimate * (1 + tolerance)) std::swap(current, next);
  }
  return kept;
}

// A customer may take the last room of a satellite even if it needs more, since routes can pack better than
// this greedy rule. The rest of its demand goes to its next choices.
double Survey::estimate(const Design& design, double share, WorkClock& clock) const {
  const FacilityTariff tariff(table_, design);
  std::vector<Usage> usage(network_.satellite_count());
  double trips = 0;
  double misfits = 0;
  std::int64_t looks = 0;
  for (const int customer : order_) {
    const Load demand = network_.demand(customer);
    Load left = demand;
    bool is_placed = choices_[customer].empty();
    for (const Choice& choice : choices_[customer]) {
      ++looks;
      const routing::Rate& rate = tariff.rate(choice.satellite);
      if (!rate.is_open || rate.capacity < demand) continue;
      Usage& used = usage[choice.satellite];
      const Load taken = std::min(left, rate.capacity - used.load);
      used.load += taken;
      left -= taken;
      trips += choice.trip * (taken == demand ? 1 : taken.units() / demand.units());
      is_placed = left == Load();
      if (is_placed) break;
    }
    if (!is_placed) misfits += left == demand ? 1 : left.units() / demand.units();
  }
  const routing::Bill bill = tariff.bill(usage);
  if (bill.overload > Load())
    misfits += 1 + network_.customer_count() * bill.overload.units() / network_.total_demand().units();
  clock.tick(200 + tariff.setup_work() + bill.work + 2 * looks + std::int64_t{6} * size_of(order_) +
             std::int64_t{8} * (size_of(usage) + network_.depot_count()));
  return share * trips + misfit_price_ * misfits + static_cast<double>((bill.cost + bill.retainer).ticks());
}

}  // namespace echelon::locationrouting
