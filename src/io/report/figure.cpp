// The map as a figure. Shape, fill, width and dashes carry the meaning; colour only groups the vans by
// satellite, so nothing is lost in grey.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <set>

#include "io/report/markup.hpp"
#include "io/report/report.hpp"

namespace echelon::io {
namespace {

constexpr double width = 640;
constexpr double margin = 36;
constexpr double legend_line = 20;
constexpr int most_labelled_customers = 50;  // beyond these, customers lose their ids, and vans their arrows
constexpr int longest_label = 24;
constexpr double shortest_leg_with_arrow = 30;
constexpr double shortest_leg_with_full_bow = 180;

constexpr std::array van_colours = {"#0072b2", "#d55e00", "#00875f", "#aa4499",
                                    "#8a6d00", "#5548b8", "#b2182b"};

struct Pen {
  std::string_view colour;
  double width = 1;
  std::string_view dashes = "none";
  double bow = 0;  // how far a leg swings to one side

  [[nodiscard]] std::string attributes() const {
    return fmt::format(R"(stroke="{}" stroke-width="{}" stroke-dasharray="{}")", colour, width, dashes);
  }
};

constexpr Pen truck_pen{"#000", 2.6, "none", 14};
constexpr Pen pickup_pen{"#777", 2.6, "8 5", 27};
constexpr Pen van_pen{van_colours[0], 1.1};
constexpr Pen garage_pen{"#777", 1, "2 3"};

// Hollow stands for a closed facility or an outsourced customer.
std::string marker(SiteKind kind, Point at, bool hollow, double customer_radius) {
  const auto shape = [&](std::string_view outline, std::string_view fill) {
    return fmt::format("<path d=\"M{:.1f} {:.1f}{}z\" fill=\"{}\" stroke=\"{}\"/>\n", at.x, at.y, outline,
                       hollow ? "#fff" : fill, hollow || kind == SiteKind::garage ? "#000" : "#fff");
  };
  if (kind == SiteKind::depot) return shape("m-7 -7h14v14h-14", "#000");
  if (kind == SiteKind::satellite) return shape("m0 -10l9 16h-18", "#000");
  if (kind == SiteKind::garage) return shape("m0 -7l7 7l-7 7l-7 -7", "#bbb");
  return fmt::format("<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"{}\" fill=\"{}\" stroke=\"#333\"/>\n", at.x,
                     at.y, customer_radius, hollow ? "#fff" : "#333");
}

double bearing(Point from, Point to) { return std::atan2(to.y - from.y, to.x - from.x); }

// The legs of trucks are parabolas, so that the way there and the way back part, and no truck seems to stop
// at a satellite that only lies on its line.
struct Leg {
  Point from;
  Point to;
  Pen pen;

  [[nodiscard]] double length() const { return std::hypot(to.x - from.x, to.y - from.y); }
  [[nodiscard]] double bow() const { return pen.bow / std::max(length(), shortest_leg_with_full_bow); }

  // Both are shares of the length.
  [[nodiscard]] Point at(double along, double aside) const {
    const Point step{to.x - from.x, to.y - from.y};
    return {from.x + along * step.x - aside * step.y, from.y + along * step.y + aside * step.x};
  }

  [[nodiscard]] std::string line() const {
    if (pen.bow == 0) return svg_line(from, to, pen.attributes());
    const Point control = at(0.5, 2 * bow());
    return fmt::format("<path d=\"M{:.1f} {:.1f}Q{:.1f} {:.1f} {:.1f} {:.1f}\" fill=\"none\" {}/>\n", from.x,
                       from.y, control.x, control.y, to.x, to.y, pen.attributes());
  }

  // On a straight leg it is off the middle, so that the arrows there and back do not meet.
  [[nodiscard]] std::string arrow() const {
    if (length() < shortest_leg_with_arrow) return "";
    const double size = 3 + 1.4 * pen.width;
    const Point centre = at(pen.bow == 0 ? 0.62 : 0.5, bow());
    return fmt::format(
        "<path d=\"M{0:.1f} 0L-{0:.1f} {1:.1f}V-{1:.1f}z\" fill=\"{2}\" "
        "transform=\"translate({3:.1f} {4:.1f}) rotate({5:.0f})\"/>\n",
        size, 0.7 * size, pen.colour, centre.x, centre.y, bearing(from, to) * 180 / std::numbers::pi);
  }
};

struct Box {
  double left, top, right, bottom;

