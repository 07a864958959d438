#include "bnb/random_mip.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/random.hpp"
#include "lp/simplex.hpp"

namespace echelon::bnb {
namespace {

class MipDraw {
 public:
  explicit MipDraw(std::uint64_t seed) : random_(seed), unit_(random_.chance(0.3) ? 0.1 : 1) {}

  lp::Program draw() {
    for (int count = random_.between(6, 9); count > 0; --count) add_column(0, 1, true);
    binaries_ = size_of(program_.columns);
    for (int count = random_.below(3); count > 0; --count) add_column(-random_.below(2), 2, true);
    for (int count = random_.chance(0.5) ? random_.between(1, 5) : 0; count > 0; --count) add_flow();
    for (int count = random_.between(2, 7); count > 0; --count)
      random_.chance(0.4) ? add_set_row() : add_general_row();
    program_.offset = random_.between(-3, 3) * 0.5;
    return program_;
  }

 private:
  // `witness_` satisfies nearly all rows, so that most programs have solutions.
  void add_column(double lower, double upper, bool is_integer) {
    program_.columns.push_back({unit_ * random_.between(-20, 12), lower, upper, {}});
    program_.is_integer.push_back(is_integer);
    witness_.push_back(is_integer ? random_.between(static_cast<int>(lower), static_cast<int>(upper)) : 0);
  }

  lp::RowIndex add_row(double lower, double upper) {
    program_.rows.push_back({lower, upper});
    return lp::RowIndex(size_of(program_.rows) - 1);
  }

  void add_flow() {
    const int gate = random_.below(binaries_);
    const double capacity = random_.between(2, 9);
    add_column(0, random_.chance(0.5) ? lp::infinity : capacity + random_.between(-1, 3), false);
    witness_.back() = witness_[gate] * random_.below(2);
    const lp::RowIndex row = add_row(-lp::infinity, 0);
    program_.columns.back().entries.push_back({row, 1});
    program_.columns[gate].entries.push_back({row, -capacity});
  }

  // Returns the row's activity at the witness.
  template <class Coefficient>
  double fill(lp::RowIndex row, int column_count, int length, Coefficient coefficient) {
    std::vector<int> columns(column_count);
    std::iota(columns.begin(), columns.end(), 0);
    random_.shuffle(columns);
    columns.resize(std::min(length, column_count));
    double activity = 0;
    for (const int column : columns) {
      const double value = coefficient();
      program_.columns[column].entries.push_back({row, value});
      activity += value * witness_[column];
    }
    return activity;
  }

  void add_set_row() {
    const lp::RowIndex row = add_row(-lp::infinity, lp::infinity);
    const double ones = fill(row, binaries_, random_.between(2, 4), [] { return 1.0; });
    if (ones <= 1) program_.rows[row].upper = 1;
    if (ones > 1 || random_.chance(0.2)) program_.rows[row].lower = 1;
  }

  void add_general_row() {
    const lp::RowIndex row = add_row(-lp::infinity, lp::infinity);
    const double negative_share = random_.chance(0.5) ? 0 : 0.3;
    const double activity = fill(row, size_of(program_.columns), random_.between(3, 10), [&] {
      return unit_ * random_.between(1, 12) * (random_.chance(negative_share) ? -1 : 1);
    });
    const int kind = random_.below(8);
    if (kind <= 5) program_.rows[row].upper = activity + (kind == 0 ? 0 : unit_ * random_.between(-1, 6));
    if (kind == 0) program_.rows[row].lower = activity;
    if (kind >= 5) program_.rows[row].lower = activity - unit_ * random_.between(1, 6);
  }

  Random random_;
  double unit_;
  lp::Program program_;
  std::vector<double> witness_;
  int binaries_ = 0;
};

void enumerate(const lp::Program& program, lp::Simplex& relaxation, int next, std::optional<double>& best) {
  WorkClock clock;
  if (relaxation.solve(clock) != lp::Status::optimal) return;
  const lp::ColumnIndex index(next);
  if (next == size_of(program.columns) || !program.is_integer[next]) {
    best = std::min(best.value_or(lp::infinity), relaxation.objective() + program.offset);
    return;
  }
  const lp::Column& column = program.columns[next];
  for (int value = static_cast<int>(column.lower); value <= column.upper; ++value) {
    relaxation.set_bounds(index, value, value);
    enumerate(program, relaxation, next + 1, best);
  }
  relaxation.set_bounds(index, column.lower, column.upper);
}

}  // namespace

lp::Program random_mip(std::uint64_t seed) { return MipDraw(seed).draw(); }

// The integers come first in our programs.
std::optional<double> optimum_by_enumeration(const lp::Program& program) {
  std::vector<lp::Row> rows;
  for (const lp::Range& range : program.rows) rows.push_back({range.lower, range.upper, {}});
  lp::Simplex relaxation;
  relaxation.add_rows(rows);
  relaxation.add_columns(program.columns);
  std::optional<double> best;
  enumerate(program, relaxation, 0, best);
  return best;
}

}  // namespace echelon::bnb
