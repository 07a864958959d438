// A row of the master, beyond those that serve each customer once:
//
//     lower <= sum over van routes r of a(r) y_r + sum over assets t of b(t) x_t <= upper.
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
#include "routing/master/reason.hpp"

namespace echelon::routing {

// The positive part of a solution of the master.
struct Support {
  struct Asset {
    int asset = 0;
    double value = 0;
  };
  RouteList routes;
  std::vector<double> values;  // by route
  std::vector<Asset> assets;
};

class Row {
 public:
  struct Sides {
    std::optional<std::int64_t> lower;
    std::optional<std::int64_t> upper;
  };
  [[nodiscard]] static Sides at_least(std::int64_t value) { return {value, std::nullopt}; }
  [[nodiscard]] static Sides at_most(std::int64_t value) { return {std::nullopt, value}; }

  // `assets` has b(t) for every asset, or is empty if all are zero.
  explicit Row(const Sides& sides, std::vector<int> assets = {})
      : sides_(sides), assets_(std::move(assets)) {}
  virtual ~Row() = default;

  [[nodiscard]] const Sides& sides() const { return sides_; }
  [[nodiscard]] bool has_assets() const { return !assets_.empty(); }
  [[nodiscard]] int asset_coefficient(int asset) const { return assets_.empty() ? 0 : assets_[asset]; }

  [[nodiscard]] virtual int van_coefficient(const RouteView& route) const = 0;

  // Changes the prices so that each route's falls by dual * a(r).
  virtual void charge(Price dual, Prices& prices) const = 0;

  // The size of a large a(r), to within a small factor. The scale of the prices leaves room for it.
  [[nodiscard]] virtual int magnitude() const { return 1; }

  // A row that is at least as strong and takes its place once routes are no longer built by labeling, or
  // null.
  [[nodiscard]] virtual std::shared_ptr<const Row> strengthened() const { return nullptr; }

  // Negative if the row has slack.
  [[nodiscard]] double violation(const Support& support) const;

  // Branching decisions have none, nor do the rows of methods that write no certificate.
  [[nodiscard]] const Reason& reason() const { return reason_; }
  void explain(Reason reason) { reason_ = std::move(reason); }

 private:
  Sides sides_;
  std::vector<int> assets_;
  Reason reason_;
};

using RowPointer = std::shared_ptr<const Row>;
using Rows = std::vector<RowPointer>;

// Makes a row of this kind, with the reason why it is valid.
template <class Kind, class... Parts>
[[nodiscard]] RowPointer valid_row(Reason reason, Parts&&... parts) {
  const auto row = std::make_shared<Kind>(std::forward<Parts>(parts)...);
  row->explain(std::move(reason));
  return row;
}

inline void append(Rows& rows, const Rows& more) { rows.insert(rows.end(), more.begin(), more.end()); }

}  // namespace echelon::routing
