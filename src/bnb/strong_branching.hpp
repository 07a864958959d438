// Chooses how to split a node. History ranks the candidates; then each stage probes the best of the stage
// before, with more effort on fewer. The score of a candidate is the product of its children's gains.
//
// One stage with a finite `reliability` is reliability branching (Achterberg, Koch and Martin 2005).
#pragma once

#include <array>
#include <limits>
#include <vector>

#include "base/workers.hpp"
#include "bnb/history.hpp"
#include "bnb/hooks.hpp"

namespace echelon::bnb {

struct BranchingSettings {
  // The most candidates that each stage probes.
  std::vector<int> stage_widths;

  // Places in the first stage that go to candidates without history, taken from the families in turn.
  int newcomers = 0;

  // The first stage trusts the history of a candidate with this many observations instead of probing it.
  int reliability = std::numeric_limits<int>::max();

  // A stage ends once this many candidates in a row have not beaten its best.
  int patience = std::numeric_limits<int>::max();

  // How many probes are started together. It affects the result, so it must not follow the thread count.
  int parallel_probes = 1;
};

struct Choice {
  Candidate candidate;
  std::array<Probe, 2> children;
};

class StrongBranching {
 public:
  StrongBranching(const BranchingSettings& settings, const History& history, const Workers& workers)
      : settings_(settings), history_(history), workers_(workers) {}

  // `objective` is that of the node's relaxation. What the probes showed is appended to `observations`.
  [[nodiscard]] Choice choose(const std::vector<Candidate>& candidates, Brancher& brancher, Node& node,
                              double objective, std::vector<Observation>& observations) const;

 private:
  const BranchingSettings& settings_;
  const History& history_;
  const Workers& workers_;
};

}  // namespace echelon::bnb