  [[nodiscard]] bool meets(const Box& other) const {
    return left < other.right && other.left < right && top < other.bottom && other.top < bottom;
  }
};

class Figure {
 public:
  explicit Figure(const Account& account)
      : account_(account),
        instance_(account.instance),
        is_small_(size_of(instance_.customers) <= most_labelled_customers) {
    const auto less_likely = [](const Day& a, const Day& b) { return a.probability < b.probability; };
    if (!account.days.empty())
      day_ = &*std::max_element(account.days.begin(), account.days.end(), less_likely);
    place_sites();
  }

  [[nodiscard]] std::string svg() {
    if (day_ != nullptr) {
      // Backwards, so that the trucks lie on top.
      std::for_each(day_->vehicles.rbegin(), day_->vehicles.rend(),
                    [&](const Itinerary& one) { draw_route(one); });
    }
    for (int site = instance_.site_count() - 1; site >= 0; --site) draw_site(SiteIndex(site));
    for (SiteIndex site(0); site < instance_.site_count(); ++site) draw_label(site);
    draw_legend();
    draw_notes();
    return svg_drawing(width, bottom_, fmt::format("{} ({})", instance_.name, name_of(instance_.problem)),
                       body_);
  }

 private:
  // One scale for both axes, with north at the top.
  void place_sites() {
    Point low = *instance_.site(SiteIndex(0)).position;
    Point high = low;
    for (SiteIndex site(0); site < instance_.site_count(); ++site) {
      const Point at = places_.emplace_back(*instance_.site(site).position);
      low = {std::min(low.x, at.x), std::min(low.y, at.y)};
      high = {std::max(high.x, at.x), std::max(high.y, at.y)};
    }
    const double scale = (width - 2 * margin) / std::max({high.x - low.x, high.y - low.y, 1e-9});
    for (Point& at : places_)
      at = {width / 2 + scale * (at.x - (low.x + high.x) / 2), margin + scale * (high.y - at.y)};
    bottom_ = 2 * margin + scale * (high.y - low.y);
  }

  void draw_route(const Itinerary& vehicle) {
    const bool is_van = vehicle.kind == VehicleKind::van;
    Pen pen = is_van ? van_pen : vehicle.kind == VehicleKind::truck ? truck_pen : pickup_pen;
    if (is_van) pen.colour = van_colours[(vehicle.base - instance_.satellite_site(0)) % van_colours.size()];
    if (!is_small_) pen.width *= 0.6;
    vehicle_kinds_.insert(vehicle.kind);
    for (int leg = 1; leg < size_of(vehicle.visits); ++leg) {
      const SiteIndex from = vehicle.visits[leg - 1].site;
      const SiteIndex to = vehicle.visits[leg].site;
      const bool is_empty_run =
          kind_of(instance_, from) == SiteKind::garage || kind_of(instance_, to) == SiteKind::garage;
      const Leg road{places_[from], places_[to], is_empty_run ? garage_pen : pen};
      body_ += road.line();
      if (!is_empty_run && (is_small_ || !is_van)) body_ += road.arrow();
      bearings_[from].push_back(bearing(road.from, road.to));
      bearings_[to].push_back(bearing(road.to, road.from));
    }
  }

  [[nodiscard]] bool is_hollow(SiteIndex site) const {
    if (day_ == nullptr) return false;
    const auto lacks = [](const std::vector<int>& open, int one) {
      return std::count(open.begin(), open.end(), one) == 0;
    };
    const SiteKind kind = kind_of(instance_, site);
    if (kind == SiteKind::depot) return lacks(account_.solution.open_depots, site);
    if (kind == SiteKind::satellite)
      return lacks(account_.solution.open_satellites, site - instance_.satellite_site(0));
    const auto share = day_->outsourced.find(site - instance_.customer_site(0));
    return share != day_->outsourced.end() && share->second > 0;
  }

  [[nodiscard]] double radius(SiteIndex site) const {
    return kind_of(instance_, site) != SiteKind::customer ? 8 : is_small_ ? 3 : 1.4;
  }

  void draw_site(SiteIndex site) {
    const Point at = places_[site];
    const double size = radius(site);
    body_ += marker(kind_of(instance_, site), at, is_hollow(site), size);
    site_kinds_.insert({kind_of(instance_, site), is_hollow(site)});
    if (is_small_ || kind_of(instance_, site) != SiteKind::customer)
      taken_.push_back({at.x - size, at.y - size, at.x + size, at.y + size});
  }

  // Those first that are furthest from the roads to the site.
  [[nodiscard]] std::vector<Point> sides_of(SiteIndex site) {
    const auto crowding = [&](Point side) {
      double nearest = -1;
      for (const double road : bearings_[site])
        nearest = std::max(nearest, std::cos(road - bearing({}, side)));
      return nearest;
    };
    std::vector<Point> sides = {{0, -1}, {1, 0}, {-1, 0}, {0, 1}, {1, -1}, {-1, -1}, {1, 1}, {-1, 1}};
    std::stable_sort(sides.begin(), sides.end(), [&](Point a, Point b) { return crowding(a) < crowding(b); });
    return sides;
  }

