#include "bnb/vipr/search.hpp"

#include <algorithm>
#include <cmath>

#include "base/errors.hpp"
#include "bnb/tree_search.hpp"
#include "bnb/vipr/root_cuts.hpp"
#include "lp/exact/rational_simplex.hpp"
#include "lp/exact/refinement.hpp"
#include "lp/exact/steps.hpp"

namespace echelon::bnb::vipr {
namespace {

using lp::exact::Certificate;

// Longer dives write fewer rows for open nodes; shorter ones raise the bound sooner.
constexpr int nodes_per_dive = 100;

constexpr int work_per_node = 2000;
constexpr int max_probed_candidates = 50;
constexpr int probing_patience = 8;

// Any bound above the next lower multiple of the objective's step will do. The goal lies this part above it.
constexpr int parts_of_a_step = 1024;

// Doubles cannot tell which side of the goal an objective within this distance lies on.
double noise_at(double objective) { return 1e-9 * (1 + std::abs(objective)); }

// A short number a little below the value, with room for the errors of safe bounds.
Fraction well_below(double value) {
  const double grid = std::ldexp(1, std::ilogb(100 * noise_at(value)));
  return Fraction::from_double((std::floor(value / grid) - 1) * grid);
}

// What an open node carries.
struct Waiting : Snapshot {
  Waiting(Place at, Proved row, lp::Basis start)
      : place(at), proved(std::move(row)), basis(std::move(start)) {}

  [[nodiscard]] std::size_t bytes() const override {
    return 4 * sizeof(Waiting) + basis.columns.size() + basis.rows.size();
  }

