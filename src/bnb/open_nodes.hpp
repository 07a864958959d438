// The nodes that wait to be solved, reachable both by bound and by age.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <tuple>

#include "bnb/hooks.hpp"

namespace echelon::bnb {

struct OpenNode {
  // How it came from its parent, for the history.
  struct Origin {
    Candidate candidate;
    int side = 0;
    double parent_objective = 0;
  };

  std::shared_ptr<const Snapshot> parent;
  std::shared_ptr<const Decision> decision;
  std::optional<Origin> origin;
  double bound = -infinity;
  double estimate = -infinity;
  int depth = 0;
};

class OpenNodes {
 public:
  [[nodiscard]] bool empty() const { return nodes_.empty(); }
  [[nodiscard]] std::int64_t size() const { return static_cast<std::int64_t>(nodes_.size()); }
  [[nodiscard]] std::size_t bytes() const { return bytes_; }

  // Infinite if there is no node.
  [[nodiscard]] double lowest_bound() const;

  void push(OpenNode node);

  // Lowest bound, then lowest estimate, then newest.
  OpenNode pop_best();
  OpenNode pop_newest();

  void discard_from(double cutoff);

 private:
  using Rank = std::tuple<double, double, std::int64_t>;

  static Rank rank(const OpenNode& node, std::int64_t age) { return {node.bound, node.estimate, age}; }
  OpenNode pop(std::int64_t age);

  std::map<std::int64_t, OpenNode> nodes_;  // by age, which falls with each push
  std::set<Rank> ranking_;
  std::int64_t next_age_ = 0;
  std::size_t bytes_ = 0;
};

}  // namespace echelon::bnb
