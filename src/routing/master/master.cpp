#include "routing/master/master.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

namespace echelon::routing {
namespace {

// The LP's objective is scaled to about 2^12, and its reduced costs are accurate to 1e-9. An error of that
// size on each of a thousand vans is still within the tolerance of `optimal`.
constexpr int objective_bits = 12;
constexpr lp::Tolerances tolerances{.primal = 1e-8, .dual = 1e-9};

// Smaller values are noise.
constexpr double least_value = 1e-7;

constexpr int work_per_coefficient = 8;

double side_or(const std::optional<std::int64_t>& side, double absent) {
  return side ? static_cast<double>(*side) : absent;
}

lp::Row bare_row(const Row& row) {
  return {side_or(row.sides().lower, -lp::infinity), side_or(row.sides().upper, lp::infinity), {}};
}

}  // namespace

std::size_t MasterImage::bytes() const {
  return rows.size() * sizeof(RowSlot) + columns.size() * sizeof(ColumnSlot) + routes.bytes() +
         asset_limits.size() * sizeof(int);
}

Master::Master(const Formulation& formulation, MasterImage image, Cost ceiling, WorkClock& clock)
    : formulation_(formulation),
      image_(std::move(image)),
      cost_shift_(static_cast<int>(std::bit_width(static_cast<std::uint64_t>(ceiling.ticks()))) -
                  objective_bits),
      lp_(tolerances) {
  std::vector<lp::Row> rows(formulation.customer_count(), lp::Row{1, 1, {}});
  for (const MasterImage::RowSlot& slot : image_.rows) rows.push_back(bare_row(*slot.row));
  lp_.add_rows(rows);
  push_columns_from(0, clock);
  index_columns();
  if (!image_.basis.rows.empty()) lp_.set_basis(image_.basis);
}

MasterImage Master::image() const {
  MasterImage copy = image_;
  copy.basis = lp_.basis();
  return copy;
}

double Master::to_lp_cost(double cost) const { return std::ldexp(cost * ticks_per_unit, -cost_shift_); }

double Master::from_lp_cost(double lp_cost) const {
  return std::ldexp(lp_cost, cost_shift_) / ticks_per_unit;
}

int Master::coefficient(const Row& row, const MasterImage::ColumnSlot& column) const {
  return column.asset >= 0 ? row.asset_coefficient(column.asset)
                           : row.van_coefficient(image_.routes[column.route]);
}

lp::Row Master::lp_row(const Row& row) const {
  lp::Row result = bare_row(row);
  for (lp::ColumnIndex column; column < size_of(image_.columns); ++column) {
    const int value = coefficient(row, image_.columns[column]);
    if (value != 0) result.entries.push_back({column, static_cast<double>(value)});
  }
  return result;
}

void Master::add_rows(const Rows& rows, bool are_permanent, WorkClock& clock) {
  std::vector<lp::Row> lp_rows;
  for (const RowPointer& row : rows) {
    lp_rows.push_back(lp_row(*row));
    image_.rows.push_back({row, are_permanent, 0});
  }
  clock.tick(std::int64_t{work_per_coefficient} * size_of(rows) * size_of(image_.columns));
  lp_.add_rows(lp_rows);
}

// With its entries in the customers' rows only.
lp::Column Master::bare_column(const MasterImage::ColumnSlot& column) const {
  if (column.asset >= 0) {
    const Asset& asset = formulation_.assets()[column.asset];
    lp::Column result{
        to_lp_cost(asset.cost.units()), 0, static_cast<double>(image_.asset_limits[column.asset]), {}};
    if (asset.customer) result.entries.push_back({lp::RowIndex(*asset.customer), 1});
    return result;
  }
  const RouteView route = image_.routes[column.route];
  lp::Column result{to_lp_cost(route.cost.units()), 0, column.is_banned ? 0 : lp::infinity, {}};
  for (const int customer : route.customers) {
    const auto known =
        std::ranges::find_if(result.entries, [&](const auto& entry) { return entry.row == customer; });
    if (known == result.entries.end()) {
      result.entries.push_back({lp::RowIndex(customer), 1});
    } else {
      ++known->value;
    }
  }
  return result;
}

void Master::push_columns_from(int first, WorkClock& clock) {
  const auto slots = std::span(image_.columns).subspan(first);
  std::vector<lp::Column> columns;
  for (const MasterImage::ColumnSlot& slot : slots) columns.push_back(bare_column(slot));
  lp::RowIndex row(formulation_.customer_count());
  for (const MasterImage::RowSlot& row_slot : image_.rows) {
    for (int index = 0; index < size_of(slots); ++index) {
      const int value = coefficient(*row_slot.row, slots[index]);
      if (value != 0) columns[index].entries.push_back({row, static_cast<double>(value)});
    }
    ++row;
  }
  clock.tick(std::int64_t{work_per_coefficient} * size_of(slots) * size_of(image_.rows));
  if (!columns.empty()) lp_.add_columns(columns);
}

bool Master::lacks_any(const RouteList& routes) const {
  for (int index = 0; index < routes.size(); ++index) {
    if (!route_hashes_.contains(routes[index].hash())) return true;
  }
  return false;
}

int Master::add_routes(const RouteList& routes, WorkClock& clock) {
  const int first = size_of(image_.columns);
  for (int index = 0; index < routes.size(); ++index) {
    if (!route_hashes_.insert(routes[index].hash()).second) continue;
    image_.columns.push_back({.route = image_.routes.size()});
    image_.routes.push_back(routes[index]);
  }
  push_columns_from(first, clock);
  return size_of(image_.columns) - first;
}

int Master::add_assets(std::span<const int> assets, WorkClock& clock) {
  const int first = size_of(image_.columns);
  for (const int asset : assets) {
    if (asset_columns_[asset] >= 0 || image_.asset_limits[asset] == 0) continue;
    asset_columns_[asset] = size_of(image_.columns);
    image_.columns.push_back({.asset = asset});
  }
  push_columns_from(first, clock);
  return size_of(image_.columns) - first;
}

std::vector<lp::ColumnIndex> Master::columns_of(const RoutePredicate& is_wanted) const {
  std::vector<lp::ColumnIndex> found;
  for (lp::ColumnIndex column; column < size_of(image_.columns); ++column) {
    const MasterImage::ColumnSlot& slot = image_.columns[column];
    if (slot.route >= 0 && !slot.is_banned && is_wanted(image_.routes[slot.route])) found.push_back(column);
  }
  return found;
}

void Master::ban_routes(const RoutePredicate& is_banned) {
  for (const lp::ColumnIndex column : columns_of(is_banned)) {
    image_.columns[column].is_banned = true;
    lp_.set_bounds(column, 0, 0);
  }
}

void Master::limit_asset(int asset, int limit) {
  if (limit >= image_.asset_limits[asset]) return;
  image_.asset_limits[asset] = limit;
  if (asset_columns_[asset] < 0) return;
  image_.columns[asset_columns_[asset]].is_banned = limit == 0;
  lp_.set_bounds(lp::ColumnIndex(asset_columns_[asset]), 0, limit);
}

lp::Status Master::solve(WorkClock& clock) {
  status_ = lp_.solve(clock);
  if (status_ == lp::Status::stopped) throw LimitReached();
  if (status_ == lp::Status::optimal) read_solution();
  return status_;
}

void Master::read_solution() {
  objective_ = from_lp_cost(lp_.objective());
  support_ = {};
  const std::span<const double> values = lp_.values();
  for (int column = 0; column < size_of(values); ++column) {
    const MasterImage::ColumnSlot& slot = image_.columns[column];
    if (values[column] < least_value || slot.is_banned) continue;
    if (slot.asset >= 0) {
      support_.assets.push_back({slot.asset, values[column]});
    } else {
      support_.routes.push_back(image_.routes[slot.route]);
      support_.values.push_back(values[column]);
    }
  }
}

void Master::drop_spare_columns(int spare_columns, WorkClock& clock) {
  const lp::Basis basis = lp_.basis();
  const std::span<const double> reduced_costs = lp_.reduced_costs();
  std::vector<std::pair<double, int>> spares;
  std::vector<lp::ColumnIndex> dropped_columns;
  for (lp::ColumnIndex column; column < size_of(image_.columns); ++column) {
    if (basis.columns[column] == lp::BasisStatus::basic) continue;
    if (image_.columns[column].is_banned) {
      dropped_columns.push_back(column);
    } else if (basis.columns[column] == lp::BasisStatus::at_lower) {
      spares.emplace_back(reduced_costs[column], column);
    }
  }
  std::ranges::sort(spares);
  for (int index = spare_columns; index < size_of(spares); ++index)
    dropped_columns.emplace_back(spares[index].second);
  std::ranges::sort(dropped_columns, {}, [](lp::ColumnIndex column) { return int{column}; });
  clock.tick(std::int64_t{10} * work_per_coefficient * size_of(image_.columns));
  if (!dropped_columns.empty()) remove_columns(dropped_columns);
}

int Master::binding_row_count() const {
  const lp::Basis basis = lp_.basis();
  return static_cast<int>(
      std::count_if(basis.rows.begin() + formulation_.customer_count(), basis.rows.end(),
                    [](lp::BasisStatus status) { return status != lp::BasisStatus::basic; }));
}

void Master::drop_idle_rows(int idle_rounds) {
  const lp::Basis basis = lp_.basis();
  std::vector<lp::RowIndex> dropped_rows;
  std::vector<MasterImage::RowSlot> kept_rows;
  lp::RowIndex row(formulation_.customer_count());
  for (MasterImage::RowSlot& slot : image_.rows) {
    slot.idle_rounds = basis.rows[row] == lp::BasisStatus::basic ? slot.idle_rounds + 1 : 0;
    if (!slot.is_permanent && slot.idle_rounds > idle_rounds) {
      dropped_rows.push_back(row);
    } else {
      kept_rows.push_back(std::move(slot));
    }
    ++row;
  }
  image_.rows = std::move(kept_rows);
  if (!dropped_rows.empty()) lp_.remove_rows(dropped_rows);
}

void Master::remove_columns(const std::vector<lp::ColumnIndex>& columns) {
  lp_.remove_columns(columns);
  std::vector<MasterImage::ColumnSlot> slots;
  RouteList routes;
  auto next_removed = columns.begin();
  for (int column = 0; column < size_of(image_.columns); ++column) {
    if (next_removed != columns.end() && *next_removed == column) {
      ++next_removed;
      continue;
    }
    MasterImage::ColumnSlot& slot = slots.emplace_back(image_.columns[column]);
    if (slot.route < 0) continue;
    routes.push_back(image_.routes[slot.route]);
    slot.route = routes.size() - 1;
  }
  image_.columns = std::move(slots);
  image_.routes = std::move(routes);
  index_columns();
}

void Master::index_columns() {
  route_hashes_.clear();
  asset_columns_.assign(formulation_.asset_count(), -1);
  for (int column = 0; column < size_of(image_.columns); ++column) {
    const MasterImage::ColumnSlot& slot = image_.columns[column];
    if (slot.asset >= 0) {
      asset_columns_[slot.asset] = column;
    } else if (!slot.is_banned) {
      route_hashes_.insert(image_.routes[slot.route].hash());
    }
  }
}

}  // namespace echelon::routing
