#include "stochastic/scenarios/copula.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <tuple>

#include "stochastic/scenarios/normal.hpp"

namespace echelon::stochastic {
namespace {

// Margins have as many partners as keep the counts to be matched below this: a few seconds of work.
constexpr double count_budget = 5e8;

// With fewer, the pairs that are left out would stray far from their targets.
constexpr double fewest_partners = 16;

// Steps per standard deviation in the table of the normal distribution. It then errs by at most 0.0004.
constexpr double table_resolution = 512;

// Keeps the conditional distribution defined where the correlation is 1 or -1.
constexpr double least_variance = 1e-12;

// The normal copula on the grid of the ranks.
class TargetCopula {
 public:
  explicit TargetCopula(int scenarios)
      : tops_(scenarios), middles_(scenarios), cdf_(static_cast<int>(2 * normal_range * table_resolution)) {
    for (int rank = 0; rank < scenarios; ++rank) {
      tops_[rank] = normal_quantile((rank + 1.0) / scenarios);
      middles_[rank] = normal_quantile((rank + 0.5) / scenarios);
    }
    for (int step = 0; step < size_of(cdf_); ++step)
      cdf_[step] = normal_cdf((step + 0.5) / table_resolution - normal_range);
  }

  // Subtracts, for each i, the chance that a scenario with this rank in one margin has at most rank i in the
  // other. Over the ranks so far, these chances add up to the target count.
  void subtract_chances(int rank, double correlation, std::vector<double>& counts) const {
    const double scale =
        table_resolution / std::sqrt(std::max(1 - correlation * correlation, least_variance));
    const double shift = normal_range * table_resolution - correlation * middles_[rank] * scale;
    const int last = size_of(cdf_) - 1;
    for (int i = 0; i < size_of(counts); ++i) {
      const auto step = static_cast<std::int64_t>(tops_[i] * scale + shift);
      counts[i] -= cdf_[std::clamp<std::int64_t>(step, 0, last)];
    }
  }

 private:
  std::vector<double> tops_;     // by rank, the normal score at its upper end
  std::vector<double> middles_;  // and in its middle
  std::vector<double> cdf_;
};

// An earlier margin that the new one is matched with.
struct Partner {
  int margin = 0;
  double correlation = 0;
  std::uint64_t lot = 0;       // breaks ties
  std::vector<double> excess;  // by its rank i: the count up to i, less the target
};

std::vector<Partner> choose_partners(int margin, int most, const Correlation& correlation, Random& random) {
  std::vector<Partner> partners(margin);
  for (int earlier = 0; earlier < margin; ++earlier)
    partners[earlier] = {earlier, correlation(earlier, margin), random.next(), {}};
  const int count = std::min(margin, most);
  std::partial_sort(partners.begin(), partners.begin() + count, partners.end(),
                    [](const Partner& a, const Partner& b) {
                      return std::tuple(-std::abs(a.correlation), a.lot, a.margin) <
                             std::tuple(-std::abs(b.correlation), b.lot, b.margin);
                    });
  partners.resize(count);
  return partners;
}

// By rank in the partner, how the deviation changes if that scenario is taken: each count from there up
// grows by one.
void price_ranks(const std::vector<double>& excess, std::vector<double>& changes) {
  double change = 0;
  for (int i = size_of(excess) - 1; i >= 0; --i) {
    change += std::abs(excess[i] + 1) - std::abs(excess[i]);
    changes[i] = change;
  }
}

Ranks rank_margin(int scenarios, const std::vector<Ranks>& earlier, std::vector<Partner> partners,
                  const TargetCopula& target, Random& random) {
  std::vector<int> unranked(scenarios);
  std::iota(unranked.begin(), unranked.end(), 0);
  random.shuffle(unranked);
  for (Partner& partner : partners) partner.excess.assign(scenarios, 0);

  Ranks ranks(scenarios);
  std::vector<double> changes(scenarios);
  std::vector<double> deviations;
  for (int rank = 0; rank < scenarios; ++rank) {
    deviations.assign(unranked.size(), 0);
    for (Partner& partner : partners) {
      target.subtract_chances(rank, partner.correlation, partner.excess);
      price_ranks(partner.excess, changes);
      const Ranks& theirs = earlier[partner.margin];
      for (int k = 0; k < size_of(unranked); ++k) deviations[k] += changes[theirs[unranked[k]]];
    }
    const auto best = std::min_element(deviations.begin(), deviations.end()) - deviations.begin();
    const int scenario = unranked[best];
    unranked.erase(unranked.begin() + best);
    ranks[scenario] = rank;
    for (Partner& partner : partners) {
      for (int i = earlier[partner.margin][scenario]; i < scenarios; ++i) partner.excess[i] += 1;
    }
  }
  return ranks;
}

}  // namespace

std::vector<Ranks> match_copula(int margins, int scenarios, const Correlation& correlation, Random& random) {
  const TargetCopula target(scenarios);
  const double affordable = count_budget / std::max(margins, 1) / scenarios / scenarios;
  const int most_partners = static_cast<int>(std::max(affordable, fewest_partners));
  std::vector<Ranks> ranks;
  ranks.reserve(margins);
  for (int margin = 0; margin < margins; ++margin) {
    ranks.push_back(rank_margin(scenarios, ranks, choose_partners(margin, most_partners, correlation, random),
                                target, random));
  }
  return ranks;
}

}  // namespace echelon::stochastic
