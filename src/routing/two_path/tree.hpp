// The tree of 2E-2P. Its spine has no master: a node there stands for all configurations still on the agenda.
// One child takes the next of them and roots its subtree; the other is the next node of the spine.
//
//     agenda ── agenda ── agenda ── ...
//        │         │         │
//       M1        M2        M3        branch-and-price with these trucks fixed
//
// Since the lowest bound goes first, a subtree opens exactly when its configuration's bound is the lowest.
#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "routing/bpc/brancher.hpp"
#include "routing/two_path/agenda.hpp"

namespace echelon::routing::two_path {

class SubtreeRelaxation : public MasterRelaxation {
 public:
  SubtreeRelaxation(const std::shared_ptr<Workspace>& workspace, const carriers::RosterLinkage& linkage)
      : MasterRelaxation(workspace),
        state_(*workspace),
        linkage_(linkage),
        whole_domain_(workspace->domain) {}

  void load(const std::shared_ptr<const bnb::Snapshot>& parent, const bnb::Decision* decision,
            bnb::Node& node) override;
  void solve(bnb::Node& node) override;
  [[nodiscard]] double objective() const override;
  [[nodiscard]] std::shared_ptr<const bnb::Snapshot> save(bnb::Node& node) override;

 private:
  void remember_vans();
  void fix_trucks(const Configuration& configuration, bnb::Node& node);

  Workspace& state_;
  const carriers::RosterLinkage& linkage_;
  RouteDomain whole_domain_;
  std::deque<VanRoute> recent_vans_;  // the first columns of the next subtree
};

// One elementary pricing problem for each truck of the configuration and each of its satellites.
class TruckPricer : public bnb::Pricer {
 public:
  TruckPricer(std::shared_ptr<Workspace> workspace, const carriers::Roster& roster,
              const carriers::LeastTimes& least_times)
      : workspace_(std::move(workspace)), roster_(roster), least_times_(least_times) {}

  bool price(bnb::Node& node) override;

 private:
  std::shared_ptr<Workspace> workspace_;
  const carriers::Roster& roster_;
  const carriers::LeastTimes& least_times_;
  Neighbourhoods elementary_ = Neighbourhoods::complete(workspace_->formulation.customer_count());
};

// Within a subtree it branches on the vans, as `bpc` does.
class SpineBrancher : public RouteBrancher {
 public:
  SpineBrancher(const std::shared_ptr<Workspace>& workspace, Agenda agenda)
      : RouteBrancher(workspace), state_(*workspace), agenda_(std::move(agenda)) {}

  std::vector<bnb::Candidate> candidates(bnb::Node& node) override;
  [[nodiscard]] std::shared_ptr<const bnb::Decision> decision(const bnb::Candidate& candidate,
                                                              int side) const override;

 private:
  const Workspace& state_;
  Agenda agenda_;
  std::optional<Configuration> next_;
};

}  // namespace echelon::routing::two_path
