#include "bnb/vipr/root_cuts.hpp"

#include <map>

#include "bnb/mip/cuts/families.hpp"
#include "bnb/mip/cuts/rounds.hpp"
#include "bnb/mip/node_lp.hpp"
#include "bnb/vipr/split_cuts.hpp"

namespace echelon::bnb::vipr {
namespace {

class Rounds {
 public:
  Rounds(const lp::Program& program, const MipSettings& settings, Facts& facts, WorkClock& clock)
      : model_(program), settings_(settings), facts_(facts), clock_(clock), lp_(model_) {
    const lp::exact::ClearedProgram& exact = facts.program();
    const auto rounded = [&](const std::optional<Integer>& end, double none) {
      return end ? to_double({*end, exact.bound_denominator}) : none;
    };
    for (int column = 0; column < model_.column_count(); ++column) {
      const lp::exact::Variable& variable = exact.variables[column];
      bounds_.push_back({rounded(variable.lower, -lp::infinity), rounded(variable.upper, lp::infinity)});
    }
  }

  // Returns the last basis; nothing if the cuts leave no optimum.
  std::optional<lp::Basis> run(const lp::Basis& start) {
    lp_.simplex().set_basis(start);
    for (RoundCounter counter; lp_.solve(lp::infinity, clock_) == lp::Status::optimal;) {
      if (counter.has_stalled(lp_.objective(), max_root_rounds) || !add_cuts()) {
        lp_.retire_cuts_without_dual();
        return lp_.simplex().basis();
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] std::vector<ProvedCut> cuts_in_use() const {
    std::vector<ProvedCut> cuts;
    for (const CutPointer& cut : lp_.cuts()) cuts.push_back(proved_.at(cut));
    return cuts;
  }

 private:
  bool add_cuts() {
    facts_.set_cuts(cuts_in_use(), clock_);
    const Point point(model_, bounds_, lp_.rows(), lp_.values());
    clock_.tick(5 * model_.entry_count());
    std::vector<lp::Row> rows;
    std::vector<SplitReason> reasons;
    const auto run = family_runner(model_, clock_);
    run(settings_.presolve.coefficient_tightening,
        [&](WorkClock& own) { separate_tightened_rows(point, rows, own, reasons); });
    run(settings_.mir_cuts, [&](WorkClock& own) { separate_mir_cuts(point, rows, own, &reasons); });
    run(settings_.gomory_cuts,
        [&](WorkClock& own) { separate_gomory_cuts(point, lp_.simplex(), rows, own, &reasons); });
    CutPool candidates;
    std::map<CutPointer, const SplitReason*> reason_of;
    for (int index = 0; index < size_of(rows); ++index) {
      if (size_of(rows[index].entries) <= max_cut_length(model_))
        candidates.add(reason_of.emplace(make_cut(std::move(rows[index])), &reasons[index]).first->first);
    }

    std::vector<CutPointer> added = lp_.pool().take_violated(lp_.values(), cuts_per_root_round, clock_);
    for (const CutPointer& cut : candidates.take_violated(lp_.values(), cuts_per_root_round, clock_)) {
      clock_.throw_if_expired();
      if (auto proved = prove_cut(cut->row, *reason_of.at(cut), lp_.values(), facts_, clock_))
        proved_.emplace(added.emplace_back(make_cut(proved->rounded())), *proved);
    }
    if (added.empty()) return false;
    lp_.add_cuts(added);
    lp_.age_cuts();
    lp_.retire_cuts(max_idle_rounds, 1);
    return true;
  }

  Model model_;
  const MipSettings& settings_;
  Facts& facts_;
  WorkClock& clock_;
  NodeLp lp_;
  std::vector<lp::Range> bounds_;           // with those that rows imply
  std::map<CutPointer, ProvedCut> proved_;  // only for look-up
};

}  // namespace

void add_root_cuts(const lp::Program& program, const MipSettings& settings, NodeProgram& root, Facts& facts,
                   WorkClock& clock) {
  Rounds rounds(program, settings, facts, clock);
  const std::optional<lp::Basis> basis = rounds.run(root.simplex().basis());
  const std::vector<ProvedCut> cuts = rounds.cuts_in_use();
  facts.set_cuts(cuts, clock);
  root.add_cuts(cuts);
  if (basis) root.simplex().set_basis(*basis);
}

}  // namespace echelon::bnb::vipr
