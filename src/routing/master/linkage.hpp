// What ties the vans to the rest of a problem. Branch-price-and-cut knows vans, assets and rows; each family
// of problems fills in this interface to say what its assets are and what they make possible.
#pragma once

#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/work_clock.hpp"
#include "routing/formulation.hpp"
#include "routing/master/row.hpp"
#include "routing/plan.hpp"

namespace echelon::routing {

// Values this close to a whole number count as whole.
inline constexpr double integrality_tolerance = 1e-5;

// A solution of the master in whole numbers. It may still not be a plan.
struct IntegerPoint {
  std::vector<int> assets;  // each as often as it is used
  std::vector<VanRoute> vans;

  // Nothing if the solution is fractional.
  [[nodiscard]] static std::optional<IntegerPoint> from(const Support& support);
};

// Why an integer point is no plan: some of its vans ask too much of its assets.
struct Conflict {
  std::vector<bool> could_aid;  // by asset: whether one more of it might help
  RowPointer no_good;           // cuts off the point; valid for plans with no more of those assets
};

// A number of assets to branch on.
struct AssetCount {
  static constexpr int key_bits = 56;

  std::uint64_t key = 0;
  int family = 0;  // see bnb::Candidate
  double value = 0;
  bool is_design = false;  // such a count is branched on before all else, however nearly whole it is

  [[nodiscard]] bool is_fractional_design() const {
    return is_design && std::abs(value - std::round(value)) > integrality_tolerance;
  }
};

struct RootRows {
  Rows permanent;
  Rows removable;
};

class Linkage {
 public:
  virtual ~Linkage() = default;

  [[nodiscard]] virtual const Formulation& formulation() const = 0;

  // What the root's master starts with.
  [[nodiscard]] virtual RootRows root_rows() const = 0;
  [[nodiscard]] virtual std::vector<int> root_assets() const = 0;

  // Violated rows that link vans and assets.
  [[nodiscard]] virtual Rows separate(const Support& support, WorkClock& clock) const = 0;

  // Violated rows that only strengthen the bound, and are sought for as long as that pays.
  [[nodiscard]] virtual Rows separate_cuts(const Support& /*support*/, WorkClock& /*clock*/) const {
    return {};
  }

  // When all of these are whole, so is every asset of the support.
  [[nodiscard]] virtual std::vector<AssetCount> counts(const Support& support) const = 0;

  // Whether there are facilities to choose between.
  [[nodiscard]] virtual bool has_design_choices() const { return false; }

  // By asset: 1 where the count includes it.
  [[nodiscard]] virtual std::vector<int> counted_assets(std::uint64_t key) const = 0;

  // The lines in which a certificate lists the assets, unless its verifier derives them from the instance.
  [[nodiscard]] virtual std::string listed_assets() const { return {}; }

  // A point has at most one of these two. It has neither if it uses an asset that only stands in for real
  // ones.
  [[nodiscard]] virtual std::optional<Plan> to_plan(const IntegerPoint& point, WorkClock& clock) const = 0;
  [[nodiscard]] virtual std::optional<Conflict> conflict(const IntegerPoint& point,
                                                         WorkClock& clock) const = 0;
};

}  // namespace echelon::routing
