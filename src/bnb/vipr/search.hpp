// Branch and bound that proves each step. A node is closed once a row shows that it is empty, or that its
// objective reaches the goal. Doubles do nearly all of it; where they cannot decide, such as at a node whose
// bound equals the optimum, the node's LP is solved exactly.
//
// The search dives, depth first, into the open node of the lowest bound. When a dive has used up its nodes,
// the sides that it has not reached stay open, each with a row for its parent's bound. So the proof can be
// ended at any time without solving anything.
#pragma once

#include <optional>
#include <span>

#include "bnb/history.hpp"
#include "bnb/open_nodes.hpp"
#include "bnb/strong_branching.hpp"
#include "bnb/vipr/proof_tree.hpp"
#include "bnb/vipr/relaxation.hpp"
#include "bnb/vipr/safe_bounds.hpp"

namespace echelon::bnb::vipr {

class Search {
 public:
  // Solves the root's LP and adds cuts, as far as the run's clock allows.
  Search(const Statement& statement, const MipSettings& settings, Transcript& transcript, Run& run);

  // Keeps the integers of a solution in doubles, and solves for the rest exactly. Returns whether that is
  // feasible.
  bool offer(std::span<const double> values, WorkClock& clock);

  // Dives until the tree is closed or the run's clock has passed `until`.
  void advance(std::int64_t until);

  // If so, any solution shows that the program is unbounded.
  [[nodiscard]] bool has_unbounded_relaxation() const { return is_relaxation_unbounded_; }
  [[nodiscard]] bool is_finished() const { return open_.empty() || (is_relaxation_unbounded_ && best_); }

  [[nodiscard]] MipResult conclude();

 private:
  // A node is either closed or split.
  struct Outcome {
    std::optional<Proved> proved = std::nullopt;
    Choice choice = {};
    double objective = 0;
    std::vector<double> duals = {};  // may be missing
  };

  void start(const MipSettings& settings, Proved& root);
  void dive(Place place, const std::optional<OpenNode::Origin>& origin, const Proved& inherited,
            int& nodes_left);
  void leave_open(Place place, Proved proved, const lp::Basis& basis,
                  const std::optional<OpenNode::Origin>& origin);
  [[nodiscard]] std::optional<Proved> prove_reached(const Outcome& outcome);

  [[nodiscard]] Outcome solve_node();
  [[nodiscard]] std::optional<Proved> prune(lp::Status status);
  [[nodiscard]] Outcome solve_exactly(bool has_basis);
  [[nodiscard]] std::optional<Candidate> most_fractional(const Fractions& point) const;

  void accept(ExactSolution solution, const char* source);
  [[nodiscard]] bool reaches_goal(const Proved& proved) const;
  [[nodiscard]] double cutoff() const { return target_.ceiling; }

  const lp::Program& program_;
  Run& run_;
  BranchingSettings branching_;
  Facts facts_;
  NodeProgram lp_;
  std::optional<SafeBounds> safe_;
  ProofTree tree_;
  OpenNodes open_;
  History history_;
  std::optional<ExactSolution> best_;
  std::optional<Fraction> goal_;  // a node that reaches it holds nothing worth finding
  Target target_;                 // the goal, for strong branching
  bool is_relaxation_unbounded_ = false;
  std::int64_t nodes_ = 0;

  // A fractional node that ties with the goal is solved exactly, but ever more rarely while that closes none.
  std::int64_t tie_pause_ = 0;
  std::int64_t next_exact_tie_ = 0;
};

}  // namespace echelon::bnb::vipr
