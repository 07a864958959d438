// One scenario of 2e-mlrpscd.
//
// A question starts from the responses to earlier ones and from cheapest insertion (insertion.hpp). With up
// to 16 customers and 10 satellites, branch-and-price then proves the best response: tours are tabled once
// for every set of stops (tours.hpp), a column is a vehicle with its customers and loads (master.hpp), and
// the tree decides satellites, allocations and who shares a vehicle (tree.hpp). Beyond that size the
// insertion search goes on instead, and the bound is a weak one (simple_bound.hpp).
//
// Shares keep the precision of a double, so that vehicles are filled to the tick. The checker forgives
// their rounding to six decimals in a file.
#pragma once

#include <map>
#include <memory>
#include <vector>

#include "stochastic/scenario_solver.hpp"

namespace echelon::stochastic {

namespace demand {
class Master;
class Network;
struct Outline;
struct Terms;

// Whether it is small enough for branch-and-price.
[[nodiscard]] bool is_listed(const Instance& instance);
}  // namespace demand

class DemandSolver : public ScenarioSolver {
 public:
  DemandSolver(const FirstStage& first_stage, int scenario);
  ~DemandSolver() override;

  [[nodiscard]] Answer solve(const Question& question, WorkClock& clock) override;

 private:
  void remember(const demand::Outline& outline);
  [[nodiscard]] std::vector<Response> recall(const Question& question, const demand::Terms& terms);
  [[nodiscard]] double search(const Question& question, const demand::Terms& terms, WorkClock& clock);

  const FirstStage& first_stage_;
  int scenario_;
  std::uint64_t questions_ = 0;
  std::unique_ptr<demand::Network> network_;
  std::unique_ptr<demand::Master> master_;
  std::vector<Response> memory_;            // with the designs that they need; the most recently useful last
  std::map<Design, Cost> recourse_bounds_;  // proved
};

}  // namespace echelon::stochastic
