// What the parts of the checker share. A stage is one set of trucks and vans: the whole plan of a
// deterministic problem, or the plan for one scenario.
#pragma once

#include <fmt/core.h>

#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "model/checker.hpp"

namespace echelon {

// A total in ticks, too wide to overflow, with the most that rounding can have moved it.
struct Tally {
  Wide ticks = 0;
  Wide slack = 0;

  Tally& operator+=(const Tally& other) {
    ticks += other.ticks;
    slack += other.slack;
    return *this;
  }
  [[nodiscard]] bool exceeds(const Tally& other) const { return ticks - slack > other.ticks + other.slack; }
  [[nodiscard]] bool exceeds(std::optional<Load> capacity) const {
    return capacity && exceeds(Tally{capacity->ticks()});
  }
  [[nodiscard]] bool differs(const Tally& other) const { return exceeds(other) || other.exceeds(*this); }
  [[nodiscard]] std::string text() const;
};

// Collects violations; `prefix` says in which scenario.
struct Findings {
  std::vector<Violation>& violations;
  std::string prefix;

  template <class... Arguments>
  void add(const char* rule, fmt::format_string<Arguments...> message, Arguments&&... arguments) const {
    violations.push_back({rule, prefix + fmt::format(message, std::forward<Arguments>(arguments)...)});
  }
};

struct Stage {
  const Instance& instance;
  const Solution& solution;
  const Scenario& scenario;  // of a deterministic problem: certain, and changes nothing
  const std::vector<Truck>& trucks;
  const std::vector<Van>& vans;
  const std::map<int, double>& outsourced;
  Precision precision;
  Findings findings;

  [[nodiscard]] const Rules& rules() const { return instance.rules(); }

  // The sites that a vehicle drives through, from where it starts to where it ends.
  [[nodiscard]] std::vector<SiteIndex> path(const Truck& truck) const;
  [[nodiscard]] std::vector<SiteIndex> path(const Van& van) const;

  // Where a truck stops at a satellite, or null.
  [[nodiscard]] const TruckStop* stop_at(int truck, int satellite) const;

  [[nodiscard]] double outsourced_share(int customer) const;

  // A number as the file states it, and a share of one.
  [[nodiscard]] Tally stated(std::int64_t ticks) const;
  [[nodiscard]] Tally share_of(std::int64_t ticks, double share) const;

  // The part of a customer's demand that our vehicles carry.
  [[nodiscard]] Tally carried(int customer) const;

  [[nodiscard]] std::string truck_name(int truck) const { return "truck " + truck_id(trucks, truck); }
  [[nodiscard]] std::string van_name(int van) const { return "van " + van_id(vans, van); }
  [[nodiscard]] std::string depot_name(int depot) const {
    return instance.label(Instance::depot_site(depot));
  }
  [[nodiscard]] std::string satellite_name(int satellite) const {
    return instance.label(instance.satellite_site(satellite));
  }
  [[nodiscard]] std::string customer_name(int customer) const {
    return instance.label(instance.customer_site(customer));
  }
};

// These two look for indices and numbers out of range. The others may only run once they found nothing.
void check_first_stage_shape(const Instance& instance, const Solution& solution, const Findings& findings);
void check_shape(const Stage& stage);

void check_routes(const Stage& stage);  // who is visited, from where, on which roads
void check_supply(const Stage& stage);  // which truck serves which van
void check_loads(const Stage& stage);
void check_times(const Stage& stage);

}  // namespace echelon
