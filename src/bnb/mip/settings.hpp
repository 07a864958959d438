// The parameters of the MIP solver. None of them changes the optimum, only the time it takes to prove it.
#pragma once

#include "base/parameters.hpp"
#include "lp/presolve/settings.hpp"

namespace echelon::bnb {

struct MipSettings {
  lp::PresolveSettings presolve;
  bool probing = true;
  bool restarts = true;
  bool propagation = true;
  bool reduced_cost_fixing = true;

  bool gomory_cuts = true;
  bool mir_cuts = true;
  bool cover_cuts = true;
  bool clique_cuts = true;
  bool zero_half_cuts = true;

  bool rounding = true;
  bool diving = true;
  bool rins = true;

  int reliability = 4;
  int solutions = 10;

  [[nodiscard]] Parameters parameters();
};

}  // namespace echelon::bnb
