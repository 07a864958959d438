#include "routing/supply/load_weights.hpp"

#include <algorithm>
#include <array>

#include "base/index.hpp"
#include "lp/simplex.hpp"

namespace echelon::routing {
namespace {

// The weight that the heaviest kind of truck can take. Duals are mostly fractions with a small denominator,
// and this is a multiple of all up to 10.
constexpr int full_weight = 2520;

constexpr int max_rounds = 100;

// Minimizes the factor by which the trucks must be multiplied. A row per parcel asks that it be carried, and
// a row per kind of truck limits its patterns.
class PatternLp {
 public:
  PatternLp(std::span<const Parcel> parcels, std::span<const double> trucks, int capacity, WorkClock& clock)
      : parcels_(parcels), trucks_(trucks), capacity_(capacity), clock_(clock) {
    std::vector<lp::Row> rows;
    for (const Parcel& parcel : parcels) rows.push_back({parcel.count, lp::infinity, {}});
    rows.resize(parcels.size() + trucks.size(), {0, lp::infinity, {}});
    lp_.add_rows(rows);
    std::vector<lp::Column> columns = {{1, 0, lp::infinity, {}}};
    for (int kind = 0; kind < size_of(trucks); ++kind) {
      columns.front().entries.push_back({row_of(kind), trucks[kind]});
      for (lp::RowIndex parcel; parcel < size_of(parcels); ++parcel) {
        const int copies = capacity / parcels[parcel].load;
        if (carries(kind, parcel))
          columns.push_back({0, 0, lp::infinity, {{parcel, 1.0 * copies}, {row_of(kind), -1}}});
      }
    }
    lp_.add_columns(columns);
  }

  // Returns false once the factor is known not to exceed `limit`.
  bool solve_above(double limit) {
    return lp_.solve(clock_) == lp::Status::optimal && lp_.objective() > limit;
  }

  // Rounds the duals to weights, and adds each kind's heaviest pattern if the LP lacks it. Returns whether it
  // did.
  bool add_patterns() {
    const std::vector<double> duals(lp_.duals().begin(), lp_.duals().end());
    const double scale = full_weight / *std::max_element(duals.begin() + row_of(0), duals.end());
    weights_.clear();
    for (int parcel = 0; parcel < size_of(parcels_); ++parcel) {
      weights_.push_back(static_cast<int>(std::clamp(duals[parcel] * scale + 1e-6, 0.0, 1.0 * full_weight)));
    }
    truck_weight_ = 0;
    std::vector<lp::Column> patterns;
    for (int kind = 0; kind < size_of(trucks_); ++kind) {
      Knapsack knapsack(capacity_);
      std::vector<int> heaviest_of_load(capacity_ + 1, -1);
      for (int parcel = 0; parcel < size_of(parcels_); ++parcel) {
        int& heaviest = heaviest_of_load[parcels_[parcel].load];
        if (!carries(kind, parcel) || (heaviest >= 0 && weights_[heaviest] >= weights_[parcel])) continue;
        heaviest = parcel;
        knapsack.allow(parcels_[parcel].load, weights_[parcel], clock_);
      }
      truck_weight_ += trucks_[kind] * knapsack.most();
      if (knapsack.most() <= duals[row_of(kind)] * scale + 0.5) continue;
      lp::Column& pattern = patterns.emplace_back(lp::Column{0, 0, lp::infinity, {{row_of(kind), -1}}});
      for (const int load : knapsack.contents())
        pattern.entries.push_back({lp::RowIndex(heaviest_of_load[load]), 1});
    }
    lp_.add_columns(patterns);
    return !patterns.empty();
  }

  [[nodiscard]] const std::vector<int>& weights() const { return weights_; }

  [[nodiscard]] bool weights_exceed(double factor) const {
    double total = 0;
    for (int parcel = 0; parcel < size_of(parcels_); ++parcel)
      total += parcels_[parcel].count * weights_[parcel];
    return total > factor * truck_weight_;
  }

 private:
  [[nodiscard]] lp::RowIndex row_of(int kind) const { return lp::RowIndex(size_of(parcels_) + kind); }
  [[nodiscard]] bool carries(int kind, int parcel) const {
    return ((parcels_[parcel].carriers >> kind) & 1) != 0;
  }

  std::span<const Parcel> parcels_;
  std::span<const double> trucks_;
  int capacity_;
  WorkClock& clock_;
  lp::Simplex lp_;
  std::vector<int> weights_;
  double truck_weight_ = 0;  // the most that all trucks together can take
};

}  // namespace

void Knapsack::allow(int load, int weight, WorkClock& clock) {
  if (weight <= most_[load]) return;
  clock.tick(2 * std::ssize(most_));
  for (int room = load; room < size_of(most_); ++room) {
    if (most_[room - load] + weight <= most_[room]) continue;
    most_[room] = most_[room - load] + weight;
    last_load_[room] = load;
  }
}

void Knapsack::saturate(int largest, WorkClock& clock) {
  const int capacity = size_of(most_) - 1;
  for (int load = largest; load > 0; --load) {
    int weight = most();
    for (int copies = 1; copies * load <= capacity; ++copies) {
      weight = std::min(weight, (most() - most_[capacity - copies * load]) / copies);
    }
    allow(load, weight, clock);
  }
}

std::vector<int> Knapsack::contents() const {
  std::vector<int> loads;
  for (int room = size_of(most_) - 1; most_[room] > 0; room -= loads.back())
    loads.push_back(last_load_[room]);
  return loads;
}

std::optional<std::vector<int>> weights_that_exceed(std::span<const Parcel> parcels,
                                                    std::span<const double> trucks, int capacity,
                                                    double margin, WorkClock& clock) {
  if (parcels.empty()) return std::nullopt;
  PatternLp patterns(parcels, trucks, capacity, clock);
  for (int round = 0; round < max_rounds && patterns.solve_above(1 + margin); ++round) {
    if (patterns.add_patterns()) continue;
    if (patterns.weights_exceed(1 + margin)) return patterns.weights();
    break;
  }
  return std::nullopt;
}

std::optional<Knapsack> overfull_knapsack(const std::map<int, double>& count_by_load, double bins,
                                          int capacity, int largest, WorkClock& clock) {
  std::vector<Parcel> parcels;
  double sorted_bins = 0;  // if each takes loads of one size only
  for (const auto& [load, count] : count_by_load) {
    if (load == 0 || load > capacity) continue;
    parcels.push_back({load, count});
    const int per_bin = capacity / load;
    sorted_bins += count / per_bin;
  }
  if (bins < least_overfill || sorted_bins <= bins + least_overfill) return std::nullopt;
  const std::optional<std::vector<int>> weights =
      weights_that_exceed(parcels, std::array{bins}, capacity, least_overfill / bins, clock);
  if (!weights) return std::nullopt;
  Knapsack knapsack(capacity);
  for (int parcel = 0; parcel < size_of(parcels); ++parcel)
    knapsack.allow(parcels[parcel].load, (*weights)[parcel], clock);
  knapsack.saturate(std::min(largest, capacity), clock);
  return knapsack;
}

}  // namespace echelon::routing
