// Rows that forbid some freight from all being where it is. They hold in one node only, since they rest on
// its limits on the assets.
#include <functional>
#include <set>

#include "proof/routing/rows.hpp"

namespace echelon::proof {
namespace {

constexpr std::size_t max_dead_ends = 2'000'000;

// Freight that rides whole on one truck for each role.
struct Lot {
  int satellite = 0;
  std::vector<int> customers;
  std::vector<ByRole<int>> choices;  // of its levels
};

// Tries every way to put the lots of one stream on its trucks.
class Packer {
 public:
  Packer(const Outline& outline, const std::vector<int>& limits, int stream, const std::vector<Lot>& lots)
      : outline_(outline) {
    const Role role = outline.streams[stream].role;
    for (const Lot& lot : lots) {
      Parcel parcel{0, lot.satellite, -1};
      for (const ByRole<int>& levels : lot.choices) parcel.level = std::max(parcel.level, levels[role]);
      bool is_served = false;
      for (const int customer : lot.customers) {
        is_served = is_served || outline.streams[stream].serves[customer];
        parcel.load += outline.facts.vertices[customer].freight[role];
      }
      if (is_served) parcels_.push_back(parcel);
    }
    std::ranges::stable_sort(parcels_, std::greater<>(), &Parcel::load);
    for (int asset = 0; asset < size_of(limits); ++asset) {
      const auto may_take = [&](const Parcel& parcel) { return can_serve(asset, parcel); };
      if (outline.assets[asset].stream != stream) continue;
      const auto count = std::min<std::ptrdiff_t>(limits[asset], std::ranges::count_if(parcels_, may_take));
      trucks_.insert(trucks_.end(), count, {asset, outline.assets[asset].capacity});
    }
  }

  [[nodiscard]] bool fits() { return fits(0, trucks_); }

 private:
  struct Parcel {
    Ticks load;
    int satellite;
    int level;
  };
  using Trucks = std::vector<std::pair<int, Ticks>>;  // asset and room, sorted

  [[nodiscard]] bool can_serve(int asset, const Parcel& parcel) const {
    return outline_.assets[asset].levels[parcel.satellite] <= parcel.level;
  }

  bool fits(int next, const Trucks& trucks) {
    if (next == size_of(parcels_)) return true;
    Wide spare = 0;
    for (const auto& [asset, room] : trucks) spare += room < parcels_.back().load ? 0 : room;
    for (int index = next; index < size_of(parcels_); ++index) spare -= parcels_[index].load;
    if (spare < 0 || !tried_.emplace(next, trucks).second) return false;
    require(tried_.size() < max_dead_ends, "the packing takes more steps than this verifier allows");
    for (int truck = 0; truck < size_of(trucks); ++truck) {
      if (trucks[truck].second < parcels_[next].load || !can_serve(trucks[truck].first, parcels_[next]))
        continue;
      Trucks loaded = trucks;
      loaded[truck].second -= parcels_[next].load;
      std::ranges::sort(loaded);
      if (fits(next + 1, loaded)) return true;
    }
    return false;
  }

