// The linkage of one scenario under one question. Assets may not cost less than nothing, so a facility that
// must be open or has a negative price is free, and each customer's allocations are priced from the cheapest
// up.
#pragma once

#include <optional>

#include "routing/master/linkage.hpp"
#include "stochastic/scenario_solver.hpp"
#include "stochastic/travel/scenario_city.hpp"

namespace echelon::stochastic {

class AllocationLinkage : public routing::Linkage {
 public:
  // `known` are rows from earlier questions. Throws LimitReached.
  AllocationLinkage(const ScenarioCity& city, const Question& question, routing::Rows known,
                    WorkClock& clock);

  // What a response costs more than the master says.
  [[nodiscard]] Cost offset() const { return offset_; }

  // Nothing if the trucks cannot bring what the vans deliver.
  [[nodiscard]] std::optional<Response> to_response(const routing::IntegerPoint& point,
                                                    WorkClock& clock) const;

  [[nodiscard]] const routing::Formulation& formulation() const override { return formulation_; }
  [[nodiscard]] routing::RootRows root_rows() const override;
  [[nodiscard]] std::vector<int> root_assets() const override;
  [[nodiscard]] routing::Rows separate(const routing::Support& support, WorkClock& clock) const override;
  [[nodiscard]] std::vector<routing::AssetCount> counts(const routing::Support& support) const override;
  [[nodiscard]] std::vector<int> counted_assets(std::uint64_t key) const override;
  [[nodiscard]] std::optional<routing::Conflict> conflict(const routing::IntegerPoint& point,
                                                          WorkClock& clock) const override;

  // Routes alone are no solution here; see `to_response`.
  [[nodiscard]] std::optional<routing::Plan> to_plan(const routing::IntegerPoint& /*point*/,
                                                     WorkClock& /*clock*/) const override {
    return std::nullopt;
  }

 private:
  // Also sets the offset.
  [[nodiscard]] routing::FirstEchelon price_assets();

  const ScenarioCity& city_;
  const Question& question_;
  routing::Rows known_;
  Cost offset_;
  routing::Formulation formulation_;
};

}  // namespace echelon::stochastic
