// Improves the incumbent with a small tree of its own (Queiroga, Sadykov and Uchoa 2021). It keeps the van
// routes, except some that lie together, and chooses those and all assets anew. A good plan is what lets the
// real search eliminate arcs and enumerate routes.
//
// It takes a fixed share of its lane's work, and more while it succeeds.
#pragma once

#include <cstdint>
#include <memory>

#include "base/random.hpp"
#include "bnb/hooks.hpp"
#include "routing/bpc/workspace.hpp"

namespace echelon::routing {

class Polisher : public bnb::Heuristic {
 public:
  explicit Polisher(std::shared_ptr<Workspace> workspace);

  void search(bnb::Node& node) override;

 private:
  void fix_most_routes(const Plan& plan, Graph& graph);

  std::shared_ptr<Workspace> workspace_;
  BpcSettings settings_;  // of the small trees
  Random random_{0};
  std::int64_t due_;  // on the lane's work
  double free_customers_;
};

}  // namespace echelon::routing
