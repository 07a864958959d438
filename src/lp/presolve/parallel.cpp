#include "lp/presolve/parallel.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <tuple>
#include <vector>

#include "base/random.hpp"

namespace echelon::lp::presolve {
namespace {

// `line` is `ratio` times `leader`, the first line of its class.
struct Multiple {
  int leader;
  int line;
  double ratio;
};

// The same for all multiples of a line, whatever the order of their entries, unless rounding intervenes.
std::uint64_t fingerprint(std::span<const Nonzero> line) {
  Nonzero first = line.front();
  for (const Nonzero& entry : line) {
    if (entry.index < first.index) first = entry;
  }
  const double scale = 1 / first.value;
  std::uint64_t sum = 0;
  for (const Nonzero& entry : line) {
    const std::uint64_t digits = std::bit_cast<std::uint32_t>(static_cast<float>(entry.value * scale));
    sum += mix(digits << 32 | static_cast<std::uint64_t>(entry.index));
  }
  return sum;
}

// The factor from `leader` to `line`, or zero if there is none. `dense` is all zero before and after.
double ratio_between(std::span<const Nonzero> leader, std::span<const Nonzero> line,
                     std::vector<double>& dense) {
  if (leader.size() != line.size()) return 0;
  for (const Nonzero& entry : leader) dense[entry.index] = entry.value;
  const double base = dense[line.front().index];
  const double ratio = base == 0 ? 0 : line.front().value / base;
  const bool is_multiple = std::all_of(line.begin(), line.end(), [&](const Nonzero& entry) {
    return std::abs(entry.value - ratio * dense[entry.index]) <= relative_noise * std::abs(entry.value);
  });
  for (const Nonzero& entry : leader) dense[entry.index] = 0;
  return is_multiple ? ratio : 0;
}

// All lines that are multiples of an earlier one. `read` gives the entries of a line.
template <class Read>
std::vector<Multiple> find_multiples(const LineSet& lines, int crossing_count, Read read) {
  const std::size_t mask = std::bit_ceil(2 * static_cast<std::size_t>(lines.count()) + 1) - 1;
  std::vector<int> leaders(mask + 1, -1);
  std::vector<std::uint64_t> prints(lines.count());
  std::vector<double> dense(crossing_count);
  std::vector<Multiple> multiples;
  for (int line = 0; line < lines.count(); ++line) {
    if (lines.size(line) <= 0) continue;
    prints[line] = fingerprint(read(line));
    std::size_t slot = prints[line] & mask;
    while (leaders[slot] >= 0 && prints[leaders[slot]] != prints[line]) slot = (slot + 1) & mask;
    if (leaders[slot] < 0) {
      leaders[slot] = line;
    } else if (const double ratio = ratio_between(read(leaders[slot]), read(line), dense); ratio != 0) {
      multiples.push_back({leaders[slot], line, ratio});
    }
  }
  return multiples;
}

bool merge(Workspace& workspace, int kept, int dropped, double ratio) {
  if (workspace.is_integer(kept) || workspace.is_integer(dropped)) return false;
  const Range first = workspace.bounds(kept);
  const Range second = workspace.bounds(dropped);
  const Range sum = first + second * ratio;

  // A free sum may rest at zero, and both parts must then be able to rest there too.
  const auto rests_at_zero = [](Range bounds) { return end_of(bounds, resting_side(bounds)) == 0; };
  if (is_free(sum) && !(rests_at_zero(first) && rests_at_zero(second))) return false;
  workspace.postsolve.push(ParallelColumns{kept, dropped, ratio, first, second});
  workspace.remove_column(dropped);
  workspace.set_bounds(kept, sum);
  return true;
}

// Fixes `column`, which is `ratio` times `other`, if handing its work to the other never hurts.
bool fix_if_dominated(Workspace& workspace, int column, int other, double ratio) {
  if (workspace.is_integer(other) && !(workspace.is_integer(column) && is_whole(ratio))) return false;
  const double extra_cost = clean_sum(workspace.cost(column), -ratio * workspace.cost(other));

  // An implied bound is as good as none, except that it may carry a reduced cost.
  const Range room = workspace.bounds(other);
  const Ends open = workspace.has_integers() ? workspace.implied_bounds(other)
                                             : Ends{room.lower == -infinity, room.upper == infinity};
  for (const double sign : {1.0, -1.0}) {
    const BasisStatus side = side_for(sign);
    if (sign * extra_cost < 0 || !open.includes(times(side, -ratio))) continue;
    if (std::isinf(end_of(workspace.bounds(column), side))) continue;
    workspace.fix(column, side);
    return true;
  }
  return false;
}

void reduce_pair(Workspace& workspace, const Multiple& first, const Multiple& second) {
  if (first.line == second.line || !workspace.columns.has(first.line) || !workspace.columns.has(second.line))
    return;
  const double ratio = second.ratio / first.ratio;
  const bool costs_match = clean_sum(workspace.cost(second.line), -ratio * workspace.cost(first.line)) == 0;
  if (costs_match && merge(workspace, first.line, second.line, ratio)) return;
  if (!fix_if_dominated(workspace, second.line, first.line, ratio))
    fix_if_dominated(workspace, first.line, second.line, 1 / ratio);
}

}  // namespace

void merge_parallel_rows(Workspace& workspace) {
  const auto read = [&](int row) { return workspace.row(row); };
  for (const Multiple& multiple : find_multiples(workspace.rows, workspace.columns.count(), read)) {
    const Ends moved =
        workspace.tighten_sides(multiple.leader, workspace.sides(multiple.line) / multiple.ratio);
    workspace.postsolve.push(ParallelRows{multiple.leader, multiple.line, multiple.ratio, moved});
    workspace.remove_row(multiple.line);
  }
}

// Each class is sorted by cost per unit. A column is compared with its neighbour and with the cheapest.
void merge_parallel_columns(Workspace& workspace) {
  const auto read = [&](int column) { return workspace.column(column); };
  std::vector<Multiple> members = find_multiples(workspace.columns, workspace.rows.count(), read);
  std::vector<bool> is_listed(workspace.columns.count());
  for (int place = size_of(members) - 1; place >= 0; --place) {
    const int leader = members[place].leader;
    if (!is_listed[leader]) members.push_back({leader, leader, 1});
    is_listed[leader] = true;
  }
  const auto key = [&](const Multiple& member) {
    return std::tuple(member.leader, workspace.cost(member.line) / member.ratio, member.line);
  };
  std::sort(members.begin(), members.end(),
            [&](const Multiple& a, const Multiple& b) { return key(a) < key(b); });
  workspace.clock.tick(std::int64_t{100} * size_of(members));

  Multiple cheapest{-1, -1, 1};
  Multiple neighbour = cheapest;
  for (const Multiple& member : members) {
    if (member.leader == cheapest.leader) {
      reduce_pair(workspace, neighbour, member);
      if (cheapest.line != neighbour.line) reduce_pair(workspace, cheapest, member);
    }
    if (!workspace.columns.has(member.line)) continue;
    if (member.leader != cheapest.leader || !workspace.columns.has(cheapest.line)) cheapest = member;
    neighbour = member;
  }
}

}  // namespace echelon::lp::presolve
