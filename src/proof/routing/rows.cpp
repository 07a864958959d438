#include "proof/routing/rows.hpp"

#include <functional>
#include <map>
#include <set>

namespace echelon::proof {
namespace {

// With these, no price outgrows 128 bits.
constexpr int max_weight = 1 << 20;
constexpr int max_fineness = 2048;
constexpr int max_number = std::numeric_limits<int>::max();

struct RowRules {
  Words& words;
  const Outline& outline;
  const Facts& facts = outline.facts;

  // Customers with this freight need so many vans.
  [[nodiscard]] Ticks least_vans(const ByRole<Ticks>& freight) const {
    return std::max<Ticks>(1, divide_up(std::max(freight[delivery], freight[pickup]), facts.vanload));
  }

  [[nodiscard]] Row vans() const {
    Row row{-words.number(0, max_number)};
    require(-row.most <= least_vans(facts.total), "the freight needs {} vans, not {}",
            least_vans(facts.total), -row.most);
    for (int satellite = 0; satellite < facts.satellite_count; ++satellite)
      row.vans.emplace_back(satellite, -1);
    return row;
  }

  // Each van that enters a set leaves one arc inside it unused.
  [[nodiscard]] Row capacity() const {
    Row row{words.number(-max_number, max_number)};
    const std::vector<int> set = read_set(words, facts.customer_count);
    ByRole<Ticks> freight = {};
    for (const int from : set) {
      for (const Role role : roles) freight[role] += facts.vertices[from].freight[role];
      for (const int to : set) row.arcs.push_back({from, to, 1});
    }
    require(!set.empty() && row.most >= size_of(set) - least_vans(freight),
            "these {} customers need {} vans, not {}", set.size(), least_vans(freight),
            size_of(set) - row.most);
    return row;
  }

  // The rows of the customers, added up with fractions and rounded down.
  [[nodiscard]] Row rank_1() const {
    Row row{words.number(0, max_number)};
    row.counter.whole = static_cast<int>(words.number(2, 100));
    std::map<int, int> shares;
    int sum = 0;
    for (int count = words.index(facts.customer_count + 1); count > 0; --count) {
      const int customer = words.index(facts.customer_count);
      sum += shares[customer] = words.index(row.counter.whole);
    }
    require(row.most >= sum / row.counter.whole, "the shares allow {} vans, not {}", sum / row.counter.whole,
            row.most);
    row.counter.shares.assign(shares.begin(), shares.end());
    row.counter.memory = read_set(words, facts.customer_count);
    return row;
  }

  // One asset less would not hold all the freight, or not its heaviest demands.
  [[nodiscard]] Row fleet() const {
    const int index = words.index(size_of(outline.streams));
    const Stream& stream = outline.streams[index];
    Row row{-words.number(0, max_number)};
    std::multimap<Ticks, int, std::greater<>> limits;
    for (int asset = 0; asset < size_of(outline.assets); ++asset) {
      if (outline.assets[asset].stream != index) continue;
      row.assets.emplace_back(asset, -1);
      limits.emplace(outline.assets[asset].capacity, outline.assets[asset].limit);
    }
    const Ticks fewer = -row.most - 1;
    Wide room = 0;
    for (Ticks left = fewer; const auto& [capacity, limit] : limits) {
      room += Wide{capacity} * std::clamp<Ticks>(left, 0, limit);
      left -= limit;
    }
    std::vector<Ticks> loads;
    for (int customer = 0; customer < facts.customer_count; ++customer) {
      if (stream.serves[customer]) loads.push_back(facts.vertices[customer].freight[stream.role]);
    }
    std::ranges::sort(loads, std::greater<>());
    bool is_needed = fewer < 0;
    for (int count = 1; count <= size_of(loads); ++count) {
      Ticks spare = limits.empty() ? -1 : limits.begin()->first;
      int fitting = 0;
      while (fitting < count && (spare -= loads[count - 1 - fitting]) >= 0) ++fitting;
      room -= loads[count - 1];
      is_needed =
          is_needed || room < 0 || (stream.lots != Stream::Lots::divisible && fewer * fitting < count);
    }
    require(is_needed, "{} assets of stream {} may be enough", fewer, index);
    return row;
  }

  // Reads a level for each satellite. The vans up to those levels get `visits`; each asset of the stream that
  // can serve one of them gets the negated `weight(asset)`.
  template <class Weight>
  [[nodiscard]] Row by_deadlines(int stream, const std::vector<std::pair<int, int>>& visits,
                                 Weight weight) const {
    Row row;
    const Role role = outline.streams[stream].role;
    for (int satellite = 0; satellite < facts.satellite_count; ++satellite) {
      const auto top = static_cast<int>(words.number(-1, outline.top(role, satellite)));
      if (top >= 0) row.charges.push_back({{role, satellite, top}, visits});
    }
    for (int index = 0; index < size_of(outline.assets); ++index) {
      const Asset& asset = outline.assets[index];
      const auto is_served = [&](const Row::Vans& vans) { return asset.levels[vans.satellite] <= vans.top; };
      if (asset.stream == stream && std::ranges::any_of(row.charges, is_served))
        row.assets.emplace_back(index, -weight(asset));
    }
    return row;
  }

