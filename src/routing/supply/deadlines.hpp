// A deadline, as a level, at each satellite. A van whose level is at most its satellite's deadline can be
// served only by a truck that *meets* the deadlines: one that is in time at some satellite. Every row that
// links vans to trucks compares these vans with these trucks, within one stream.
#pragma once

#include <vector>

#include "routing/master/row.hpp"
#include "routing/trucks/truck_catalog.hpp"

namespace echelon::routing {

// -1 leaves the satellite out.
using Deadlines = std::vector<int>;

[[nodiscard]] bool meets(const TruckOption& truck, const Deadlines& deadlines);

// One stream in a solution of the master.
class StreamSupport {
 public:
  StreamSupport(const Formulation& formulation, const TruckCatalog& catalog, int stream,
                const Support& support);

  [[nodiscard]] const Formulation& formulation() const { return formulation_; }
  [[nodiscard]] const TruckCatalog& catalog() const { return catalog_; }
  [[nodiscard]] int index() const { return stream_; }
  [[nodiscard]] const Stream& stream() const { return catalog_.streams()[stream_]; }
  [[nodiscard]] TruckRole role() const { return stream().role; }
  [[nodiscard]] bool carries_for(int customer) const {
    return stream().carries_for(formulation_.network(), customer);
  }

  // Of all streams.
  [[nodiscard]] const RouteList& routes() const { return support_.routes; }
  [[nodiscard]] double value(int route) const { return support_.values[route]; }

  // Of this stream.
  [[nodiscard]] const std::vector<Support::Asset>& trucks() const { return trucks_; }

  // For the whole catalog: `coefficient` where the truck is of this stream and meets the deadlines, else 0.
  [[nodiscard]] std::vector<int> trucks_meeting(const Deadlines& deadlines, int coefficient) const;

  // The latest deadlines at the same satellites that no further truck of the support meets.
  [[nodiscard]] Deadlines postponed(const Deadlines& deadlines) const;

  // The deadlines and, if they differ, the postponed ones. The first bind fewer trucks, the second more vans.
  [[nodiscard]] std::vector<Deadlines> with_postponed(const Deadlines& deadlines) const;

 private:
  const Formulation& formulation_;
  const TruckCatalog& catalog_;
  int stream_;
  const Support& support_;
  std::vector<Support::Asset> trucks_;
};

}  // namespace echelon::routing
