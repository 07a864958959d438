// A plan under construction, with an undo.
//
// Roads and deadlines always hold. Customers may be absent, and vans and trucks overloaded: the search pays
// for these and passes through them, since plans with full vehicles are rarely one small step apart.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "routing/heuristic/tariff.hpp"
#include "routing/heuristic/ties.hpp"
#include "routing/network.hpp"
#include "routing/plan.hpp"

namespace echelon::routing {

// Prices of overload, in cost per load.
struct Penalties {
  double van = 0;
  double truck = 0;  // also for the overload on the bill of a tariff
};

class Draft {
 public:
  // All but the first two fields follow from the route.
  struct Visit {
    int customer = 0;
    ByRole<int> trucks{no_truck, no_truck};
    int previous = 0;  // the vertices on either side
    int next = 0;
    ByRole<Load> before{};  // the freight of the visits before it
    Time leave{};           // as early as possible
    Time latest_arrival{};  // that keeps the rest of the route in time
    Time elapsed{};         // from the van's departure until it leaves here, without waiting
    Load peak_until{};      // the greatest load up to the road that leads here
    Load peak_from{};       // and from that road on
  };

  // Freight of one van that must ride on one truck: all of a role, or else one customer's.
  struct Lot {
    int truck = no_truck;
    TruckRole role = TruckRole::delivery;
    int first = 0;  // of the visits that it belongs to
    int end = 0;
    Load load;
  };

  // All but the first two fields follow from these.
  struct Van {
    int satellite = 0;
    std::vector<Visit> visits;  // none in a free slot
    std::vector<Lot> lots;      // deliveries first
    ByRole<int> shared_truck;   // that every customer must take, or else `no_truck`
    ByRole<Load> freight;
    Load peak;
    Cost cost;
    Time duration;  // without waiting
    Time deadline;  // of its satellite
    ByRole<Time> lead;
    ByRole<Time> max_lead;  // that it could bear in one role, if the other stays

    [[nodiscard]] bool is_used() const { return !visits.empty(); }
  };

  struct Stop {
    Time lead;
    int lot_count = 0;
  };

  struct Truck {
    TruckRoute route;  // without stops in a free slot
    std::vector<Stop> stops;
    int commodity = -1;
    Cost cost;
    Load load;
    int lot_count = 0;

    [[nodiscard]] bool is_used() const { return !stops.empty(); }

    // `forever` if it does not stop there.
    [[nodiscard]] Time lead_at(int satellite) const {
      for (int stop = 0; stop < size_of(stops); ++stop) {
        if (route.satellites[stop] == satellite) return stops[stop].lead;
      }
      return forever;
    }
  };

  struct Call {
    int truck = 0;
    Time lead;
  };

  // The trucks of one commodity that stop at one satellite.
  struct Pool {
    std::vector<Call> calls;
    double shortage = 0;  // their loads minus their capacities, in ticks
  };

  // Every customer is absent. A tariff, if there is one, must outlive the draft.
  Draft(const Network& network, const Commodities& commodities, const Tariff* tariff = nullptr);
  Draft(const Network& network, const Commodities& commodities, const Plan& plan);

  [[nodiscard]] const Network& network() const { return *network_; }
  [[nodiscard]] const Commodities& commodities() const { return *commodities_; }
  [[nodiscard]] const std::vector<Van>& vans() const { return vans_; }
  [[nodiscard]] const std::vector<Truck>& trucks() const { return trucks_; }
  [[nodiscard]] int van_of(int customer) const { return van_of_[customer]; }  // -1 if absent
  [[nodiscard]] const std::vector<int>& absent() const { return absent_; }