  Place place;
  Proved proved;
  lp::Basis basis;
};

const Waiting& waiting(const OpenNode& node) { return static_cast<const Waiting&>(*node.parent); }

}  // namespace

Search::Search(const Statement& statement, const MipSettings& settings, Transcript& transcript, Run& run)
    : program_(statement.program),
      run_(run),
      branching_{.stage_widths = {max_probed_candidates},
                 .reliability = settings.reliability,
                 .patience = probing_patience},
      facts_(statement, transcript),
      lp_(program_, facts_),
      tree_(facts_) {
  Proved root;
  try {
    start(settings, root);
  } catch (const LimitReached&) {
    run_.log.line("stopped before the search began");
  }
  leave_open({}, root, lp_.simplex().basis(), std::nullopt);
  if (root.bound) run_.progress.report_bound(to_double(*root.bound) + program_.offset);
}

// `root` is the best that is proved so far, also if the clock stops this.
void Search::start(const MipSettings& settings, Proved& root) {
  WorkClock& clock = run_.clock;
  lp::Simplex& simplex = lp_.simplex();
  const lp::Result guess = lp::solve(program_, {settings.presolve}, clock);
  if (guess.status == lp::Status::optimal) simplex.set_basis(guess.basis);
  lp::Status status = simplex.solve(clock);
  clock.throw_if_expired();
  facts_.imply_bounds(clock);
  const auto prove_root = [&] {
    safe_.emplace(facts_, simplex, clock);
    const double objective = simplex.objective();
    if (status != lp::Status::optimal) return std::optional<Proved>();
    return safe_->prove(well_below(objective), simplex.duals(), objective, clock);
  };
  if (const std::optional<Proved> without_cuts = prove_root()) {
    root = *without_cuts;
    add_root_cuts(program_, settings, lp_, facts_, clock);
    status = simplex.solve(clock);
    root = prove_root().value_or(root);
    return;
  }
  const Certificate answer = lp::exact::decide(facts_.program(), {}, clock);
  if (answer.status != lp::Status::unbounded) {
    root = facts_.adopt(answer, clock);
    return;
  }
  is_relaxation_unbounded_ = true;
  lp_.drop_objective();
  safe_.emplace(facts_, simplex, clock);
}

bool Search::offer(std::span<const double> values, WorkClock& clock) {
  lp_.move_to({});
  lp::exact::ClearedProgram fixed = facts_.program();
  for (int column = 0; column < size_of(program_.is_integer); ++column) {
    if (!program_.is_integer[column]) continue;
    lp::exact::Variable& variable = fixed.variables[column];
    const Integer value = nearest_integer(values[column]) * fixed.bound_denominator;
    if (value < variable.lower.value_or(value) || value > variable.upper.value_or(value)) return false;
    variable.lower = variable.upper = value;
  }
  const Certificate answer = lp::exact::decide(fixed, {}, clock);
  if (answer.status != lp::Status::optimal) return false;
  accept(facts_.solution_at(answer.point), "scout");
  return true;
}

void Search::accept(ExactSolution solution, const char* source) {
  if (best_ && !is_less(solution.objective, best_->objective)) return;
  const double objective = to_double(solution.objective);
  Fraction goal = solution.objective;
  if (const std::optional<Fraction>& step = facts_.document().objective_step())
    goal = goal + Fraction{step->numerator * Integer(1 - parts_of_a_step),
                           step->denominator * Integer(parts_of_a_step)};
  const double allowed =
      run_.limits.gap_percent / 100 * std::abs(objective + program_.offset) - noise_at(objective);
  if (allowed > 0) goal = std::min(goal, Fraction::from_double(objective - allowed), is_less);
  if (!goal_ || is_less(goal, *goal_)) goal_ = goal;
  target_.ceiling = to_double(*goal_);
  best_ = std::move(solution);
  if (!is_relaxation_unbounded_) run_.progress.report_incumbent(objective + program_.offset, source);
}

bool Search::reaches_goal(const Proved& proved) const {
  return proved.is_contradiction() || (proved.bound && goal_ && !is_less(*proved.bound, *goal_));
}

void Search::advance(std::int64_t until) {
  while (!is_finished() && !run_.clock.expired() && run_.clock.spent() < until) {
    const OpenNode node =
        open_.bytes() > open_bytes_within(run_.limits) ? open_.pop_newest() : open_.pop_best();
    const Waiting& start = waiting(node);
    if (reaches_goal(start.proved)) {
      tree_.close(start.place, start.proved);
      continue;
    }
    const std::vector<Branch> path = tree_.path_to(start.place);
    run_.clock.tick(std::int64_t{50} * size_of(path));
    lp_.move_to(path);
    lp_.simplex().set_basis(start.basis);
    int nodes_left = nodes_per_dive;
    dive(start.place, node.origin, start.proved, nodes_left);
    run_.progress.report_nodes(nodes_, open_.size());
    if (const double bound = std::min(open_.lowest_bound(), cutoff()); std::isfinite(bound))
      run_.progress.report_bound(bound + program_.offset);
  }
}

// The assumptions and the basis must be those of the place.
void Search::dive(Place place, const std::optional<OpenNode::Origin>& origin, const Proved& inherited,
                  int& nodes_left) {
  Outcome outcome;
  try {
    outcome = solve_node();
  } catch (const LimitReached&) {
    return leave_open(place, inherited, {}, origin);
  }
  ++nodes_;
  --nodes_left;
  if (origin) {
    const double reached = outcome.proved ? cutoff() : outcome.objective;
    history_.record({origin->candidate, origin->side, reached - origin->parent_objective});
  }
  if (outcome.proved) return tree_.close(place, outcome.proved->row != no_row ? *outcome.proved : inherited);

  const auto& [candidate, children] = outcome.choice;
  const Branch down = branch_of(candidate, 0);
  const int split = tree_.split(place, down.column, down.floor);
  const lp::Basis basis = lp_.simplex().basis();
  // With a goal, the side that is likely to close soon comes first. Without one, the likely side for a
  // solution.
  const int first = goal_ && children[0].estimate > children[1].estimate ? 0 : 1;
  for (const int side : {first, 1 - first}) {
    const OpenNode::Origin from{candidate, side, outcome.objective};
    if (side != first && (nodes_left <= 0 || run_.clock.expired())) {
      leave_open({split, side}, prove_reached(outcome).value_or(inherited), basis, from);
    } else if (nodes_left <= 0) {
      const Proved proved = prove_reached(outcome).value_or(inherited);
      leave_open({split, side}, proved, basis, from);
      return leave_open({split, 1 - side}, proved, basis, {{candidate, 1 - side, outcome.objective}});
    } else {
      lp_.assume(branch_of(candidate, side));
      if (side != first) lp_.simplex().set_basis(basis);
      dive({split, side}, from, inherited, nodes_left);
      lp_.retract();
    }
  }
}

std::optional<Proved> Search::prove_reached(const Outcome& outcome) {
  if (is_relaxation_unbounded_ || run_.clock.expired() || outcome.duals.empty()) return std::nullopt;
  return safe_->prove(well_below(outcome.objective), outcome.duals, outcome.objective, run_.clock);
}

void Search::leave_open(Place place, Proved proved, const lp::Basis& basis,
                        const std::optional<OpenNode::Origin>& origin) {
  if (reaches_goal(proved)) return tree_.close(place, std::move(proved));
  OpenNode node;
  node.bound = proved.bound ? to_double(*proved.bound) : -infinity;
  node.estimate = origin ? origin->parent_objective : -infinity;
  node.origin = origin;
  node.parent = std::make_shared<Waiting>(place, std::move(proved), basis);
  open_.push(std::move(node));
}

Search::Outcome Search::solve_node() {
  WorkClock& clock = run_.clock;
  lp::Simplex& simplex = lp_.simplex();
  clock.tick(work_per_node);
  clock.throw_if_expired();
  lp::Status status = simplex.solve(clock, {.objective = cutoff() + 1000 * noise_at(cutoff())});
  std::optional<Proved> proved = prune(status);
  if (!proved && status == lp::Status::cutoff) proved = prune(status = simplex.solve(clock));
  if (proved) return {proved};
  clock.throw_if_expired();
  if (status != lp::Status::optimal) return solve_exactly(false);

  Node node({nodes_}, target_, {}, clock);
  const std::vector<Candidate> candidates = lp_.candidates(node);
  const double objective = simplex.objective();
  if (candidates.empty()) {
    const bool may_improve = objective + 1000 * noise_at(objective) < cutoff();
    const std::optional<Candidate> faint = may_improve ? std::nullopt : lp_.faint_candidate();
    return faint ? Outcome{std::nullopt, {*faint, {}}, objective} : solve_exactly(true);
  }
  if (objective + noise_at(objective) >= cutoff() && nodes_ >= next_exact_tie_) {
    Outcome outcome = solve_exactly(true);
    tie_pause_ = outcome.proved ? 0 : 2 * tie_pause_ + 1;
    next_exact_tie_ = nodes_ + tie_pause_;
    return outcome;
  }
  std::vector<Observation> observations;
  const Choice choice = StrongBranching(branching_, history_, run_.workers)
                            .choose(candidates, lp_, node, objective, observations);
  for (const Observation& observation : observations) history_.record(observation);
  return {std::nullopt, choice, objective, {simplex.duals().begin(), simplex.duals().end()}};
}

std::optional<Proved> Search::prune(lp::Status status) {
  const lp::Simplex& simplex = lp_.simplex();
  if (status == lp::Status::infeasible)
    return safe_->refute(simplex.farkas_ray(), lp_.excess_of_ray(), goal_, run_.clock);
  if (!goal_ || (status != lp::Status::optimal && status != lp::Status::cutoff)) return std::nullopt;
  return safe_->prove(*goal_, simplex.duals(), simplex.objective(), run_.clock);
}

Search::Outcome Search::solve_exactly(bool has_basis) {
  WorkClock& clock = run_.clock;
  const lp::exact::ClearedProgram& program = facts_.program();
  std::optional<Certificate> answer;
  if (has_basis && !lp::exact::has_crossed_bounds(program)) {
    lp::Basis basis = lp_.simplex().basis();
    basis.columns.insert(basis.columns.end(), basis.rows.begin(), basis.rows.end());
    lp::exact::Vertex vertex(program, std::move(basis.columns), clock);
    const auto least =
        goal_ ? facts_.weigh(facts_.objective(), sparse(vertex.prices().multipliers), clock) : std::nullopt;
    if (least && !is_less(*least, *goal_)) return {facts_.document().derive_bound(*goal_, facts_.sum())};
    lp::exact::refine(vertex, clock);
    if (vertex.is_optimal()) answer = lp::exact::pivot_to_the_end(std::move(vertex), clock);
  }
  if (!answer) answer = lp::exact::decide(program, {}, clock);
  if (answer->status != lp::Status::optimal) return {facts_.adopt(*answer, clock)};

  ExactSolution point = facts_.solution_at(answer->point);
  const std::optional<Candidate> candidate = most_fractional(answer->point);
  if (!candidate) {
    accept(std::move(point), "tree");
  } else if ((!goal_ || is_less(point.objective, *goal_)) && std::abs(candidate->value) < largest_branch) {
    return {std::nullopt, {*candidate, {}}, to_double(point.objective)};
  }
  return {is_relaxation_unbounded_ ? Proved{} : facts_.adopt(*answer, clock)};
}

// Its value is the middle between the two integers, since the true one may round to either.
std::optional<Candidate> Search::most_fractional(const Fractions& point) const {
  std::optional<Candidate> best;
  double best_distance = -1;
  const Integer denominator = point.denominator * facts_.program().bound_denominator;
  for (int column = 0; column < size_of(program_.is_integer); ++column) {
    if (!program_.is_integer[column]) continue;
    const Integer floor = floor_of({point.numerators[column], denominator});
    const Integer above = point.numerators[column] - floor * denominator;
    const double distance = to_double({std::min(above, denominator - above), denominator});
    if (above.sign() == 0 || distance <= best_distance) continue;
    best_distance = distance;
    best = {.key = static_cast<std::uint64_t>(column), .value = to_double({floor}) + 0.5};
  }
  return best;
}

MipResult Search::conclude() {
  if (is_relaxation_unbounded_ && best_) return {MipStatus::unbounded, {}, -infinity, nodes_};
  while (!open_.empty()) {
    const OpenNode node = open_.pop_newest();
    tree_.close(waiting(node).place, waiting(node).proved);
  }
  const Proved root = facts_.document().conclude(tree_.root(), best_);
  if (root.is_contradiction()) return {MipStatus::infeasible, {}, infinity, nodes_};

  MipResult result{MipStatus::unknown, {}, -infinity, nodes_};
  const Fraction& offset = facts_.program().offset;
  if (root.bound) result.bound = to_double(*root.bound + offset);
  if (best_) {
    result.status =
        root.bound && !is_less(*root.bound, best_->objective) ? MipStatus::optimal : MipStatus::feasible;
    MipSolution& solution = result.solutions.emplace_back();
    solution.objective = to_double(best_->objective + offset);
    solution.values.resize(program_.columns.size());
    for (const auto& [column, value] : best_->values.terms)
      solution.values[column] = to_double({value, best_->values.denominator});
  }
  if (root.bound) run_.progress.report_bound(result.bound);
  run_.progress.print_if_changed();
  return result;
}

}  // namespace echelon::bnb::vipr
