// What the hooks of a MIP search share.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "bnb/mip/conflicts.hpp"
#include "bnb/mip/domain.hpp"
#include "bnb/mip/model.hpp"
#include "bnb/mip/node_lp.hpp"
#include "bnb/mip/search.hpp"
#include "bnb/node.hpp"

namespace echelon::bnb {

struct Workspace {
  Workspace(const Model& its_model, const Conflicts& its_conflicts, const Task& its_task,
            const WorkClock& search_clock);

  // Rounds the integers, shows the point to the judge, and offers it to the node if it stands. Returns its
  // objective in that case.
  std::optional<double> submit(std::span<const double> point, const char* source, Node& node);

  // The integer columns that are fractional in the point.
  [[nodiscard]] std::vector<int> fractional(std::span<const double> point) const;

  // Gives a copy of the LP the integer bounds that have changed since the mark.
  void copy_bounds(int mark, lp::Simplex& copy) const;

  // The program with the root's bounds, and a task for it whose solutions go to the node.
  [[nodiscard]] lp::Program root_program() const;
  [[nodiscard]] Task subtask(Node& node);

  // Since the search began.
  [[nodiscard]] std::int64_t work(const Node& node) const {
    return clock.spent() - start_work + node.clock().spent();
  }

  const Model& model;
  const Conflicts& conflicts;
  const Task& task;
  const WorkClock& clock;
  std::int64_t start_work;

  Domain domain;
  NodeLp lp;
  std::vector<lp::Range> root_bounds;  // hold in the whole tree
  std::vector<double> guide;           // the best solution known; may be empty
  bool has_root_cuts = false;          // whether the root's rounds of cuts are over
  bool is_unbounded = false;
  std::int64_t nodes_after_restart = 0;
};

}  // namespace echelon::bnb