  [[nodiscard]] Cost cost() const { return has_tariff() ? totals_.cost + bill().cost : totals_.cost; }
  [[nodiscard]] Load van_overload() const { return totals_.van_overload; }
  [[nodiscard]] Load truck_overload() const {
    return has_tariff() ? bill().overload : totals_.truck_overload;
  }
  [[nodiscard]] int van_count() const { return totals_.van_count; }
  [[nodiscard]] int truck_count() const { return totals_.truck_count; }
  [[nodiscard]] bool is_feasible() const {
    return absent_.empty() && van_overload() == Load() && truck_overload() == Load();
  }

  // Cost plus penalties, in ticks. Absent customers are not in it.
  [[nodiscard]] double value(const Penalties& penalties) const;

  [[nodiscard]] bool has_tariff() const { return tariff_ != nullptr; }
  [[nodiscard]] bool is_open(int satellite) const { return !has_tariff() || rate(satellite).is_open; }

  // These three need a tariff. The price is that of moving freight between satellites, in ticks.
  [[nodiscard]] const Rate& rate(int satellite) const { return tariff_->rate(satellite); }
  [[nodiscard]] Load load_at(int satellite) const { return usage_[satellite].load; }
  [[nodiscard]] double transfer_price(Load load, int from, int to, double overload_price) const;

  [[nodiscard]] const Pool& pool(int commodity, int satellite) const {
    return pools_[commodity * network_->satellite_count() + satellite];
  }

  // How much a truck's overload grows with this much more load.
  [[nodiscard]] Load overload_change(int truck, Load added) const {
    const Load load = trucks_[truck].load;
    return excess(load + added, network_->truck_capacity()) - excess(load, network_->truck_capacity());
  }

  // Whether each commodity has as many trucks as its total needs.
  [[nodiscard]] bool has_enough_trucks() const;

  // Equal for drafts that drive the same truck routes.
  [[nodiscard]] std::uint64_t fleet_hash() const;

  // Works out all that follows from a van's satellite and visits. Returns whether it is in time.
  [[nodiscard]] bool schedule(Van& van) const;

  [[nodiscard]] VanRoute route_of(int van) const;
  [[nodiscard]] Plan to_plan() const;

  // These take absent customers. The caller has made sure of roads, deadlines and the choice of trucks.
  void insert(const Visit& visit, int van, int position);
  void open_van(int satellite, std::span<const Visit> visits);

  // If the rest of the route cannot be driven without these customers, it becomes absent too.
  void remove(int van, std::span<const int> customers);
  void dissolve(int van);

  // Swaps a van for a scheduled or empty one. For trades: the customers that it loses must go to another van
  // in the same way.
  void rewrite(int van, Van& replacement);

  // Move a van, with a truck for each of its lots, or just one lot. The trucks must be in time.
  void seat(int van, int satellite, std::span<const int> trucks);
  void move_lot(int van, int lot, int truck);

  // Routes must have leads. Vans that a truck no longer meets in time are dissolved.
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

  [[nodiscard]] const Bill& bill() const;
  void withdraw(int van);
  void enter(int van);
  void gather_lots(Van& van) const;
  void make_absent(int customer);
  void make_present(int customer, int van);
  void count_van(const Van& van, int sign);
  void count_truck(int truck, int sign);
  void add_shortage(const Truck& truck, Load load);
  [[nodiscard]] Pool& pool_of(const Truck& truck, int stop);

  const Network* network_;
  const Commodities* commodities_;
  std::vector<Van> vans_;
  std::vector<Truck> trucks_;
  std::vector<int> van_of_;
  std::vector<int> absent_;
  std::vector<Pool> pools_;
  Totals totals_;

  const Tariff* tariff_;
  std::vector<Usage> usage_;  // by satellite; empty without a tariff
  std::vector<Usage> committed_usage_;
  mutable std::vector<Usage> billed_usage_;
  mutable Bill bill_;
  mutable bool is_bill_current_ = false;

  Journal<Van> van_journal_;
  Journal<Truck> truck_journal_;
  std::vector<int> committed_absent_;
  Totals committed_totals_;
  bool has_rerouted_ = false;
  mutable std::int64_t work_ = 0;
};

}  // namespace echelon::routing
