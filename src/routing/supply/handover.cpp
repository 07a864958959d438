#include "routing/supply/handover.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <set>
#include <utility>

#include "routing/cuts/no_good_cut.hpp"
#include "routing/master/visit_row.hpp"
#include "routing/trucks/packing.hpp"

namespace echelon::routing {
namespace {

constexpr int work_per_lot = 100;

}  // namespace

Handover::Handover(const Formulation& formulation, const TruckCatalog& catalog, const IntegerPoint& point,
                   WorkClock& clock)
    : formulation_(formulation), catalog_(catalog), point_(point), clock_(clock) {
  for (const VanRoute& van : point.vans) {
    if (formulation.network().has_one_truck_per_van()) {
      add_lot(van, van.customers);
    } else {
      for (const int customer : van.customers) add_lot(van, {customer});
    }
  }
}

void Handover::add_lot(const VanRoute& van, std::vector<int> customers) {
  const Network& network = formulation_.network();
  const Levels& levels = formulation_.levels();
  Lot lot;
  lot.part = {van.satellite, std::move(customers)};
  lot.load = freight_of(network, lot.part);
  for (int index = 0; index < size_of(catalog_.streams()); ++index) {
    const Stream& stream = catalog_.streams()[index];
    if (std::ranges::any_of(lot.part.customers,
                            [&](int customer) { return stream.carries_for(network, customer); }))
      lot.stream[stream.role] = index;
  }
  const Time back = earliest_return(network, van, levels.time(TruckRole::delivery, van.satellite, 0));
  lot.top_level = {best_levels(formulation_, van, 0).value().delivery,
                   levels.level_by(TruckRole::pickup, van.satellite, -back)};
  lot.choices = choices_of(van, lot);
  lots_.push_back(std::move(lot));
}

std::vector<ByRole<int>> Handover::choices_of(const VanRoute& van, const Lot& lot) const {
  if (lot.stream.delivery < 0 || lot.stream.pickup < 0) return {lot.top_level};
  std::set<int, std::greater<>> pickup_levels;
  for (const int truck : point_.assets) {
    if (catalog_[truck].stream == lot.stream.pickup &&
        catalog_[truck].supplies(van.satellite, lot.top_level.pickup))
      pickup_levels.insert(catalog_[truck].level[van.satellite]);
  }
  std::vector<ByRole<int>> choices;
  std::ptrdiff_t most_suppliers = 0;
  for (const int pickup_level : pickup_levels) {
    const int level = best_levels(formulation_, van, pickup_level).value().delivery;
    const std::ptrdiff_t suppliers = std::ranges::count_if(point_.assets, [&](int truck) {
      return catalog_[truck].stream == lot.stream.delivery && catalog_[truck].supplies(van.satellite, level);
    });
    if (suppliers > std::exchange(most_suppliers, suppliers)) choices.push_back({level, pickup_level});
  }
  return choices;
}

bool Handover::pack_stream(int stream, const Lots& lots, const std::vector<ByRole<int>>& levels,
                           Places& places) const {
  const TruckRole role = catalog_.streams()[stream].role;
  std::vector<int> fleet;
  std::vector<int> fleet_places;
  for (int place = 0; place < size_of(point_.assets); ++place) {
    if (catalog_[point_.assets[place]].stream != stream) continue;
    fleet.push_back(point_.assets[place]);
    fleet_places.push_back(place);
  }
  std::vector<VanLoad> loads;
  for (int lot = 0; lot < size_of(lots); ++lot) {
    if (lots[lot].stream[role] == stream)
      loads.push_back({lots[lot].part.satellite, levels[lot][role], lots[lot].load[role]});
  }
  const auto packing = pack_vans(catalog_, fleet, loads, formulation_.network().truck_capacity(), clock_);
  if (!packing) return false;
  for (int lot = 0, next = 0; lot < size_of(lots); ++lot) {
    if (lots[lot].stream[role] == stream) places[lot][role] = fleet_places[(*packing)[next++]];
  }
  return true;
}

std::optional<Handover::Places> Handover::pack(const Lots& lots, std::vector<ByRole<int>> levels,
                                               int next) const {
  clock_.tick(std::int64_t{work_per_lot} * size_of(lots));
  clock_.throw_if_expired();
  Places places(lots.size(), {no_truck, no_truck});
  for (int stream = 0; stream < size_of(catalog_.streams()); ++stream) {
    if (!pack_stream(stream, lots, levels, places)) return std::nullopt;
  }
  while (next < size_of(lots) && lots[next].choices.size() == 1) ++next;
  if (next == size_of(lots)) return places;
  for (const ByRole<int>& choice : lots[next].choices) {
    levels[next] = choice;
    if (std::optional<Places> found = pack(lots, levels, next + 1)) return found;
  }
  return std::nullopt;
}

std::optional<Handover::Places> Handover::pack(const Lots& lots) const {
  std::vector<ByRole<int>> levels;
  for (const Lot& lot : lots) {
    if (lot.choices.empty()) return std::nullopt;
    levels.push_back(lot.choices.size() == 1 ? lot.choices.front() : lot.top_level);
  }
  return pack(lots, std::move(levels), 0);
}

std::optional<Plan> Handover::to_plan() const {
  const std::optional<Places> places = pack(lots_);
  if (!places) return std::nullopt;
  Plan plan = empty_plan(formulation_.network());
  plan.vans = point_.vans;
  std::vector<int> truck_of_place(point_.assets.size(), no_truck);
  for (int lot = 0; lot < size_of(lots_); ++lot) {
    for (const TruckRole role : roles) {
      const int place = (*places)[lot][role];
      if (place == no_truck) continue;
      if (truck_of_place[place] == no_truck) {
        truck_of_place[place] = size_of(plan.trucks);
        plan.trucks.push_back(catalog_[point_.assets[place]].route.value());
      }
      assign_van(formulation_.network(), lots_[lot].part, truck_of_place[place], plan);
    }
  }
  return plan;
}

std::optional<Conflict> Handover::conflict() const {
  if (pack(lots_)) return std::nullopt;
  Lots blamed = lots_;
  for (int lot = size_of(lots_) - 1; lot >= 0; --lot) {
    Lots others = blamed;
    others.erase(others.begin() + lot);
    if (!pack(others)) blamed = std::move(others);
  }
  Conflict conflict{std::vector<bool>(catalog_.size()), no_good(blamed)};
  const Load heaviest = std::max(blamed.front().load.delivery, blamed.front().load.pickup);
  if (heaviest > formulation_.network().truck_capacity()) return conflict;
  for (int truck = 0; truck < catalog_.size(); ++truck) {
    const TruckOption& option = catalog_[truck];
    const TruckRole role = catalog_.streams()[option.stream].role;
    conflict.could_aid[truck] = std::ranges::any_of(blamed, [&](const Lot& lot) {
      return lot.stream[role] == option.stream && option.supplies(lot.part.satellite, lot.top_level[role]);
    });
  }
  return conflict;
}

// A customer's lot is as hard to place on any van from the same satellite that leaves no later.
RowPointer Handover::no_good(const Lots& lots) const {
  std::vector<VanRoute> vans;
  std::vector<VisitRow::Term> terms;
  Reason of_vans{"van-conflict", {size_of(lots)}};
  Reason of_demands{"demand-conflict", {size_of(lots)}};
  for (const Lot& lot : lots) {
    vans.push_back(lot.part);
    of_vans.append(std::array{lot.part.satellite}).append_list(lot.part.customers);
    of_demands.append(std::array{lot.part.customers.front(), lot.part.satellite, lot.top_level.delivery});
    terms.push_back({lot.part.customers.front(), lot.part.satellite, lot.top_level.delivery});
  }
  if (formulation_.network().has_one_truck_per_van())
    return valid_row<NoGoodCut>(of_vans, vans, formulation_.customer_count());
  return valid_row<VisitRow>(of_demands, formulation_, std::move(terms), std::vector<int>(),
                             size_of(lots) - 1);
}

}  // namespace echelon::routing
