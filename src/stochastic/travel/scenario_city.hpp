// One scenario of the 2e-malrpstt as a deterministic city, and the assets of its master. They are those of
// Trips, followed by two for each allocation of the first stage: to serve the customer that way, and to
// outsource it.
#pragma once

#include <vector>

#include "locationrouting/synchronized/bpc/measures.hpp"
#include "locationrouting/synchronized/bpc/trips.hpp"
#include "stochastic/first_stage.hpp"

namespace echelon::stochastic {

using locationrouting::synchronized::Measure;
using locationrouting::synchronized::Trips;

// The deterministic instance with the roads of that scenario.
[[nodiscard]] Instance instance_of(const Instance& all, const Scenario& scenario);

class ScenarioCity {
 public:
  // Throws LimitReached.
  ScenarioCity(const FirstStage& stage, int scenario, WorkClock& clock);

  [[nodiscard]] const FirstStage& stage() const { return stage_; }
  [[nodiscard]] const routing::Network& network() const { return network_; }
  [[nodiscard]] const Trips& trips() const { return trips_; }

  // With the assets of the trips alone.
  [[nodiscard]] const routing::Formulation& plain() const { return plain_; }
  [[nodiscard]] const std::vector<Measure>& measures() const { return measures_; }

  // A facility has the same index as a choice and as an asset.
  [[nodiscard]] int serving(int choice) const {
    return trips_.asset_count() + 2 * (choice - stage_.facility_count());
  }
  [[nodiscard]] int outsourcing(int choice) const { return serving(choice) + 1; }
  [[nodiscard]] int asset_count() const { return serving(stage_.size()); }

  [[nodiscard]] bool is_trip(int asset) const { return trips_.trip_of(asset) >= 0 && !is_allocation(asset); }
  [[nodiscard]] bool is_allocation(int asset) const { return asset >= trips_.asset_count(); }
  [[nodiscard]] int choice_of(int asset) const {
    return stage_.facility_count() + (asset - trips_.asset_count()) / 2;
  }

 private:
  const FirstStage& stage_;
  Instance instance_;
  routing::Network network_;
  Trips trips_;
  routing::Formulation plain_;
  std::vector<Measure> measures_;
};

}  // namespace echelon::stochastic
