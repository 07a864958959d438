// A plan under construction, with an undo.
//
// Roads and deadlines always hold. Customers may be absent, and vans and trucks overloaded: the search pays
// for these and passes through them, since plans with full vehicles are rarely one small step apart.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "routing/network.hpp"
#include "routing/plan.hpp"

namespace echelon::routing {

[[nodiscard]] inline Load excess(Load load, Load capacity) { return std::max(load - capacity, Load()); }

// Prices of overload, in cost per load.
struct Penalties {
  double van = 0;
  double truck = 0;
};

// The ready time of each stop, or nothing if a road is missing or the truck is back too late.
[[nodiscard]] std::optional<std::vector<Time>> ready_times(const Network& network, const TruckRoute& route);

class Draft {
 public:
  struct Visit {
    int customer = 0;
    Load load_before;     // the demand of the visits before it
    Time leave;           // as early as possible
    Time latest_arrival;  // that keeps the rest of the route in time
  };

  struct Van {
    int satellite = 0;
    int truck = -1;  // -1 in a free slot
    Load load;
    Cost cost;
    Time ready;
    Time latest_departure;
    std::vector<Visit> visits;

    [[nodiscard]] bool is_used() const { return truck >= 0; }
  };

  struct Truck {
    TruckRoute route;         // without stops in a free slot
    std::vector<Time> ready;  // by stop
    Cost cost;
    Load load;
    int van_count = 0;

    [[nodiscard]] bool is_used() const { return !route.satellites.empty(); }

    // `forever` if it does not stop there.
    [[nodiscard]] Time ready_at(int satellite) const {
      for (int stop = 0; stop < size_of(ready); ++stop) {
        if (route.satellites[stop] == satellite) return ready[stop];
      }
      return forever;
    }
  };

  // Every customer is absent.
  explicit Draft(const Network& network);
  Draft(const Network& network, const Plan& plan);

  [[nodiscard]] const Network& network() const { return *network_; }
  [[nodiscard]] const std::vector<Van>& vans() const { return vans_; }
  [[nodiscard]] const std::vector<Truck>& trucks() const { return trucks_; }
  [[nodiscard]] int van_of(int customer) const { return van_of_[customer]; }  // -1 if absent
  [[nodiscard]] const std::vector<int>& absent() const { return absent_; }

  [[nodiscard]] Cost cost() const { return totals_.cost; }
  [[nodiscard]] Load van_overload() const { return totals_.van_overload; }
  [[nodiscard]] Load truck_overload() const { return totals_.truck_overload; }
  [[nodiscard]] int van_count() const { return totals_.van_count; }
  [[nodiscard]] int truck_count() const { return totals_.truck_count; }
  [[nodiscard]] bool is_feasible() const {
    return absent_.empty() && van_overload() == Load() && truck_overload() == Load();
  }

  // Cost plus penalties, in ticks. Absent customers are not in it.
  [[nodiscard]] double value(const Penalties& penalties) const;

  // Load minus capacity, summed over the trucks that stop at the satellite, in ticks.
  [[nodiscard]] double shortage_at(int satellite) const { return shortage_at_[satellite]; }

  // Equal for drafts that drive the same truck routes.
  [[nodiscard]] std::uint64_t fleet_hash() const;

  // The van's latest departure if it were based at the satellite; negative if it cannot be.
  [[nodiscard]] Time latest_departure_from(int van, int satellite) const;

  [[nodiscard]] Plan to_plan() const;

  // These take absent customers. The caller has made sure of roads and deadlines.
  void insert(int customer, int van, int position);
  void open_van(int satellite, int truck, std::span<const int> customers);

  // If the rest of the route cannot be driven without these customers, it becomes absent too.
  void remove(int van, std::span<const int> customers);
  void dissolve(int van);

  // Gives a van other customers, or none. For trades: those it loses must go to another van in the same way.
  void rewrite(int van, std::span<const int> customers);

  // Moves a van to a truck that is in time for it.
  void seat(int van, int satellite, int truck);

  // Routes must have ready times. Vans that a truck no longer supplies in time are dissolved.
  int open_truck(const TruckRoute& route);
  void reroute(int truck, const TruckRoute& route);
  void close_truck(int truck) { reroute(truck, {}); }

  // What has changed since the last commit or rollback.
  [[nodiscard]] const std::vector<int>& changed_vans() const { return van_journal_.slots; }
  [[nodiscard]] const std::vector<int>& changed_trucks() const { return truck_journal_.slots; }
  void commit();
  void rollback();

  // Elementary steps since the last call, for the work clock.
  [[nodiscard]] std::int64_t take_work();
  void count_work(std::int64_t work) const { work_ += work; }

 private:
  struct Totals {
    Cost cost;
    Load van_overload;
    Load truck_overload;
    int van_count = 0;
    int truck_count = 0;
  };

  // The committed state of each changed slot. Copies are overwritten, never freed, to spare allocations.
  template <class Vehicle>
  struct Journal {
    std::vector<int> slots;
    std::vector<Vehicle> copies;
    std::vector<char> is_saved;

    void save(const std::vector<Vehicle>& vehicles, int slot);
    void clear();
  };

  void withdraw(int van);
  void enter(int van);
  [[nodiscard]] bool schedule(Van& van) const;
  void make_absent(int customer);
  void make_present(int customer, int van);
  void add_load(int truck, Load load, int vans);
  void count_truck(const Truck& truck, int sign);

  const Network* network_;
  std::vector<Van> vans_;
  std::vector<Truck> trucks_;
  std::vector<int> van_of_;
  std::vector<int> absent_;
  std::vector<double> shortage_at_;
  Totals totals_;

  Journal<Van> van_journal_;
  Journal<Truck> truck_journal_;
  std::vector<int> committed_absent_;
  Totals committed_totals_;
  mutable std::int64_t work_ = 0;
};

}  // namespace echelon::routing
