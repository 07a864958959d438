// Writes a MIP row by row, in terms that read like the formulas.
#pragma once

#include <cstdint>
#include <exception>
#include <span>
#include <string>
#include <vector>

#include "base/limits.hpp"
#include "base/units.hpp"
#include "base/work_clock.hpp"
#include "lp/program.hpp"

namespace echelon::lp {

// With more, the simplex would not finish the root in any useful time.
inline constexpr std::int64_t max_model_entries = 3'000'000;

// As many of those as the memory limit leaves room to solve.
[[nodiscard]] std::int64_t entries_within(const Limits& limits);

class ModelTooLarge : public std::exception {
 public:
  [[nodiscard]] const char* what() const noexcept override { return "the model is too large"; }
};

// A constant plus multiples of columns. A column may occur more than once.
struct Sum {
  Sum(double value = 0) : constant(value) {}

  Sum& operator+=(const Sum& other);
  friend Sum operator+(Sum a, const Sum& b) { return a += b; }
  friend Sum operator-(Sum a, const Sum& b) { return a += -1 * b; }
  friend Sum operator*(double factor, Sum sum) {
    sum.constant *= factor;
    for (Row::Entry& term : sum.terms) term.value *= factor;
    return sum;
  }

  [[nodiscard]] bool empty() const { return terms.empty(); }
  [[nodiscard]] double value_at(std::span<const double> values) const;

  double constant;
  std::vector<Row::Entry> terms;
};

struct NamedProgram {
  Program program;
  std::vector<std::string> column_names;
  std::vector<std::string> row_names;
};

// Every addition may throw LimitReached or ModelTooLarge.
class ProgramWriter {
 public:
  ProgramWriter(std::int64_t max_entries, WorkClock& clock) : room_(max_entries), clock_(clock) {}

  Sum binary(std::string name, Cost cost = Cost());
  Sum integer(std::string name, int lower, int upper);
  Sum continuous(std::string name, double lower = 0, double upper = 1);

  // Rows that the bounds of their columns imply are left out.
  void at_most(std::string name, const Sum& left, const Sum& right);
  void equal(std::string name, const Sum& left, const Sum& right);

  // left - right <= M (1 - condition), for a condition that is 0 or 1. M is the least that the bounds allow.
  void at_most_if(std::string name, const Sum& condition, const Sum& left, const Sum& right);

  // The bounds that those of its columns give to a sum.
  [[nodiscard]] Range range_of(const Sum& sum) const;

  [[nodiscard]] NamedProgram finish() && { return std::move(written_); }

 private:
  Sum add_column(std::string name, Column column, bool is_integer);
  void add_row(std::string name, Sum sum, Range range);
  void spend(std::int64_t entries);

  NamedProgram written_;
  std::int64_t room_;
  WorkClock& clock_;
};

// Turns times or loads into coefficients. The solver's tolerances are absolute, so amounts far from 1 are
// rescaled, and digits that it could not tell apart are dropped. Always rounding down keeps a relaxation:
// a + b <= c implies floor(a) + floor(b) <= floor(c).
template <class Amount>
class Scale {
 public:
  Scale() = default;  // keeps every digit

  explicit Scale(Amount largest) {
    while (largest.ticks() / grain_ > most_grains) grain_ *= 10;
    while (largest.ticks() / unit_ > most_units) unit_ *= 10;
    while (unit_ > 1 && largest.ticks() < unit_) unit_ /= 10;
  }

  [[nodiscard]] double operator()(Amount amount) const {
    const std::int64_t rest = amount.ticks() % grain_;
    return static_cast<double>(amount.ticks() - (rest < 0 ? rest + grain_ : rest)) /
           static_cast<double>(unit_);
  }

 private:
  static constexpr std::int64_t most_grains = 100'000;  // a grain is then ten times the solver's tolerance
  static constexpr std::int64_t most_units = 10'000;

  std::int64_t grain_ = 1;
  std::int64_t unit_ = ticks_per_unit;
};

}  // namespace echelon::lp
