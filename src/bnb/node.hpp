// A node of the tree while it is being solved: what the hooks may know of the search, and tell it.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <string>

#include "base/work_clock.hpp"

namespace echelon::bnb {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

// A feasible solution, in whatever form the hooks keep it.
struct Solution {
  virtual ~Solution() = default;
};

struct Incumbent {
  double objective = infinity;
  std::shared_ptr<const Solution> solution;
  std::string source;  // who found it, for the log
};

// Which solutions are still worth looking for.
struct Target {
  double absolute_gap = 0;
  double relative_gap = 0;
  double objective_step = 0;  // if positive, any two solutions differ by a multiple of it
  double ceiling = infinity;  // solutions must cost less, even before there is an incumbent

  // Whatever is proved to cost this much or more can be discarded.
  [[nodiscard]] double cutoff(double incumbent) const;

  // The bound, raised to the next objective that a solution can have.
  [[nodiscard]] double round_up(double bound, double incumbent) const;
};

class Node {
 public:
  struct Place {
    std::int64_t number = 0;  // in the order of solving; the root has 0
    int depth = 0;
    double bound = -infinity;
  };

  Node(const Place& place, const Target& target, Incumbent incumbent, WorkClock& clock);

  [[nodiscard]] std::int64_t number() const { return place_.number; }
  [[nodiscard]] int depth() const { return place_.depth; }
  [[nodiscard]] WorkClock& clock() const { return *clock_; }

  // Proved: every solution in this node costs at least the smaller of bound() and cutoff().
  [[nodiscard]] double bound() const { return place_.bound; }
  [[nodiscard]] double cutoff() const { return cutoff_; }
  [[nodiscard]] bool is_pruned() const { return place_.bound >= cutoff_; }
  void raise_bound(double bound);
  void prune() { raise_bound(infinity); }

  [[nodiscard]] const Incumbent& incumbent() const { return incumbent_; }

  // Keeps the solution, which need not lie in this node, if it is better than the incumbent.
  void offer(Incumbent candidate);

  // Called after each change of the bound or the incumbent.
  void observe(std::function<void(const Node&)> observer) { observer_ = std::move(observer); }

 private:
  Place place_;
  const Target* target_;
  Incumbent incumbent_;
  double cutoff_;
  WorkClock* clock_;
  std::function<void(const Node&)> observer_;
};

}  // namespace echelon::bnb
