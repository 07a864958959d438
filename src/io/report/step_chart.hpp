// A chart of step functions, with axes and a legend: a bound over time, or a performance profile. Series
// differ in dashes as well as in colour, so they can be told apart in grey.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/roads.hpp"

namespace echelon::io {

struct StepSeries {
  std::string name;
  std::vector<Point> steps;  // by rising x; each y holds until the next step, the last to the right edge
};

struct ChartAxis {
  std::string label;
  std::optional<double> low = {};  // by default the ends fit the steps; steps beyond them are drawn on them
  std::optional<double> high = {};
  bool log2 = false;
};

struct StepChart {
  std::string title;  // for screen readers; not drawn
  ChartAxis x;
  ChartAxis y;
  std::vector<StepSeries> series = {};
  double width = 640;
  double height = 360;  // without the legend
};

// An <svg> element, which is also a whole file. Steps that are not finite are left out.
[[nodiscard]] std::string to_svg(const StepChart& chart);

}  // namespace echelon::io
