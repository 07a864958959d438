// When to separate which cuts.
#pragma once

#include <cstdint>
#include <memory>
#include <utility>

#include "bnb/hooks.hpp"
#include "routing/bpc/workspace.hpp"

namespace echelon::routing {

// The rows of the linkage, for as long as any is violated.
class LinkSeparator : public bnb::Separator {
 public:
  explicit LinkSeparator(std::shared_ptr<Workspace> workspace) : workspace_(std::move(workspace)) {}

  bool separate(bnb::Node& node) override;

 private:
  std::shared_ptr<Workspace> workspace_;
};

// Grows the neighbourhoods until the routes of any weight in the master have no cycles.
class CycleSeparator : public bnb::Separator {
 public:
  explicit CycleSeparator(std::shared_ptr<Workspace> workspace) : workspace_(std::move(workspace)) {}

  bool separate(bnb::Node& node) override;

 private:
  std::shared_ptr<Workspace> workspace_;
};

// Capacity and rank-1 cuts, until the rounds stop paying. Each round also retires idle rows and columns.
class CutRounds : public bnb::Separator {
 public:
  explicit CutRounds(std::shared_ptr<Workspace> workspace) : workspace_(std::move(workspace)) {}

  bool separate(bnb::Node& node) override;

 private:
  [[nodiscard]] bool has_stalled(const bnb::Node& node);
  [[nodiscard]] Rows find_cuts(WorkClock& clock) const;

  std::shared_ptr<Workspace> workspace_;
  std::int64_t node_number_ = -1;
  bool is_root_ = false;
  double last_objective_ = 0;
  int poor_rounds_ = 0;
};

}  // namespace echelon::routing
