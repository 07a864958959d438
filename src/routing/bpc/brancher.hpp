// Branches on a fractional quantity, or on a conflict if there is none. Strong branching probes a child with
// a limited number of dual simplex pivots on the master as it stands, without pricing: an estimate, never a
// bound.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <utility>

#include "bnb/hooks.hpp"
#include "routing/bpc/conflict_split.hpp"
#include "routing/bpc/workspace.hpp"

namespace echelon::routing {

class RouteBrancher : public bnb::Brancher {
 public:
  static constexpr int parallel_probes = 8;

  explicit RouteBrancher(std::shared_ptr<Workspace> workspace) : workspace_(std::move(workspace)) {}

  std::vector<bnb::Candidate> candidates(bnb::Node& node) override;
  [[nodiscard]] std::shared_ptr<const bnb::Decision> decision(const bnb::Candidate& candidate,
                                                              int side) const override;
  bnb::Probe probe(const bnb::Decision& decision, const bnb::ProbeRequest& request, const bnb::Node& node,
                   WorkClock& clock) override;

 private:
  void slim_master(WorkClock& clock);

  std::shared_ptr<Workspace> workspace_;
  std::optional<Split> conflict_split_;
  std::array<lp::Simplex, parallel_probes> scratch_;
};

}  // namespace echelon::routing
