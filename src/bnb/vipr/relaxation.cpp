#include "bnb/vipr/relaxation.hpp"

#include <algorithm>
#include <cmath>

namespace echelon::bnb::vipr {
namespace {

constexpr int probe_pivots = 50;

constexpr double least_fraction = 1e-6;

// Closer to a whole number than this, only exact arithmetic can tell.
constexpr double least_faint_fraction = 1e-12;

struct BranchDecision : Decision {
  explicit BranchDecision(const Branch& taken) : branch(taken) {}
  Branch branch;
};

}  // namespace

Branch branch_of(const Candidate& candidate, int side) {
  return {static_cast<int>(candidate.key), static_cast<std::int64_t>(std::floor(candidate.value)), side};
}

NodeProgram::NodeProgram(const lp::Program& program, Facts& facts) : facts_(facts) {
  for (const lp::Range& range : program.rows) rows_.push_back({range.lower, range.upper, {}});
  simplex_.add_rows(rows_);
  simplex_.add_columns(program.columns);
  for (int index = 0; index < size_of(program.columns); ++index) {
    const lp::Column& column = program.columns[index];
    if (!program.is_integer.empty() && program.is_integer[index]) integers_.push_back(index);
    bounds_.push_back({column.lower, column.upper});
    for (const auto& [row, value] : column.entries)
      rows_[row].entries.push_back({lp::ColumnIndex(index), value});
  }
}

void NodeProgram::drop_objective() {
  for (int column = 0; column < size_of(bounds_); ++column) simplex_.set_cost(lp::ColumnIndex(column), 0);
  facts_.drop_objective();
}

void NodeProgram::add_cuts(const std::vector<ProvedCut>& cuts) {
  for (const ProvedCut& cut : cuts) rows_.push_back(cut.rounded());
  simplex_.add_rows(std::span(rows_).last(cuts.size()));
}

lp::Range NodeProgram::narrowed(const Branch& branch) const {
  lp::Range range = bounds_[branch.column];
  (branch.side == 0 ? range.upper : range.lower) = static_cast<double>(branch.floor + branch.side);
  return range;
}

void NodeProgram::set_bounds(int column, lp::Range range) {
  bounds_[column] = range;
  simplex_.set_bounds(lp::ColumnIndex(column), range.lower, range.upper);
}

void NodeProgram::assume(const Branch& branch) {
  trail_.emplace_back(branch, bounds_[branch.column]);
  set_bounds(branch.column, narrowed(branch));
  facts_.assume(branch);
}

void NodeProgram::retract() {
  set_bounds(trail_.back().first.column, trail_.back().second);
  trail_.pop_back();
  facts_.retract();
}

void NodeProgram::move_to(const std::vector<Branch>& path) {
  const auto shared =
      std::ranges::mismatch(path, trail_, {}, {}, [](const auto& step) { return step.first; }).in1 -
      path.begin();
  while (size_of(trail_) > shared) retract();
  while (trail_.size() < path.size()) assume(path[trail_.size()]);
}

double NodeProgram::excess_of_ray() const {
  double excess = 0;
  const auto add = [&](double weight, double lower, double upper) {
    if (const double end = weight > 0 ? lower : upper; std::isfinite(end)) excess += weight * end;
  };
  std::vector<double> weights(bounds_.size());
  const std::span<const double> ray = simplex_.farkas_ray();
  for (int row = 0; row < size_of(rows_); ++row) {
    if (ray[row] == 0) continue;
    add(ray[row], rows_[row].lower, rows_[row].upper);
    for (const auto& [column, value] : rows_[row].entries) weights[column] -= ray[row] * value;
  }
  for (int column = 0; column < size_of(weights); ++column)
    add(weights[column], bounds_[column].lower, bounds_[column].upper);
  return excess;
}

std::vector<Candidate> NodeProgram::candidates(Node& /*node*/) { return fractional_beyond(least_fraction); }

std::optional<Candidate> NodeProgram::faint_candidate() const {
  const std::vector<Candidate> found = fractional_beyond(least_faint_fraction);
  if (found.empty()) return std::nullopt;
  return std::ranges::max(found, {}, [](const Candidate& one) { return std::ranges::min(one.distance); });
}

std::vector<Candidate> NodeProgram::fractional_beyond(double least) const {
  std::vector<Candidate> found;
  const std::span<const double> values = simplex_.values();
  for (const int column : integers_) {
    const double value = values[column];
    const double fraction = value - std::floor(value);
    const bool is_inside = value >= bounds_[column].lower && value <= bounds_[column].upper;
    if (std::min(fraction, 1 - fraction) > least && is_inside && std::abs(value) < largest_branch)
      found.push_back(
          {.key = static_cast<std::uint64_t>(column), .value = value, .distance = {fraction, 1 - fraction}});
  }
  return found;
}

std::shared_ptr<const Decision> NodeProgram::decision(const Candidate& candidate, int side) const {
  return std::make_shared<BranchDecision>(branch_of(candidate, side));
}

Probe NodeProgram::probe(const Decision& decision, const ProbeRequest& /*request*/, const Node& node,
                         WorkClock& clock) {
  const Branch& branch = static_cast<const BranchDecision&>(decision).branch;
  const lp::Range range = narrowed(branch);
  scratch_ = simplex_;
  scratch_.set_bounds(lp::ColumnIndex(branch.column), range.lower, range.upper);
  const lp::Status status = scratch_.solve(clock, {.iterations = probe_pivots, .objective = node.cutoff()});
  if (status == lp::Status::infeasible || status == lp::Status::cutoff) return {infinity, infinity};
  if (status == lp::Status::optimal) return {scratch_.objective(), scratch_.objective()};
  return {.estimate = status == lp::Status::iteration_limit ? scratch_.objective() : simplex_.objective()};
}

}  // namespace echelon::bnb::vipr
