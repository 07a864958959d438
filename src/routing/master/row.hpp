// A row of the master, beyond those that serve each customer once:
//
//     lower <= sum over van routes r of a(r) y_r + sum over truck routes t of b(t) x_t <= upper.
//
// A row knows its coefficients, and how its dual changes the price of a route that is not built yet.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "routing/labeling/prices.hpp"
#include "routing/labeling/route_list.hpp"

namespace echelon::routing {

// The positive part of a solution of the master.
struct Support {
  struct Truck {
    int truck = 0;
    double value = 0;
  };
  RouteList routes;
  std::vector<double> values;  // by route
  std::vector<Truck> trucks;
};

class Row {
 public:
  struct Sides {
    std::optional<std::int64_t> lower;
    std::optional<std::int64_t> upper;
  };
  [[nodiscard]] static Sides at_least(std::int64_t value) { return {value, std::nullopt}; }
  [[nodiscard]] static Sides at_most(std::int64_t value) { return {std::nullopt, value}; }

  // `trucks` has b(t) for the whole catalog, or is empty if all are zero.
  explicit Row(const Sides& sides, std::vector<int> trucks = {})
      : sides_(sides), trucks_(std::move(trucks)) {}
  virtual ~Row() = default;

  [[nodiscard]] const Sides& sides() const { return sides_; }
  [[nodiscard]] bool has_trucks() const { return !trucks_.empty(); }
  [[nodiscard]] int truck_coefficient(int truck) const { return trucks_.empty() ? 0 : trucks_[truck]; }

  [[nodiscard]] virtual int van_coefficient(const RouteView& route) const = 0;

  // Changes the prices so that each route's falls by dual * a(r).
  virtual void charge(Price dual, Prices& prices) const = 0;

  // The size of a large a(r), to within a small factor. The scale of the prices leaves room for it.
  [[nodiscard]] virtual int magnitude() const { return 1; }

  // Negative if the row has slack.
  [[nodiscard]] double violation(const Support& support) const;

 private:
  Sides sides_;
  std::vector<int> trucks_;
};

using RowPointer = std::shared_ptr<const Row>;
using Rows = std::vector<RowPointer>;

}  // namespace echelon::routing
