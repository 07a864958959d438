// A MIP as the search reads it: by rows as well as by columns.
#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

#include "lp/program.hpp"

namespace echelon::bnb {

// How far a solution may miss a row, a bound or a whole number.
inline constexpr double feasibility_tolerance = 1e-6;

[[nodiscard]] inline bool is_whole(double value) {
  return std::abs(value - std::floor(value + 0.5)) <= feasibility_tolerance;
}

[[nodiscard]] double activity(const lp::Row& row, std::span<const double> values);

// Negative if the row has slack.
[[nodiscard]] double violation(const lp::Row& row, std::span<const double> values);

class Model {
 public:
  explicit Model(lp::Program program);

  [[nodiscard]] const lp::Program& program() const { return program_; }
  [[nodiscard]] int column_count() const { return size_of(program_.columns); }
  [[nodiscard]] int row_count() const { return size_of(rows_); }
  [[nodiscard]] std::int64_t entry_count() const { return entry_count_; }
  [[nodiscard]] const lp::Column& column(int index) const { return program_.columns[index]; }
  [[nodiscard]] const std::vector<lp::Row>& rows() const { return rows_; }

  [[nodiscard]] bool is_integer(int column) const { return is_integer_[column] != 0; }
  [[nodiscard]] const std::vector<int>& integers() const { return integers_; }
  [[nodiscard]] bool is_binary(int index) const {
    return is_integer(index) && column(index).lower == 0 && column(index).upper == 1;
  }

  // How many rows may break if the column moves down (side 0) or up (side 1).
  [[nodiscard]] int locks(int column, int side) const { return locks_[column][side]; }

  [[nodiscard]] double objective(std::span<const double> values) const;

  // Bounds and rows only.
  [[nodiscard]] bool is_feasible(std::span<const double> values) const;

  // Every solution's objective is the offset plus a multiple of this; 0 if we know of no such number.
  [[nodiscard]] double objective_step() const;

 private:
  lp::Program program_;
  std::vector<lp::Row> rows_;
  std::vector<std::uint8_t> is_integer_;
  std::vector<int> integers_;
  std::vector<std::array<int, 2>> locks_;
  std::int64_t entry_count_ = 0;
};

}  // namespace echelon::bnb
