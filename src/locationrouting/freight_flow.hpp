// A maximum flow of freight from the depots, over the shuttles, to the satellites.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "locationrouting/first_echelon.hpp"
#include "locationrouting/max_flow.hpp"

namespace echelon::locationrouting {

template <class Amount>
class FreightFlow {
 public:
  struct Amounts {
    std::vector<Amount> depots;      // what each can send
    std::vector<Amount> shuttles;    // what the trucks of each can carry
    std::vector<Amount> satellites;  // what each needs
  };

  // Amounts up to `negligible` count as zero. Needs flow against the freight, from the satellites on.
  FreightFlow(std::span<const Shuttle> shuttles, Amounts amounts, Amount negligible = 0) {
    const int first_depot = size_of(amounts.satellites);
    const int sink = first_depot + size_of(amounts.depots);
    MaxFlow<Amount> needs(sink + 1, sink, negligible);
    for (int depot = 0; depot < size_of(amounts.depots); ++depot)
      needs.add_arc(first_depot + depot, sink, amounts.depots[depot]);
    std::vector<int> arcs(shuttles.size());
    for (int index = 0; index < size_of(shuttles); ++index)
      arcs[index] = needs.add_arc(shuttles[index].satellite, first_depot + shuttles[index].depot,
                                  amounts.shuttles[index]);
    std::vector<Amount>& unmet = amounts.satellites;
    for (int satellite = 0; satellite < first_depot; ++satellite)
      unmet[satellite] = needs.send(satellite, unmet[satellite]);

    for (const int arc : arcs) flow_.push_back(needs.flow_on(arc));
    const auto worst = std::ranges::max_element(unmet);
    if (worst == unmet.end() || *worst <= negligible) return;
    starved_ = needs.trapped_with(static_cast<int>(worst - unmet.begin()));
    starved_.resize(first_depot);
  }

  // By shuttle.
  [[nodiscard]] const std::vector<Amount>& flow() const { return flow_; }

  // By satellite: those of a set that needs more than the depots and trucks can bring it. Empty if all needs
  // are met.
  [[nodiscard]] std::vector<bool> starved() const { return starved_; }

 private:
  std::vector<Amount> flow_;
  std::vector<bool> starved_;
};

}  // namespace echelon::locationrouting
