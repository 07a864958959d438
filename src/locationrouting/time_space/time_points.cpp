#include "locationrouting/time_space/time_points.hpp"

#include <algorithm>

namespace echelon::locationrouting::time_space {

TimePoints::TimePoints(const Scope& scope, Timing timing)
    : scope_(&scope), timing_(timing), points_(scope.network().depot_vertex(0)) {
  for (int vertex = 0; vertex < size_of(points_); ++vertex) points_[vertex] = {scope.span(vertex).first};
}

int TimePoints::node_count() const {
  int count = 0;
  for (const std::vector<Time>& points : points_) count += size_of(points);
  return count;
}

std::optional<int> TimePoints::node_of(int vertex, Time time) const {
  if (time > scope_->span(vertex).last) return std::nullopt;
  const std::vector<Time>& points = points_[vertex];
  return std::max(0, static_cast<int>(std::ranges::upper_bound(points, time) - points.begin()) - 1);
}

Time TimePoints::last_moment(int vertex, int node) const {
  const std::vector<Time>& points = points_[vertex];
  return node + 1 < size_of(points) ? points[node + 1] - scope_->grain() : scope_->span(vertex).last;
}

bool TimePoints::add(int vertex, Time time) {
  std::vector<Time>& points = points_[vertex];
  if (!takes_points(vertex) || time <= points.front() || time > scope_->span(vertex).last) return false;
  const auto place = std::ranges::lower_bound(points, time);
  if (place != points.end() && *place == time) return false;
  points.insert(place, time);
  return true;
}

Time TimePoints::step_for(int most_points) const {
  Time longest;
  for (int vertex = 0; vertex < size_of(points_); ++vertex) {
    if (takes_points(vertex)) longest = std::max(longest, scope_->last_of_note(vertex) - points_[vertex][0]);
  }
  return scope_->grain() * (longest.ticks() / scope_->grain().ticks() / most_points + 1);
}

void TimePoints::add_grid(Time step) {
  for (int vertex = 0; vertex < size_of(points_); ++vertex) {
    if (!takes_points(vertex)) continue;
    for (Time time = points_[vertex][0]; time <= scope_->last_of_note(vertex); time += step)
      add(vertex, time);
  }
}

bool TimePoints::takes_points(int vertex) const {
  return timing_ == Timing::time_space ||
         (timing_ == Timing::hybrid && vertex < scope_->network().customer_count());
}

}  // namespace echelon::locationrouting::time_space
