// The quantities that Mhamedi branches on. Each rule proposes those of its kind in a solution of the master.
#pragma once

#include <cmath>
#include <functional>
#include <optional>

#include "routing/bpc/conflict_split.hpp"
#include "routing/carriers/linkage.hpp"

namespace echelon::routing::transfer {

// Keeps the split of the quantity that is furthest from a whole number.
class Proposal {
 public:
  explicit Proposal(double least_fraction) : fraction_(least_fraction) {}

  // `make_split` takes the value rounded down.
  template <class MakeSplit>
  void consider(double value, MakeSplit make_split) {
    const double fraction = std::abs(value - std::round(value));
    if (fraction <= fraction_) return;
    fraction_ = fraction;
    split_ = make_split(static_cast<int>(std::floor(value)));
  }

  [[nodiscard]] const std::optional<Split>& split() const { return split_; }

 private:
  double fraction_;
  std::optional<Split> split_;
};

using Rule = std::function<void(const carriers::RosterLinkage&, const Support&, Proposal&)>;

// Whether any truck of a depot stops at a satellite. Its value is the most that the satellite serves one of
// the depot's customers.
void depot_supply(const carriers::RosterLinkage& linkage, const Support& support, Proposal& proposal);

// The trucks on all copies of a one-stop route. The children fix the first copies to one, or the last to
// zero.
void shuttle_flow(const carriers::RosterLinkage& linkage, const Support& support, Proposal& proposal);

// What a count of trucks tells apart.
struct Grouping {
  bool role = false;
  bool depot = false;
  bool satellite = false;
};
[[nodiscard]] Rule trucks_by(Grouping grouping);

void all_vans(const carriers::RosterLinkage& linkage, const Support& support, Proposal& proposal);
void vans_by_satellite(const carriers::RosterLinkage& linkage, const Support& support, Proposal& proposal);
void single_truck(const carriers::RosterLinkage& linkage, const Support& support, Proposal& proposal);
void customer_satellite(const carriers::RosterLinkage& linkage, const Support& support, Proposal& proposal);
void customer_arc(const carriers::RosterLinkage& linkage, const Support& support, Proposal& proposal);
void customer_truck(const carriers::RosterLinkage& linkage, const Support& support, Proposal& proposal);

}  // namespace echelon::routing::transfer
