#include "stochastic/fixings.hpp"

#include <algorithm>
#include <limits>
#include <tuple>

namespace echelon::stochastic {

Fixings::Fixings(const FirstStage& stage) : stage_(&stage) {
  for (int choice = 0; choice < stage.size(); ++choice)
    fixings_.push_back(stage.is_possible(choice) ? Fixing::free : Fixing::barred);
  static_cast<void>(propagate());  // a valid instance has a depot and a satellite
}

Fixings::Fixings(const FirstStage& stage, const Design& design)
    : stage_(&stage), fixings_(stage.size(), Fixing::barred) {
  for (const int choice : design) fixings_[choice] = Fixing::made;
}

bool Fixings::is_complete() const { return std::ranges::count(fixings_, Fixing::free) == 0; }

bool Fixings::allows(const Design& design) const {
  const auto is_made = [&](int choice) { return fixings_[choice] == Fixing::made; };
  const auto is_barred = [&](int choice) { return fixings_[choice] == Fixing::barred; };
  return std::ranges::none_of(design, is_barred) &&
         std::ranges::count_if(design, is_made) == std::ranges::count(fixings_, Fixing::made);
}

std::optional<Fixings> Fixings::with(int choice, Fixing fixing) const {
  Fixings more = *this;
  if (choice >= stage_->facility_count() && fixing == Fixing::made) {
    const int first = stage_->allocation(stage_->customer_of(choice), {});
    std::fill_n(more.fixings_.begin() + first, stage_->allocations_per_customer(), Fixing::barred);
  }
  more.fixings_[choice] = fixing;
  return more.propagate() ? std::optional(more) : std::nullopt;
}

// Only a facility that is barred rules out more, and none is barred here, so one pass is enough.
bool Fixings::propagate() {
  const int count = stage_->allocations_per_customer();
  for (int first = stage_->facility_count(); first < stage_->size(); first += count) {
    std::vector<int> left;
    for (int choice = first; choice < first + count; ++choice) {
      const Allocation to = stage_->allocation_of(choice);
      if (fixings_[FirstStage::satellite(to.satellite)] == Fixing::barred ||
          fixings_[stage_->depot(to.depot)] == Fixing::barred)
        fixings_[choice] = Fixing::barred;
      if (fixings_[choice] != Fixing::barred) left.push_back(choice);
    }
    if (left.empty()) return false;
    if (left.size() > 1) continue;
    const Allocation to = stage_->allocation_of(left.front());
    fixings_[left.front()] = fixings_[FirstStage::satellite(to.satellite)] =
        fixings_[stage_->depot(to.depot)] = Fixing::made;
  }
  return true;
}

Design Fixings::round(std::span<const double> shares) const {
  std::vector<bool> is_open(stage_->facility_count());
  for (int choice = 0; choice < size_of(is_open); ++choice)
    is_open[choice] = fixings_[choice] == Fixing::made || (is_free(choice) && shares[choice] > 0.5);
  const auto merit = [&](int choice) {
    const Allocation to = stage_->allocation_of(choice);
    const int open =
        (is_open[FirstStage::satellite(to.satellite)] ? 1 : 0) + (is_open[stage_->depot(to.depot)] ? 1 : 0);
    return std::tuple(fixings_[choice] != Fixing::barred, open, shares[choice], -stage_->costs()[choice]);
  };
  Design design;
  const int count = stage_->allocations_per_customer();
  for (int first = stage_->facility_count(); first < stage_->size(); first += count) {
    int best = first;
    for (int choice = first + 1; choice < first + count; ++choice)
      best = merit(choice) > merit(best) ? choice : best;
    design.push_back(best);
    const Allocation to = stage_->allocation_of(best);
    is_open[FirstStage::satellite(to.satellite)] = is_open[stage_->depot(to.depot)] = true;
  }
  for (int choice = 0; choice < size_of(is_open); ++choice) {
    if (is_open[choice]) design.push_back(choice);
  }
  std::ranges::sort(design);
  return design;
}

double Fixings::least_sum(std::span<const double> values) const {
  double sum = 0;
  for (int choice = 0; choice < stage_->facility_count(); ++choice) {
    if (fixings_[choice] == Fixing::made || (is_free(choice) && values[choice] < 0)) sum += values[choice];
  }
  const int count = stage_->allocations_per_customer();
  for (int first = stage_->facility_count(); first < stage_->size(); first += count) {
    double least = std::numeric_limits<double>::infinity();
    for (int choice = first; choice < first + count; ++choice) {
      if (fixings_[choice] != Fixing::barred) least = std::min(least, values[choice]);
    }
    sum += least;
  }
  return sum;
}

}  // namespace echelon::stochastic
