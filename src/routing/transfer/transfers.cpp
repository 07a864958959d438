#include "routing/transfer/transfers.hpp"

#include <algorithm>
#include <functional>

#include "routing/bpc/incumbent.hpp"

namespace echelon::routing::transfer {
namespace {

bool covers(const TruckOption& wide, const TruckOption& narrow) {
  return wide.stream == narrow.stream && wide.level != narrow.level &&
         std::ranges::equal(wide.level, narrow.level, std::less_equal<>());
}

// The options that cover this one, but no other such option.
std::vector<int> closest_covers(const TruckCatalog& catalog, int option, WorkClock& clock) {
  std::vector<int> all;
  for (int other = 0; other < catalog.size(); ++other) {
    if (covers(catalog[other], catalog[option])) all.push_back(other);
  }
  clock.tick(std::int64_t{10} * (catalog.size() + size_of(all) * size_of(all)));
  clock.throw_if_expired();
  std::vector<int> closest;
  for (const int wide : all) {
    if (std::ranges::none_of(all, [&](int between) { return covers(catalog[wide], catalog[between]); }))
      closest.push_back(wide);
  }
  return closest;
}

}  // namespace

std::vector<Transfer> list_transfers(const carriers::Roster& roster, bool among_copies, WorkClock& clock) {
  std::vector<Transfer> transfers;
  for (int option = 0; option < roster.catalog().size(); ++option) {
    const int first = roster.first_of(option);
    const int pool = roster.first_of(option + 1) - 1;
    for (int copy = first; copy < pool && among_copies; ++copy)
      transfers.insert(transfers.end(), {{copy, copy + 1}, {copy + 1, copy}});
    for (const int wide : closest_covers(roster.catalog(), option, clock)) {
      for (int copy = first; copy <= (among_copies ? first : pool); ++copy)
        transfers.push_back({copy, roster.first_of(wide)});
    }
  }
  return transfers;
}

bool Recovery::separate(bnb::Node& node) {
  if (!workspace_->is_solved()) return false;
  Master& master = *workspace_->master;
  const std::optional<IntegerPoint> point = linkage_.integer_point(master.support());
  if (!point) return false;
  std::vector<int> transfers;
  for (const Support::Asset& used : master.support().assets) {
    if (used.asset >= linkage_.roster().size()) transfers.push_back(used.asset);
  }
  if (repacks_ || transfers.empty()) {
    if (std::optional<Plan> plan = linkage_.to_plan(*point, node.clock())) {
      node.offer(to_incumbent(linkage_.formulation().network(), std::move(*plan), "tree"));
      return false;
    }
  }
  for (const int transfer : transfers) master.limit_asset(transfer, 0);
  return !transfers.empty();
}

}  // namespace echelon::routing::transfer
