// The LP relaxation of a MIP's node, tightened by propagation and by reduced costs.
//
// A nonbasic column with reduced cost d cannot move further than gap / |d| from its bound in any solution
// that beats the cutoff. The root's reduced costs hold everywhere, and are used again whenever the cutoff
// falls.
#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "bnb/hooks.hpp"
#include "bnb/mip/workspace.hpp"

namespace echelon::bnb {

struct BoundDecision : Decision {
  explicit BoundDecision(const BoundChange& new_bound) : change(new_bound) {}
  BoundChange change;
};

class LpRelaxation : public Relaxation {
 public:
  explicit LpRelaxation(std::shared_ptr<Workspace> workspace) : workspace_(std::move(workspace)) {}

  void load(const std::shared_ptr<const Snapshot>& parent, const Decision* decision, Node& node) override;
  void solve(Node& node) override;
  [[nodiscard]] double objective() const override { return workspace_->lp.objective(); }
  [[nodiscard]] std::shared_ptr<const Snapshot> save(Node& node) override;

 private:
  struct Path;
  struct Image;

  // The objective rises by `rate` for each unit that the column moves from `value`: upwards if the rate is
  // positive.
  struct Resistance {
    int column = 0;
    double value = 0;
    double rate = 0;
  };

  [[nodiscard]] bool jump_to(const Image& image, Node& node);
  void push_bounds(bool at_root);
  void read_resistances(std::vector<Resistance>& resistances, double least_rise) const;
  void limit_moves(const std::vector<Resistance>& resistances, double gap);
  [[nodiscard]] bool cuts_off_solution(int mark) const;

  std::shared_ptr<Workspace> workspace_;
  std::shared_ptr<const Snapshot> last_saved_;  // if the LP and the domain are still in that state
  std::shared_ptr<Path> parent_path_;
  int root_mark_ = 0;
  int node_mark_ = 0;
  int pushed_mark_ = 0;
  std::vector<int> stale_columns_;  // undone, but not yet in the LP

  std::vector<Resistance> resistances_;
  std::vector<Resistance> root_resistances_;
  double root_objective_ = 0;
  double root_cutoff_ = infinity;  // for which the root's resistances were last used
  bool is_exhausted_ = false;      // they have shown that nothing beats the cutoff
};

}  // namespace echelon::bnb
