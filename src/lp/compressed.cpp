#include "lp/compressed.hpp"

#include <numeric>

namespace echelon::lp {
namespace {

Compressed with_room(int lines, int nonzeros) {
  Compressed result;
  result.starts.reserve(lines + 1);
  result.indices.reserve(nonzeros);
  result.values.reserve(nonzeros);
  return result;
}

void append_places(Compressed& to, const Compressed& from, int begin, int end) {
  to.indices.insert(to.indices.end(), from.indices.begin() + begin, from.indices.begin() + end);
  to.values.insert(to.values.end(), from.values.begin() + begin, from.values.begin() + end);
}

}  // namespace

Compressed transposed(const Compressed& lines, int count) {
  Compressed result;
  result.starts.assign(count + 1, 0);
  for (const int index : lines.indices) ++result.starts[index + 1];
  std::partial_sum(result.starts.begin(), result.starts.end(), result.starts.begin());
  result.indices.resize(lines.indices.size());
  result.values.resize(lines.values.size());
  std::vector<int> next = result.starts;
  for (int line = 0; line < lines.count(); ++line) {
    lines.for_each(line, [&](int index, double value) {
      const int place = next[index]++;
      result.indices[place] = line;
      result.values[place] = value;
    });
  }
  return result;
}

Compressed stacked(const Compressed& first, const Compressed& second) {
  Compressed result =
      with_room(first.count() + second.count(), first.nonzero_count() + second.nonzero_count());
  for (const Compressed* part : {&first, &second}) {
    const int offset = result.nonzero_count();
    append_places(result, *part, 0, part->nonzero_count());
    for (int line = 1; line <= part->count(); ++line) result.starts.push_back(offset + part->starts[line]);
  }
  return result;
}

Compressed joined(const Compressed& first, const Compressed& second, int offset) {
  Compressed result = with_room(first.count(), first.nonzero_count() + second.nonzero_count());
  for (int line = 0; line < first.count(); ++line) {
    append_places(result, first, first.starts[line], first.starts[line + 1]);
    second.for_each(line, [&](int index, double value) { result.push(offset + index, value); });
    result.end_line();
  }
  return result;
}

Compressed renumbered(const Compressed& lines, std::span<const int> new_line,
                      std::span<const int> new_index) {
  Compressed result;
  result.indices.resize(lines.indices.size());
  result.values.resize(lines.values.size());
  int kept = 0;
  for (int line = 0; line < lines.count(); ++line) {
    if (new_line[line] == removed) continue;
    lines.for_each(line, [&](int index, double value) {
      result.indices[kept] = new_index[index];
      result.values[kept] = value;
      kept += new_index[index] == removed ? 0 : 1;
    });
    result.starts.push_back(kept);
  }
  result.indices.resize(kept);
  result.values.resize(kept);
  return result;
}

}  // namespace echelon::lp
