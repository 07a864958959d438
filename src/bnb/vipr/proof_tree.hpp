// The splits that still wait for a side. Once both sides of a split are proved, they are joined into a row
// for its parent, and the split is forgotten. So nodes may be closed in any order.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "bnb/vipr/facts.hpp"

namespace echelon::bnb::vipr {

// A node: one side of a split, or the root.
struct Place {
  static constexpr int no_split = -1;

  int split = no_split;
  int side = 0;
};

class ProofTree {
 public:
  explicit ProofTree(Facts& facts) : facts_(facts) {}

  // Returns the number of the split.
  [[nodiscard]] int split(Place place, int column, std::int64_t floor);

  // From the root down.
  [[nodiscard]] std::vector<Branch> path_to(Place place) const;

  // The row may rest on the branches of the path only.
  void close(Place place, Proved proved);

  // Once every node is closed.
  [[nodiscard]] const Proved& root() const { return root_; }

 private:
  struct Split {
    Place parent;
    int column = 0;
    std::int64_t floor = 0;
    std::optional<Proved> first;  // of the side that was closed first
  };

  Facts& facts_;
  std::vector<Split> splits_;
  std::vector<int> unused_;
  Proved root_;
};

}  // namespace echelon::bnb::vipr
