// The master as the relaxation of a node: how it starts at the root, and passes from parent to child.
#pragma once

#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "bnb/hooks.hpp"
#include "routing/bpc/restriction.hpp"
#include "routing/bpc/workspace.hpp"

namespace echelon::routing {

class MasterRelaxation : public bnb::Relaxation {
 public:
  explicit MasterRelaxation(std::shared_ptr<Workspace> workspace) : workspace_(std::move(workspace)) {}

  void load(const std::shared_ptr<const bnb::Snapshot>& parent, const bnb::Decision* decision,
            bnb::Node& node) override;
  void solve(bnb::Node& node) override { workspace_->master->solve(node.clock()); }
  [[nodiscard]] double objective() const override { return workspace_->master->objective(); }
  [[nodiscard]] std::shared_ptr<const bnb::Snapshot> save(bnb::Node& node) override;
  void conclude(const bnb::Decision* child) override;

 private:
  void load_root(bnb::Node& node);
  void add_row(const RowPointer& row, WorkClock& clock);
  void add_ban(const Ban& ban, WorkClock& clock);

  std::shared_ptr<Workspace> workspace_;
};

}  // namespace echelon::routing
