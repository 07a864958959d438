// Ways to find solutions near the LP solution of a node. Each submits what it finds, leaves the workspace's
// domain and LP as they were, and gives up when its clock expires.
#pragma once

#include "base/work_clock.hpp"
#include "bnb/mip/workspace.hpp"
#include "bnb/node.hpp"

namespace echelon::bnb {

// Rounds each fractional column in a direction in which no row can break, if all have one.
void round_without_risk(Workspace& workspace, Node& node);

// Rounds one integer after the other, propagating each, and then solves the LP for the continuous columns.
void round_and_propagate(Workspace& workspace, Node& node, WorkClock& clock);

enum class DiveRule {
  locks,    // the column with the fewest rows against it
  cost,     // the least rise in cost per row touched, which suits covering and partitioning
  nearest,  // the column nearest to a whole number
  guided,   // the column nearest to its value in the best solution (Danna, Rothberg and Le Pape 2005)
};

// Bounds one fractional column and solves the LP again, until the solution is whole. A step that fails is
// taken the other way once.
void dive(Workspace& workspace, DiveRule rule, Node& node, WorkClock& clock);

// RINS (Danna, Rothberg and Le Pape 2005): fixes the integers on which the LP and the best solution agree,
// and searches the rest as a small MIP. With `around_lp` it is RENS (Berthold 2014): each integer may only be
// rounded.
void search_neighbourhood(Workspace& workspace, bool around_lp, Node& node, WorkClock& clock);

}  // namespace echelon::bnb
