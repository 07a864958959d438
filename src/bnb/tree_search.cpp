#include "bnb/tree_search.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "base/index.hpp"
#include "bnb/node_solver.hpp"
#include "bnb/open_nodes.hpp"

namespace echelon::bnb {
namespace {

constexpr int work_per_node = 1000;

// Among unbounded integers a plunge need not end by itself.
constexpr int longest_plunge = 256;

// A node on its way through a lane.
struct Job {
  int lane = 0;
  OpenNode start;
  std::optional<NodeOutcome> outcome;  // absent if a limit cut it short
  Incumbent incumbent;
};

class TreeSearch {
 public:
  TreeSearch(std::vector<Lane>& lanes, const SearchSettings& settings, Incumbent incumbent,
             const Workers& workers, Progress* progress)
      : lanes_(lanes),
        settings_(settings),
        workers_(workers),
        progress_(progress),
        incumbent_(std::move(incumbent)),
        plunges_(lanes.size()) {}

  SearchResult run(WorkClock& clock) {
    OpenNode root;
    root.bound = settings_.initial_bound;
    open_.push(std::move(root));
    while (!clock.expired() && nodes_ < settings_.node_limit) {
      std::vector<Job> batch = next_batch();
      if (batch.empty()) break;
      workers_.for_each(size_of(batch), clock, [&](int index, WorkClock& job_clock) {
        solve(batch[index], nodes_ + index, job_clock);
      });
      const bool is_before_review = nodes_ < settings_.review_nodes;
      for (Job& job : batch) merge(job);
      report();
      if (is_before_review && nodes_ >= settings_.review_nodes && has_wide_gap()) break;
    }
    if (progress_ != nullptr) progress_->print_if_changed();
    return {.incumbent = incumbent_,
            .bound = proved_bound(lowest_bound(), incumbent_),
            .nodes = nodes_,
            .is_complete = lowest_bound() >= cutoff()};
  }

 private:
  [[nodiscard]] double cutoff() const { return settings_.target.cutoff(incumbent_.objective); }

  [[nodiscard]] double lowest_bound() const {
    double bound = std::min(open_.lowest_bound(), unresolved_bound_);
    for (const auto& plunge : plunges_) {
      if (plunge) bound = std::min(bound, plunge->bound);
    }
    return bound;
  }

  [[nodiscard]] bool has_wide_gap() const {
    return incumbent_.objective - lowest_bound() > settings_.review_gap * std::abs(incumbent_.objective);
  }

  // Hooks discard whatever lies beyond the cutoff, so nothing more than the cutoff is ever proved.
  [[nodiscard]] double proved_bound(double bound, const Incumbent& incumbent) const {
    const Target& target = settings_.target;
    return target.round_up(std::min(bound, target.cutoff(incumbent.objective)), incumbent.objective);
  }

  std::vector<Job> next_batch() {
    open_.discard_from(cutoff());
    const double lowest = lowest_bound();
    const double deepest_plunge =
        cutoff() == infinity ? infinity : lowest + settings_.plunge_share * (cutoff() - lowest);
    std::vector<Job> batch;
    for (int lane = 0; lane < size_of(lanes_); ++lane) {
      std::optional<OpenNode> next = std::exchange(plunges_[lane], std::nullopt);
      if (next && next->bound >= cutoff()) next.reset();
      if (next && next->bound > deepest_plunge) open_.push(*std::exchange(next, std::nullopt));
      if (!next && !open_.empty())
        next = open_.bytes() > settings_.open_bytes ? open_.pop_newest() : open_.pop_best();
      if (next) batch.push_back({.lane = lane, .start = std::move(*next), .outcome = {}, .incumbent = {}});
    }
    return batch;
  }

  void solve(Job& job, std::int64_t number, WorkClock& clock) {
    clock.tick(work_per_node);
    Node node({number, job.start.depth, job.start.bound}, settings_.target, incumbent_, clock);
    if (number == 0 && progress_ != nullptr) node.observe([this](const Node& root) { report_root(root); });
    try {
      job.outcome = solve_node(job.start, lanes_[job.lane],
                               StrongBranching(settings_.branching, history_, workers_), node);
    } catch (const LimitReached&) {
      job.outcome.reset();
    }
    job.start.bound = node.bound();
    job.incumbent = node.incumbent();
  }

  void merge(Job& job) {
    if (job.incumbent.objective < incumbent_.objective) incumbent_ = std::move(job.incumbent);
    if (job.outcome) {
      ++nodes_;
      for (const Observation& observation : job.outcome->observations) history_.record(observation);
    }
    const bool is_leaf = !job.outcome || job.outcome->children.empty();
    lanes_[job.lane].relaxation->conclude(is_leaf ? nullptr : job.outcome->children.front().decision.get());
    if (is_leaf) {
      unresolved_bound_ = std::min(unresolved_bound_, job.start.bound);
      return;
    }
    std::vector<OpenNode>& children = job.outcome->children;
    // Raising a quantity decides more than lowering it, so the up child is the quicker way to a first
    // solution.
    const bool prefers_down = cutoff() < infinity && !children.back().origin->candidate.plunges_up &&
                              children.front().estimate < children.back().estimate;
    if (prefers_down) std::swap(children.front(), children.back());
    if (settings_.plunge_share > 0 && job.lane < settings_.plunging_lanes &&
        children.back().depth % longest_plunge != 0) {
      plunges_[job.lane] = std::move(children.back());
      children.pop_back();
    }
    for (OpenNode& child : children) open_.push(std::move(child));
  }

  void report() {
    if (progress_ == nullptr) return;
    const auto plunging =
        std::ranges::count_if(plunges_, [](const auto& plunge) { return plunge.has_value(); });
    report_bounds(lowest_bound(), incumbent_);

    // A root without children may have run a whole search of its own, whose count should stand.
    if (nodes_ == 1 && open_.size() + plunging == 0) return;
    progress_->report_nodes(nodes_, open_.size() + plunging);
    if (nodes_ == 1) progress_->print("root");
  }

  // The root can take long, and is alone in its batch.
  void report_root(const Node& root) { report_bounds(root.bound(), root.incumbent()); }

  void report_bounds(double bound, const Incumbent& incumbent) {
    progress_->report_bound(proved_bound(bound, incumbent));
    if (incumbent.objective >= reported_objective_) return;
    reported_objective_ = incumbent.objective;
    progress_->report_incumbent(incumbent.objective, incumbent.source);
  }

  std::vector<Lane>& lanes_;
  const SearchSettings& settings_;
  const Workers& workers_;
  Progress* progress_;
  Incumbent incumbent_;
  double reported_objective_ = incumbent_.objective;
  OpenNodes open_;
  std::vector<std::optional<OpenNode>> plunges_;  // by lane
  History history_;
  double unresolved_bound_ = infinity;  // the lowest bound of a leaf; those of pruned leaves reach the cutoff
  std::int64_t nodes_ = 0;
};

}  // namespace

std::size_t open_bytes_within(const Limits& limits) {
  return static_cast<std::size_t>(1e9 * std::min(0.512, limits.gigabytes.value_or(infinity) / 4));
}

SearchResult search_tree(std::vector<Lane>& lanes, const SearchSettings& settings, Incumbent incumbent,
                         const Workers& workers, WorkClock& clock, Progress* progress) {
  return TreeSearch(lanes, settings, std::move(incumbent), workers, progress).run(clock);
}

}  // namespace echelon::bnb
