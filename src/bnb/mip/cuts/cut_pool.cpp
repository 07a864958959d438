#include "bnb/mip/cuts/cut_pool.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "base/random.hpp"
#include "bnb/mip/model.hpp"

namespace echelon::bnb {
namespace {

constexpr int max_age = 30;

// The least distance from the point to a cut.
constexpr double least_efficacy = 1e-4;

// The largest cosine between two cuts of one round.
constexpr double max_parallelism = 0.9;

// A cut with this many entries must be twice as deep to rank with a short one.
constexpr double entries_that_halve = 200;

double cosine(const Cut& first, const Cut& second) {
  double product = 0;
  auto other = second.row.entries.begin();
  for (const lp::Row::Entry& entry : first.row.entries) {
    while (other != second.row.entries.end() && other->column < entry.column) ++other;
    if (other == second.row.entries.end()) break;
    if (other->column == entry.column) product += entry.value * other->value;
  }
  return product / (first.norm * second.norm);
}

}  // namespace

CutPointer make_cut(lp::Row row) {
  std::ranges::stable_sort(row.entries, {}, [](const lp::Row::Entry& entry) { return int{entry.column}; });
  auto cut = std::make_shared<Cut>(Cut{.row = {row.lower, row.upper, {}}});
  std::vector<lp::Row::Entry>& entries = cut->row.entries;
  for (const lp::Row::Entry& entry : row.entries) {
    if (entries.empty() || entries.back().column != entry.column) entries.push_back({entry.column, 0});
    entries.back().value += entry.value;
  }
  std::erase_if(entries, [](const lp::Row::Entry& entry) { return entry.value == 0; });
  for (const lp::Row::Entry& entry : entries) cut->norm += entry.value * entry.value;
  cut->norm = entries.empty() ? 1 : std::sqrt(cut->norm);
  const auto hash_in = [&](double number) {
    cut->hash = mix(cut->hash + std::bit_cast<std::uint32_t>(static_cast<float>(number)));
  };
  for (const lp::Row::Entry& entry : entries) {
    hash_in(entry.column);
    hash_in(entry.value / cut->norm);
  }
  hash_in(row.upper / cut->norm);
  return cut;
}

void CutPool::add(const CutPointer& cut) {
  cut->age = 0;
  if (hashes_.insert(cut->hash).second) cuts_.push_back(cut);
}

std::vector<CutPointer> CutPool::take_violated(std::span<const double> values, int count, WorkClock& clock) {
  std::vector<std::pair<double, int>> ranking;
  for (int index = 0; index < size_of(cuts_); ++index) {
    Cut& cut = *cuts_[index];
    if (cut.is_in_lp) continue;
    ++cut.age;
    clock.tick(20 + size_of(cut.row.entries));
    const double excess = violation(cut.row, values);
    if (excess < 10 * feasibility_tolerance || excess < least_efficacy * cut.norm) continue;
    ranking.emplace_back(-excess / cut.norm / (1 + size_of(cut.row.entries) / entries_that_halve), index);
  }
  std::ranges::sort(ranking);

  std::vector<CutPointer> taken;
  for (int rank = 0; rank < size_of(ranking) && size_of(taken) < count; ++rank) {
    const CutPointer& cut = cuts_[ranking[rank].second];
    const bool is_parallel = std::ranges::any_of(taken, [&](const CutPointer& other) {
      clock.tick(size_of(cut->row.entries) + size_of(other->row.entries));
      return cosine(*cut, *other) > max_parallelism;
    });
    if (is_parallel) continue;
    taken.push_back(cut);
    cut->age = max_age + 1;
  }
  std::erase_if(cuts_, [&](const CutPointer& cut) {
    return (cut->is_in_lp || cut->age > max_age) && hashes_.erase(cut->hash) > 0;
  });
  return taken;
}

}  // namespace echelon::bnb
