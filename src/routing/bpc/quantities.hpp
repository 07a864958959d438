// What we branch on: numbers that are whole in every plan. When all of them are whole in a solution of the
// master, so is the solution.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "bnb/hooks.hpp"
#include "routing/bpc/relaxation.hpp"
#include "routing/master/linkage.hpp"

namespace echelon::routing {

struct BranchQuantity {
  enum class Kind {
    assets,   // one of the linkage's counts, whose key fills `first` and `second`
    vans,     // in all
    vans_at,  // from satellite `first` or `second`
    service,  // these three are the subjects of a Ban
    arc,
    pair,
  };

  // No quantity has this family.
  static constexpr int spare_family = 0;

  Kind kind = Kind::assets;
  int first = 0;
  int second = 0;

  [[nodiscard]] std::uint64_t key() const;
  [[nodiscard]] static BranchQuantity from_key(std::uint64_t key);

  // Side 0 holds the quantity at `floor` or below, side 1 above it.
  [[nodiscard]] std::shared_ptr<const Restriction> restriction(const Linkage& linkage, std::int64_t floor,
                                                               int side) const;
};

// Pairs are offered only `with_pairs`, which needs a route pool.
[[nodiscard]] std::vector<bnb::Candidate> fractional_quantities(const Linkage& linkage,
                                                                const Support& support, bool with_pairs);

}  // namespace echelon::routing
