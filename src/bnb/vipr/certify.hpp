// Solves an LP or MIP in exact arithmetic, and writes the proof in VIPR 1.0. docs/vipr.md walks through it.
// Every answer is what the proof shows. An unbounded program has no proof, and the transcript gets no head.
#pragma once

#include <string>
#include <vector>

#include "base/run.hpp"
#include "base/transcript.hpp"
#include "bnb/mip/result.hpp"
#include "bnb/mip/settings.hpp"
#include "lp/exact/exact.hpp"

namespace echelon::bnb::vipr {

// A program as its author wrote it.
struct Statement {
  const lp::Program& program;
  const lp::Decimals& decimals;
  bool maximizes = false;  // if so, the program holds the costs negated
  std::vector<std::string> column_names;
  std::vector<std::string> row_names;
};

[[nodiscard]] lp::ExactResult certify_lp(const Statement& statement, const lp::SolveSettings& settings,
                                         Transcript& transcript, WorkClock& clock);

[[nodiscard]] MipResult certify_mip(const Statement& statement, const MipSettings& settings,
                                    Transcript& transcript, Run& run);

}  // namespace echelon::bnb::vipr
