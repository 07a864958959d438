// The rows that link vans to trucks (Marques, Sadykov, Deschamps and Dupas). For any deadlines, compare the
// vans that must leave by them with the trucks that meet them:
//
//     load of those vans                       <=  capacity * number of those trucks      (supply row),
//     those of the vans that serve customer i  <=  number of those trucks                 (visit row).
//
// By the max-flow min-cut theorem, all supply rows hold exactly if the loads can be drawn from the trucks
// when a van may draw from several. The violated ones are therefore found as minimum cuts.
#pragma once

#include <vector>

#include "base/work_clock.hpp"
#include "routing/cuts/deadlines.hpp"
#include "routing/formulation.hpp"
#include "routing/master/row.hpp"

namespace echelon::routing {

class SupplyRow : public Row {
 public:
  SupplyRow(const Formulation& formulation, Deadlines deadlines);

  [[nodiscard]] int van_coefficient(const RouteView& route) const override {
    return route.level <= deadlines_[route.satellite] ? route.units : 0;
  }
  void charge(Price dual, Prices& prices) const override;
  [[nodiscard]] int magnitude() const override { return van_units_; }

 private:
  Deadlines deadlines_;
  int van_units_;
};

// The deadline at each chosen satellite is the last level from which the customer can still be reached, so it
// covers all vans from there that serve the customer.
class VisitRow : public Row {
 public:
  VisitRow(const Formulation& formulation, int customer, Deadlines deadlines);

  [[nodiscard]] int van_coefficient(const RouteView& route) const override;
  void charge(Price dual, Prices& prices) const override;

 private:
  int customer_;
  Deadlines deadlines_;
};

[[nodiscard]] Rows separate_supply_rows(const Formulation& formulation, const Support& support,
                                        WorkClock& clock);
[[nodiscard]] Rows separate_visit_rows(const Formulation& formulation, const Support& support,
                                       WorkClock& clock);

}  // namespace echelon::routing
