#include "locationrouting/pulse/pulse.hpp"

#include <algorithm>
#include <utility>

namespace echelon::locationrouting {
namespace {

using routing::prohibitive;

// Finer steps only cost memory, and a larger scaling could overflow.
constexpr int max_time_steps = 1000;
constexpr double max_scaling = 16;

constexpr int work_per_path = 20;
constexpr int work_per_successor = 5;

// The last moment that any window mentions. From then on, waiting is free of consequences.
Time last_event(const Subproblem& subproblem) {
  Time last;
  for (const int customer : subproblem.customers()) {
    const Window& window = subproblem.window(customer);
    last = std::max(last, window.close + window.close < routing::end_of_time ? window.close : window.open);
  }
  return last;
}

}  // namespace

Pulse::Pulse(const Subproblem& subproblem, int time_steps, WorkClock& clock)
    : subproblem_(subproblem), clock_(clock), is_visited_(subproblem.home()) {
  if (const Time last = last_event(subproblem); last > Time()) {
    step_count_ = std::clamp(time_steps, 1, max_time_steps);
    step_length_ = Time::from_ticks(divide_up(last.ticks(), step_count_));
  }
  completions_.assign(subproblem.home(), std::vector(step_count_, subproblem.lowest_completion()));
  bound_completions();
}

int Pulse::step_of(Time time) const {
  return static_cast<int>(std::min<std::int64_t>(time.ticks() / step_length_.ticks(), step_count_ - 1));
}

// No path asks for a step outside the customer's window.
void Pulse::bound_completions() {
  for (int step = step_count_ - 1; step >= 0; --step) {
    for (const int customer : subproblem_.customers()) {
      const Window& window = subproblem_.window(customer);
      if (step < step_of(window.open) || step > step_of(window.close)) continue;
      const Price later = step < step_of(window.close) ? completions_[customer][step + 1] : prohibitive;
      completions_[customer][step] =
          cheapest_completion(customer, std::max(window.open, step_length_ * step), later);
    }
  }
}

Price Pulse::cheapest_completion(int customer, Time time, Price known) {
  best_ = threshold_ = known;
  is_visited_[customer] = 1;
  propagate({customer, 0, subproblem_.network().demand(customer), time}, nullptr);
  is_visited_[customer] = 0;
  improvements_.clear();
  return best_;
}

PulseResult Pulse::search(double scaling) {
  scaling_ = std::clamp(scaling, 1.0, max_scaling);
  best_ = threshold_ = 0;
  const int home = subproblem_.home();
  propagate({home, 0, Load(), subproblem_.window(home).open}, nullptr);
  return {std::exchange(improvements_, {}), threshold_};
}

void Pulse::propagate(const Path& path, const Path* before) {
  const routing::Network& network = subproblem_.network();
  const std::vector<int>& successors = subproblem_.successors(path.last);
  clock_.tick(work_per_path + work_per_successor * size_of(successors));
  clock_.throw_if_expired();
  try_return(path);
  for (const int next : successors) {
    const Subproblem::Arc& arc = subproblem_.arc(path.last, next);
    const Window& window = subproblem_.window(next);
    const Path longer{next, path.price + arc.price, path.load + network.demand(next),
                      std::max(window.open, path.time + arc.duration)};
    if (longer.time > window.close || longer.load > network.van_capacity() || is_visited_[next] != 0)
      continue;
    const Price completion = completions_[next][step_of(longer.time)];
    if (completion == prohibitive || longer.price + completion >= threshold_) continue;
    if (before != nullptr && is_rolled_back(longer, *before)) continue;
    is_visited_[next] = 1;
    stops_.push_back(next);
    propagate(longer, &path);
    stops_.pop_back();
    is_visited_[next] = 0;
  }
}

void Pulse::try_return(const Path& path) {
  const Subproblem::Arc& arc = subproblem_.arc(path.last, subproblem_.home());
  if (arc.price == prohibitive || path.price + arc.price >= best_ ||
      path.time + arc.duration > subproblem_.window(subproblem_.home()).close)
    return;
  best_ = path.price + arc.price;
  const double excess = (scaling_ - 1) * static_cast<double>(best_);
  threshold_ = best_ + static_cast<Price>(std::max(excess, -static_cast<double>(prohibitive)));
  improvements_.push_back(stops_);
}

bool Pulse::is_rolled_back(const Path& longer, const Path& before) const {
  const Subproblem::Arc& shortcut = subproblem_.arc(before.last, longer.last);
  return shortcut.price != prohibitive && before.price + shortcut.price < longer.price &&
         before.time + shortcut.duration <= longer.time;
}

}  // namespace echelon::locationrouting
