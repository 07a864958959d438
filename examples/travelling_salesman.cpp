// A travelling salesman with a cut hook (Dantzig, Fulkerson and Johnson). A binary column per road and two
// roads at each town still allow several short loops. The rows that forbid them are too many to list, so the
// hook adds those that a point breaks: at least two roads leave any group of towns.
//
//     c++ -std=c++20 travelling_salesman.cpp $(pkg-config --cflags --libs echelon) -o travelling_salesman
#include <algorithm>
#include <array>
#include <cmath>
#include <echelon/engine.hpp>
#include <iostream>
#include <numeric>

namespace {

namespace lp = echelon::lp;

struct Town {
  double x;
  double y;
};

struct Road {
  int from;
  int to;
};

constexpr std::array<Town, 12> towns = {
    {{0, 0}, {8, 3}, {2, 9}, {50, 4}, {58, 0}, {55, 11}, {60, 52}, {49, 57}, {52, 46}, {5, 50}, {12, 58}, {0, 61}}};
constexpr int town_count = towns.size();

// A cut for each group of towns that the roads in use leave unconnected. That catches every integer point
// with a short loop, which is all that a hook must do.
std::vector<lp::Row> loop_cuts(const std::vector<Road>& roads, std::span<const double> values) {
  std::vector<int> group(town_count);
  std::iota(group.begin(), group.end(), 0);
  for (std::size_t road = 0; road < roads.size(); ++road) {
    const int absorbed = group[roads[road].from];
    const int kept = group[roads[road].to];
    if (values[road] > 1e-6) std::replace(group.begin(), group.end(), absorbed, kept);
  }
  std::vector<lp::Row> cuts;
  for (int leader = 0; leader < town_count; ++leader) {
    lp::Row cut;
    cut.lower = 2;
    for (int road = 0; road < echelon::size_of(roads); ++road) {
      if ((group[roads[road].from] == leader) != (group[roads[road].to] == leader))
        cut.entries.push_back({lp::ColumnIndex(road), 1});
    }
    if (!cut.entries.empty()) cuts.push_back(cut);
  }
  return cuts;
}

}  // namespace

int main() {
  echelon::LinearModel model;
  model.program.rows.assign(town_count, {2, 2});
  std::vector<Road> roads;
  for (int from = 0; from < town_count; ++from) {
    for (int to = from + 1; to < town_count; ++to) {
      const double length = std::round(std::hypot(towns[from].x - towns[to].x, towns[from].y - towns[to].y));
      roads.push_back({from, to});
      model.program.columns.push_back({length, 0, 1, {{lp::RowIndex(from), 1}, {lp::RowIndex(to), 1}}});
      model.program.is_integer.push_back(true);
    }
  }

  echelon::LinearOptions options;
  options.hooks.cuts = [&](std::span<const double> values) { return loop_cuts(roads, values); };
  const echelon::LinearSolution solution = echelon::solve(model, options);
  if (!solution.has_values()) return 1;

  std::cout << name_of(solution.status) << ", length " << *solution.objective << '\n';
  for (std::size_t road = 0; road < roads.size(); ++road) {
    if (solution.values[road] > 0.5) std::cout << roads[road].from << " - " << roads[road].to << '\n';
  }
}
