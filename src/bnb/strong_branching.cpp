#include "bnb/strong_branching.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "base/index.hpp"

namespace echelon::bnb {
namespace {

// Gains count as at least this share of the objective, so that a zero on one side does not hide the other.
constexpr double least_relative_gain = 1e-9;

constexpr int work_per_candidate = 60;

struct Entrant {
  Choice choice;
  int observations = 0;
  double score = 0;
};

void sort_by_score(std::vector<Entrant>& entrants) {
  std::ranges::stable_sort(entrants, [](const Entrant& a, const Entrant& b) { return a.score > b.score; });
}

// The selection at one node.
class Contest {
 public:
  Contest(const BranchingSettings& settings, const Workers& workers, Brancher& brancher, Node& node,
          double objective)
      : settings_(settings), workers_(workers), brancher_(brancher), node_(node), objective_(objective) {}

  void enter(const std::vector<Candidate>& candidates, const History& history) {
    entrants_.reserve(candidates.size());
    for (const Candidate& candidate : candidates) {
      const History::Forecast forecast = history.forecast(candidate);
      Entrant entrant{.choice = {candidate, {}}, .observations = forecast.observations};
      for (const int side : {0, 1}) entrant.choice.children[side].estimate = objective_ + forecast.gain[side];
      entrant.score = score(forecast.gain[0], forecast.gain[1]);
      entrants_.push_back(entrant);
    }
    node_.clock().tick(std::int64_t{work_per_candidate} * size_of(candidates));
    sort_by_score(entrants_);
    if (settings_.newcomers > 0 && !settings_.stage_widths.empty()) promote_newcomers();
  }

  // Returns whether a probe has pruned a child, which settles the contest.
  bool run_stage(int stage, std::vector<Observation>& observations) {
    std::vector<Entrant> survivors;
    std::vector<Entrant> queue;
    for (const Entrant& entrant : entrants_) {
      if (stage == 0 && entrant.observations >= settings_.reliability) {
        survivors.push_back(entrant);
      } else if (size_of(queue) < settings_.stage_widths[stage] && size_of(survivors) < settings_.patience) {
        queue.push_back(entrant);
      }
    }
    double best = 0;
    for (const Entrant& entrant : survivors) best = std::max(best, entrant.score);
    const int group_size = std::max(1, settings_.parallel_probes / 2);
    for (int next = 0, failures = 0; next < size_of(queue) && failures < settings_.patience;
         next += group_size) {
      const auto group = std::span(queue).subspan(next, std::min(group_size, size_of(queue) - next));
      probe(group, stage);
      for (const Entrant& entrant : group) {
        if (stage == 0) observe(entrant.choice, observations);
        if (prunes_a_child(entrant.choice)) {
          entrants_ = {entrant};
          return true;
        }
        failures = entrant.score > best ? 0 : failures + 1;
        best = std::max(best, entrant.score);
        survivors.push_back(entrant);
      }
    }
    if (!survivors.empty()) entrants_ = std::move(survivors);
    sort_by_score(entrants_);
    return false;
  }

  [[nodiscard]] bool is_open() const { return entrants_.size() > 1; }
  [[nodiscard]] const Choice& leader() const { return entrants_.front().choice; }

 private:
  [[nodiscard]] double score(double down, double up) const {
    const double least = least_relative_gain * (1 + std::abs(objective_));
    return std::max(down, least) * std::max(up, least);
  }

  // Beyond the cutoff, more gain is worth nothing.
  [[nodiscard]] double gain(const Probe& probe) const {
    return std::min(probe.estimate, node_.cutoff()) - objective_;
  }

  [[nodiscard]] bool prunes_a_child(const Choice& choice) const {
    return std::max(choice.children[0].bound, choice.children[1].bound) >= node_.cutoff();
  }

  void observe(const Choice& choice, std::vector<Observation>& observations) const {
    for (const int side : {0, 1})
      observations.push_back({choice.candidate, side, gain(choice.children[side])});
  }

  // Puts the best veterans first, then the best newcomer of each family, then the second best, and so on.
  void promote_newcomers() {
    const int veteran_places = std::max(0, settings_.stage_widths.front() - settings_.newcomers);
    std::vector<int> taken_by_family;
    std::vector<std::pair<int, int>> turns;  // (turn, position)
    int veterans = 0;
    for (int position = 0; position < size_of(entrants_); ++position) {
      const int family = entrants_[position].choice.candidate.family;
      if (family >= size_of(taken_by_family)) taken_by_family.resize(family + 1);
      if (entrants_[position].observations == 0) {
        turns.emplace_back(++taken_by_family[family], position);
      } else {
        turns.emplace_back(veterans++ < veteran_places ? 0 : size_of(entrants_) + 1, position);
      }
    }
    std::ranges::sort(turns);
    std::vector<Entrant> ordered;
    ordered.reserve(turns.size());
    for (const auto& turn : turns) ordered.push_back(entrants_[turn.second]);
    entrants_ = std::move(ordered);
  }

  void probe(std::span<Entrant> group, int stage) {
    const auto probe_child = [&](int index, int slot, WorkClock& clock) {
      clock.throw_if_expired();
      Choice& choice = group[index / 2].choice;
      Probe& child = choice.children[index % 2];
      const std::shared_ptr<const Decision> decision = brancher_.decision(choice.candidate, index % 2);
      const Probe result =
          decision ? brancher_.probe(*decision, {stage, slot}, node_, clock) : Probe{infinity, infinity};
      child = {result.estimate, std::max(child.bound, result.bound)};
    };
    if (settings_.parallel_probes > 1) {
      workers_.for_each(2 * size_of(group), node_.clock(),
                        [&](int index, WorkClock& clock) { probe_child(index, index, clock); });
    } else {
      for (const int side : {0, 1}) probe_child(side, 0, node_.clock());
    }
    for (Entrant& entrant : group) {
      entrant.score = score(gain(entrant.choice.children[0]), gain(entrant.choice.children[1]));
    }
  }

  const BranchingSettings& settings_;
  const Workers& workers_;
  Brancher& brancher_;
  Node& node_;
  double objective_;
  std::vector<Entrant> entrants_;  // best first
};

}  // namespace

Choice StrongBranching::choose(const std::vector<Candidate>& candidates, Brancher& brancher, Node& node,
                               double objective, std::vector<Observation>& observations) const {
  Contest contest(settings_, workers_, brancher, node, objective);
  contest.enter(candidates, history_);
  for (int stage = 0; stage < size_of(settings_.stage_widths) && contest.is_open(); ++stage) {
    if (contest.run_stage(stage, observations)) break;
  }
  return contest.leader();
}

}  // namespace echelon::bnb
