#include "routing/tour_tree/master.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>
#include <utility>

#include "routing/bpc/incumbent.hpp"

namespace echelon::routing::tour_tree {
namespace {

// The ceiling has this many bits as a cost of the LP, and as a price.
constexpr int lp_bits = 12;
constexpr int price_bits = 46;

// Duals are cut off here, so that any sum over the customers stays far from `prohibitive`.
constexpr double max_dual = 0x1p52;

constexpr lp::Tolerances tolerances{.primal = 1e-8, .dual = 1e-9};

// Smaller values are noise.
constexpr double least_value = 1e-7;

// A child inherits at most so many trees for each customer, those of the lowest reduced cost.
constexpr int inherited_per_customer = 20;

// The accuracy of the LP is relative to the ceiling, so it is built anew if that can fall by this factor.
constexpr int rescale_factor = 2;

constexpr int work_per_column = 200;

Cost ceiling_for(const bnb::Node& node) {
  const double ticks = std::clamp(2 * node.cutoff() * ticks_per_unit, 1.0 * ticks_per_unit, 0x1p62);
  return Cost::from_ticks(static_cast<std::int64_t>(ticks));
}

}  // namespace

struct TreeMaster::Image : bnb::Snapshot {
  Image(PairRules node_rules, Trees node_trees)
      : rules(std::move(node_rules)), trees(std::move(node_trees)) {}

  // Most trees are shared with other nodes.
  [[nodiscard]] std::size_t bytes() const override { return sizeof(Image) + trees.size() * sizeof(TourTree); }

  PairRules rules;
  Trees trees;
};

TreeMaster::TreeMaster(const Network& network, std::vector<TourTree> first_trees)
    : network_(network), rules_(network) {
  for (TourTree& tree : first_trees) trees_.push_back(std::make_shared<TourTree>(std::move(tree)));
}

void TreeMaster::load(const std::shared_ptr<const bnb::Snapshot>& parent, const bnb::Decision* decision,
                      bnb::Node& node) {
  if (parent) {
    const auto& image = static_cast<const Image&>(*parent);
    const auto& rule = static_cast<const PairRule&>(*decision);
    rules_ = image.rules;
    rules_.add(rule);
    trees_ = image.trees;
    std::erase_if(trees_, [&](const auto& tree) { return !rule.allows(*tree); });
  }
  build_lp(ceiling_for(node), node.clock());
}

std::shared_ptr<const bnb::Snapshot> TreeMaster::save(bnb::Node& /*node*/) {
  std::vector<std::pair<double, int>> ranking;
  ranking.reserve(trees_.size());
  for (int tree = 0; tree < size_of(trees_); ++tree)
    ranking.emplace_back(lp_.reduced_costs()[column_of(tree)], tree);
  std::ranges::sort(ranking);
  ranking.resize(std::min(size_of(ranking), inherited_per_customer * network_.customer_count()));
  Trees kept;
  for (const auto& entry : ranking) kept.push_back(trees_[entry.second]);
  return std::make_shared<Image>(rules_, std::move(kept));
}

void TreeMaster::build_lp(Cost ceiling, WorkClock& clock) {
  ceiling_ = ceiling;
  ceiling_bits_ = static_cast<int>(std::bit_width(static_cast<std::uint64_t>(ceiling.ticks())));
  std::erase_if(trees_, [&](const auto& tree) { return tree->cost >= ceiling; });
  std::vector<lp::Column> columns;
  columns.reserve(column_of(size_of(trees_)));
  for (int customer = 0; customer < network_.customer_count(); ++customer)
    columns.push_back(to_column(CustomerSet::of(customer), ceiling));
  for (const auto& tree : trees_) columns.push_back(to_column(tree->customers, tree->cost));
  lp_ = lp::Simplex(tolerances);
  lp_.add_rows(std::vector<lp::Row>(network_.customer_count(), lp::Row{1, 1, {}}));
  lp_.add_columns(columns);
  clock.tick(std::int64_t{work_per_column} * size_of(columns));
}

lp::Column TreeMaster::to_column(CustomerSet customers, Cost cost) const {
  lp::Column column{
      std::ldexp(static_cast<double>(cost.ticks()), lp_bits - ceiling_bits_), 0, lp::infinity, {}};
  for (const int customer : customers) column.entries.push_back({lp::RowIndex(customer), 1});
  return column;
}

double TreeMaster::objective_of(const lp::Simplex& lp) const {
  return std::ldexp(lp.objective(), ceiling_bits_ - lp_bits) / ticks_per_unit;
}

bool TreeMaster::add(TourTree tree, WorkClock& clock) {
  clock.tick(work_per_column + size_of(trees_));
  const auto is_as_good = [&](const auto& known) {
    return known->customers == tree.customers && known->cost <= tree.cost;
  };
  if (std::ranges::any_of(trees_, is_as_good)) return false;
  const lp::Column column = to_column(tree.customers, tree.cost);
  lp_.add_columns({&column, 1});
  trees_.push_back(std::make_shared<TourTree>(std::move(tree)));
  return true;
}

void TreeMaster::solve(bnb::Node& node) {
  while (true) {
    is_solved_ = lp_.solve(node.clock()) == lp::Status::optimal;
    node.clock().throw_if_expired();
    if (!is_solved_) return;
    offer_plan(node);
    if (ceiling_for(node).ticks() > ceiling_.ticks() / rescale_factor) return;
    build_lp(ceiling_for(node), node.clock());
  }
}

void TreeMaster::offer_plan(bnb::Node& node) const {
  std::vector<const TourTree*> chosen;
  CustomerSet served;
  Cost cost;
  for (const Used& used : support()) {
    if (served.meets(used.tree->customers)) continue;
    chosen.push_back(used.tree);
    served |= used.tree->customers;
    cost += used.tree->cost;
  }
  if (served.size() < network_.customer_count() || cost.units() >= node.incumbent().objective) return;
  Plan plan = empty_plan(network_);
  for (const TourTree* tree : chosen) plant(network_, *tree, plan);
  node.offer(to_incumbent(network_, std::move(plan), "tree"));
}

std::vector<TreeMaster::Used> TreeMaster::support() const {
  std::vector<Used> used;
  const std::span<const double> values = lp_.values();
  for (int tree = 0; tree < size_of(trees_); ++tree) {
    if (values[column_of(tree)] > least_value) used.push_back({trees_[tree].get(), values[column_of(tree)]});
  }
  std::ranges::stable_sort(used, std::greater<>(), &Used::value);
  return used;
}

Duals TreeMaster::duals() const {
  Duals duals{PriceScale(price_bits - ceiling_bits_), ceiling_, {}};
  for (const double dual : lp_.duals()) {
    const double price = std::isfinite(dual) ? std::ldexp(dual, price_bits - lp_bits) : 0;
    duals.by_customer.push_back(std::llround(std::clamp(price, -max_dual, max_dual)));
  }
  return duals;
}

Price TreeMaster::tolerance() { return std::llround(std::ldexp(10 * tolerances.dual, price_bits - lp_bits)); }

double TreeMaster::objective_with(const PairRule& rule, WorkClock& clock) {
  trial_ = lp_;
  for (int tree = 0; tree < size_of(trees_); ++tree) {
    if (!rule.allows(*trees_[tree])) trial_.set_bounds(column_of(tree), 0, 0);
  }
  clock.tick(std::int64_t{work_per_column} * size_of(trees_));
  return trial_.solve(clock) == lp::Status::optimal ? objective_of(trial_) : objective();
}

}  // namespace echelon::routing::tour_tree
