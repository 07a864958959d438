#include "io/report/step_chart.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "base/index.hpp"
#include "io/report/markup.hpp"

namespace echelon::io {
namespace {

constexpr int most_ticks = 8;
constexpr double headroom = 0.05;       // of the range of y, so that no line hides in the frame
constexpr double least_range = 1e-6;    // relative; below it, the values count as one
constexpr double largest_value = 1e30;  // keeps ranges finite
constexpr double legend_line = 18;
constexpr double legend_sample = 30;

constexpr std::array colours = {"#0072b2", "#d55e00", "#000000", "#009e73", "#aa4499", "#997700", "#666666"};
constexpr std::array dashes = {"none", "7 3", "2 3", "10 3 2 3", "4 4", "14 4"};

// Maps values to positions between 0 and 1.
class Scale {
 public:
  Scale(const ChartAxis& axis, const std::vector<StepSeries>& series, double Point::*coordinate,
        double padding)
      : log2_(axis.log2) {
    for (const StepSeries& one : series) {
      for (const Point& step : one.steps) {
        if (!admits(step.*coordinate)) continue;
        low_ = std::min(low_, warped(step.*coordinate));
        high_ = std::max(high_, warped(step.*coordinate));
      }
    }
    if (low_ > high_) low_ = high_ = 0;
    const double margin = padding * (high_ - low_);
    low_ = axis.low ? warped(*axis.low) : low_ - (low_ >= 0 && !log2_ ? std::min(margin, low_) : margin);
    high_ = axis.high ? warped(*axis.high) : high_ + margin;
    if (high_ - low_ > least_range * std::max(std::abs(low_), least_range)) return;
    const double room = std::max(1.0, headroom * std::abs(low_));
    high_ = low_ + room;
    if (!axis.low) low_ -= room;
  }

  [[nodiscard]] bool admits(double value) const {
    return std::abs(value) <= largest_value && (!log2_ || value > 0);
  }
  [[nodiscard]] double share(double value) const {
    return std::clamp((warped(value) - low_) / (high_ - low_), 0.0, 1.0);
  }

  // Multiples of 1, 2 or 5 times a power of ten; on a logarithmic axis, powers of two.
  [[nodiscard]] std::vector<double> ticks() const {
    const double least = (high_ - low_) / (most_ticks - 1);
    const double power = std::pow(10, std::floor(std::log10(least)));
    double step = power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
    if (log2_) step = std::ceil(least);
    std::vector<double> values;
    const double first = std::ceil(low_ / step - least_range);
    for (int tick = 0; first + tick <= high_ / step + least_range; ++tick) {
      const double value = (first + tick) * step;
      values.push_back(log2_ ? std::exp2(value) : value + 0);
    }
    return values;
  }

 private:
  [[nodiscard]] double warped(double value) const { return log2_ ? std::log2(value) : value; }

  bool log2_;
  double low_ = std::numeric_limits<double>::infinity();
  double high_ = -std::numeric_limits<double>::infinity();
};

std::string tick_text(double value) { return fmt::format("{:.10g}", value); }

std::string stroke_of(int series) {
  return fmt::format(R"(fill="none" stroke="{}" stroke-width="2" stroke-dasharray="{}")",
                     colours[series % colours.size()], dashes[series % dashes.size()]);
}

class Drawing {
 public:
  explicit Drawing(const StepChart& chart)
      : chart_(chart),
        x_(chart.x, chart.series, &Point::x, 0),
        y_(chart.y, chart.series, &Point::y, headroom),
        right_(chart.width - 24),
        bottom_(chart.height - 44) {
    for (const double tick : y_.ticks())
      left_ = std::max(left_, 34 + text_width(tick_text(tick), svg_font_size));
  }

  [[nodiscard]] std::string svg() {
    draw_axes();
    for (int series = 0; series < size_of(chart_.series); ++series) draw_series(series);
    const double height = draw_legend();
    return svg_drawing(chart_.width, height, chart_.title, body_);
  }

 private:
  [[nodiscard]] double x_of(double value) const { return left_ + x_.share(value) * (right_ - left_); }
  [[nodiscard]] double y_of(double value) const { return bottom_ - y_.share(value) * (bottom_ - top_); }

  void draw_axes() {
    const std::string_view grid = R"(stroke="#e2e2e2")";
    const std::string_view centred = R"(text-anchor="middle")";
    for (const double tick : x_.ticks()) {
      body_ += svg_line({x_of(tick), top_}, {x_of(tick), bottom_}, grid);
      body_ += svg_text({x_of(tick), bottom_ + 16}, tick_text(tick), centred);
    }
    for (const double tick : y_.ticks()) {
      body_ += svg_line({left_, y_of(tick)}, {right_, y_of(tick)}, grid);
      body_ += svg_text({left_ - 6, y_of(tick) + 4}, tick_text(tick), R"(text-anchor="end")");
    }
    body_ += svg_line({left_, top_}, {left_, bottom_}, R"(stroke="#555")");
    body_ += svg_line({left_, bottom_}, {right_, bottom_}, R"(stroke="#555")");
    body_ += svg_text({(left_ + right_) / 2, bottom_ + 36}, chart_.x.label, centred);
    body_ += svg_text({-(top_ + bottom_) / 2, 16}, chart_.y.label,
                      R"x(text-anchor="middle" transform="rotate(-90)")x");
  }

  // A dot marks the end, so that a last step at the right edge shows.
  void draw_series(int series) {
    std::string path;
    double level = 0;
    for (const Point& step : chart_.series[series].steps) {
      if (!x_.admits(step.x) || !y_.admits(step.y)) continue;
      level = y_of(step.y);
      path += path.empty() ? fmt::format("M{:.1f} {:.1f}", x_of(step.x), level)
                           : fmt::format("H{:.1f}V{:.1f}", x_of(step.x), level);
    }
    if (path.empty()) return;
    body_ += fmt::format("<path d=\"{}H{:.1f}\" {}/>\n", path, right_, stroke_of(series));
    body_ += fmt::format("<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"3\" fill=\"{}\"/>\n", right_, level,
                         colours[series % colours.size()]);
  }

  // Returns where it ends.
  double draw_legend() {
    Point at{left_, chart_.height + legend_line / 2};
    for (int series = 0; series < size_of(chart_.series); ++series) {
      const std::string name = shortened(chart_.series[series].name, 70);
      const double width = legend_sample + 6 + text_width(name, svg_font_size);
      if (at.x > left_ && at.x + width > chart_.width) at = {left_, at.y + legend_line};
      body_ += svg_line(at, {at.x + legend_sample, at.y}, stroke_of(series));
      body_ += svg_text({at.x + legend_sample + 6, at.y + 4}, name);
      at.x += width + legend_line;
    }
    return at.y + legend_line;
  }

  const StepChart& chart_;
  Scale x_;
  Scale y_;
  double left_ = 0;
  double top_ = 12;
  double right_;
  double bottom_;
  std::string body_;
};

}  // namespace

std::string to_svg(const StepChart& chart) { return Drawing(chart).svg(); }

}  // namespace echelon::io
