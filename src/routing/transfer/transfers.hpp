// Transfer inequalities (Mhamedi, sections 4.3.2, 5.3.2 and 6.2.2). If one truck can supply every van that
// another can, some optimal dual solution charges no less for room on it. In the primal that is a free
// variable which moves load from the second truck's row to the first's, and saves generating the same van
// routes again for each truck.
//
// A transfer may split a van's load, so the master becomes a relaxation. Its integer solutions are repacked,
// and where that fails their transfers are forbidden.
#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "bnb/hooks.hpp"
#include "routing/carriers/linkage.hpp"

namespace echelon::routing::transfer {

// Its asset follows those of the roster, and counts truckloads.
struct Transfer {
  int from = 0;
  int to = 0;
};

// Only those that no chain of others implies. Copies of one route are tied only `among_copies`.
[[nodiscard]] std::vector<Transfer> list_transfers(const carriers::Roster& roster, bool among_copies,
                                                   WorkClock& clock);

class Recovery : public bnb::Separator {
 public:
  Recovery(std::shared_ptr<Workspace> workspace, const carriers::RosterLinkage& linkage, bool repacks)
      : workspace_(std::move(workspace)), linkage_(linkage), repacks_(repacks) {}

  bool separate(bnb::Node& node) override;

 private:
  std::shared_ptr<Workspace> workspace_;
  const carriers::RosterLinkage& linkage_;
  bool repacks_;
};

}  // namespace echelon::routing::transfer
