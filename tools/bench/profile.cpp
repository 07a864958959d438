#include "profile.hpp"

#include <algorithm>
#include <limits>
#include <map>

#include "base/index.hpp"
#include "io/report/step_chart.hpp"

namespace echelon::cli {
namespace {

// Shorter times are mostly the start of the process.
constexpr double least_seconds = 0.01;

constexpr double never = std::numeric_limits<double>::infinity();

double time_to_prove(const Record& record) {
  return record.is_proved() ? std::max(record.seconds.value_or(0), least_seconds) : never;
}

}  // namespace

std::string performance_profile(const std::vector<Record>& records) {
  std::map<std::string, double> fastest;
  for (const Record& record : records) {
    double& best = fastest.try_emplace(record.instance, never).first->second;
    best = std::min(best, time_to_prove(record));
  }
  io::StepChart chart{
      .title = "Performance profile",
      .x = {.label = "Time, as a multiple of the fastest method's", .low = 1, .high = 2, .log2 = true},
      .y = {.label = "Instances proved (%)", .low = 0, .high = 100}};
  for (const auto& [method, runs] : by_method(records)) {
    std::vector<double> ratios;
    for (const Record* const run : runs) {
      if (run->is_proved()) ratios.push_back(time_to_prove(*run) / fastest[run->instance]);
    }
    std::ranges::sort(ratios);
    io::StepSeries series{method, {{1, 0}}};
    for (int index = 0; index < size_of(ratios); ++index) {
      series.steps.push_back({ratios[index], 100.0 * (index + 1) / size_of(fastest)});
      while (*chart.x.high <= ratios[index]) *chart.x.high *= 2;
    }
    chart.series.push_back(std::move(series));
  }
  return to_svg(chart);
}

}  // namespace echelon::cli
