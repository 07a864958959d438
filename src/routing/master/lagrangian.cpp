#include "routing/master/lagrangian.hpp"

#include <algorithm>
#include <cmath>
#include <span>

namespace echelon::routing {
namespace {

// The ceiling and all multipliers together are scaled to this many bits. The rest of the 64 are room for
// routes that pay the same charges many times.
constexpr int price_bits = 51;

// In LP costs: ten times the dual tolerance of the simplex.
constexpr double lp_tolerance = 1e-8;

constexpr int work_per_row = 200;

bool is_infeasible(const Master& master) { return master.status() == lp::Status::infeasible; }

// Every van costs its fixed cost and serves a customer.
int most_vans(const Network& network, Cost ceiling) {
  const std::int64_t fixed_cost = network.van_fixed_cost().ticks();
  if (fixed_cost == 0) return network.customer_count();
  return static_cast<int>(std::min<std::int64_t>(network.customer_count(), ceiling.ticks() / fixed_cost));
}

}  // namespace

// Turns multipliers of the LP into prices.
struct Lagrangian::Rounding {
  Rounding(const Master& master, Cost ceiling)
      : Rounding(master, is_infeasible(master) ? master.lp().farkas_ray() : master.lp().duals(),
                 is_infeasible(master), ceiling) {}

  Rounding(const Master& master, std::span<const double> values, bool are_ray, Cost ceiling)
      : is_ray(are_ray), multipliers(values) {
    const int customer_count = master.formulation().customer_count();
    double size = is_ray ? 1 : master.to_lp_cost(ceiling.units());
    for (int row = 0; row < size_of(multipliers); ++row) {
      if (!std::isfinite(multipliers[row])) continue;
      size += std::abs(multipliers[row]) *
              (row < customer_count ? 1 : master.rows()[row - customer_count].row->magnitude());
    }
    shift = price_bits - 1 - std::ilogb(size);
    if (!is_ray) scale = PriceScale(std::max(shift - master.cost_shift(), -62));
  }

  [[nodiscard]] Price operator()(double multiplier) const {
    return std::isfinite(multiplier) ? std::llround(std::ldexp(multiplier, shift)) : 0;
  }

  bool is_ray;
  std::span<const double> multipliers;
  int shift = 0;
  PriceScale scale;
};

Lagrangian::Lagrangian(const Master& master, Cost ceiling, WorkClock& clock)
    : Lagrangian(master, ceiling, Rounding(master, ceiling), clock) {}

Lagrangian::Lagrangian(const Master& master, std::span<const double> multipliers, Cost ceiling,
                       WorkClock& clock)
    : Lagrangian(master, ceiling, Rounding(master, multipliers, false, ceiling), clock) {}

Lagrangian::Lagrangian(const Master& master, Cost ceiling, const Rounding& rounding, WorkClock& clock)
    : is_ray_(rounding.is_ray),
      prices_(master.formulation(), rounding.scale, ceiling),
      tolerance_(rounding(lp_tolerance)),
      max_vans_(most_vans(master.formulation().network(), ceiling)) {
  const Formulation& formulation = master.formulation();
  duals_.reserve(rounding.multipliers.size());
  for (const double multiplier : rounding.multipliers) duals_.push_back(rounding(multiplier));
  int row_index = 0;
  for (; row_index < formulation.customer_count(); ++row_index) {
    const Price dual = duals_[row_index];
    fixed_part_ += dual;
    for (std::vector<Price>& visit : prices_.visit) visit[row_index] -= dual;
  }

  std::vector<int> usable_assets;
  std::vector<Wide> asset_prices;
  for (int asset = 0; asset < formulation.asset_count(); ++asset) {
    const Cost cost = formulation.assets()[asset].cost;
    if (master.asset_limits()[asset] == 0 || cost >= ceiling) continue;
    usable_assets.push_back(asset);
    const std::optional<int> customer = formulation.assets()[asset].customer;
    asset_prices.push_back(prices_.scale(cost) - (customer ? duals_[*customer] : 0));
  }

  for (const MasterImage::RowSlot& slot : master.rows()) {
    const Row& row = *slot.row;
    Price& dual = duals_[row_index++];
    const std::optional<std::int64_t>& side = dual > 0 ? row.sides().lower : row.sides().upper;
    if (!side) dual = 0;
    if (dual == 0) continue;
    fixed_part_ += Wide{dual} * *side;
    row.charge(dual, prices_);
    clock.tick(work_per_row);
    if (!row.has_assets()) continue;
    for (int index = 0; index < size_of(usable_assets); ++index) {
      const int coefficient = row.asset_coefficient(usable_assets[index]);
      if (coefficient != 0) asset_prices[index] -= Wide{dual} * coefficient;
    }
    clock.tick(size_of(usable_assets));
  }

  asset_prices_.assign(formulation.asset_count(), prohibitive);
  for (int index = 0; index < size_of(usable_assets); ++index) {
    const int asset = usable_assets[index];
    fixed_part_ += std::min<Wide>(asset_prices[index], 0) * master.asset_limits()[asset];
    asset_prices_[asset] =
        static_cast<Price>(std::clamp<Wide>(asset_prices[index], -prohibitive, prohibitive));
  }
  set_lowest_route_price(-prohibitive);
}

Cost Lagrangian::bound() const {
  if (bound_ <= 0) return {};
  if (is_ray_ || bound_ > prices_.scale(prices_.ceiling)) return prices_.ceiling;
  return Cost::from_ticks(static_cast<std::int64_t>(prices_.scale.ticks_up(bound_)));
}

Price Lagrangian::gap(Cost cutoff) const {
  return static_cast<Price>(std::clamp<Wide>(Wide{prices_.scale(cutoff)} + 1 - bound_, 0, prohibitive / 4));
}

}  // namespace echelon::routing
