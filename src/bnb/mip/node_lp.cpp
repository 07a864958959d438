#include "bnb/mip/node_lp.hpp"

#include <algorithm>

namespace echelon::bnb {
namespace {

// Smaller duals are noise.
constexpr double least_dual = 1e-9;

}  // namespace

NodeLp::NodeLp(const Model& model) : model_(model) {
  std::vector<lp::Row> rows;
  for (const lp::Range& range : model.program().rows) rows.push_back({range.lower, range.upper, {}});
  simplex_.add_rows(rows);
  simplex_.add_columns(model.program().columns);
  for (const lp::Column& column : model.program().columns) bounds_.push_back({column.lower, column.upper});
}

std::vector<const lp::Row*> NodeLp::rows() const {
  std::vector<const lp::Row*> all;
  for (const lp::Row& row : model_.rows()) all.push_back(&row);
  for (const CutPointer& cut : cuts_) all.push_back(&cut->row);
  return all;
}

void NodeLp::set_bounds(int column, const lp::Range& range) {
  if (range.lower == bounds_[column].lower && range.upper == bounds_[column].upper) return;
  bounds_[column] = range;
  simplex_.set_bounds(lp::ColumnIndex(column), range.lower, range.upper);
}

void NodeLp::add_cuts(const std::vector<CutPointer>& cuts) {
  std::vector<lp::Row> rows;
  for (const CutPointer& cut : cuts) {
    cut->age = 0;
    if (std::exchange(cut->is_in_lp, true)) continue;
    cuts_.push_back(cut);
    rows.push_back(cut->row);
  }
  if (!rows.empty()) simplex_.add_rows(rows);
}

void NodeLp::age_cuts() {
  for (int cut = 0; cut < size_of(cuts_); ++cut) cuts_[cut]->age = is_slack(cut) ? cuts_[cut]->age + 1 : 0;
}

void NodeLp::retire_cuts(int max_age, int least_count) {
  std::vector<lp::RowIndex> rows;
  for (int cut = 0; cut < size_of(cuts_); ++cut) {
    if (cuts_[cut]->age > max_age && is_slack(cut)) rows.emplace_back(model_.row_count() + cut);
  }
  if (size_of(rows) >= least_count) retire(rows);
}

void NodeLp::retire_cuts_without_dual() {
  std::vector<lp::RowIndex> rows;
  for (int cut = 0; cut < size_of(cuts_); ++cut) {
    const lp::RowIndex row(model_.row_count() + cut);
    if (std::abs(simplex_.duals()[row]) * cuts_[cut]->norm < least_dual) rows.push_back(row);
  }
  retire(rows);
}

void NodeLp::retire(const std::vector<lp::RowIndex>& rows) {
  if (rows.empty()) return;
  simplex_.remove_rows(rows);
  for (const lp::RowIndex row : rows) {
    const CutPointer& cut = cuts_[row - model_.row_count()];
    cut->is_in_lp = false;
    pool_.add(cut);
  }
  std::erase_if(cuts_, [](const CutPointer& cut) { return !cut->is_in_lp; });
}

SavedBasis NodeLp::save_basis() const {
  SavedBasis saved{simplex_.basis(), {}};
  for (int cut = 0; cut < size_of(cuts_); ++cut) {
    const lp::BasisStatus status = saved.of_model.rows[model_.row_count() + cut];
    if (status != lp::BasisStatus::basic) saved.binding_cuts.emplace_back(cuts_[cut], status);
  }
  saved.of_model.rows.resize(model_.row_count());
  return saved;
}

void NodeLp::restore_basis(const SavedBasis& saved) {
  std::vector<CutPointer> needed;
  for (const auto& entry : saved.binding_cuts) needed.push_back(entry.first);
  add_cuts(needed);
  lp::Basis basis = saved.of_model;
  basis.rows.resize(simplex_.row_count(), lp::BasisStatus::basic);
  for (const auto& [cut, status] : saved.binding_cuts) {
    basis.rows[model_.row_count() + (std::ranges::find(cuts_, cut) - cuts_.begin())] = status;
  }
  simplex_.set_basis(basis);
}

lp::Status NodeLp::solve(double cutoff, WorkClock& clock) {
  const double offset = model_.program().offset;
  status_ = simplex_.solve(clock, {.objective = cutoff - offset});
  if (status_ == lp::Status::stopped) throw LimitReached();
  objective_ = simplex_.objective() + offset;
  if (is_optimal()) values_.assign(simplex_.values().begin(), simplex_.values().end());
  return status_;
}

}  // namespace echelon::bnb
