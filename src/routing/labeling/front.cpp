#include "routing/labeling/front.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace echelon::routing {
namespace {

constexpr int work_per_block = 8;
constexpr int work_per_comparison = 10;

}  // namespace

Front::Front(const PricedGraph& graph, const LabelMemory& memory, const FrontSettings& settings,
             WorkClock& clock)
    : labeling_(graph, memory, settings.threshold, clock),
      settings_(settings),
      scan_(LabelFilter::choose_scan(settings.use_vectors)),
      near_units_matter_(!graph.near_prices().by_units.bands().empty() ||
                         graph.formulation().network().van_freight_limit() <
                             graph.formulation().network().van_capacity()),
      clock_(clock),
      settled_(graph.formulation().customer_count()),
      best_(graph.formulation().customer_count()) {
  labeling_.begin(*this);
}

bool Front::advance() { return labeling_.advance(*this, settings_.max_labels); }

bool Front::complete(const Junction& rest) {
  rest_ = &rest;
  while (!labeling_.is_done() && advance()) {
  }
  rest_ = nullptr;
  return labeling_.is_done();
}

Junction Front::to_junction() const {
  Junction junction(labeling_);
  for (const LabelFilter& settled : settled_) junction.add_customer(settled.labels(), clock_);
  return junction;
}

void Front::order(std::vector<int>& labels) {
  ranked_.clear();
  for (const int label : labels) ranked_.emplace_back(labeling_.label(label).price, label);
  std::ranges::sort(ranked_);
  for (int place = 0; place < size_of(labels); ++place) labels[place] = ranked_[place].second;
}

bool Front::settle(int index) {
  const Label& label = labeling_.label(index);
  const LabelFilter::Keys keys = {
      {static_cast<float>(label.price), static_cast<float>(label.price + label.exposure),
       static_cast<float>((label.peak + label.far_load).ticks()), static_cast<float>(label.time.ticks())},
      settings_.effort == Effort::exact ? labeling_.memory().folded_visits(labeling_.memory_of(index)) : 0};
  LabelFilter& rivals = settled_[label.customer];
  for (int block = 0; block < rivals.block_count(); ++block) {
    clock_.tick(work_per_block);
    for (std::uint32_t passed = scan_(rivals.block(block), keys); passed != 0; passed &= passed - 1) {
      clock_.tick(work_per_comparison);
      if (settings_.effort != Effort::exact ||
          dominates(rivals.label(block, std::countr_zero(passed)), index))
        return false;
    }
  }
  rivals.push_back(index, keys);
  return true;
}

void Front::finish(const FinishedRoute& route) {
  FinishedRoute& best = best_[labeling_.label(route.label).customer];
  if (route.price < best.price) best = route;
}

bool Front::dominates(int rival_index, int index) const {
  const Label& rival = labeling_.label(rival_index);
  const Label& label = labeling_.label(index);
  return rival.price <= label.price && rival.time <= label.time && rival.peak <= label.peak &&
         rival.far_load <= label.far_load && rival.far_units <= label.far_units &&
         rival.origin >= label.origin && (!near_units_matter_ || rival.near_units <= label.near_units) &&
         labeling_.memory().dominates(labeling_.memory_of(rival_index), labeling_.memory_of(index),
                                      label.price - rival.price);
}

}  // namespace echelon::routing