  // Whether a label there would be read as that of another facility.
  [[nodiscard]] bool misleads(Point at, SiteIndex site) const {
    const auto distance = [&](Point place) { return std::hypot(place.x - at.x, place.y - at.y); };
    return std::any_of(places_.begin(), places_.begin() + instance_.customer_site(0),
                       [&](Point place) { return distance(place) < distance(places_[site]); });
  }

  // Takes the first free side of the site, or none.
  void draw_label(SiteIndex site) {
    const bool is_customer = kind_of(instance_, site) == SiteKind::customer;
    if (is_customer && !is_small_) return;
    const std::string text = shortened(instance_.site(site).id, longest_label);
    const double font = is_customer ? 10 : 13;
    const double half = text_width(text, font) / 2 + 1;
    for (const Point side : sides_of(site)) {
      const double gap = radius(site) + (side.x != 0 && side.y != 0 ? 0.5 : 3);
      const Point at{places_[site].x + side.x * (gap + half), places_[site].y + side.y * (gap + font / 2)};
      const Box box{at.x - half, at.y - font / 2, at.x + half, at.y + font / 2};
      const auto is_in_the_way = [&](const Box& other) { return box.meets(other); };
      if (box.left < 0 || box.right > width || std::any_of(taken_.begin(), taken_.end(), is_in_the_way))
        continue;
      if (!is_customer && misleads(at, site)) continue;
      taken_.push_back(box);
      const std::string style = fmt::format(R"(text-anchor="middle" font-size="{}" font-weight="{}")", font,
                                            is_customer ? "normal" : "bold");
      // The halo is a text of its own, because converters to PDF ignore paint-order.
      const Point baseline{at.x, at.y + 0.36 * font};
      body_ += svg_text(baseline, text, style + R"( stroke="#fff" stroke-width="3" stroke-linejoin="round")");
      body_ += svg_text(baseline, text, style);
      return;
    }
  }

  // Lists only what the map shows.
  void draw_legend() {
    Point at{margin, bottom_ + legend_line / 2};
    const auto entry = [&](const std::string& name, double sample) {
      const double length = sample + 6 + text_width(name, svg_font_size);
      if (at.x + length > width - margin / 2) at = {margin, at.y + legend_line};
      const Point start = at;
      body_ += svg_text({at.x + sample + 6, at.y + 4}, name);
      at.x += length + 12;
      return start;
    };
    const auto line_entry = [&](const std::string& name, const Pen& pen) {
      const Point start = entry(name, 28);
      body_ += svg_line(start, {start.x + 28, start.y}, pen.attributes());
    };
    for (const auto& [kind, hollow] : site_kinds_) {
      const char* const state = !hollow ? "" : kind == SiteKind::customer ? "outsourced " : "unused ";
      const Point start = entry(state + std::string(name_of(kind)), 16);
      body_ += marker(kind, {start.x + 8, start.y}, hollow, 3);
    }
    for (const VehicleKind kind : vehicle_kinds_) {
      line_entry(std::string(name_of(kind)), kind == VehicleKind::van     ? van_pen
                                             : kind == VehicleKind::truck ? truck_pen
                                                                          : pickup_pen);
    }
    if (day_ != nullptr && (instance_.trucks.garage || instance_.vans.garage))
      line_entry("to or from a garage", garage_pen);
    bottom_ = at.y + legend_line;
  }

  void draw_notes() {
    const auto note = [&](std::string_view text, std::string_view attributes) {
      body_ += svg_text({margin, bottom_ + 4}, text, attributes);
      bottom_ += legend_line;
    };
    if (day_ != nullptr && instance_.rules().two_stage()) {
      note(fmt::format("Routes of scenario {} of {}, with probability {:.3g}",
                       day_ - account_.days.data() + 1, account_.days.size(), day_->probability),
           "");
    }
    if (!account_.check.passed()) note(verdict(account_), R"(font-weight="bold" fill="#b2182b")");
  }

  const Account& account_;
  const Instance& instance_;
  bool is_small_;
  const Day* day_ = nullptr;
  std::vector<Point> places_;                    // by site
  std::vector<Box> taken_;                       // by markers and labels
  std::map<int, std::vector<double>> bearings_;  // by site, of the roads to it
  std::set<std::pair<SiteKind, bool>> site_kinds_;
  std::set<VehicleKind> vehicle_kinds_;
  double bottom_ = 0;
  std::string body_;
};

}  // namespace

std::string figure_of(const Account& account) { return Figure(account).svg(); }

}  // namespace echelon::io
