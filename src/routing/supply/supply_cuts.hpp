// The rows that link vans to trucks (Marques, Sadykov, Deschamps and Dupas). For any deadlines, compare the
// vans that must leave by them with the trucks that meet them:
//
//     load of those vans                       <=  capacity * number of those trucks      (supply row),
//     those of the vans that serve customer i  <=  number of those trucks                 (visit row).
//
// By the max-flow min-cut theorem, all supply rows hold exactly if the loads can be drawn from the trucks
// when a van may draw from several. The violated ones are therefore found as minimum cuts.
//
// A stream of one depot counts only that depot's customers. Their van may have to leave early for the sake of
// another depot's customer, so here the visit rows look at each van's own level. They then include the lifted
// visited-satellite inequalities of Mhamedi, Cherkesly and Desaulniers (2024).
#pragma once

#include "base/work_clock.hpp"
#include "routing/supply/deadlines.hpp"

namespace echelon::routing {

[[nodiscard]] RowPointer supply_row(const StreamSupport& stream, const Deadlines& deadlines);
[[nodiscard]] RowPointer visit_row(const StreamSupport& stream, int customer, const Deadlines& deadlines);

[[nodiscard]] Rows separate_supply_rows(const StreamSupport& stream, WorkClock& clock);
[[nodiscard]] Rows separate_visit_rows(const StreamSupport& stream, WorkClock& clock);

}  // namespace echelon::routing
