// Bin completion (Korf 2003): the trucks are filled one after the other, each in every way that no exchange
// with a van left behind improves. Counting arguments on zones of trucks cut the search short, and sets of
// vans that have failed once are remembered.
#include "routing/trucks/packing.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <tuple>
#include <utility>

namespace echelon::routing {
namespace {

// Unions of overlapping zones are added up to this many zones: all of them on usual fleets.
constexpr int max_zones = 48;

// Bounds the memory of failed states, in counts stored.
constexpr std::int64_t max_remembered = 4'000'000;

using TruckSet = std::vector<char>;

// The last truck that is in one set and not in the other, or -1.
int last_outside(const TruckSet& set, const TruckSet& other) {
  int truck = size_of(set) - 1;
  while (truck >= 0 && (set[truck] == 0 || other[truck] != 0)) --truck;
  return truck;
}

bool overlap(const TruckSet& a, const TruckSet& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0) > 0;
}

// Vans that are alike to every truck.
struct Kind {
  std::int64_t load = 0;
  int reach = 0;  // the zone of the trucks that can supply them
  std::vector<int> vans;
};

// A set of trucks. The vans that have no other truck left must fit into it.
struct Zone {
  TruckSet trucks;
  std::vector<int> trucks_from;   // how many of them have this position or a later one
  std::vector<int> last_outside;  // by reach: its last truck outside this zone
};

class BinCompletion {
 public:
  // Equal trucks must be adjacent.
  BinCompletion(const std::vector<TruckSet>& reaches, std::vector<Kind> kinds, std::int64_t capacity,
                WorkClock& clock)
      : kinds_(std::move(kinds)), capacity_(capacity), truck_count_(size_of(reaches.front())), clock_(clock) {
    for (const Kind& kind : kinds_) left_.push_back(size_of(kind.vans));
    contents_.resize(truck_count_);
    failed_.resize(truck_count_);
    form_zones(reaches);
    last_twin_.resize(truck_count_);
    for (int truck = truck_count_ - 1; truck >= 0; --truck) {
      const bool twins = truck + 1 < truck_count_ &&
                         std::all_of(reaches.begin(), reaches.end(),
                                     [&](const TruckSet& reach) { return reach[truck] == reach[truck + 1]; });
      last_twin_[truck] = twins ? last_twin_[truck + 1] : truck;
    }
    for (const TruckSet& reach : reaches)
      last_truck_.push_back(last_outside(reach, TruckSet(truck_count_, 0)));
  }

  // Calls `assign(van, truck)` for every van if there is a packing.
  template <class Assign>
  bool solve(const Assign& assign) {
    if (!pack_from(0)) return false;
    for (int truck = 0; truck < truck_count_; ++truck) {
      for (const int kind : contents_[truck]) assign(kinds_[kind].vans[left_[kind]++], truck);
    }
    return true;
  }

 private:
  struct Filling {
    int truck = 0;
    int settled = 0;             // the first vans of its contents are there without loss of generality
    std::int64_t max_waste = 0;  // of capacity in this truck
    std::vector<int> choices;    // kinds, heaviest first
    std::vector<Wide> load_from;
  };

  void form_zones(const std::vector<TruckSet>& reaches) {
    std::vector<TruckSet> sets = reaches;
    const auto add = [&](const TruckSet& set) {
      if (std::find(sets.begin(), sets.end(), set) == sets.end()) sets.push_back(set);
    };
    add(TruckSet(truck_count_, 1));
    for (int set = 0; set < size_of(sets); ++set) {
      for (const TruckSet& reach : reaches) {
        if (size_of(sets) >= max_zones || !overlap(sets[set], reach)) continue;
        TruckSet both = sets[set];
        for (int truck = 0; truck < truck_count_; ++truck) both[truck] = std::max(both[truck], reach[truck]);
        add(both);
      }
    }
    for (const TruckSet& set : sets) {
      Zone zone{set, std::vector<int>(truck_count_ + 1, 0), {}};
      for (int truck = truck_count_ - 1; truck >= 0; --truck) {
        zone.trucks_from[truck] = zone.trucks_from[truck + 1] + set[truck];
      }
      for (const TruckSet& reach : reaches) zone.last_outside.push_back(last_outside(reach, set));
      zones_.push_back(std::move(zone));
      clock_.tick(std::int64_t{20} * size_of(reaches) * truck_count_);
      clock_.throw_if_expired();
    }
  }

  bool pack_from(int truck) {
    if (std::all_of(left_.begin(), left_.end(), [](int count) { return count == 0; })) return true;
    if (truck == truck_count_ || failed_[truck].contains(left_)) return false;
    clock_.tick(300);
    Filling filling{truck, 0, capacity_, {}, {}};
    if (!zones_have_room(filling)) return false;
    if (start_filling(filling)) return true;
    if (remembered_ < max_remembered) {
      failed_[truck].insert(left_);
      remembered_ += size_of(left_) + 16;
    }
    return false;
  }

