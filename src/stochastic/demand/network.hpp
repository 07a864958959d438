// One scenario of uncertain demand in the numbers that the searches compute with, and the way back from
// their routes to a plan in ticks.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "lp/types.hpp"
#include "stochastic/scenario_solver.hpp"

namespace echelon::stochastic::demand {

using lp::infinity;

// A van from a satellite or a truck from a depot.
struct Trip {
  int home = 0;
  std::vector<int> customers;   // whose freight it holds; for a van, in the order of its visits
  std::vector<int> satellites;  // of a truck, in the order of its visits
};

struct Outline {
  std::vector<Trip> vans;
  std::vector<Trip> trucks;
  std::vector<double> carried;  // by customer; the rest of its demand is outsourced
};

class Network {
 public:
  Network(const FirstStage& first_stage, int scenario);

  [[nodiscard]] const FirstStage& first_stage() const { return first_stage_; }
  [[nodiscard]] const Instance& instance() const { return first_stage_.instance(); }
  [[nodiscard]] int customer_count() const { return size_of(demands_); }
  [[nodiscard]] int satellite_count() const { return size_of(instance().satellites); }
  [[nodiscard]] int depot_count() const { return size_of(instance().depots); }

  [[nodiscard]] double demand(int customer) const { return demands_[customer]; }
  [[nodiscard]] int depot_of(int customer) const { return depots_[customer]; }
  [[nodiscard]] const std::vector<int>& customers_of(int depot) const { return customers_of_[depot]; }
  [[nodiscard]] int choice(int customer, int satellite) const {
    return first_stage_.allocation(customer, {depot_of(customer), satellite});
  }

  // The cost of outsourcing one unit.
  [[nodiscard]] double rate(int customer) const { return rates_[customer]; }

  // The capacity, but no more than all the demand.
  [[nodiscard]] double room(std::optional<Load> capacity) const;

  // Infinite if there is no road.
  [[nodiscard]] double road(SiteIndex from, SiteIndex to) const {
    return roads_.empty() ? look_up(from, to) : roads_[from * site_count_ + to];
  }

  // Its design holds only what the plan needs. Nothing if the outline uses a missing road. Loads are cut to
  // the capacities, so that rounding cannot break one.
  [[nodiscard]] std::optional<Response> response_to(const Outline& outline) const;

 private:
  [[nodiscard]] double look_up(SiteIndex from, SiteIndex to) const;
  [[nodiscard]] std::optional<Cost> cost_of(const Fleet& fleet, std::span<const SiteIndex> cycle) const;
  [[nodiscard]] std::optional<Cost> driving_cost(const Outline& outline) const;

  const FirstStage& first_stage_;
  const Scenario& scenario_;
  int site_count_;
  double total_demand_ = 0;
  std::vector<double> demands_;
  std::vector<double> rates_;
  std::vector<int> depots_;
  std::vector<std::vector<int>> customers_of_;
  std::vector<double> roads_;  // empty if there are too many to keep
};

// A question as the searches see it. Every depot with a customer is open, and so is every facility that is
// made or pays for being open: their prices are `settled`.
struct Terms {
  Terms(const Network& network, const Question& question);

  // The design that is best for a plan with these needs; nothing if one of them is barred.
  [[nodiscard]] std::optional<Design> design_for(const Design& needs) const;

  [[nodiscard]] bool allows(int choice) const { return fixings[choice] != Fixing::barred; }

  std::span<const Fixing> fixings;
  Design open;
  double settled = 0;
  std::vector<double> prices;  // by choice; 0 for those in `open`
};

}  // namespace echelon::stochastic::demand
