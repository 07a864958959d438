// Cutting stock with a column hook (Gilmore and Gomory). A column is a pattern: how many pieces of each width
// come out of one roll. There are too many to list, so a knapsack finds the one that the duals value most.
//
//     c++ -std=c++20 cutting_stock.cpp $(pkg-config --cflags --libs echelon) -o cutting_stock
#include <array>
#include <cmath>
#include <echelon/engine.hpp>
#include <iostream>

namespace {

namespace lp = echelon::lp;

struct Order {
  int width;
  int pieces;
};

constexpr int roll_width = 100;
constexpr std::array<Order, 4> orders = {{{45, 40}, {36, 30}, {32, 60}, {19, 70}}};
constexpr int order_count = orders.size();

using Pattern = std::array<int, orders.size()>;

lp::Column column_of(const Pattern& pattern) {
  lp::Column column;
  column.cost = 1;
  for (int order = 0; order < order_count; ++order) {
    if (pattern[order] > 0) column.entries.push_back({lp::RowIndex(order), static_cast<double>(pattern[order])});
  }
  return column;
}

struct Filling {
  double worth = 0;
  Pattern pattern = {};
};

Filling best_filling(std::span<const double> duals) {
  std::vector<Filling> best(roll_width + 1);  // by the width available
  for (int width = 1; width <= roll_width; ++width) {
    for (int order = 0; order < order_count; ++order) {
      if (orders[order].width > width) continue;
      Filling filling = best[width - orders[order].width];
      filling.worth += duals[order];
      ++filling.pattern[order];
      if (filling.worth > best[width].worth) best[width] = filling;
    }
  }
  return best.back();
}

}  // namespace

int main() {
  // A row per order, and to begin with a pattern per width.
  echelon::LinearModel model;
  std::vector<Pattern> patterns;
  for (int order = 0; order < order_count; ++order) {
    model.program.rows.push_back({static_cast<double>(orders[order].pieces), lp::infinity});
    patterns.emplace_back()[order] = roll_width / orders[order].width;
    model.program.columns.push_back(column_of(patterns.back()));
    model.program.is_integer.push_back(true);
  }

  echelon::LinearOptions options;
  options.hooks.objective_step = 1;  // rolls are whole
  options.hooks.columns = [&](std::span<const double> duals) -> std::vector<lp::Column> {
    const Filling filling = best_filling(duals);
    if (filling.worth <= 1 + 1e-6) return {};  // no pattern is worth more than its roll
    patterns.push_back(filling.pattern);
    return {column_of(filling.pattern)};
  };
  const echelon::LinearSolution solution = echelon::solve(model, options);
  if (!solution.has_values()) return 1;

  std::cout << name_of(solution.status) << ", " << *solution.objective << " rolls\n";
  for (std::size_t index = 0; index < solution.values.size(); ++index) {
    if (solution.values[index] < 0.5) continue;
    std::cout << std::lround(solution.values[index]) << " x";
    for (int order = 0; order < order_count; ++order) {
      for (int piece = 0; piece < patterns[index][order]; ++piece) std::cout << ' ' << orders[order].width;
    }
    std::cout << '\n';
  }
}
