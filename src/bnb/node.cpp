#include "bnb/node.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace echelon::bnb {
namespace {

// The share of an objective step that is left for errors in the bound.
constexpr double step_margin = 1e-3;

}  // namespace

double Target::cutoff(double incumbent) const {
  if (incumbent == infinity) return ceiling;
  const double gap =
      std::max({absolute_gap, relative_gap * std::abs(incumbent), objective_step * (1 - step_margin)});
  return std::min(ceiling, incumbent - gap);
}

double Target::round_up(double bound, double incumbent) const {
  if (objective_step <= 0 || !std::isfinite(incumbent) || !std::isfinite(bound)) return bound;
  const double steps_below = std::floor((incumbent - bound) / objective_step + step_margin / 2);
  return incumbent - steps_below * objective_step;
}

Node::Node(const Place& place, const Target& target, Incumbent incumbent, WorkClock& clock)
    : place_(place),
      target_(&target),
      incumbent_(std::move(incumbent)),
      cutoff_(target.cutoff(incumbent_.objective)),
      clock_(&clock) {}

void Node::raise_bound(double bound) {
  if (!(bound > place_.bound)) return;
  place_.bound = bound;
  if (observer_) observer_(*this);
}

void Node::offer(Incumbent candidate) {
  if (candidate.objective >= incumbent_.objective) return;
  incumbent_ = std::move(candidate);
  cutoff_ = target_->cutoff(incumbent_.objective);
  if (observer_) observer_(*this);
}

}  // namespace echelon::bnb
