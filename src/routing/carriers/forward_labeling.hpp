// The pricing problem of both papers: labels grow forwards from every origin of a satellite at once (Feillet
// et al. 2004; Mhamedi, sections 4.3.1, 5.3.1 and 6.2.1). `bpc` labels backwards, and so cannot serve here.
//
// At the same customer, label a dominates label b, even if it started from another origin, when
//
//     a is no later, has delivered, picked up and carried no more, and can reach every customer that b can,
//     price(a) + handicap(origin of a, origin of b) for all the room left in b  <=  price(b).
//
// Pickups and packing cuts are priced on return. They cannot upset dominance, since an earlier van with less
// pays no more. Subset-row cuts count as in LabelMemory.
#pragma once

#include <vector>

#include "routing/carriers/origins.hpp"
#include "routing/labeling/label_memory.hpp"
#include "routing/labeling/pricing.hpp"

namespace echelon::routing::carriers {

// The least time from starting one customer's service to reaching another. A detour may be quicker than the
// direct road, so only this shows that a customer is out of reach.
class LeastTimes {
 public:
  // Throws LimitReached.
  LeastTimes(const Network& network, WorkClock& clock);

  [[nodiscard]] const std::vector<Time>& from(int customer) const { return times_[customer]; }

 private:
  std::vector<std::vector<Time>> times_;
};

struct ForwardProblem {
  const Formulation& formulation;
  const LeastTimes& least_times;
  const Graph& graph;
  const Neighbourhoods& neighbourhoods;
  const Prices& prices;
};

// Labels each terminus on its own. Returns the cheapest routes below zero from each.
[[nodiscard]] PricedRoutes label_forwards(const ForwardProblem& problem, const std::vector<Terminus>& termini,
                                          const Workers& workers, WorkClock& clock);

}  // namespace echelon::routing::carriers
