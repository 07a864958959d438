// Linkage::counts and Linkage::counted_assets, from one description of the counts that include an asset.
// `for_each_count(asset, use)` calls `use(kind, key)` for each of them. A kind is an enumerator.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "routing/master/linkage.hpp"

namespace echelon::routing {

// The kinds up to `last_design` are the design.
template <class Kind, class ForEachCount>
[[nodiscard]] std::vector<AssetCount> tally_counts(const Support& support, Kind last_design,
                                                   ForEachCount for_each_count) {
  std::map<std::uint64_t, AssetCount> by_key;
  for (const Support::Asset& used : support.assets) {
    for_each_count(used.asset, [&](Kind kind, std::uint64_t key) {
      const AssetCount blank{key, static_cast<int>(kind), 0, kind <= last_design};
      by_key.try_emplace(key, blank).first->second.value += used.value;
    });
  }
  std::vector<AssetCount> counts;
  counts.reserve(by_key.size());
  for (const auto& entry : by_key) counts.push_back(entry.second);
  return counts;
}

template <class ForEachCount>
[[nodiscard]] std::vector<int> assets_in_count(int asset_count, std::uint64_t key,
                                               ForEachCount for_each_count) {
  std::vector<int> counted(asset_count);
  for (int asset = 0; asset < asset_count; ++asset)
    for_each_count(asset,
                   [&](auto /*kind*/, std::uint64_t other) { counted[asset] += other == key ? 1 : 0; });
  return counted;
}

}  // namespace echelon::routing