  // Also finds how much room the truck may leave unused.
  bool zones_have_room(Filling& filling) {
    for (const Zone& zone : zones_) {
      heaviest_.assign(1, 0);
      for (int kind = 0; kind < size_of(kinds_); ++kind) {
        if (zone.last_outside[kinds_[kind].reach] >= filling.truck) continue;
        for (int van = 0; van < left_[kind]; ++van) heaviest_.push_back(heaviest_.back() + kinds_[kind].load);
      }
      clock_.tick(3 * size_of(kinds_) + 6 * size_of(heaviest_));
      if (size_of(heaviest_) == 1) continue;
      const int trucks = zone.trucks_from[filling.truck];
      const Wide slack = Wide{capacity_} * trucks - heaviest_.back();
      if (slack < 0 || !counts_fit(trucks)) return false;
      if (zone.trucks[filling.truck] != 0 && slack < filling.max_waste) {
        filling.max_waste = static_cast<std::int64_t>(slack);
      }
    }
    return true;
  }

  // Of the q * trucks + r heaviest vans, some r trucks carry r * (q + 1): at best the lightest of them.
  [[nodiscard]] bool counts_fit(int trucks) const {
    for (int vans = trucks + 1; vans < size_of(heaviest_); ++vans) {
      const int crowded = vans % trucks;
      const int carried = crowded * (vans / trucks + 1);
      if (heaviest_[vans] - heaviest_[vans - carried] > Wide{capacity_} * crowded) return false;
    }
    return true;
  }

  // Loads the vans for which this truck is the last chance. If there are none, the heaviest van that has only
  // this truck and its twins left may as well take this one.
  bool start_filling(Filling& filling) {
    const int truck = filling.truck;
    std::vector<int>& contents = contents_[truck];
    std::int64_t room = capacity_;
    for (int kind = 0; kind < size_of(kinds_); ++kind) {
      if (left_[kind] == 0 || zones_[kinds_[kind].reach].trucks[truck] == 0) continue;
      const int last = last_truck_[kinds_[kind].reach];
      const bool leads = last <= last_twin_[truck] && contents.empty();
      for (int count = last == truck ? left_[kind] : static_cast<int>(leads); count > 0; --count) {
        load(truck, kind);
        room -= kinds_[kind].load;
      }
      if (left_[kind] > 0) filling.choices.push_back(kind);
    }
    filling.settled = size_of(contents);
    filling.load_from.assign(filling.choices.size() + 1, 0);
    for (int choice = size_of(filling.choices) - 1; choice >= 0; --choice) {
      const int kind = filling.choices[choice];
      filling.load_from[choice] = filling.load_from[choice + 1] + Wide{kinds_[kind].load} * left_[kind];
    }
    if (room >= 0 && complete(filling, 0, room, filling.max_waste)) return true;
    while (!contents.empty()) unload(truck);
    return false;
  }

  // Adds vans of the choices from `first` on, until at most `max_waste` is left of the room.
  bool complete(const Filling& filling, int first, std::int64_t room, std::int64_t max_waste) {
    clock_.tick(10 + 2 * (size_of(filling.choices) - first));
    clock_.throw_if_expired();
    for (int choice = first; choice < size_of(filling.choices); ++choice) {
      if (room - filling.load_from[choice] > max_waste) return false;
      const int kind = filling.choices[choice];
      if (left_[kind] == 0 || kinds_[kind].load > room) continue;
      load(filling.truck, kind);
      if (complete(filling, choice, room - kinds_[kind].load, max_waste)) return true;
      unload(filling.truck);
      // From here on such a van stays behind, which makes sense only if it does not fit in the end.
      max_waste = std::min(max_waste, kinds_[kind].load - 1);
    }
    return room <= max_waste && !is_dominated(filling, room) && pack_from(filling.truck + 1);
  }

  // Whether a van on board could make way for one that is no easier to place later.
  bool is_dominated(const Filling& filling, std::int64_t room) {
    const std::vector<int>& contents = contents_[filling.truck];
    for (int place = filling.settled; place < size_of(contents); ++place) {
      const Kind& aboard = kinds_[contents[place]];
      clock_.tick(size_of(filling.choices));
      for (const int kind : filling.choices) {
        if (kind >= contents[place]) break;
        if (left_[kind] == 0 || kinds_[kind].load - aboard.load > room) continue;
        if (zones_[aboard.reach].last_outside[kinds_[kind].reach] <= filling.truck) return true;
      }
    }
    return false;
  }

  void load(int truck, int kind) {
    contents_[truck].push_back(kind);
    --left_[kind];
  }

  void unload(int truck) {
    ++left_[contents_[truck].back()];
    contents_[truck].pop_back();
  }

