#include "lp/program_writer.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace echelon::lp {
namespace {

// A row or a column takes about as much memory as this many entries.
constexpr int entries_per_line = 4;
constexpr int work_per_entry = 60;

// With room for the copies that presolve and restarts make, the factors and the cuts.
constexpr double bytes_per_entry = 600;

// Amounts are whole ticks at the finest, so anything smaller is the noise of adding doubles.
constexpr double noise = 1e-9;

void merge_terms(Sum& sum) {
  std::ranges::stable_sort(sum.terms, {}, [](const Row::Entry& term) -> int { return term.column; });
  std::vector<Row::Entry> merged;
  for (const Row::Entry& term : sum.terms) {
    if (merged.empty() || merged.back().column != term.column) merged.push_back({term.column, 0});
    merged.back().value += term.value;
  }
  std::erase_if(merged, [](const Row::Entry& term) { return std::abs(term.value) < noise; });
  sum.terms = std::move(merged);
}

}  // namespace

std::int64_t entries_within(const Limits& limits) {
  const double entries = limits.gigabytes.value_or(infinity) * 1e9 / bytes_per_entry;
  return static_cast<std::int64_t>(std::min(entries, static_cast<double>(max_model_entries)));
}

Sum& Sum::operator+=(const Sum& other) {
  constant += other.constant;
  terms.insert(terms.end(), other.terms.begin(), other.terms.end());
  return *this;
}

double Sum::value_at(std::span<const double> values) const {
  double value = constant;
  for (const Row::Entry& term : terms) value += term.value * values[term.column];
  return value;
}

Sum ProgramWriter::binary(std::string name, Cost cost) {
  return add_column(std::move(name), {cost.units(), 0, 1, {}}, true);
}

Sum ProgramWriter::integer(std::string name, int lower, int upper) {
  return add_column(std::move(name), {0, static_cast<double>(lower), static_cast<double>(upper), {}}, true);
}

Sum ProgramWriter::continuous(std::string name, double lower, double upper) {
  return add_column(std::move(name), {0, lower, upper, {}}, false);
}

void ProgramWriter::at_most(std::string name, const Sum& left, const Sum& right) {
  add_row(std::move(name), left - right, {-infinity, 0});
}

void ProgramWriter::equal(std::string name, const Sum& left, const Sum& right) {
  add_row(std::move(name), left - right, {0, 0});
}

void ProgramWriter::at_most_if(std::string name, const Sum& condition, const Sum& left, const Sum& right) {
  const double excess = range_of(left - right).upper;
  if (!condition.empty() && excess > noise) at_most(std::move(name), left - right, excess * (1 - condition));
}

Range ProgramWriter::range_of(const Sum& sum) const {
  Range range{sum.constant, sum.constant};
  for (const Row::Entry& term : sum.terms) {
    const Column& column = written_.program.columns[term.column];
    range.lower += term.value * (term.value > 0 ? column.lower : column.upper);
    range.upper += term.value * (term.value > 0 ? column.upper : column.lower);
  }
  return range;
}

Sum ProgramWriter::add_column(std::string name, Column column, bool is_integer) {
  spend(entries_per_line);
  Sum sum;
  sum.terms.push_back({ColumnIndex(size_of(written_.program.columns)), 1});
  written_.program.columns.push_back(std::move(column));
  written_.program.is_integer.push_back(is_integer);
  written_.column_names.push_back(std::move(name));
  return sum;
}

void ProgramWriter::add_row(std::string name, Sum sum, Range range) {
  merge_terms(sum);
  const Range reach = range_of(sum);
  if (reach.lower >= range.lower - noise && reach.upper <= range.upper + noise) return;
  spend(entries_per_line + size_of(sum.terms));
  const RowIndex row(size_of(written_.program.rows));
  for (const Row::Entry& term : sum.terms)
    written_.program.columns[term.column].entries.push_back({row, term.value});
  const double constant = std::abs(sum.constant) < noise ? 0 : sum.constant;
  written_.program.rows.push_back({range.lower - constant, range.upper - constant});
  written_.row_names.push_back(std::move(name));
}

void ProgramWriter::spend(std::int64_t entries) {
  room_ -= entries;
  if (room_ < 0) throw ModelTooLarge();
  clock_.tick(work_per_entry * entries);
  clock_.throw_if_expired();
}

}  // namespace echelon::lp
