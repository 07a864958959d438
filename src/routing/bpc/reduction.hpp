// Reduced-cost fixing. A column whose reduced cost exceeds the gap is in no plan that beats the cutoff: such
// assets are capped, such routes leave the pool, and if there is no pool yet we eliminate arcs and try to
// enumerate one.
#pragma once

#include <memory>
#include <utility>

#include "bnb/hooks.hpp"
#include "routing/bpc/workspace.hpp"

namespace echelon::routing {

class Reduction : public bnb::Separator {
 public:
  explicit Reduction(std::shared_ptr<Workspace> workspace) : workspace_(std::move(workspace)) {}

  bool separate(bnb::Node& node) override;

 private:
  void cap_assets(Price gap, WorkClock& clock);

  // These return whether they replaced the master.
  bool narrow_domain(Price gap, bnb::Node& node);
  bool adopt_pool(RouteList routes, bnb::Node& node);

  std::shared_ptr<Workspace> workspace_;
  double largest_success_ = 0;
  std::int64_t failed_work_ = 0;
};

}  // namespace echelon::routing
