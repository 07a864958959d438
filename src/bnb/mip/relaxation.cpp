#include "bnb/mip/relaxation.hpp"

#include <algorithm>

namespace echelon::bnb {
namespace {

// In the tree, cuts leave the LP once they have been slack at this many nodes, several at a time.
constexpr int max_idle_nodes = 30;
constexpr int cuts_per_retirement = 5;

// Smaller reduced costs are noise.
constexpr double least_resistance = 1e-6;

}  // namespace

// The integer bounds that a node adds to those of its ancestors below the root.
struct LpRelaxation::Path {
  Path() = default;
  Path(const Path&) = delete;
  Path& operator=(const Path&) = delete;

  // In a loop, since a path may be deeper than the stack.
  ~Path() {
    while (parent && parent.use_count() == 1) parent = std::exchange(parent->parent, nullptr);
  }

  std::shared_ptr<Path> parent;
  std::vector<BoundChange> changes;
};

struct LpRelaxation::Image : Snapshot {
  [[nodiscard]] std::size_t bytes() const override {
    return basis.of_model.columns.size() + basis.of_model.rows.size() +
           basis.binding_cuts.size() * sizeof(basis.binding_cuts[0]) +
           path->changes.size() * sizeof(BoundChange);
  }

  std::shared_ptr<Path> path = std::make_shared<Path>();
  SavedBasis basis;
};

void LpRelaxation::load(const std::shared_ptr<const Snapshot>& parent, const Decision* decision, Node& node) {
  Domain& domain = workspace_->domain;
  if (parent) {
    const auto& image = static_cast<const Image&>(*parent);
    if (std::exchange(last_saved_, nullptr) != parent && !jump_to(image, node)) return node.prune();
    workspace_->lp.retire_cuts(max_idle_nodes, cuts_per_retirement);
    parent_path_ = image.path;
    node_mark_ = domain.mark();
    domain.tighten(static_cast<const BoundDecision&>(*decision).change);
  }
  if (!domain.propagate(node.clock())) node.prune();
}

// Returns false if nothing in the image's node beats the cutoff.
bool LpRelaxation::jump_to(const Image& image, Node& node) {
  if (is_exhausted_) return false;
  Domain& domain = workspace_->domain;
  for (const Domain::Step& step : domain.steps_since(root_mark_))
    stale_columns_.push_back(step.change.column);
  domain.undo(root_mark_);
  pushed_mark_ = std::min(pushed_mark_, root_mark_);
  if (node.cutoff() < root_cutoff_) {
    root_cutoff_ = node.cutoff();
    limit_moves(root_resistances_, root_cutoff_ - root_objective_);
    is_exhausted_ = !domain.propagate(node.clock());
    if (is_exhausted_) return false;
    push_bounds(true);
    root_mark_ = domain.mark();
  }
  for (const Path* path = image.path.get(); path != nullptr; path = path->parent.get()) {
    for (const BoundChange& change : path->changes) domain.tighten(change);
  }
  workspace_->lp.restore_basis(image.basis);
  return true;
}

// Bounds on continuous columns follow from the rows, and would only make the LP degenerate. It never sees
// them.
void LpRelaxation::push_bounds(bool at_root) {
  Workspace& workspace = *workspace_;
  for (const Domain::Step& step : workspace.domain.steps_since(pushed_mark_))
    stale_columns_.push_back(step.change.column);
  for (const int column : stale_columns_) {
    const lp::Range range{workspace.domain.lower(column), workspace.domain.upper(column)};
    if (workspace.model.is_integer(column)) workspace.lp.set_bounds(column, range);
    if (at_root) workspace.root_bounds[column] = range;
  }
  stale_columns_.clear();
  pushed_mark_ = workspace.domain.mark();
}

void LpRelaxation::solve(Node& node) {
  Workspace& workspace = *workspace_;
  const bool at_root = node.depth() == 0;
  for (bool is_stale = true; is_stale;) {
    push_bounds(at_root);
    const lp::Status status = workspace.lp.solve(node.cutoff(), node.clock());
    if (status == lp::Status::infeasible || status == lp::Status::cutoff) return node.prune();
    if (status == lp::Status::unbounded && at_root) workspace.is_unbounded = true;
    if (status != lp::Status::optimal) return;
    node.raise_bound(objective());
    if (node.is_pruned() || !workspace.task.settings.reduced_cost_fixing) return;

    const double gap = node.cutoff() - objective();
    std::vector<Resistance>& resistances = at_root ? root_resistances_ : resistances_;
    if (at_root) root_objective_ = objective();
    if (!at_root && gap == infinity) return;
    read_resistances(resistances, at_root ? 0 : gap);
    node.clock().tick(std::int64_t{4} * size_of(workspace.model.integers()));
    const int mark = workspace.domain.mark();
    limit_moves(resistances, gap);
    if (!workspace.domain.propagate(node.clock())) return node.prune();

    // The root derives cuts from the tableau, so there the LP must be solved after any change.
    is_stale = at_root ? workspace.domain.mark() > mark : cuts_off_solution(mark);
  }
  push_bounds(at_root);
}

// Of the integer columns that could raise the objective by more than `least_rise` in all.
void LpRelaxation::read_resistances(std::vector<Resistance>& resistances, double least_rise) const {
  const Domain& domain = workspace_->domain;
  const std::span<const double> reduced_costs = workspace_->lp.simplex().reduced_costs();
  resistances.clear();
  for (const int column : workspace_->model.integers()) {
    const double rate = reduced_costs[column];
    if (std::abs(rate) < least_resistance ||
        std::abs(rate) * (domain.upper(column) - domain.lower(column)) <= least_rise)
      continue;
    const double bound = rate > 0 ? domain.lower(column) : domain.upper(column);
    if (std::abs(workspace_->lp.values()[column] - bound) <= feasibility_tolerance)
      resistances.push_back({column, bound, rate});
  }
}

void LpRelaxation::limit_moves(const std::vector<Resistance>& resistances, double gap) {
  for (const Resistance& resistance : resistances) {
    const double reach = std::floor(std::max(gap, 0.0) / std::abs(resistance.rate) + feasibility_tolerance);
    const bool moves_up = resistance.rate > 0;
    if (reach < 1e6)
      workspace_->domain.tighten(
          {resistance.column, moves_up, resistance.value + (moves_up ? reach : -reach)});
  }
}

bool LpRelaxation::cuts_off_solution(int mark) const {
  return std::ranges::any_of(workspace_->domain.steps_since(mark), [&](const Domain::Step& step) {
    const BoundChange& change = step.change;
    const double excess =
        (change.is_upper ? 1 : -1) * (workspace_->lp.values()[change.column] - change.value);
    return workspace_->model.is_integer(change.column) && excess > feasibility_tolerance;
  });
}

std::shared_ptr<const Snapshot> LpRelaxation::save(Node& node) {
  const auto image = std::make_shared<Image>();
  if (node.depth() == 0) {
    root_mark_ = workspace_->domain.mark();
  } else {
    image->path->parent = parent_path_;
    for (const Domain::Step& step : workspace_->domain.steps_since(node_mark_)) {
      if (workspace_->model.is_integer(step.change.column)) image->path->changes.push_back(step.change);
    }
  }
  workspace_->lp.age_cuts();
  image->basis = workspace_->lp.save_basis();
  last_saved_ = image;
  return image;
}

}  // namespace echelon::bnb
