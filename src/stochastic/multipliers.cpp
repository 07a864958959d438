#include "stochastic/multipliers.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace echelon::stochastic {
namespace {

// Shifts of weight within a mix, per step. The next step goes on from there, so few are enough.
constexpr int shifts_per_step = 4;

// A convex combination of the designs of one scenario.
class Mix {
 public:
  Mix(const Repertoire& repertoire, const Fixings& fixings, const FirstStage& stage) : shares_(stage.size()) {
    for (const auto& [design, recourse] : repertoire) {
      if (fixings.allows(design))
        members_.push_back({&design, (recourse + price_of(design, stage.costs())).units(), 0});
    }
  }

  [[nodiscard]] bool empty() const { return members_.empty(); }
  [[nodiscard]] const std::vector<double>& shares() const { return shares_; }

  void start_with_cheapest(const std::vector<double>& multipliers) {
    const auto price = [&](const Member& member) { return slope_of(member, multipliers); };
    add(*std::ranges::min_element(members_, {}, price), 1);
  }

  // Pairwise Frank-Wolfe: weight goes from the member in use with the highest slope to the one with the
  // lowest.
  void shift(const std::vector<double>& multipliers, const std::vector<double>& mean, double penalty,
             WorkClock& clock) {
    std::vector<double> gradient(shares_.size());
    for (int choice = 0; choice < size_of(gradient); ++choice)
      gradient[choice] = multipliers[choice] + penalty * (shares_[choice] - mean[choice]);
    std::pair<double, Member*> lowest{0, nullptr};
    std::pair<double, Member*> highest{0, nullptr};
    for (Member& member : members_) {
      const double slope = slope_of(member, gradient);
      if (lowest.second == nullptr || slope < lowest.first) lowest = {slope, &member};
      if (member.weight > 0 && (highest.second == nullptr || slope > highest.first))
        highest = {slope, &member};
    }
    clock.tick(size_of(gradient) + std::int64_t{size_of(members_)} * size_of(*members_.front().design));
    if (lowest.second == nullptr || highest.second == nullptr || lowest.second == highest.second) return;
    Design differences;
    std::ranges::set_symmetric_difference(*lowest.second->design, *highest.second->design,
                                          std::back_inserter(differences));
    const double amount =
        std::min(highest.second->weight, (highest.first - lowest.first) / (penalty * size_of(differences)));
    add(*lowest.second, amount);
    add(*highest.second, -amount);
  }

 private:
  struct Member {
    const Design* design;
    double cost;
    double weight;
  };

  [[nodiscard]] static double slope_of(const Member& member, const std::vector<double>& gradient) {
    double slope = member.cost;
    for (const int choice : *member.design) slope += gradient[choice];
    return slope;
  }

  void add(Member& member, double weight) {
    member.weight += weight;
    for (const int choice : *member.design) shares_[choice] += weight;
  }

  std::vector<Member> members_;
  std::vector<double> shares_;
};

std::vector<double> mean_of(const ScenarioSet& scenarios, const std::vector<Mix>& mixes) {
  std::vector<double> mean(scenarios.stage().size());
  double total = 0;
  for (int scenario = 0; scenario < scenarios.size(); ++scenario) total += scenarios.probability(scenario);
  for (int scenario = 0; scenario < scenarios.size(); ++scenario) {
    const double weight = scenarios.probability(scenario) / total;
    for (int choice = 0; choice < size_of(mean); ++choice)
      mean[choice] += weight * mixes[scenario].shares()[choice];
  }
  return mean;
}

}  // namespace

Multipliers::Multipliers(const ScenarioSet& scenarios)
    : values_(scenarios.size(), std::vector<double>(scenarios.stage().size())) {}

void Multipliers::improve(const ScenarioSet& scenarios, const Fixings& fixings, double penalty, int steps,
                          const Workers& workers, WorkClock& clock) {
  std::vector<Mix> mixes;
  for (int scenario = 0; scenario < scenarios.size(); ++scenario) {
    if (mixes.emplace_back(scenarios.repertoire(scenario), fixings, scenarios.stage()).empty()) return;
    mixes.back().start_with_cheapest(values_[scenario]);
  }
  if (mean_.empty()) mean_ = mean_of(scenarios, mixes);
  for (int step = 0; step < steps && !clock.expired(); ++step) {
    workers.for_each(scenarios.size(), clock, [&](int scenario, WorkClock& own_clock) {
      const int shifts = step == 0 ? steps * shifts_per_step : shifts_per_step;
      for (int shift = 0; shift < shifts; ++shift)
        mixes[scenario].shift(values_[scenario], mean_, penalty, own_clock);
    });
    mean_ = mean_of(scenarios, mixes);
    for (int scenario = 0; scenario < scenarios.size(); ++scenario) {
      for (int choice = 0; choice < size_of(mean_); ++choice)
        values_[scenario][choice] += penalty * (mixes[scenario].shares()[choice] - mean_[choice]);
    }
  }
}

PriceTable Multipliers::prices(const FirstStage& stage) const {
  PriceTable table(values_.size(), stage.costs());
  for (int scenario = 0; scenario < size_of(table); ++scenario) {
    for (int choice = 0; choice < stage.size(); ++choice)
      table[scenario][choice] +=
          Cost::of(std::clamp(values_[scenario][choice], -max_magnitude, max_magnitude));
  }
  return table;
}

}  // namespace echelon::stochastic
