#include "routing/certificate/witness.hpp"

#include <fmt/format.h>

#include <array>
#include <cstdlib>
#include <iterator>

#include "routing/bpc/workspace.hpp"
#include "routing/master/fleet_row.hpp"

namespace echelon::routing {
namespace {

// A row with a reason is a cut that holds in the whole node, which then goes on as its only child.
bool is_split(const Restriction& restriction) {
  return !restriction.row || restriction.row->reason().rule.empty();
}

bool is_up(const Restriction& restriction) {
  return restriction.row ? restriction.row->sides().lower.has_value() : restriction.ban.holds;
}

std::optional<int> pool_size(const Workspace& workspace) {
  return workspace.domain.pool ? std::optional(workspace.domain.pool->size()) : std::nullopt;
}

// How many of the first `count` indices are chosen, and which.
template <class IsChosen>
std::string list_of(int count, IsChosen is_chosen) {
  std::vector<int> list = {0};
  for (int index = 0; index < count; ++index) {
    if (is_chosen(index)) list.push_back(index);
  }
  list.front() = size_of(list) - 1;
  return fmt::format("{}", fmt::join(list, " "));
}

std::string split_text(const Restriction& restriction, int asset_count) {
  if (!restriction.row) {
    constexpr std::array subjects = {"service", "arc", "pair"};
    const Ban& ban = restriction.ban;
    return fmt::format("{} {} {}", subjects[static_cast<int>(ban.subject)], ban.first, ban.second);
  }
  const auto& row = dynamic_cast<const FleetRow&>(*restriction.row);
  return fmt::format("count {} {} {}", is_up(restriction) ? *row.sides().lower - 1 : *row.sides().upper,
                     list_of(size_of(row.vans()), [&](int satellite) { return row.vans()[satellite] != 0; }),
                     list_of(asset_count, [&](int asset) { return row.asset_coefficient(asset) != 0; }));
}

}  // namespace

void Witness::enter(std::int64_t number, const Trail& parent, const MasterImage& master,
                    const Restriction& restriction) {
  const std::int64_t name =
      is_split(restriction) ? parent.down_name + (is_up(restriction) ? 1 : 0) : parent.name;
  here_ = {name, 2 * number + 1, parent.row_count, {}};
  numbers_.clear();
  for (int row = 0; row < size_of(master.rows); ++row) {
    if (parent.numbers[row] >= 0) numbers_.emplace(master.rows[row].row, parent.numbers[row]);
  }
  if (restriction.row && is_split(restriction)) numbers_.emplace(restriction.row, here_.row_count++);
}

void Witness::note_pricing(const Workspace& workspace, const bnb::Node& node) {
  const Master& master = *workspace.master;
  const Lagrangian& lagrangian = *workspace.lagrangian;
  auto dual = lagrangian.duals().begin() + workspace.formulation.customer_count();
  last_ = {lagrangian.bound(), lagrangian.prices().scale, {lagrangian.duals().begin(), dual}, {}};
  for (const MasterImage::RowSlot& slot : master.rows()) {
    if (const Price price = std::abs(*dual++); price != 0) last_.of_rows.emplace_back(slot.row, price);
  }
  asset_limits_ = master.asset_limits();
  pool_size_ = pool_size(workspace);
  if (last_.bound.units() > node.bound()) best_ = last_;
}

void Witness::note_reduction(const Workspace& workspace) {
  if (asset_limits_ == workspace.master->asset_limits() && pool_size_ == pool_size(workspace)) return;
  const bool is_enumeration = !pool_size_ && workspace.domain.pool;
  write_step(is_enumeration ? "enumerate" : "reduce", last_, workspace, pool_size_.has_value());
  if (best_ && best_->bound <= last_.bound) best_.reset();
}

Witness::Trail Witness::trail(const Workspace& workspace) {
  write_best_bound(workspace);
  Trail trail = here_;
  for (const MasterImage::RowSlot& slot : workspace.master->rows()) {
    const auto known = numbers_.find(slot.row);
    trail.numbers.push_back(known == numbers_.end() ? -1 : known->second);
  }
  return trail;
}

void Witness::leave(const Workspace& workspace, const Restriction* child) {
  write_best_bound(workspace);
  if (child != nullptr && is_split(*child)) {
    text_ += fmt::format("split {} {} {}\n", here_.down_name, here_.down_name + 1,
                         split_text(*child, workspace.formulation.asset_count()));
  }
  if (!text_.empty()) transcript_->write(fmt::format("node {}\n{}", here_.name, std::exchange(text_, {})));
}

void Witness::write_best_bound(const Workspace& workspace) {
  if (best_) write_step("bound", *best_, workspace, workspace.domain.pool.has_value());
  best_.reset();
}

void Witness::write_step(std::string_view kind, const Duals& duals, const Workspace& workspace,
                         bool has_pool) {
  std::vector<Price> rows = {size_of(duals.of_rows)};
  for (const auto& [row, dual] : duals.of_rows) rows.insert(rows.end(), {number_of(row), dual});

  // One of the two weights is 1, except in a ray.
  const auto dual_weight = static_cast<std::int64_t>(duals.scale.ticks_up(1));
  const Price cost_weight = duals.scale(Cost::from_ticks(dual_weight));
  fmt::format_to(std::back_inserter(text_), "{} {} {} {}\n{}\n{}\n", kind, duals.bound.ticks(), cost_weight,
                 dual_weight, fmt::join(duals.of_customers, " "), fmt::join(rows, " "));
  if (has_pool) return;
  const int count = workspace.formulation.customer_count();
  for (int customer = 0; customer < count; ++customer) {
    text_ += list_of(count, [&](int other) {
      return other != customer && workspace.domain.neighbourhoods.keeps(customer, other);
    });
    text_ += customer + 1 < count ? ' ' : '\n';
  }
}

int Witness::number_of(const RowPointer& row) {
  const auto [entry, is_new] = numbers_.try_emplace(row, here_.row_count);
  if (is_new) {
    ++here_.row_count;
    text_ += fmt::format("row {} {}\n", row->reason().rule, fmt::join(row->reason().numbers, " "));
  }
  return entry->second;
}

}  // namespace echelon::routing
