#include "bnb/vipr/certify.hpp"

#include "bnb/mip/mip.hpp"
#include "bnb/vipr/search.hpp"
#include "lp/exact/steps.hpp"

namespace echelon::bnb::vipr {
namespace {

// The scout and the search take turns with this much work, and with a multiple of it in each later turn.
constexpr std::int64_t first_turn = 2'000'000'000;
constexpr int turn_growth = 4;

// The solution of a scout that was stopped may still be made exact with this much work.
constexpr std::int64_t grace = 500'000'000;

// The ordinary solver, which finds good solutions much sooner than the search. Nothing that it says is
// believed.
MipResult scout(const lp::Program& program, const MipSettings& settings, std::int64_t allowance, Run& run) {
  Limits limits;
  limits.gigabytes = run.limits.gigabytes;
  limits.gap_percent = run.limits.gap_percent;
  Run silent(limits, 1, run.seed);
  silent.clock = run.clock.fork(allowance);
  MipResult result = solve_mip(program, settings, {}, silent);
  run.clock.join(silent.clock);
  return result;
}

void offer_best(const MipResult& scouted, Search& search, WorkClock& clock) {
  for (const bool is_late : {false, true}) {
    WorkClock own = is_late ? WorkClock(grace) : clock.fork();
    try {
      for (const MipSolution& solution : scouted.solutions) {
        if (search.offer(solution.values, own)) break;
      }
      return clock.join(own);
    } catch (const LimitReached&) {
      clock.join(own);
    }
  }
}

}  // namespace

lp::ExactResult certify_lp(const Statement& statement, const lp::SolveSettings& settings,
                           Transcript& transcript, WorkClock& clock) {
  Facts facts(statement, transcript);
  try {
    const lp::exact::Certificate answer = lp::exact::decide(facts.program(), settings, clock);
    lp::ExactResult result = lp::exact::report(answer, facts.program(), clock);
    if (answer.status == lp::Status::unbounded) return result;
    const bool is_feasible = answer.status == lp::Status::optimal;
    facts.document().conclude(facts.adopt(answer, clock),
                              is_feasible ? std::optional(facts.solution_at(answer.point)) : std::nullopt);
    return result;
  } catch (const LimitReached&) {
    facts.document().conclude({}, std::nullopt);
    return {};
  }
}

MipResult certify_mip(const Statement& statement, const MipSettings& settings, Transcript& transcript,
                      Run& run) {
  Search search(statement, settings, transcript, run);
  for (std::int64_t turn = first_turn; !search.is_finished() && !run.clock.expired(); turn *= turn_growth) {
    const std::int64_t start = run.clock.spent();
    MipResult scouted = scout(statement.program, settings, turn, run);
    if (scouted.status == MipStatus::unbounded && search.has_unbounded_relaxation()) return scouted;
    const bool has_ended = run.clock.spent() - start < turn;
    offer_best(scouted, search, run.clock);
    search.advance(has_ended ? WorkClock::unlimited : run.clock.spent() + turn / turn_growth);
  }
  return search.conclude();
}

}  // namespace echelon::bnb::vipr
