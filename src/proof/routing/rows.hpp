// The rows of a proof. A certificate names a rule and its choices; the coefficients are derived here, so that
// every outline of the node satisfies
//
//     the weights of its vans + the weights of its assets  <=  most.
#pragma once

#include <utility>
#include <vector>

#include "proof/routing/outline.hpp"

namespace echelon::proof {

struct Row {
  // The vans from a satellite up to a level.
  struct Vans {
    Role role = delivery;
    int satellite = 0;
    int top = 0;
  };

  // For such a van: a weight for each visit to a customer, and one for its units. None is negative, and those
  // that apply at any level add up to no less for more units.
  struct Charge : Vans {
    std::vector<std::pair<int, int>> visits = {};
    std::vector<int> by_units = {};
  };

  struct Arc {
    int from = 0;
    int to = 0;
    int weight = 0;
  };

  // A van weighs the sum of the shares of its customers, divided by `whole` and rounded down. The memory only
  // guides the search, which may forget the sum at any other customer.
  struct Counter {
    int whole = 0;
    std::vector<std::pair<int, int>> shares;
    std::vector<int> memory;
  };

  std::int64_t most = 0;
  std::vector<std::pair<int, int>> vans = {};  // a satellite, and the weight of any van from it
  std::vector<Charge> charges = {};
  std::vector<Arc> arcs = {};
  Counter counter = {};
  std::vector<std::pair<int, std::int64_t>> assets = {};
};

// Reads the rule and its numbers. No outline of the node has more of an asset than its limit.
[[nodiscard]] Row read_row(Words& words, const Outline& outline, const std::vector<int>& limits);

// A length, and so many different indices below `count`.
[[nodiscard]] std::vector<int> read_set(Words& words, int count);

// The rules that forbid freight which the assets of the node cannot take.
[[nodiscard]] Row read_van_conflict(Words& words, const Outline& outline, const std::vector<int>& limits);
[[nodiscard]] Row read_demand_conflict(Words& words, const Outline& outline, const std::vector<int>& limits);
[[nodiscard]] Row read_overload(Words& words, const Outline& outline, const std::vector<int>& limits);

}  // namespace echelon::proof
