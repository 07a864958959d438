// Finds a truck for all the freight of an integer point, or the freight that is to blame if there is none.
//
// The master lets freight be split between trucks. Here it comes in *lots* that cannot be: a van's whole load
// where each van has one truck, and otherwise each customer's. Each stream is a bin packing problem. They
// depend on each other only under a horizon, where a van that waits for a later delivery may miss a pickup
// truck; then we try each such van's choices in turn.
#pragma once

#include <optional>
#include <vector>

#include "routing/master/linkage.hpp"
#include "routing/trucks/truck_catalog.hpp"

namespace echelon::routing {

class Handover {
 public:
  Handover(const Formulation& formulation, const TruckCatalog& catalog, const IntegerPoint& point,
           WorkClock& clock);

  // Leaves out idle trucks. There must be no stand-in.
  [[nodiscard]] std::optional<Plan> to_plan() const;

  // Blames lots that cannot be packed, but could with any one of them left out.
  [[nodiscard]] std::optional<Conflict> conflict() const;

 private:
  struct Lot {
    VanRoute part;  // of the van's customers, those whose freight this is
    ByRole<Load> load;
    ByRole<int> stream{-1, -1};        // -1 where it needs no truck
    ByRole<int> top_level;             // each at its best, whatever the other
    std::vector<ByRole<int>> choices;  // the best pairs of levels for the trucks at hand
  };
  using Lots = std::vector<Lot>;
  using Places = std::vector<ByRole<int>>;  // by lot, positions among the point's trucks

  void add_lot(const VanRoute& van, std::vector<int> customers);
  [[nodiscard]] std::vector<ByRole<int>> choices_of(const VanRoute& van, const Lot& lot) const;

  // The lots before `next` have chosen their levels. The others have their top levels.
  [[nodiscard]] std::optional<Places> pack(const Lots& lots, std::vector<ByRole<int>> levels, int next) const;
  [[nodiscard]] std::optional<Places> pack(const Lots& lots) const;
  [[nodiscard]] bool pack_stream(int stream, const Lots& lots, const std::vector<ByRole<int>>& levels,
                                 Places& places) const;

  [[nodiscard]] RowPointer no_good(const Lots& lots) const;

  const Formulation& formulation_;
  const TruckCatalog& catalog_;
  const IntegerPoint& point_;
  WorkClock& clock_;
  Lots lots_;
};

}  // namespace echelon::routing
