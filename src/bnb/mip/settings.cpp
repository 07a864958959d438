#include "bnb/mip/settings.hpp"

namespace echelon::bnb {

Parameters MipSettings::parameters() {
  Parameters all = presolve.parameters();
  all.insert(
      all.end(),
      {
          {"probing", &probing, "try both values of each binary before the search"},
          {"restarts", &restarts, "presolve again when the root has fixed many integers"},
          {"propagation", &propagation, "derive bounds from the rows at every node"},
          {"reduced_cost_fixing", &reduced_cost_fixing, "derive bounds from reduced costs and the gap"},
          {"gomory_cuts", &gomory_cuts, "separate cuts from rows of the simplex tableau"},
          {"mir_cuts", &mir_cuts, "separate mixed-integer rounding cuts from sums of rows"},
          {"cover_cuts", &cover_cuts, "separate lifted knapsack covers"},
          {"clique_cuts", &clique_cuts, "separate cliques of conflicting binaries, and implied bounds"},
          {"zero_half_cuts", &zero_half_cuts, "separate halves of sums of integer rows"},
          {"rounding_heuristics", &rounding, "look for solutions by rounding"},
          {"diving", &diving, "look for solutions by diving"},
          {"rins", &rins, "look for solutions in smaller MIPs around the relaxation"},
          {"reliability", &reliability, "strong-branching probes of a column before its history is trusted"},
          {"solutions", &solutions, "distinct solutions to keep"},
      });
  return all;
}

}  // namespace echelon::bnb
