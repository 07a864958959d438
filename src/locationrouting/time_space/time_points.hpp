// The nodes of a partial time-space network (Boland, Hewitt, Marshall and Savelsbergh 2017).
//
// Each customer and each satellite has a few time points, the first being the start of its span. A node
// stands for all moments from its point up to the next. An arc leads to the node of the moment that it would
// reach if it left at its tail's point, so it is never too long. It is short if that moment is no point.
// Rounding down every time of a timetable thus gives paths in the network, which is why it is a relaxation.
#pragma once

#include <optional>
#include <vector>

#include "locationrouting/time_space/scope.hpp"

namespace echelon::locationrouting::time_space {

// What keeps the time at each kind of site: the nodes of the network, or continuous columns.
enum class Timing {
  compact,     // columns everywhere
  hybrid,      // columns at satellites, nodes at customers
  time_space,  // nodes everywhere
};

class TimePoints {
 public:
  // One node for each site.
  TimePoints(const Scope& scope, Timing timing);

  [[nodiscard]] const Scope& scope() const { return *scope_; }
  [[nodiscard]] Timing timing() const { return timing_; }

  // Ascending. A node is a position in this list.
  [[nodiscard]] const std::vector<Time>& at(int vertex) const { return points_[vertex]; }
  [[nodiscard]] int node_count() const;

  // The first node also takes whatever comes early. Nothing after the end of the span.
  [[nodiscard]] std::optional<int> node_of(int vertex, Time time) const;
  [[nodiscard]] Time last_moment(int vertex, int node) const;

  // Returns whether the point is new. Sites whose time is kept by columns take none.
  bool add(int vertex, Time time);

  // The least step with which no site has more points. The grain gives the complete network.
  [[nodiscard]] Time step_for(int most_points) const;

  // The step is a multiple of the grain.
  void add_grid(Time step);

 private:
  [[nodiscard]] bool takes_points(int vertex) const;

  const Scope* scope_;
  Timing timing_;
  std::vector<std::vector<Time>> points_;
};

}  // namespace echelon::locationrouting::time_space
