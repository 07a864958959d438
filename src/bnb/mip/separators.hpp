// What may change a MIP node's relaxation once it is solved, in the order in which the search asks.
#pragma once

#include <cstdint>
#include <memory>
#include <utility>

#include "bnb/hooks.hpp"
#include "bnb/mip/cuts/rounds.hpp"
#include "bnb/mip/workspace.hpp"

namespace echelon::bnb {

// The caller's rows, for as long as any is violated.
class HookSeparator : public Separator {
 public:
  explicit HookSeparator(std::shared_ptr<Workspace> workspace) : workspace_(std::move(workspace)) {}

  bool separate(Node& node) override;

 private:
  std::shared_ptr<Workspace> workspace_;
};

// At the root, rounds of new cuts until the bound stalls. In the tree, now and then one round from the pool.
class CutSeparator : public Separator {
 public:
  explicit CutSeparator(std::shared_ptr<Workspace> workspace) : workspace_(std::move(workspace)) {}

  bool separate(Node& node) override;

 private:
  [[nodiscard]] bool root_round(Node& node);
  void fill_pool(WorkClock& clock);
  [[nodiscard]] bool add_from_pool(int count, WorkClock& clock);

  std::shared_ptr<Workspace> workspace_;
  RoundCounter rounds_;
  std::int64_t last_node_ = 0;
};

// If the root has fixed many integers, solves what is left as a new MIP, presolve and all, and with that the
// root.
class Restart : public Separator {
 public:
  explicit Restart(std::shared_ptr<Workspace> workspace) : workspace_(std::move(workspace)) {}

  bool separate(Node& node) override;

 private:
  std::shared_ptr<Workspace> workspace_;
};

}  // namespace echelon::bnb
