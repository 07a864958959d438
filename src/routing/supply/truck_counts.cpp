#include "routing/supply/truck_counts.hpp"

#include <algorithm>
#include <set>

namespace echelon::routing {
namespace {

struct TruckCount {
  enum class Kind {
    all,
    at,         // that serve satellite `first` or `second`
    by,         // that serve satellite `first` by level `second`
    of_length,  // that serve at least `first` satellites
    on,         // on route `first`
  };
  static constexpr int field_bits = 17;

  Kind kind = Kind::all;
  int stream = 0;
  int first = 0;
  int second = 0;

  [[nodiscard]] std::uint64_t key() const {
    auto packed = static_cast<std::uint64_t>(kind);
    for (const int field : {stream, first, second}) packed = (packed << field_bits) | field;
    return packed;
  }

  [[nodiscard]] static TruckCount from_key(std::uint64_t key) {
    const auto field = [&](int place) {
      return static_cast<int>((key >> (place * field_bits)) & ((1 << field_bits) - 1));
    };
    return {static_cast<Kind>(field(3)), field(2), field(1), field(0)};
  }

  [[nodiscard]] bool includes(const TruckCatalog& catalog, int truck) const {
    if (catalog[truck].stream != stream) return false;
    const std::vector<int>& level = catalog[truck].level;
    switch (kind) {
      case Kind::at:
        return level[first] != no_visit || level[second] != no_visit;
      case Kind::by:
        return level[first] <= second;
      case Kind::of_length:
        return size_of(level) - std::ranges::count(level, no_visit) >= first;
      case Kind::on:
        return truck == first;
      default:
        return true;
    }
  }
};

using Kind = TruckCount::Kind;

std::vector<TruckCount> possible_counts(const StreamSupport& stream) {
  std::set<int> satellites;
  for (int index = 0; index < stream.routes().size(); ++index)
    satellites.insert(stream.routes()[index].satellite);
  std::vector<TruckCount> counts;
  const auto add = [&](Kind kind, int first, int second) {
    counts.push_back({kind, stream.index(), first, second});
  };
  add(Kind::all, 0, 0);
  add(Kind::of_length, 2, 0);
  add(Kind::of_length, 3, 0);
  for (const int first : satellites) add(Kind::at, first, first);
  for (const int first : satellites) {
    for (const int second : satellites) {
      if (first < second) add(Kind::at, first, second);
    }
    for (const Support::Asset& used : stream.trucks()) {
      const int level = stream.catalog()[used.asset].level[first];
      if (level != no_visit) add(Kind::by, first, level);
    }
  }
  for (const Support::Asset& used : stream.trucks()) add(Kind::on, used.asset, 0);
  return counts;
}

}  // namespace

void count_trucks(const StreamSupport& stream, std::vector<AssetCount>& counts) {
  std::set<std::vector<int>> seen;
  for (const TruckCount& count : possible_counts(stream)) {
    std::vector<int> included;
    double value = 0;
    for (const Support::Asset& used : stream.trucks()) {
      if (!count.includes(stream.catalog(), used.asset)) continue;
      included.push_back(used.asset);
      value += used.value;
    }
    if (seen.insert(included).second) counts.push_back({count.key(), static_cast<int>(count.kind), value});
  }
}

std::vector<int> counted_trucks(const TruckCatalog& catalog, std::uint64_t key) {
  const TruckCount count = TruckCount::from_key(key);
  std::vector<int> coefficients(catalog.size());
  for (int truck = 0; truck < catalog.size(); ++truck)
    coefficients[truck] = count.includes(catalog, truck) ? 1 : 0;
  return coefficients;
}

}  // namespace echelon::routing
