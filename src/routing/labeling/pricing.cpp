#include "routing/labeling/pricing.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "routing/labeling/label_filter.hpp"
#include "routing/labeling/labeling.hpp"

namespace echelon::routing {
namespace {

// If the quick pass finds fewer routes at a satellite, the exact pass follows.
constexpr int enough_routes = 3;

constexpr int work_per_block = 8;
constexpr int work_per_comparison = 10;

class CheapestRoutes {
 public:
  CheapestRoutes(const Labeling& labeling, const LabelMemory* memory, int customer_count,
                 LabelFilter::Scan scan, WorkClock& clock)
      : labeling_(labeling),
        memory_(memory),
        scan_(scan),
        clock_(clock),
        settled_(customer_count),
        best_(customer_count) {}

  static bool admit(int /*label*/) { return true; }

  void order(std::vector<int>& labels) const {
    std::ranges::sort(labels, {}, [&](int label) { return std::pair(labeling_.label(label).price, label); });
  }

  bool settle(int index) {
    const Label& label = labeling_.label(index);
    const LabelFilter::Keys keys = {
        static_cast<float>(label.price), static_cast<float>(label.price + label.exposure),
        static_cast<float>(label.load.ticks()), static_cast<float>(-label.latest.ticks())};
    LabelFilter& rivals = settled_[label.customer];
    for (int block = 0; block < rivals.block_count(); ++block) {
      clock_.tick(work_per_block);
      for (std::uint32_t passed = scan_(rivals.block(block), keys); passed != 0; passed &= passed - 1) {
        clock_.tick(work_per_comparison);
        if (dominates(rivals.label(block, std::countr_zero(passed)), index)) return false;
      }
    }
    rivals.push_back(index, keys);
    return true;
  }

  void finish(const FinishedRoute& route) {
    FinishedRoute& best = best_[labeling_.label(route.label).customer];
    if (route.price < best.price) best = route;
  }

  // By first customer; the price is zero where there is none.
  [[nodiscard]] const std::vector<FinishedRoute>& best() const { return best_; }

 private:
  [[nodiscard]] bool dominates(int rival_index, int index) const {
    if (memory_ == nullptr) return true;
    const Label& rival = labeling_.label(rival_index);
    const Label& label = labeling_.label(index);
    return memory_->dominates(labeling_.memory_of(rival_index), labeling_.memory_of(index),
                              label.price - rival.price) &&
           rival.price <= label.price && rival.latest >= label.latest && rival.load <= label.load &&
           rival.units <= label.units;
  }

  const Labeling& labeling_;
  const LabelMemory* memory_;  // null in the quick pass
  LabelFilter::Scan scan_;
  WorkClock& clock_;
  std::vector<LabelFilter> settled_;  // by customer
  std::vector<FinishedRoute> best_;
};

PricedRoutes run_pass(Labeling& labeling, const LabelMemory* memory, int customer_count,
                      const PricingSettings& settings, WorkClock& clock) {
  CheapestRoutes search(labeling, memory, customer_count, LabelFilter::choose_scan(settings.use_vectors),
                        clock);
  const bool is_complete = labeling.run(search, 0, settings.max_labels);
  PricedRoutes found;
  for (const FinishedRoute& route : search.best()) {
    if (route.price >= 0) continue;
    labeling.write(route, found.routes);
    found.prices.push_back(route.price);
    found.lowest = std::min(found.lowest, route.price);
  }
  if (memory == nullptr || !is_complete)
    found.lowest = std::min(found.lowest, labeling.graph().route_bound());
  return found;
}

}  // namespace

void PricedRoutes::push_back(const RouteView& route, Price price) {
  routes.push_back(route);
  prices.push_back(price);
  lowest = std::min(lowest, price);
}

void PricedRoutes::append(const PricedRoutes& other) {
  routes.append(other.routes);
  prices.insert(prices.end(), other.prices.begin(), other.prices.end());
  lowest = std::min(lowest, other.lowest);
}

RouteList PricedRoutes::cheapest(int count, Price threshold) const {
  std::vector<std::pair<Price, int>> ranking;
  for (int index = 0; index < routes.size(); ++index) {
    if (prices[index] < threshold) ranking.emplace_back(prices[index], index);
  }
  const auto end = ranking.begin() + std::min(count, size_of(ranking));
  std::ranges::partial_sort(ranking, end);
  RouteList result;
  for (auto entry = ranking.begin(); entry != end; ++entry) result.push_back(routes[entry->second]);
  return result;
}

PricedRoutes price_routes(const Formulation& formulation, const Graph& graph,
                          const Neighbourhoods& neighbourhoods, const Prices& prices, Price tolerance,
                          const PricingSettings& settings, const Workers& workers, WorkClock& clock) {
  const LabelMemory memory(neighbourhoods, prices);
  std::vector<PricedRoutes> by_satellite(formulation.satellite_count());
  workers.for_each(formulation.satellite_count(), clock, [&](int satellite, WorkClock& task_clock) {
    Labeling labeling(formulation, graph, prices, memory, satellite, task_clock);
    PricedRoutes& found = by_satellite[satellite];
    if (settings.quick_pass) {
      found = run_pass(labeling, nullptr, formulation.customer_count(), settings, task_clock);
      if (std::ranges::count_if(found.prices, [&](Price price) { return price < -tolerance; }) >=
          enough_routes)
        return;
    }
    found = run_pass(labeling, &memory, formulation.customer_count(), settings, task_clock);
  });
  PricedRoutes all;
  for (const PricedRoutes& found : by_satellite) all.append(found);
  return all;
}

}  // namespace echelon::routing
