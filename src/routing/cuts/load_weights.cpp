#include "routing/cuts/load_weights.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "base/index.hpp"
#include "lp/simplex.hpp"

namespace echelon::routing {
namespace {

// The weight of a truck before common factors are divided out. Duals are mostly fractions with a small
// denominator, and this is a multiple of all up to 10.
constexpr int full_weight = 2520;

constexpr int max_patterns = 100;

// The most weight that fits in each amount of room, with any number of each load.
class Knapsack {
 public:
  Knapsack(int capacity, WorkClock& clock) : clock_(clock), most_(capacity + 1), last_load_(capacity + 1) {}

  void allow(int load, int weight) {
    if (weight <= most_[load]) return;
    clock_.tick(2 * std::ssize(most_));
    for (int room = load; room < size_of(most_); ++room) {
      if (most_[room - load] + weight <= most_[room]) continue;
      most_[room] = most_[room - load] + weight;
      last_load_[room] = load;
    }
  }

  [[nodiscard]] int most(int room) const { return most_[room]; }

  // The loads of a best filling.
  [[nodiscard]] std::vector<int> contents() const {
    std::vector<int> loads;
    for (int room = size_of(most_) - 1; most_[room] > 0; room -= loads.back())
      loads.push_back(last_load_[room]);
    return loads;
  }

 private:
  WorkClock& clock_;
  std::vector<int> most_;
  std::vector<int> last_load_;
};

// Raises the weight of each load in turn as far as the truck's allows, so that the cut also holds back loads
// that the solution does not use yet.
LoadWeights lift(Knapsack& knapsack, int van_units, int truck_units) {
  const int truck_weight = knapsack.most(truck_units);
  for (int load = van_units; load > 0; --load) {
    int weight = truck_weight;
    for (int copies = 1; copies * load <= truck_units; ++copies) {
      weight = std::min(weight, (truck_weight - knapsack.most(truck_units - copies * load)) / copies);
    }
    knapsack.allow(load, weight);
  }
  int factor = truck_weight;
  for (int load = 1; load <= van_units; ++load) factor = std::gcd(factor, knapsack.most(load));
  LoadWeights weights{{}, truck_weight / factor};
  for (int load = 0; load <= van_units; ++load) weights.by_units.push_back(knapsack.most(load) / factor);
  return weights;
}

// With each truck taking loads of one size only.
double trucks_that_suffice(const std::map<int, double>& vans_by_units, int truck_units) {
  double trucks = 0;
  for (const auto& [load, vans] : vans_by_units) {
    const int per_truck = truck_units / load;
    trucks += vans / per_truck;
  }
  return trucks;
}

}  // namespace

std::optional<LoadWeights> weights_that_exceed(const std::map<int, double>& vans_by_units, double truck_count,
                                               int van_units, int truck_units, WorkClock& clock) {
  if (trucks_that_suffice(vans_by_units, truck_units) <= truck_count) return std::nullopt;
  lp::Simplex patterns;
  std::map<int, lp::RowIndex> row_of_load;
  for (const auto& [load, vans] : vans_by_units) {
    const lp::RowIndex row(patterns.row_count());
    const int per_truck = truck_units / load;
    row_of_load[load] = row;
    patterns.add_rows(std::array{lp::Row{vans, lp::infinity, {}}});
    patterns.add_columns(std::array{lp::Column{1, 0, lp::infinity, {{row, static_cast<double>(per_truck)}}}});
  }
  for (int round = 0; round < max_patterns; ++round) {
    if (patterns.solve(clock) != lp::Status::optimal || patterns.objective() <= truck_count) break;
    Knapsack knapsack(truck_units, clock);
    for (const auto& [load, row] : row_of_load)
      knapsack.allow(load, static_cast<int>(patterns.duals()[row] * full_weight + 1e-6));
    if (knapsack.most(truck_units) <= full_weight) {
      double total = 0;
      for (const auto& [load, vans] : vans_by_units) total += vans * knapsack.most(load);
      if (total <= truck_count * knapsack.most(truck_units)) break;
      return lift(knapsack, van_units, truck_units);
    }
    lp::Column pattern{1, 0, lp::infinity, {}};
    for (const int load : knapsack.contents()) pattern.entries.push_back({row_of_load[load], 1});
    patterns.add_columns(std::array{pattern});
  }
  return std::nullopt;
}

}  // namespace echelon::routing
