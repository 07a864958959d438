#include "routing/carriers/packing_separator.hpp"

#include <map>

#include "routing/supply/packing_cuts.hpp"

namespace echelon::routing::carriers {
namespace {

// A row on the catalog's routes, with their coefficients handed to all their entries.
class CatalogRow : public Row {
 public:
  CatalogRow(RowPointer row, std::vector<int> assets)
      : Row(row->sides(), std::move(assets)), row_(std::move(row)) {}

  [[nodiscard]] int van_coefficient(const RouteView& route) const override {
    return row_->van_coefficient(route);
  }
  void charge(Price dual, Prices& prices) const override { row_->charge(dual, prices); }
  [[nodiscard]] int magnitude() const override { return row_->magnitude(); }

 private:
  RowPointer row_;
};

Support by_catalog(const Roster& roster, const Support& support) {
  std::map<int, double> counts;
  for (const Support::Asset& used : support.assets) {
    if (used.asset < roster.size()) counts[roster.entry(used.asset).option] += used.value;
  }
  Support pooled{support.routes, support.values, {}};
  for (const auto& [option, count] : counts) pooled.assets.push_back({option, count});
  return pooled;
}

}  // namespace

bool PackingSeparator::separate(bnb::Node& node) {
  if (!workspace_->master || !workspace_->is_solved()) return false;
  Master& master = *workspace_->master;
  const bool is_integer = linkage_.integer_point(master.support()).has_value();
  if (!is_integer && !has_cut_before_) return false;

  const Roster& roster = linkage_.roster();
  const Support support = by_catalog(roster, master.support());
  Rows rows;
  for (int index = 0; index < size_of(roster.catalog().streams()); ++index) {
    const StreamSupport stream(linkage_.formulation(), roster.catalog(), index, support);
    Rows cuts = separate_group_packing_cuts(stream, node.clock());
    if (cuts.empty() && is_integer) cuts = separate_exact_packing_cut(stream, node.clock());
    for (const RowPointer& cut : cuts) {
      std::vector<int> assets(linkage_.formulation().asset_count());
      for (int truck = 0; truck < roster.size(); ++truck)
        assets[truck] = cut->asset_coefficient(roster.entry(truck).option);
      rows.push_back(std::make_shared<CatalogRow>(cut, std::move(assets)));
    }
  }
  if (rows.empty()) return false;
  has_cut_before_ = true;
  master.add_rows(rows, false, node.clock());
  return true;
}

}  // namespace echelon::routing::carriers
