#include "stochastic/demand/loading.hpp"

#include <bit>
#include <utility>

namespace echelon::stochastic::demand {
namespace {

// A reduced cost above this is rounding noise.
constexpr double noise = -1e-9;

constexpr int work_per_set = 12;

class LoadingSearch {
 public:
  LoadingSearch(LoadingProblem problem, int count, WorkClock& clock)
      : problem_(std::move(problem)), count_(count), clock_(clock), outlooks_(problem_.parcels.size() + 1) {
    std::ranges::sort(problem_.parcels, {},
                      [](const Parcel& parcel) { return std::pair(-parcel.unit_gain, parcel.customer); });
    for (int index = size_of(problem_.parcels) - 1; index >= 0; --index) {
      const Parcel& parcel = problem_.parcels[index];
      Outlook& outlook = outlooks_[index] = outlooks_[index + 1];
      outlook.gain += std::max(0.0, parcel.gain);
      outlook.whole_gain += std::max(0.0, parcel.gain + std::max(0.0, parcel.unit_gain) * parcel.demand);
      if (parcel.demand == 0) continue;
      outlook.unit_gain =
          std::max(outlook.unit_gain, parcel.unit_gain + std::min(0.0, parcel.gain) / parcel.demand);
    }
  }

  std::vector<Loading> run() {
    extend(0, {0, {}, problem_.room, problem_.base_cost, 0});
    std::vector<Loading> loadings;
    loadings.reserve(best_.size());
    for (const auto& [cost, customers] : best_) loadings.push_back({cost, customers, carried_by(customers)});
    return loadings;
  }

 private:
  // Two limits on what the parcels from some position on can add: `gain` plus `unit_gain` for each unit of
  // room, and `whole_gain`.
  struct Outlook {
    double gain = 0;
    double unit_gain = 0;
    double whole_gain = 0;
  };

  struct Partial {
    Set customers = 0;
    Company company;
    double room = 0;
    double cost = 0;   // without the roads
    double floor = 0;  // of the roads
  };

  static double load_of(const Parcel& parcel, double room) {
    return parcel.unit_gain > 0 ? std::min(parcel.demand, room) : 0;
  }

  [[nodiscard]] double threshold() const { return size_of(best_) < count_ ? noise : best_.back().first; }

  void extend(int first, const Partial& partial) {
    for (int index = first; index < size_of(problem_.parcels); ++index) {
      clock_.tick(work_per_set);
      const Outlook& outlook = outlooks_[index];
      const double hope = std::min(outlook.whole_gain, outlook.gain + outlook.unit_gain * partial.room);
      if (partial.cost + partial.floor - hope >= threshold()) return;
      const Parcel& parcel = problem_.parcels[index];
      if (holds(partial.company.without, parcel.customer)) continue;
      const double load = load_of(parcel, partial.room);
      Partial longer{
          partial.customers | only(parcel.customer),
          {partial.company.with | parcel.company.with, partial.company.without | parcel.company.without},
          partial.room - load,
          partial.cost - parcel.gain - parcel.unit_gain * load,
          0};
      if (problem_.tours != nullptr)
        longer.floor = problem_.road_weight * problem_.tours->floor(longer.customers);
      consider(longer);
      extend(index + 1, longer);
      if (holds(partial.company.with, parcel.customer)) return;
    }
  }

  void consider(const Partial& partial) {
    const double roads = problem_.tours != nullptr ? problem_.tours->cost(partial.customers) : 0;
    if (roads == infinity) return;
    const std::pair found(partial.cost + problem_.road_weight * roads, partial.customers);
    if (found.first >= threshold() || !partial.company.accepts(partial.customers)) return;
    best_.insert(std::ranges::upper_bound(best_, found), found);
    if (size_of(best_) > count_) best_.pop_back();
  }

  [[nodiscard]] std::vector<double> carried_by(Set customers) const {
    std::vector<double> carried(std::popcount(customers));
    double room = problem_.room;
    for (const Parcel& parcel : problem_.parcels) {
      if (!holds(customers, parcel.customer)) continue;
      const double load = load_of(parcel, room);
      carried[std::popcount(customers & (only(parcel.customer) - 1))] = load;
      room -= load;
    }
    return carried;
  }

  LoadingProblem problem_;
  int count_;
  WorkClock& clock_;
  std::vector<Outlook> outlooks_;
  std::vector<std::pair<double, Set>> best_;
};

}  // namespace

std::vector<Loading> best_loadings(LoadingProblem problem, int count, WorkClock& clock) {
  return LoadingSearch(std::move(problem), count, clock).run();
}

}  // namespace echelon::stochastic::demand
