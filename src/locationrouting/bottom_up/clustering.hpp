// Route clustering at one satellite (Farham, Iyigun and Süral, Algorithms 2 to 4). A set of customers is a
// valid cluster if insertion finds a van route through all of them, so that route stands for the cluster, and
// validity tells each procedure when to stop.
#pragma once

#include <optional>
#include <vector>

#include "locationrouting/bottom_up/distances.hpp"
#include "locationrouting/path_model/path_model.hpp"

namespace echelon::locationrouting {

using Clusters = std::vector<VanRoute>;

// Each procedure returns a partition of the customers that it is given, which must be valid clusters on their
// own. All throw LimitReached.
class Clustering {
 public:
  Clustering(const Network& network, const Distances& distances, int satellite, WorkClock& clock)
      : network_(network), distances_(distances), satellite_(satellite), clock_(clock) {}

  // The customers that a van can serve alone.
  [[nodiscard]] Clusters singletons();

  // Merges the two closest clusters whose union is valid, until there are none.
  [[nodiscard]] Clusters agglomerate(Clusters clusters);

  // Splits an invalid set around its most remote customer, and then each part in turn.
  [[nodiscard]] Clusters divide(std::vector<int> customers);

  // Adds the closest customer to a cluster until that fails, and then starts the next at the satellite.
  [[nodiscard]] Clusters gather_greedily(std::vector<int> customers);

  // All valid clusters met so far.
  [[nodiscard]] const Clusters& history() const { return history_; }

 private:
  [[nodiscard]] std::optional<VanRoute> cluster(const std::vector<int>& customers);
  [[nodiscard]] double single_linkage(const VanRoute& first, const VanRoute& second);

  // To the others of the set; 0 if there are none.
  [[nodiscard]] double mean_distance(int customer, const std::vector<int>& set);

  // Moves the splinter out of the set.
  [[nodiscard]] std::vector<int> split(std::vector<int>& set);

  const Network& network_;
  const Distances& distances_;
  int satellite_;
  WorkClock& clock_;
  Clusters history_;
};

}  // namespace echelon::locationrouting
