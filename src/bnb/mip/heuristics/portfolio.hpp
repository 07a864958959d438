// When to run which heuristic: all of them at the root, and in the tree in turn, as long as they stay within
// a share of the work. Each success raises that share.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <utility>

#include "bnb/hooks.hpp"
#include "bnb/mip/workspace.hpp"

namespace echelon::bnb {

class Portfolio : public Heuristic {
 public:
  explicit Portfolio(std::shared_ptr<Workspace> workspace) : workspace_(std::move(workspace)) {}

  void search(Node& node) override;

 private:
  struct Account {
    std::int64_t work = 0;
    int calls = 0;
    int successes = 0;
  };

  void search_at_root(Node& node);
  void next_dive(std::int64_t allowance, Node& node);
  void next_neighbourhood(bool around_lp, std::int64_t allowance, Node& node);
  [[nodiscard]] bool can_afford(const Account& account, const Node& node) const;
  static void run(Account& account, std::int64_t allowance, Node& node,
                  const std::function<void(WorkClock&)>& heuristic);

  std::shared_ptr<Workspace> workspace_;
  Account dives_;
  Account neighbourhoods_;
  bool has_seen_first_lp_ = false;
  bool has_seen_finished_root_ = false;
};

}  // namespace echelon::bnb
