// What is known to follow from the value of a binary (Atamturk, Nemhauser and Savelsbergh 2000).
#pragma once

#include <vector>

#include "bnb/mip/domain.hpp"
#include "bnb/mip/model.hpp"

namespace echelon::bnb {

// "Column j is 1" is the literal 2j + 1, and "column j is 0" is 2j.
using Literal = int;

[[nodiscard]] constexpr Literal literal_of(int column, bool is_one) { return 2 * column + (is_one ? 1 : 0); }
[[nodiscard]] constexpr int column_of(Literal literal) { return literal / 2; }
[[nodiscard]] constexpr bool says_one(Literal literal) { return literal % 2 == 1; }

class Conflicts {
 public:
  // A bound on a column that is not binary.
  struct Implication {
    Literal premise = 0;
    BoundChange consequence;
  };

  // Starts with the largest clique that each side of each row shows.
  explicit Conflicts(const Model& model);

  // At most one of the literals holds.
  void add_clique(std::vector<Literal> literals);
  void add_implication(const Implication& implication) { implications_.push_back(implication); }

  [[nodiscard]] const std::vector<Literal>& clique(int index) const { return cliques_[index]; }
  [[nodiscard]] const std::vector<int>& cliques_of(Literal literal) const { return cliques_of_[literal]; }
  [[nodiscard]] const std::vector<Implication>& implications() const { return implications_; }

 private:
  void add_clique_of(const Model& model, const lp::Row& row, double sign);

  std::vector<std::vector<Literal>> cliques_;
  std::vector<std::vector<int>> cliques_of_;
  std::vector<Implication> implications_;
};

}  // namespace echelon::bnb
