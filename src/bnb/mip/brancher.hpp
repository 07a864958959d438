// Branches on a fractional integer column. A probe propagates the new bound and makes a few dual simplex
// pivots on a copy of the LP.
#pragma once

#include <memory>
#include <utility>

#include "bnb/hooks.hpp"
#include "bnb/mip/workspace.hpp"

namespace echelon::bnb {

class ColumnBrancher : public Brancher {
 public:
  explicit ColumnBrancher(std::shared_ptr<Workspace> workspace) : workspace_(std::move(workspace)) {}

  std::vector<Candidate> candidates(Node& node) override;
  [[nodiscard]] std::shared_ptr<const Decision> decision(const Candidate& candidate, int side) const override;
  Probe probe(const Decision& decision, const ProbeRequest& request, const Node& node,
              WorkClock& clock) override;

 private:
  [[nodiscard]] std::vector<Candidate> split_near_solution() const;

  std::shared_ptr<Workspace> workspace_;
  lp::Simplex scratch_;
};

}  // namespace echelon::bnb
