// One round of column generation after Farham, Iyigun and Süral (Algorithm 1 and section 3.4). Pulse runs on
// the reduced graph, then with a scaled bound, then exactly, until it has new routes.
//
// It first prices with a blend of the master's duals and the best so far. If that yields no route which the
// master wants, it prices again with the duals alone. Any multipliers give a valid bound, blended or not.
#pragma once

#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "bnb/hooks.hpp"
#include "locationrouting/pulse/pulse.hpp"
#include "locationrouting/pulse/settings.hpp"
#include "locationrouting/pulse/windows.hpp"
#include "routing/bpc/workspace.hpp"

namespace echelon::locationrouting {

class PulsePricer : public bnb::Pricer {
 public:
  PulsePricer(std::shared_ptr<routing::Workspace> workspace, const Windows& windows,
              const PulseSettings& settings, const Workers& workers)
      : workspace_(std::move(workspace)), windows_(windows), settings_(settings), workers_(workers) {}

  bool price(bnb::Node& node) override;

 private:
  enum class Arcs { reduced, all };

  struct Round {
    routing::RouteList routes;  // of negative price, and new to the master
    Price lowest = 0;           // among the routes of the graph that was searched
    Arcs arcs = Arcs::all;
  };

  // The multipliers with the best bound at this node. After a round on the reduced graph that is an estimate.
  struct Centre {
    std::int64_t node = -1;
    std::vector<double> multipliers;
    Cost bound;
  };

  [[nodiscard]] bool can_smooth(const bnb::Node& node) const;
  [[nodiscard]] routing::RouteList price_smoothed(bnb::Node& node);

  // Also raises the node's bound and moves the centre.
  [[nodiscard]] routing::RouteList price_with(routing::Lagrangian& lagrangian,
                                              std::vector<double> multipliers, bnb::Node& node);

  [[nodiscard]] Round price_all(const routing::Lagrangian& lagrangian, Arcs arcs, WorkClock& clock) const;
  [[nodiscard]] Round price_satellite(const routing::Lagrangian& lagrangian, Arcs arcs, int satellite,
                                      WorkClock& clock) const;
  [[nodiscard]] Round to_round(const routing::Lagrangian& lagrangian, int satellite,
                               const PulseResult& result) const;

  std::shared_ptr<routing::Workspace> workspace_;
  const Windows& windows_;
  PulseSettings settings_;
  const Workers& workers_;
  Centre centre_;
};

}  // namespace echelon::locationrouting
