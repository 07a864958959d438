// What we branch on: numbers that are whole in every plan. When all of them are whole in a solution of the
// master, so is the solution.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "bnb/hooks.hpp"
#include "routing/bpc/relaxation.hpp"
#include "routing/formulation.hpp"
#include "routing/master/row.hpp"

namespace echelon::routing {

struct BranchQuantity {
  enum class Kind {
    trucks,            // in all
    trucks_at,         // that supply satellite `first` or `second`
    trucks_by,         // that supply satellite `first` by level `second`
    trucks_of_length,  // that supply at least `first` satellites
    trucks_on,         // on route `first`
    vans,              // in all
    vans_at,           // from satellite `first` or `second`
    service,           // these three are the subjects of a Ban
    arc,
    pair,
  };

  Kind kind = Kind::trucks;
  int first = 0;
  int second = 0;

  [[nodiscard]] std::uint64_t key() const;
  [[nodiscard]] static BranchQuantity from_key(std::uint64_t key);

  // Side 0 holds the quantity at `floor` or below, side 1 above it.
  [[nodiscard]] std::shared_ptr<const Restriction> restriction(const Formulation& formulation,
                                                               std::int64_t floor, int side) const;
};

// Pairs are offered only `with_pairs`, which needs a route pool.
[[nodiscard]] std::vector<bnb::Candidate> fractional_quantities(const Formulation& formulation,
                                                                const Support& support, bool with_pairs);

}  // namespace echelon::routing
