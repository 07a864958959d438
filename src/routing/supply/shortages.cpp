#include "routing/supply/shortages.hpp"

#include <algorithm>

namespace echelon::routing {
namespace {

constexpr double negligible = 1e-9;

class Transport {
 public:
  Transport(const TruckCatalog& catalog, std::span<const Need> needs, std::span<const Support::Asset> trucks,
            WorkClock& clock)
      : catalog_(catalog),
        needs_(needs),
        trucks_(trucks),
        clock_(clock),
        flow_(needs.size() * trucks.size()) {
    for (const Need& need : needs) unmet_.push_back(need.amount);
    for (const Support::Asset& truck : trucks) spare_.push_back(truck.value);
  }

  void maximize() {
    for (int need = 0; need < size_of(needs_); ++need) {
      while (unmet_[need] > negligible && augment(need)) {
      }
    }
  }

  [[nodiscard]] std::vector<Shortage> shortages(int satellite_count) {
    std::vector<int> short_needs;
    for (int need = 0; need < size_of(needs_); ++need) {
      if (unmet_[need] > negligible) short_needs.push_back(need);
    }
    std::vector<int> ungrouped = explore(short_needs).needs;
    std::vector<Shortage> found;
    while (!ungrouped.empty()) {
      Shortage& shortage = found.emplace_back(Shortage{std::vector<int>(satellite_count, -1), 0});
      for (const int need : take_connected(ungrouped)) {
        int& deadline = shortage.deadlines[needs_[need].satellite];
        deadline = std::max(deadline, needs_[need].level);
        shortage.amount += unmet_[need];
      }
    }
    return found;
  }

 private:
  // What the residual network reaches from some needs.
  struct Reached {
    std::vector<int> needs;
    std::vector<int> need_before;   // by truck; -1 if not reached
    std::vector<int> truck_before;  // by need; -1 at the start
    int spare_truck = -1;           // the search ends at the first
  };

  [[nodiscard]] bool can_supply(int truck, int need) const {
    return catalog_[trucks_[truck].asset].supplies(needs_[need].satellite, needs_[need].level);
  }
  double& flow(int need, int truck) { return flow_[need * trucks_.size() + truck]; }

  Reached explore(const std::vector<int>& start) {
    Reached reached{start, std::vector<int>(trucks_.size(), -1), std::vector<int>(needs_.size(), -1), -1};
    std::vector<bool> is_seen(needs_.size());
    for (const int need : start) is_seen[need] = true;
    clock_.tick(100 + std::ssize(flow_));
    for (int next = 0; next < size_of(reached.needs); ++next) {
      for (int truck = 0; truck < size_of(trucks_); ++truck) {
        if (reached.need_before[truck] >= 0 || !can_supply(truck, reached.needs[next])) continue;
        reached.need_before[truck] = reached.needs[next];
        if (spare_[truck] > negligible) {
          reached.spare_truck = truck;
          return reached;
        }
        for (int need = 0; need < size_of(needs_); ++need) {
          if (is_seen[need] || flow(need, truck) <= negligible) continue;
          is_seen[need] = true;
          reached.truck_before[need] = truck;
          reached.needs.push_back(need);
        }
      }
    }
    return reached;
  }

  bool augment(int source) {
    const Reached path = explore({source});
    if (path.spare_truck < 0) return false;
    double amount = std::min(unmet_[source], spare_[path.spare_truck]);
    for (int need = path.need_before[path.spare_truck]; need != source;
         need = path.need_before[path.truck_before[need]]) {
      amount = std::min(amount, flow(need, path.truck_before[need]));
    }
    for (int truck = path.spare_truck; truck >= 0;) {
      const int need = path.need_before[truck];
      flow(need, truck) += amount;
      truck = path.truck_before[need];
      if (truck >= 0) flow(need, truck) -= amount;
    }
    unmet_[source] -= amount;
    spare_[path.spare_truck] -= amount;
    return true;
  }

  // Removes and returns the last need and all that are linked to it by common trucks.
  std::vector<int> take_connected(std::vector<int>& needs) const {
    std::vector<int> group = {needs.back()};
    needs.pop_back();
    std::vector<bool> is_seen(trucks_.size());
    for (int next = 0; next < size_of(group); ++next) {
      for (int truck = 0; truck < size_of(trucks_); ++truck) {
        if (is_seen[truck] || !can_supply(truck, group[next])) continue;
        is_seen[truck] = true;
        const auto linked = std::stable_partition(needs.begin(), needs.end(),
                                                  [&](int need) { return !can_supply(truck, need); });
        group.insert(group.end(), linked, needs.end());
        needs.erase(linked, needs.end());
      }
    }
    return group;
  }

  const TruckCatalog& catalog_;
  std::span<const Need> needs_;
  std::span<const Support::Asset> trucks_;
  WorkClock& clock_;
  std::vector<double> unmet_;
  std::vector<double> spare_;
  std::vector<double> flow_;
};

}  // namespace

std::vector<Shortage> find_shortages(const StreamSupport& stream, std::span<const Need> needs,
                                     WorkClock& clock) {
  Transport transport(stream.catalog(), needs, stream.trucks(), clock);
  transport.maximize();
  return transport.shortages(stream.formulation().satellite_count());
}

}  // namespace echelon::routing