  [[nodiscard]] Row visit() const {
    const int stream = words.index(size_of(outline.streams));
    const int customer = words.index(facts.customer_count);
    require(outline.streams[stream].serves[customer], "customer {} needs no asset of stream {}", customer,
            stream);
    return by_deadlines(stream, {{customer, 1}}, [](const Asset&) { return 1; });
  }

  [[nodiscard]] int whole_lot_stream() const {
    const int stream = words.index(size_of(outline.streams));
    require(outline.streams[stream].lots != Stream::Lots::divisible, "the freight of stream {} is divisible",
            stream);
    return stream;
  }

  // For each customer of the stream, `weight(units)`.
  template <class Weight>
  [[nodiscard]] std::vector<std::pair<int, int>> weighed(const Stream& stream, Weight weight) const {
    std::vector<std::pair<int, int>> visits;
    for (int customer = 0; customer < facts.customer_count; ++customer) {
      if (stream.serves[customer])
        visits.emplace_back(customer, weight(outline.units[customer][stream.role]));
    }
    return visits;
  }

  [[nodiscard]] int room_of(const Asset& asset) const {
    const Role role = outline.streams[asset.stream].role;
    return static_cast<int>(std::min<Ticks>(asset.capacity / outline.unit, outline.total_units[role]));
  }

  [[nodiscard]] Row supply() const {
    const int stream = whole_lot_stream();
    return by_deadlines(stream, weighed(outline.streams[stream], std::identity()),
                        [&](const Asset& asset) { return room_of(asset); });
  }

  // Of any number of lots, by their units, in this much room.
  [[nodiscard]] static std::int64_t heaviest_filling(const std::vector<int>& weights, int room) {
    std::vector<std::int64_t> most(room + 1);
    for (int units = 1; units < size_of(weights) && units <= room; ++units) {
      if (weights[units] <= most[units]) continue;
      for (int used = units; used <= room; ++used)
        most[used] = std::max(most[used], most[used - units] + weights[units]);
    }
    return most.back();
  }

  // Bands of levels weigh each lot by its units. An asset weighs as much as its heaviest filling.
  [[nodiscard]] Row packing() const {
    const int index = whole_lot_stream();
    const Stream& stream = outline.streams[index];
    std::map<std::pair<int, int>, std::vector<int>> bands;  // by satellite and top level
    for (int count = words.index(max_number); count > 0; --count) {
      const int satellite = words.index(facts.satellite_count);
      std::vector<int>& weights = bands[{satellite, words.index(outline.top(stream.role, satellite) + 1)}];
      weights = {words.index(1)};
      while (size_of(weights) <= outline.van_units)
        weights.push_back(static_cast<int>(words.number(weights.back(), max_weight)));
    }
    const std::vector<int> nothing(outline.van_units + 1);
    const auto weights_at = [&](int satellite, int level) -> const std::vector<int>& {
      const auto band = bands.lower_bound({satellite, level});
      return band != bands.end() && band->first.first == satellite ? band->second : nothing;
    };
    Row row;
    for (const auto& [place, weights] : bands) {
      std::vector<int> extra(weights.size());
      std::ranges::transform(weights, weights_at(place.first, place.second + 1), extra.begin(),
                             std::minus<>());
      require(std::ranges::min(extra) >= 0, "a later band has a higher weight");
      Row::Charge& charge = row.charges.emplace_back(Row::Charge{{stream.role, place.first, place.second}});
      if (stream.lots == Stream::Lots::vans) charge.by_units = extra;
      if (stream.lots == Stream::Lots::demands)
        charge.visits = weighed(stream, [&](int units) { return extra[units]; });
    }
    std::map<std::pair<std::vector<int>, int>, std::int64_t> fillings;
    for (int asset = 0; asset < size_of(outline.assets); ++asset) {
      if (outline.assets[asset].stream != index) continue;
      std::vector<int> best = nothing;
      for (int satellite = 0; satellite < facts.satellite_count; ++satellite)
        std::ranges::transform(best, weights_at(satellite, outline.assets[asset].levels[satellite]),
                               best.begin(), std::ranges::max);
      const auto [known, is_new] = fillings.try_emplace({best, room_of(outline.assets[asset])});
      if (is_new) known->second = heaviest_filling(best, known->first.second);
      row.assets.emplace_back(asset, -known->second);
    }
    return row;
  }

