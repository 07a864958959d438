// The linkage of a roster. Its entries are the first assets; a method may add free ones that are no trucks.
//
// An integer point is a plan if its freight can be packed into its trucks, whichever of them the vans name.
#pragma once

#include <span>
#include <vector>

#include "routing/bpc/workspace.hpp"
#include "routing/carriers/roster.hpp"
#include "routing/master/linkage.hpp"

namespace echelon::routing::carriers {

class RosterLinkage : public Linkage {
 public:
  // Throws LimitReached.
  RosterLinkage(const Network& network, const Roster& roster, int free_assets, WorkClock& clock);

  [[nodiscard]] const Roster& roster() const { return roster_; }
  [[nodiscard]] const Formulation& formulation() const override { return formulation_; }

  // Each method builds its own first master and counts its own trucks, so these five have nothing to say.
  [[nodiscard]] RootRows root_rows() const override { return {}; }
  [[nodiscard]] std::vector<int> root_assets() const override { return {}; }
  [[nodiscard]] std::vector<AssetCount> counts(const Support& /*support*/) const override { return {}; }
  [[nodiscard]] std::vector<int> counted_assets(std::uint64_t /*key*/) const override { return {}; }
  [[nodiscard]] Rows separate(const Support& /*support*/, WorkClock& /*clock*/) const override { return {}; }

  // Of the trucks and vans alone. Nothing if those are fractional.
  [[nodiscard]] std::optional<IntegerPoint> integer_point(Support support) const;

  [[nodiscard]] std::optional<Plan> to_plan(const IntegerPoint& point, WorkClock& clock) const override;
  [[nodiscard]] std::optional<Conflict> conflict(const IntegerPoint& point, WorkClock& clock) const override;

  // By asset: `coefficient` for the trucks that `is_counted` accepts.
  template <class Predicate>
  [[nodiscard]] std::vector<int> coefficients(int coefficient, Predicate is_counted) const {
    std::vector<int> result(formulation_.asset_count());
    for (int truck = 0; truck < roster_.size(); ++truck) result[truck] = is_counted(truck) ? coefficient : 0;
    return result;
  }

 private:
  [[nodiscard]] IntegerPoint in_catalog(IntegerPoint point) const;

  const Roster& roster_;
  Formulation formulation_;
};

// Gives the workspace a new master, with these rows for good and all assets that have a positive limit.
void start_master(Workspace& workspace, std::vector<int> asset_limits, const Rows& rows,
                  const RouteList& routes, bnb::Node& node);

}  // namespace echelon::routing::carriers
