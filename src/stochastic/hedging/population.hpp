// The designs that one scenario remembers, ranked by the biased fitness of Escobar-Vargas's thesis (second
// article, section 5.3): the rank in cost, plus a multiple of the rank in distance from the others.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "stochastic/scenario_solver.hpp"

namespace echelon::stochastic {

// The share of the customers in which two designs differ: in their satellite, and in the number of customers
// there whose demands move against theirs.
class DesignDistance {
 public:
  explicit DesignDistance(const FirstStage& stage);

  // By customer, its satellite and then that number.
  [[nodiscard]] std::vector<int> traits_of(const Design& design) const;

  [[nodiscard]] static double between(std::span<const int> traits, std::span<const int> others);

 private:
  const FirstStage& stage_;
  std::vector<std::vector<int>> opposites_;  // by customer: those whose covariance with it is negative
};

class Population {
 public:
  struct Member {
    Design design;
    Cost recourse;
    std::vector<int> traits;
  };

  Population(int size, int elite_size) : size_(size), elite_size_(elite_size) {}

  // Adds the responses, ranks all members at these prices, and keeps the fittest and the cheapest.
  void update(std::span<const Response> responses, std::span<const Cost> prices,
              const DesignDistance& distance);

  // The cheapest member, and then the others by fitness.
  [[nodiscard]] std::span<const Member> elite() const {
    return std::span(members_).first(std::min(elite_size_, size_of(members_)));
  }

  void keep_first(int count) { members_.resize(std::min(count, size_of(members_))); }

 private:
  int size_;
  int elite_size_;
  std::vector<Member> members_;
};

}  // namespace echelon::stochastic
