// The LP of the current node: the model's rows, then the cuts in use.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "base/work_clock.hpp"
#include "bnb/mip/cuts/cut_pool.hpp"
#include "bnb/mip/model.hpp"
#include "lp/simplex.hpp"

namespace echelon::bnb {

// A basis that outlives changes to the set of cuts.
struct SavedBasis {
  lp::Basis of_model;
  std::vector<std::pair<CutPointer, lp::BasisStatus>> binding_cuts;
};

class NodeLp {
 public:
  explicit NodeLp(const Model& model);

  [[nodiscard]] lp::Simplex& simplex() { return simplex_; }
  [[nodiscard]] CutPool& pool() { return pool_; }
  [[nodiscard]] const std::vector<CutPointer>& cuts() const { return cuts_; }
  [[nodiscard]] std::vector<const lp::Row*> rows() const;

  void set_bounds(int column, const lp::Range& range);
  void add_cuts(const std::vector<CutPointer>& cuts);

  // Counts a look at each cut: slack ones grow older, binding ones start again.
  void age_cuts();

  // Sends the slack cuts above that age back to the pool, if there are at least `least_count` of them.
  void retire_cuts(int max_age, int least_count);

  // Right after a solve: sends back all cuts that the objective does not rest on.
  void retire_cuts_without_dual();

  [[nodiscard]] SavedBasis save_basis() const;
  void restore_basis(const SavedBasis& saved);

  // May stop at the cutoff, which counts the model's offset as objective() does. Throws LimitReached.
  lp::Status solve(double cutoff, WorkClock& clock);

  // Of the last solve; the values only if it was optimal.
  [[nodiscard]] bool is_optimal() const { return status_ == lp::Status::optimal; }
  [[nodiscard]] double objective() const { return objective_; }
  [[nodiscard]] std::span<const double> values() const { return values_; }

 private:
  [[nodiscard]] bool is_slack(int cut) const {
    return simplex_.status(lp::RowIndex(model_.row_count() + cut)) == lp::BasisStatus::basic;
  }

  void retire(const std::vector<lp::RowIndex>& rows);

  const Model& model_;
  lp::Simplex simplex_;
  std::vector<lp::Range> bounds_;
  std::vector<CutPointer> cuts_;
  CutPool pool_;
  lp::Status status_ = lp::Status::stopped;
  double objective_ = 0;
  std::vector<double> values_;
};

}  // namespace echelon::bnb
