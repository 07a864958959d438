// A maximum flow of freight from the depots, over the shuttles, to the satellites. Amounts are ticks where
// the answer must be exact, and doubles in a fractional solution.
#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "locationrouting/first_echelon.hpp"

namespace echelon::locationrouting {

template <class Amount>
class FreightFlow {
 public:
  struct Amounts {
    std::vector<Amount> depots;      // what each can send
    std::vector<Amount> shuttles;    // what the trucks of each can carry
    std::vector<Amount> satellites;  // what each needs
  };

  // Amounts up to `negligible` count as zero.
  FreightFlow(std::span<const Shuttle> shuttles, Amounts amounts, Amount negligible = 0)
      : shuttles_(shuttles), left_(std::move(amounts)), negligible_(negligible), flow_(shuttles.size()) {
    for (int satellite = 0; satellite < size_of(left_.satellites); ++satellite) {
      while (left_.satellites[satellite] > negligible_ && augment(satellite)) {
      }
    }
  }

  // By shuttle.
  [[nodiscard]] const std::vector<Amount>& flow() const { return flow_; }

  // By satellite: those of a set that needs more than the depots and trucks can bring it. Empty if all needs
  // are met.
  [[nodiscard]] std::vector<bool> starved() const {
    const auto unmet = std::ranges::max_element(left_.satellites);
    if (unmet == left_.satellites.end() || *unmet <= negligible_) return {};
    return explore(static_cast<int>(unmet - left_.satellites.begin())).has_satellite;
  }

 private:
  // Where more freight for a satellite could come from: a shuttle with room, and then either its depot's
  // stock or freight that this depot sends elsewhere.
  struct Reached {
    std::vector<bool> has_satellite;
    std::vector<int> to_satellite;  // by satellite, the shuttle that it would give up freight from
    std::vector<int> to_depot;      // by depot, the shuttle that would take more; -1 if not reached
    int stocked_depot = -1;
  };

  [[nodiscard]] Reached explore(int start) const {
    Reached reached{std::vector<bool>(left_.satellites.size()), std::vector<int>(left_.satellites.size(), -1),
                    std::vector<int>(left_.depots.size(), -1), -1};
    reached.has_satellite[start] = true;
    for (bool has_grown = true; has_grown;) {
      has_grown = false;
      for (int index = 0; index < size_of(shuttles_); ++index) {
        const int depot = shuttles_[index].depot;
        const int satellite = shuttles_[index].satellite;
        if (reached.has_satellite[satellite] && reached.to_depot[depot] < 0 &&
            left_.shuttles[index] > negligible_) {
          reached.to_depot[depot] = index;
          if (left_.depots[depot] > negligible_) {
            reached.stocked_depot = depot;
            return reached;
          }
          has_grown = true;
        } else if (!reached.has_satellite[satellite] && reached.to_depot[depot] >= 0 &&
                   flow_[index] > negligible_) {
          reached.has_satellite[satellite] = true;
          reached.to_satellite[satellite] = index;
          has_grown = true;
        }
      }
    }
    return reached;
  }

  bool augment(int satellite) {
    const Reached reached = explore(satellite);
    if (reached.stocked_depot < 0) return false;
    Amount amount = std::min(left_.satellites[satellite], left_.depots[reached.stocked_depot]);
    std::vector<std::pair<int, int>> path;  // shuttles, and the sign of their change
    for (int more = reached.to_depot[reached.stocked_depot]; more >= 0;) {
      path.emplace_back(more, 1);
      amount = std::min(amount, left_.shuttles[more]);
      const int less = reached.to_satellite[shuttles_[more].satellite];
      if (less < 0) break;
      path.emplace_back(less, -1);
      amount = std::min(amount, flow_[less]);
      more = reached.to_depot[shuttles_[less].depot];
    }
    for (const auto& [shuttle, sign] : path) {
      flow_[shuttle] += sign * amount;
      left_.shuttles[shuttle] -= sign * amount;
    }
    left_.satellites[satellite] -= amount;
    left_.depots[reached.stocked_depot] -= amount;
    return true;
  }

  std::span<const Shuttle> shuttles_;
  Amounts left_;
  Amount negligible_;
  std::vector<Amount> flow_;
};

}  // namespace echelon::locationrouting
