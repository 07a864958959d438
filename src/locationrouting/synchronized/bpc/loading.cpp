#include "locationrouting/synchronized/bpc/loading.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <tuple>
#include <utility>

#include "base/attempt.hpp"
#include "locationrouting/first_echelon.hpp"
#include "locationrouting/max_flow.hpp"
#include "routing/schedule.hpp"

namespace echelon::locationrouting::synchronized {
namespace {

constexpr int work_per_step = 100;
constexpr int work_per_arc = 40;

// Missed meetings before the first restart.
constexpr std::int64_t first_patience = 50;

// In shrinking a conflict, a loading that takes more work than this counts as found.
constexpr std::int64_t work_per_trial = 2'000'000;

// Bounds the memory of the dead ends.
constexpr std::size_t max_remembered_loads = 4'000'000;

class Loading {
 public:
  Loading(const Network& network, const Trips& trips, std::span<const int> fleet,
          std::span<const Parcel> parcels, WorkClock& clock)
      : network_(network),
        trips_(trips),
        fleet_(fleet),
        parcels_(parcels),
        clock_(clock),
        order_(parcels.size()),
        truck_of_(parcels.size()),
        misses_of_(parcels.size()),
        parcels_on_(fleet.size()),
        truck_room_(fleet.size(), network.truck_capacity()) {
    for (int depot = 0; depot < network.depot_count(); ++depot)
      depot_room_.push_back(depot_capacity(network, depot));
    for (const Parcel& parcel : parcels) {
      std::vector<int>& carriers = carriers_.emplace_back();
      for (int truck = 0; truck < size_of(fleet); ++truck) {
        if (trips.can_carry(fleet[truck], parcel.lot)) carriers.push_back(truck);
      }
    }
    std::iota(order_.begin(), order_.end(), 0);
    std::ranges::sort(order_, {}, [&](int parcel) {
      return std::tuple(carriers_[parcel].size() > 1, -load_of(parcel), parcel);
    });
  }

  void require_meetings() {
    routing::Schedule& schedule = schedules_.emplace_back(network_);
    for (const int trip : fleet_) schedule.add_truck(trips_.route_of(trip));
    for (const Parcel& parcel : parcels_) {
      if (!vans_.contains(parcel.van))
        vans_[parcel.van] = schedule.add_van(parcel.lot.satellite, parcel.latest_departure);
    }
    schedules_.resize(parcels_.size() + 1, schedules_.front());
  }

  // The flow does not foresee a missed meeting. So after many of them the search starts again, with more
  // patience, and with the parcels that missed most at the front.
  std::optional<std::vector<int>> solve() {
    if (!can_flow(0)) return std::nullopt;
    for (; !place(0); patience_ *= 2) {
      if (missed_meetings_ <= patience_) return std::nullopt;
      std::ranges::stable_sort(order_, {}, [&](int parcel) { return -misses_of_[parcel]; });
      missed_meetings_ = 0;
      dead_ends_.clear();
    }
    return truck_of_;
  }

 private:
  [[nodiscard]] Load load_of(int parcel) const { return network_.demand(parcels_[parcel].lot.customer); }
  [[nodiscard]] int depot_of(int truck) const { return trips_.route_of(fleet_[truck]).depot; }

  // Places the parcels from this step on. The first descent mostly succeeds, so it does not look ahead.
  bool place(int step) {  // NOLINT(misc-no-recursion)
    if (step == size_of(order_)) return true;
    clock_.tick(work_per_step);
    clock_.throw_if_expired();
    if (missed_meetings_ > patience_) return false;
    if (has_failed_ && (dead_ends_.contains({step, truck_room_}) || !can_flow(step))) return false;

    const int parcel = order_[step];
    const std::int64_t missed_before = missed_meetings_;
    for (const int truck : carriers_[parcel]) {
      if (load_of(parcel) > std::min(truck_room_[truck], depot_room_[depot_of(truck)]) ||
          has_idle_twin(truck) || !can_meet(step, truck))
        continue;
      truck_of_[parcel] = truck;
      change_load(truck, parcel, 1);
      if (place(step + 1)) return true;
      change_load(truck, parcel, -1);
    }
    has_failed_ = true;

    // Unless the timetable had a part in it, the loads alone are to blame.
    if (missed_meetings_ == missed_before && dead_ends_.size() * fleet_.size() < max_remembered_loads)
      dead_ends_.emplace(step, truck_room_);
    return false;
  }