  std::vector<Kind> kinds_;  // heaviest first
  std::int64_t capacity_;
  int truck_count_;
  WorkClock& clock_;
  std::vector<Zone> zones_;                 // the reaches come first
  std::vector<int> last_twin_;              // by truck
  std::vector<int> last_truck_;             // by reach
  std::vector<int> left_;                   // by kind
  std::vector<std::vector<int>> contents_;  // kinds, by truck
  std::vector<std::set<std::vector<int>>> failed_;
  std::int64_t remembered_ = 0;
  std::vector<Wide> heaviest_;  // the load of the 0, 1, ... heaviest vans of a zone
};

// Trucks and vans that compete only with each other.
struct Part {
  std::vector<int> trucks;
  std::vector<int> vans;
};

// `reach` has a nonempty set for each van.
std::vector<Part> independent_parts(const std::vector<TruckSet>& reach, int truck_count) {
  std::vector<int> leader(truck_count);
  std::iota(leader.begin(), leader.end(), 0);
  const auto leader_of = [&](int truck) {
    while (leader[truck] != truck) truck = leader[truck] = leader[leader[truck]];
    return truck;
  };
  const TruckSet none(truck_count, 0);
  for (const TruckSet& trucks : reach) {
    const int last = last_outside(trucks, none);
    for (int truck = 0; truck < last; ++truck) {
      if (trucks[truck] != 0) leader[leader_of(truck)] = leader_of(last);
    }
  }
  std::vector<Part> parts(truck_count);
  for (int truck = 0; truck < truck_count; ++truck) parts[leader_of(truck)].trucks.push_back(truck);
  for (int van = 0; van < size_of(reach); ++van) {
    parts[leader_of(last_outside(reach[van], none))].vans.push_back(van);
  }
  std::erase_if(parts, [](const Part& part) { return part.vans.empty(); });
  return parts;
}

// Trucks that few vans can use come first, and equal ones together.
void order_trucks(Part& part, const std::vector<TruckSet>& reach) {
  std::vector<std::tuple<int, std::vector<char>, int>> ranked;
  for (const int truck : part.trucks) {
    std::vector<char> users;
    users.reserve(part.vans.size());
    for (const int van : part.vans) users.push_back(reach[van][truck]);
    ranked.emplace_back(std::accumulate(users.begin(), users.end(), 0), users, truck);
  }
  std::sort(ranked.begin(), ranked.end());
  for (int place = 0; place < size_of(ranked); ++place) part.trucks[place] = std::get<2>(ranked[place]);
}

bool pack_part(Part part, const std::vector<TruckSet>& reach, std::span<const VanLoad> vans, Load capacity,
               std::vector<int>& supplier, WorkClock& clock) {
  order_trucks(part, reach);
  const auto rank = [&](int van) {
    return std::tuple(-vans[van].load, std::accumulate(reach[van].begin(), reach[van].end(), 0),
                      vans[van].satellite, vans[van].level, van);
  };
  std::sort(part.vans.begin(), part.vans.end(), [&](int a, int b) { return rank(a) < rank(b); });
  std::vector<TruckSet> reaches;
  std::vector<Kind> kinds;
  for (const int van : part.vans) {
    TruckSet trucks;
    for (const int truck : part.trucks) trucks.push_back(reach[van][truck]);
    const auto zone = static_cast<int>(std::find(reaches.begin(), reaches.end(), trucks) - reaches.begin());
    if (zone == size_of(reaches)) reaches.push_back(trucks);
    const std::int64_t load = vans[van].load.ticks();
    if (kinds.empty() || kinds.back().load != load || kinds.back().reach != zone)
      kinds.push_back({load, zone, {}});
    kinds.back().vans.push_back(van);
  }
  return BinCompletion(reaches, std::move(kinds), capacity.ticks(), clock).solve([&](int van, int truck) {
    supplier[van] = part.trucks[truck];
  });
}

}  // namespace

std::optional<std::vector<int>> pack_vans(const TruckCatalog& catalog, std::span<const int> fleet,
                                          std::span<const VanLoad> vans, Load capacity, WorkClock& clock) {
  std::vector<TruckSet> reach;
  for (const VanLoad& van : vans) {
    TruckSet& trucks = reach.emplace_back();
    for (const int option : fleet)
      trucks.push_back(catalog[option].supplies(van.satellite, van.level) ? 1 : 0);
    if (van.load > capacity || std::find(trucks.begin(), trucks.end(), 1) == trucks.end())
      return std::nullopt;
  }
  clock.tick(std::int64_t{50} * size_of(vans) * size_of(fleet));
  std::vector<int> supplier(vans.size());
  for (const Part& part : independent_parts(reach, size_of(fleet))) {
    if (!pack_part(part, reach, vans, capacity, supplier, clock)) return std::nullopt;
  }
  return supplier;
}

}  // namespace echelon::routing
