// What a method fills in to become a branch-price-and-cut algorithm. The tree search solves a node so:
//
//     relaxation.load
//     repeat
//         repeat relaxation.solve while the pricer adds columns
//         heuristics
//     while a separator changes the relaxation
//     brancher
//
// It stops as soon as the node is pruned. Any hook may raise the node's bound, offer it a solution, or throw
// LimitReached. The search itself never derives a bound: it believes only what hooks have proved.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "bnb/node.hpp"

namespace echelon::bnb {

// What a child adds to its parent.
struct Decision {
  virtual ~Decision() = default;
};

// What a parent leaves to its children: bounds, cuts, columns, a basis.
struct Snapshot {
  virtual ~Snapshot() = default;

  // Roughly the memory that it keeps alive.
  [[nodiscard]] virtual std::size_t bytes() const = 0;
};

class Relaxation {
 public:
  virtual ~Relaxation() = default;

  // Becomes the parent plus the decision. Both are null at the root.
  virtual void load(const std::shared_ptr<const Snapshot>& parent, const Decision* decision, Node& node) = 0;

  // Optimizes over the present rows and columns.
  virtual void solve(Node& node) = 0;

  // The value of the last solve. It guides the search and proves nothing.
  [[nodiscard]] virtual double objective() const = 0;

  [[nodiscard]] virtual std::shared_ptr<const Snapshot> save(Node& node) = 0;

  // Ends every node, even one that a limit cut short, with the decision of one of its children if it has any.
  // Lanes are called one at a time, in order.
  virtual void conclude(const Decision* /*child*/) {}
};

class Pricer {
 public:
  virtual ~Pricer() = default;

  // Returns whether it added columns.
  virtual bool price(Node& node) = 0;
};

class Separator {
 public:
  virtual ~Separator() = default;

  // Returns whether it changed the relaxation, which is then solved again.
  virtual bool separate(Node& node) = 0;
};

class Heuristic {
 public:
  virtual ~Heuristic() = default;

  // Leaves the relaxation as it found it.
  virtual void search(Node& node) = 0;
};

// One way to split a node into a down child (side 0) and an up child (side 1).
struct Candidate {
  std::uint64_t key = 0;  // the same for the same quantity at every node, since history is kept by it
  int family = 0;         // a candidate without history is expected to behave like its family
  double value = 0;       // of the quantity at this node
  std::array<double, 2> distance = {0.5, 0.5};  // how far each child moves the quantity
  bool plunges_up = false;                      // a plunge takes the up child even if the other promises more
};

// The outcome of trying a child without solving it in full.
struct Probe {
  double estimate = -infinity;  // of its objective
  double bound = -infinity;     // proved
};

struct ProbeRequest {
  int stage = 0;  // later stages deserve more effort
  int slot = 0;   // probes that may run at the same time have different slots
};

class Brancher {
 public:
  virtual ~Brancher() = default;

  // Empty if the relaxation's solution is feasible, in which case the brancher offers it to the node. A node
  // that has no candidate and is not pruned stays unresolved, and its bound limits that of the search.
  virtual std::vector<Candidate> candidates(Node& node) = 0;

  // Null for a side that holds no solution.
  [[nodiscard]] virtual std::shared_ptr<const Decision> decision(const Candidate& candidate,
                                                                 int side) const = 0;

  // Strong branching. Leaves the relaxation as it found it. Unless `parallel_probes` is 1, it is called from
  // several threads at once.
  virtual Probe probe(const Decision& decision, const ProbeRequest& request, const Node& node,
                      WorkClock& clock) = 0;
};

// One set of hooks, which solves one node at a time.
struct Lane {
  std::shared_ptr<Relaxation> relaxation;
  std::shared_ptr<Pricer> pricer;                      // may be null
  std::vector<std::shared_ptr<Separator>> separators;  // asked in order, until one changes something
  std::vector<std::shared_ptr<Heuristic>> heuristics;
  std::shared_ptr<Brancher> brancher;
};

}  // namespace echelon::bnb
