#include "routing/two_path/agenda.hpp"

#include <algorithm>
#include <utility>

#include "routing/two_path/assignment_bound.hpp"

namespace echelon::routing::two_path {
namespace {

// No plan cuts the first batch short.
constexpr int max_theta = 5000;

// About 200 MB.
constexpr std::size_t max_waiting = 2'000'000;

}  // namespace

void Agenda::generate_batch(Cost ceiling, WorkClock& clock) {
  if (waiting_.size() > max_waiting) throw LimitReached();
  for (int count = 0; count < std::clamp(settings_.theta, 1, max_theta); ++count) {
    std::optional<Configuration> configuration = unseen_.next(ceiling.ticks(), clock);
    if (!configuration) return;
    if (settings_.assignment_bound)
      configuration->bound = assignment_bound(formulation_, service_costs_, *configuration, ceiling, clock);
    if (configuration->bound < ceiling.ticks()) waiting_.push(std::move(*configuration));
  }
}

std::optional<Configuration> Agenda::next(bnb::Node& node) {
  const Cost ceiling = ceiling_of(node);
  if (!has_next()) generate_batch(ceiling, node.clock());
  const Wide bound = has_next() ? waiting_.top().bound : unseen_.lowest_bound();
  node.raise_bound(
      Cost::from_ticks(static_cast<std::int64_t>(std::clamp<Wide>(bound, 0, ceiling.ticks()))).units());
  if (!has_next()) return std::nullopt;
  Configuration first = waiting_.top();
  waiting_.pop();
  return first;
}

}  // namespace echelon::routing::two_path
