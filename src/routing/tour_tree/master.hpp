// The restricted master: the relaxation of the set-partitioning model (1)-(3) over the known tour trees r,
//
//     minimize  sum of c_r y_r    subject to    sum over r that visit z of y_r = 1  for each customer z,  y
//     >= 0.
//
// Each row also has an artificial column at the *ceiling*, a cost well above the cutoff. So the LP always has
// a solution, and a node without a plan is pruned by its bound like any other.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "bnb/hooks.hpp"
#include "lp/simplex.hpp"
#include "routing/tour_tree/pricing_problem.hpp"

namespace echelon::routing::tour_tree {

class TreeMaster : public bnb::Relaxation {
 public:
  struct Used {
    const TourTree* tree;
    double value;
  };

  TreeMaster(const Network& network, std::vector<TourTree> first_trees);

  void load(const std::shared_ptr<const bnb::Snapshot>& parent, const bnb::Decision* decision,
            bnb::Node& node) override;

  // Offers the node a plan if it sees one in the solution.
  void solve(bnb::Node& node) override;
  [[nodiscard]] double objective() const override { return objective_of(lp_); }
  [[nodiscard]] std::shared_ptr<const bnb::Snapshot> save(bnb::Node& node) override;

  [[nodiscard]] const Network& network() const { return network_; }
  [[nodiscard]] const PairRules& rules() const { return rules_; }

  // False after a numerical failure. The next four need it to be true.
  [[nodiscard]] bool is_solved() const { return is_solved_; }

  // The trees of positive value, the largest first.
  [[nodiscard]] std::vector<Used> support() const;

  // Rounded to integers.
  [[nodiscard]] Duals duals() const;

  // A column must be this far below zero to be worth adding; the simplex would not notice less.
  [[nodiscard]] static Price tolerance();

  // The objective over the known trees that the rule allows.
  [[nodiscard]] double objective_with(const PairRule& rule, WorkClock& clock);

  // Returns false if a known tree has the same customers and costs no more.
  bool add(TourTree tree, WorkClock& clock);

 private:
  using Trees = std::vector<std::shared_ptr<const TourTree>>;
  struct Image;

  void build_lp(Cost ceiling, WorkClock& clock);
  void offer_plan(bnb::Node& node) const;
  [[nodiscard]] lp::Column to_column(CustomerSet customers, Cost cost) const;
  [[nodiscard]] lp::ColumnIndex column_of(int tree) const {
    return lp::ColumnIndex(network_.customer_count() + tree);
  }
  [[nodiscard]] double objective_of(const lp::Simplex& lp) const;

  const Network& network_;
  PairRules rules_;
  Trees trees_;
  Cost ceiling_;
  int ceiling_bits_ = 0;
  lp::Simplex lp_;
  lp::Simplex trial_;
  bool is_solved_ = false;
};

}  // namespace echelon::routing::tour_tree
