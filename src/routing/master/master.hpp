// The restricted master: an LP over some of the van routes r and assets t,
//
//     minimize    sum c_r y_r + sum c_t x_t
//     subject to  sum of y_r over the routes that visit i  =  1     for each customer i,
//                 the rows added so far.
//
// It keeps the routes and rows in step with the simplex, and drops those that have long been idle.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <unordered_set>
#include <vector>

#include "lp/simplex.hpp"
#include "routing/formulation.hpp"
#include "routing/labeling/route_list.hpp"
#include "routing/master/row.hpp"

namespace echelon::routing {

// All that is needed to build a master again.
struct MasterImage {
  struct RowSlot {
    RowPointer row;
    bool is_permanent = false;
    int idle_rounds = 0;
  };
  struct ColumnSlot {
    int asset = -1;  // or else
    int route = -1;
    bool is_banned = false;  // held at zero until it can leave
  };

  std::vector<RowSlot> rows;  // they follow the customers' rows
  std::vector<ColumnSlot> columns;
  RouteList routes;
  std::vector<int> asset_limits;  // by asset
  lp::Basis basis;                // may be empty

  [[nodiscard]] std::size_t bytes() const;
};

using RoutePredicate = std::function<bool(const RouteView&)>;

class Master {
 public:
  // `ceiling` is about the largest objective of interest. It sets the scale of the LP.
  Master(const Formulation& formulation, MasterImage image, Cost ceiling, WorkClock& clock);

  [[nodiscard]] MasterImage image() const;
  [[nodiscard]] const Formulation& formulation() const { return formulation_; }
  [[nodiscard]] const std::vector<MasterImage::RowSlot>& rows() const { return image_.rows; }
  [[nodiscard]] const std::vector<int>& asset_limits() const { return image_.asset_limits; }
  [[nodiscard]] bool has_asset(int asset) const { return asset_columns_[asset] >= 0; }
  [[nodiscard]] bool lacks_any(const RouteList& routes) const;
  [[nodiscard]] const lp::Simplex& lp() const { return lp_; }

  // An LP cost of 1 stands for 2^cost_shift() ticks.
  [[nodiscard]] int cost_shift() const { return cost_shift_; }
  [[nodiscard]] double to_lp_cost(double cost) const;
  [[nodiscard]] double from_lp_cost(double lp_cost) const;

  void add_rows(const Rows& rows, bool are_permanent, WorkClock& clock);

  // These skip what is there already, and return how many columns they added.
  int add_routes(const RouteList& routes, WorkClock& clock);
  int add_assets(std::span<const int> assets, WorkClock& clock);

  void ban_routes(const RoutePredicate& is_banned);
  void limit_asset(int asset, int limit);

  // Throws LimitReached.
  lp::Status solve(WorkClock& clock);

  // Of the last solve; the last two only if it was optimal.
  [[nodiscard]] lp::Status status() const { return status_; }
  [[nodiscard]] double objective() const { return objective_; }
  [[nodiscard]] const Support& support() const { return support_; }

  // Right after an optimal solve: keeps of the nonbasic columns only so many, those of least reduced cost.
  void drop_spare_columns(int spare_columns, WorkClock& clock);

  // Removes the rows that have been slack in more than `idle_rounds` calls in a row.
  void drop_idle_rows(int idle_rounds);
  [[nodiscard]] int binding_row_count() const;

  // For trying a change on a copy of lp().
  [[nodiscard]] lp::Row lp_row(const Row& row) const;
  [[nodiscard]] std::vector<lp::ColumnIndex> columns_of(const RoutePredicate& is_wanted) const;

 private:
  [[nodiscard]] int coefficient(const Row& row, const MasterImage::ColumnSlot& column) const;
  [[nodiscard]] lp::Column bare_column(const MasterImage::ColumnSlot& column) const;
  void push_columns_from(int first, WorkClock& clock);
  void read_solution();
  void remove_columns(const std::vector<lp::ColumnIndex>& columns);
  void index_columns();

  const Formulation& formulation_;
  MasterImage image_;
  int cost_shift_;
  lp::Simplex lp_;
  std::unordered_set<std::uint64_t> route_hashes_;
  std::vector<int> asset_columns_;  // by asset; -1 if it has none
  lp::Status status_ = lp::Status::stopped;
  double objective_ = 0;
  Support support_;
};

}  // namespace echelon::routing
