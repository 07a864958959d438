// The LP of a node in doubles, kept in step with the exact facts. It guides the search and proves nothing.
#pragma once

#include <vector>

#include "bnb/hooks.hpp"
#include "bnb/vipr/facts.hpp"
#include "lp/simplex.hpp"

namespace echelon::bnb::vipr {

// Beyond this, doubles cannot tell neighbouring integers apart.
inline constexpr double largest_branch = 1e15;

class NodeProgram final : public Brancher {
 public:
  NodeProgram(const lp::Program& program, Facts& facts);

  [[nodiscard]] lp::Simplex& simplex() { return simplex_; }

  void drop_objective();
  void add_cuts(const std::vector<ProvedCut>& cuts);

  // Each also tells the facts.
  void assume(const Branch& branch);
  void move_to(const std::vector<Branch>& path);
  void retract();

  // The objective of the simplex's Farkas ray, but for rounding errors.
  [[nodiscard]] double excess_of_ray() const;

  // The most fractional integer, if any is off at all. Rounded cuts leave many a hair off.
  [[nodiscard]] std::optional<Candidate> faint_candidate() const;

  std::vector<Candidate> candidates(Node& node) override;
  [[nodiscard]] std::shared_ptr<const Decision> decision(const Candidate& candidate, int side) const override;
  Probe probe(const Decision& decision, const ProbeRequest& request, const Node& node,
              WorkClock& clock) override;

 private:
  [[nodiscard]] std::vector<Candidate> fractional_beyond(double least) const;
  [[nodiscard]] lp::Range narrowed(const Branch& branch) const;
  void set_bounds(int column, lp::Range range);

  Facts& facts_;
  std::vector<int> integers_;
  std::vector<lp::Row> rows_;
  std::vector<lp::Range> bounds_;                    // by column
  std::vector<std::pair<Branch, lp::Range>> trail_;  // each with the bounds before it
  lp::Simplex simplex_;
  lp::Simplex scratch_;
};

[[nodiscard]] Branch branch_of(const Candidate& candidate, int side);

}  // namespace echelon::bnb::vipr
