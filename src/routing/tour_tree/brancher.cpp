#include "routing/tour_tree/brancher.hpp"

#include <algorithm>
#include <cstdint>
#include <functional>

namespace echelon::routing::tour_tree {
namespace {

using Kind = PairRule::Kind;

constexpr int work_per_term = 10;

// The family of a candidate is the kind of its partner.
bnb::Candidate to_candidate(Kind kind, int customer, int partner, double together, double apart) {
  const int family = static_cast<int>(kind);
  const std::uint64_t key = (std::uint64_t{2} * partner + family) * CustomerSet::capacity + customer;
  return {key, family, together, {together, apart}};
}

PairRule to_rule(const bnb::Candidate& candidate, bool together) {
  return {static_cast<Kind>(candidate.family), static_cast<int>(candidate.key % CustomerSet::capacity),
          static_cast<int>(candidate.key / CustomerSet::capacity / 2), together};
}

}  // namespace

std::vector<bnb::Candidate> PairBrancher::candidates(bnb::Node& node) {
  if (!master_->is_solved()) return {};
  const Network& network = master_->network();
  const std::vector<TreeMaster::Used> support = master_->support();
  std::vector<bnb::Candidate> pairs;
  const auto consider = [&](Kind kind, int customer, int partner) {
    double together = 0;
    double apart = 0;
    for (const auto& [tree, value] : support) {
      if (!PairRule(kind, customer, partner, false).allows(*tree)) together += value;
      if (!PairRule(kind, customer, partner, true).allows(*tree)) apart += value;
    }
    node.clock().tick(std::int64_t{work_per_term} * size_of(support));

    // Two customers that are apart are in two trees, which have both been counted.
    if (kind == Kind::customer) apart /= 2;
    if (together > 0 && apart > 0) pairs.push_back(to_candidate(kind, customer, partner, together, apart));
  };
  for (int customer = 0; customer < network.customer_count(); ++customer) {
    for (int other = 0; other < customer; ++other) consider(Kind::customer, customer, other);
    for (int satellite = 0; satellite < network.satellite_count(); ++satellite)
      consider(Kind::satellite, customer, satellite);
  }
  std::ranges::stable_sort(pairs, std::greater<>(),
                           [](const bnb::Candidate& pair) { return pair.distance[0] * pair.distance[1]; });
  pairs.resize(std::min(size_of(pairs), std::max(1, max_candidates_)));
  return pairs;
}

std::shared_ptr<const bnb::Decision> PairBrancher::decision(const bnb::Candidate& candidate, int side) const {
  return std::make_shared<PairRule>(to_rule(candidate, side == 1));
}

// Without pricing, the objective of a child proves nothing.
bnb::Probe PairBrancher::probe(const bnb::Decision& decision, const bnb::ProbeRequest& /*request*/,
                               const bnb::Node& /*node*/, WorkClock& clock) {
  return {.estimate = master_->objective_with(static_cast<const PairRule&>(decision), clock)};
}

}  // namespace echelon::routing::tour_tree
