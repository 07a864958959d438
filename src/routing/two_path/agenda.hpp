// The configurations that wait for their subtree (Dellaert et al., Algorithm 1). They arrive in batches of
// theta by their aggregate bound, and leave by their assignment bound. One may leave only when none of a
// later batch could come before it.
#pragma once

#include <functional>
#include <optional>
#include <queue>
#include <vector>

#include "routing/carriers/linkage.hpp"
#include "routing/two_path/configurations.hpp"
#include "routing/two_path/settings.hpp"

namespace echelon::routing::two_path {

class Agenda {
 public:
  Agenda(const carriers::RosterLinkage& linkage, const ServiceCosts& service_costs, const Settings& settings)
      : formulation_(linkage.formulation()),
        service_costs_(service_costs),
        settings_(settings),
        unseen_(linkage.roster().catalog(), service_costs, linkage.roster().least_trucks(0)) {}

  // Generates one more batch if it must. Nothing if even then no configuration may leave. Raises the node's
  // bound to that of all configurations that had not left before.
  [[nodiscard]] std::optional<Configuration> next(bnb::Node& node);

 private:
  [[nodiscard]] bool has_next() const {
    return !waiting_.empty() && waiting_.top().bound <= unseen_.lowest_bound();
  }
  void generate_batch(Cost ceiling, WorkClock& clock);

  const Formulation& formulation_;
  const ServiceCosts& service_costs_;
  const Settings& settings_;
  Configurations unseen_;
  std::priority_queue<Configuration, std::vector<Configuration>, std::greater<>> waiting_;
};

}  // namespace echelon::routing::two_path