  // The rest is for divisible freight. It counts in parts of a unit, and rounds capacities up.
  [[nodiscard]] int read_fineness() const {
    require(facts.instance.rules().supply == Supply::divisible, "the freight is not divisible");
    return static_cast<int>(words.number(1, max_fineness));
  }

  [[nodiscard]] Ticks parts(Ticks capacity, int fineness) const {
    const Wide rounded = (Wide{capacity} * fineness + outline.unit - 1) / outline.unit;
    return static_cast<Ticks>(std::min(rounded, Wide{outline.total_units[delivery]} * fineness));
  }

  [[nodiscard]] Row::Charge load_at(int satellite, int fineness) const {
    return {{delivery, satellite, 0},
            weighed(outline.streams[0], [&](int units) { return units * fineness; })};
  }

  // Some satellites get from each depot at most its stock, and at most what its trucks to them carry.
  [[nodiscard]] Row flow() const {
    const int fineness = read_fineness();
    Row row;
    std::vector<int> is_chosen;  // by facility
    while (size_of(is_chosen) < facts.satellite_count + facts.depot_count)
      is_chosen.push_back(words.index(2));
    for (int index = 0; index < size_of(outline.assets); ++index) {
      const Asset& asset = outline.assets[index];
      if (asset.stream == 0 && is_chosen[index] == 1) row.charges.push_back(load_at(index, fineness));
      const bool is_truck = asset.stream == 2 && is_chosen[facts.satellite_count + asset.depot] == 0 &&
                            is_chosen[std::ranges::find(asset.levels, 0) - asset.levels.begin()] == 1;
      if (is_truck || (asset.stream == 1 && is_chosen[index] == 1))
        row.assets.emplace_back(index, -parts(asset.capacity, fineness));
    }
    return row;
  }

  // If the satellite holds k truckloads and a rest r, then x trucks bring at most k truckloads + r * (x - k).
  [[nodiscard]] Row last_truck() const {
    const int fineness = read_fineness();
    const int satellite = words.index(facts.satellite_count);
    const Ticks capacity = words.number(parts(outline.assets[satellite].capacity, fineness), max_number);
    const Ticks truckload = words.number(std::max<Ticks>(1, parts(facts.truckload, fineness)), max_number);
    const Ticks rest = capacity % truckload;
    Row row{.charges = {load_at(satellite, fineness)},
            .assets = {{satellite, -(capacity / truckload) * (truckload - rest)}}};
    for (int index = 0; index < size_of(outline.assets); ++index) {
      const Asset& asset = outline.assets[index];
      if (asset.stream == 2 && asset.levels[satellite] == 0) row.assets.emplace_back(index, -rest);
    }
    return row;
  }

  // Trucks leave only from an open depot.
  [[nodiscard]] Row depot() const {
    const int index = words.index(size_of(outline.assets));
    const Asset& truck = outline.assets[index];
    require(truck.depot >= 0, "asset {} has no depot to open", index);
    return {.assets = {{index, 1}, {facts.satellite_count + truck.depot, -truck.limit}}};
  }
};

}  // namespace

std::vector<int> read_set(Words& words, int count) {
  std::vector<int> list(words.index(count + 1));
  for (int& index : list) index = words.index(count);
  require(std::set(list.begin(), list.end()).size() == list.size(), "a list names something twice");
  return list;
}

Row read_row(Words& words, const Outline& outline, const std::vector<int>& limits) {
  static const std::map<std::string, Row (RowRules::*)() const> rules = {
      {"vans", &RowRules::vans},   {"capacity", &RowRules::capacity},     {"rank-1", &RowRules::rank_1},
      {"fleet", &RowRules::fleet}, {"visit", &RowRules::visit},           {"supply", &RowRules::supply},
      {"flow", &RowRules::flow},   {"last-truck", &RowRules::last_truck}, {"packing", &RowRules::packing},
      {"depot", &RowRules::depot}};
  const std::string rule = words.word();
  try {
    if (rule == "van-conflict") return read_van_conflict(words, outline, limits);
    if (rule == "demand-conflict") return read_demand_conflict(words, outline, limits);
    if (rule == "overload") return read_overload(words, outline, limits);
    require(rules.contains(rule), "there is no such rule");
    Row row = std::invoke(rules.at(rule), RowRules{words, outline});
    for (const auto& [asset, weight] : row.assets) require(weight >= -max_number, "an asset weighs too much");
    return row;
  } catch (const Rejection& rejection) {
    throw Rejection(fmt::format("invalid row \"{:.40}\": {}", rule, rejection.what()));
  }
}

}  // namespace echelon::proof