  const Outline& outline_;
  std::vector<Parcel> parcels_;
  Trucks trucks_;
  std::set<std::pair<int, Trucks>> tried_;
};

// A lot that has not chosen its levels yet counts with the highest of each role.
bool fit(const Outline& outline, const std::vector<int>& limits, std::vector<Lot> lots) {
  for (int stream = 0; stream < size_of(outline.streams); ++stream) {
    if (!Packer(outline, limits, stream, lots).fits()) return false;
  }
  const auto open = std::ranges::find_if(lots, [](const Lot& lot) { return lot.choices.size() > 1; });
  if (open == lots.end()) return true;
  return std::ranges::any_of(std::vector(open->choices), [&](const ByRole<int>& levels) {
    open->choices = {levels};
    return fit(outline, limits, lots);
  });
}

void require_conflict(const Outline& outline, const std::vector<int>& limits, const std::vector<Lot>& lots) {
  std::set<int> customers;
  for (const Lot& lot : lots) {
    for (const int customer : lot.customers)
      require(customers.insert(customer).second, "customer {} is named twice", customer);
  }
  require(!fit(outline, limits, lots), "the trucks can take this freight");
}

}  // namespace

// The sum reaches the number of stops only if each van starts from its satellite, drives all its arcs, and no
// other arc enters its first customer or leaves its last.
Row read_van_conflict(Words& words, const Outline& outline, const std::vector<int>& limits) {
  const Facts& facts = outline.facts;
  require(facts.instance.rules().supply == Supply::truck_per_van, "a van's load can be split");
  std::vector<Lot> lots(words.index(facts.customer_count + 1));
  Row row{-1};
  std::set<std::pair<int, int>> barred;
  for (Lot& lot : lots) {
    lot.satellite = words.index(facts.satellite_count);
    const std::vector<int>& stops = lot.customers = read_set(words, facts.customer_count);
    require(!stops.empty() && outline.top(delivery, lot.satellite) >= 0, "there is no such van");
    lot.choices = outline.best_levels(lot.satellite, stops);
    row.most += size_of(stops);
    row.charges.push_back(
        {{delivery, lot.satellite, outline.top(delivery, lot.satellite)}, {{stops.front(), 1}}});
    for (int stop = 1; stop < size_of(stops); ++stop) row.arcs.push_back({stops[stop - 1], stops[stop], 1});
    for (int other = 0; other < facts.customer_count; ++other)
      barred.insert({{other, stops.front()}, {stops.back(), other}});
  }
  for (const auto& [from, to] : barred) row.arcs.push_back({from, to, -1});
  require_conflict(outline, limits, lots);
  return row;
}

Row read_demand_conflict(Words& words, const Outline& outline, const std::vector<int>& limits) {
  require(outline.facts.instance.rules().supply == Supply::truck_per_customer,
          "a demand has no truck of its own");
  std::vector<Lot> lots(words.index(outline.facts.customer_count + 1));
  Row row{size_of(lots) - 1};
  for (Lot& lot : lots) {
    lot.customers = {words.index(outline.facts.customer_count)};
    lot.satellite = words.index(outline.facts.satellite_count);
    lot.choices = {{words.index(outline.top(delivery, lot.satellite) + 1), 0}};
    row.charges.push_back(
        {{delivery, lot.satellite, lot.choices.front()[delivery]}, {{lot.customers.front(), 1}}});
  }
  require_conflict(outline, limits, lots);
  return row;
}

// Some customers demand more than some satellites hold, or than the depots can send them.
Row read_overload(Words& words, const Outline& outline, const std::vector<int>& limits) {
  const Facts& facts = outline.facts;
  require(outline.has_facilities(), "there are no facilities");
  Row row;
  Wide held = 0;
  std::vector<Wide> carried(facts.depot_count);
  for (int satellite = 0; satellite < facts.satellite_count; ++satellite) {
    if (words.index(2) == 0) continue;
    row.charges.push_back({{delivery, satellite, 0}});
    held += outline.assets[satellite].capacity;
    for (int index = 0; index < size_of(limits); ++index) {
      const Asset& truck = outline.assets[index];
      if (truck.depot >= 0 && truck.levels[satellite] == 0)
        carried[truck.depot] += Wide{truck.capacity} * limits[index];
    }
  }
  Wide sent = facts.instance.rules().has_trucks() ? 0 : held;
  for (int depot = 0; depot < facts.depot_count; ++depot) {
    const int index = facts.satellite_count + depot;
    sent += std::min(carried[depot], Wide{outline.assets[index].capacity} * limits[index]);
  }
  Wide demand = 0;
  row.most = -1;
  for (const int customer : read_set(words, facts.customer_count)) {
    ++row.most;
    demand += facts.vertices[customer].freight[delivery];
    for (Row::Charge& charge : row.charges) charge.visits.emplace_back(customer, 1);
  }
  require(demand > std::min(held, sent), "the satellites can take this freight");
  return row;
}

}  // namespace echelon::proof