  void change_load(int truck, int parcel, int sign) {
    truck_room_[truck] -= load_of(parcel) * sign;
    depot_room_[depot_of(truck)] -= load_of(parcel) * sign;
    parcels_on_[truck] += sign;
  }

  // Trucks on the same trip are taken in their order.
  [[nodiscard]] bool has_idle_twin(int truck) const {
    return truck > 0 && fleet_[truck - 1] == fleet_[truck] && parcels_on_[truck - 1] == 0;
  }

  bool can_meet(int step, int truck) {
    if (schedules_.empty()) return true;
    const Parcel& parcel = parcels_[order_[step]];
    routing::Schedule& schedule = schedules_[step + 1] = schedules_[step];
    schedule.tie(parcel.lot.customer, truck, vans_[parcel.van]);
    clock_.tick(work_per_step + std::int64_t{10} * (step + size_of(fleet_)));
    if (schedule.settle()) return true;
    ++missed_meetings_;
    ++misses_of_[order_[step]];
    return false;
  }

  // Whether the remaining parcels would fit if they could be split.
  bool can_flow(int step) {
    const int first_truck = size_of(order_);
    const int first_depot = first_truck + size_of(fleet_);
    const int sink = first_depot + size_of(depot_room_);
    MaxFlow<std::int64_t> flow(sink + 1, sink);
    for (int depot = 0; depot < size_of(depot_room_); ++depot)
      flow.add_arc(first_depot + depot, sink, depot_room_[depot].ticks());
    for (int truck = 0; truck < size_of(fleet_); ++truck)
      flow.add_arc(first_truck + truck, first_depot + depot_of(truck), truck_room_[truck].ticks());
    return std::ranges::all_of(std::span(order_).subspan(step), [&](int parcel) {
      const Load load = load_of(parcel);
      bool fits = false;
      for (const int truck : carriers_[parcel]) {
        if (load > std::min(truck_room_[truck], depot_room_[depot_of(truck)])) continue;
        flow.add_arc(parcel, first_truck + truck, load.ticks());
        fits = true;
      }
      clock_.tick(std::int64_t{work_per_arc} * (size_of(fleet_) + 1));
      return fits && flow.send(parcel, load.ticks()) == 0;
    });
  }

  const Network& network_;
  const Trips& trips_;
  std::span<const int> fleet_;
  std::span<const Parcel> parcels_;
  WorkClock& clock_;
  std::vector<std::vector<int>> carriers_;  // by parcel
  std::vector<int> order_;                  // parcels without a choice, then the heaviest
  std::vector<int> truck_of_;
  std::vector<std::int64_t> misses_of_;
  std::vector<int> parcels_on_;  // by truck
  std::vector<Load> truck_room_;
  std::vector<Load> depot_room_;
  std::map<int, int> vans_;                   // their indices in a schedule
  std::vector<routing::Schedule> schedules_;  // before each step; empty if meetings are ignored
  std::set<std::pair<int, std::vector<Load>>> dead_ends_;
  std::int64_t missed_meetings_ = 0;
  std::int64_t patience_ = first_patience;
  bool has_failed_ = false;
};

}  // namespace

std::optional<std::vector<int>> load_trucks(const Network& network, const Trips& trips,
                                            std::span<const int> fleet, std::span<const Parcel> parcels,
                                            Meetings meetings, WorkClock& clock) {
  Loading loading(network, trips, fleet, parcels, clock);
  if (meetings == Meetings::required) loading.require_meetings();
  return loading.solve();
}

void shrink_conflict(const Network& network, const Trips& trips, std::span<const int> fleet,
                     Meetings meetings, std::vector<Parcel>& parcels, WorkClock& clock) {
  std::ranges::stable_sort(parcels, {},
                           [&](const Parcel& parcel) { return -network.demand(parcel.lot.customer); });
  for (int place = size_of(parcels) - 1; place >= 0; --place) {
    std::vector<Parcel> rest = parcels;
    rest.erase(rest.begin() + place);
    attempt(clock, work_per_trial, [&](WorkClock& trial) {
      if (!load_trucks(network, trips, fleet, rest, meetings, trial)) parcels = std::move(rest);
    });
  }
}

}  // namespace echelon::locationrouting::synchronized
