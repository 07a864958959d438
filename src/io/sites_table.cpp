#include "io/sites_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <set>

#include "io/clock_time.hpp"
#include "io/csv.hpp"
#include "io/input_errors.hpp"
#include "io/numbered_sites.hpp"
#include "io/site_columns.hpp"
#include "io/site_times.hpp"
#include "io/text_file.hpp"
#include "model/fields.hpp"
#include "model/wording.hpp"

namespace echelon::io {
namespace {

constexpr double kilometres_per_degree = 111.195;

// Reading stops there. It leaves room to name the limit on a kind of site, which is the better message.
constexpr int max_site_rows = 2 * max_customers;

// One row. It remembers which cells were read, so that no other goes unnoticed. Its errors lack the line.
class SiteRow {
 public:
  SiteRow(const CsvTable& table, const SiteColumns& columns, const CsvRow& row, Problem problem)
      : table_(table), columns_(columns), row_(row), problem_(problem) {}

  [[nodiscard]] int line() const { return row_.line; }

  // Empty for a cell that says nothing, and for one that the problem has no use for but that holds 0.
  std::string_view text(std::string_view meaning, FieldUse field = {}) {
    const auto entry = columns_.find(meaning);
    if (entry == columns_.end()) return "";
    read_.insert(entry->second);
    const std::string& cell = row_.cells[entry->second];
    if (meaning != "id" && (cell == "-" || cell == "\u2013")) return "";
    if (cell.empty() || is_used(field, problem_)) return cell;
    if (is_zero(cell)) return "";
    throw InputError(
        fmt::format("the column {} {}", in_quotes(name(meaning)), explain_unused(*field, problem_)));
  }

  std::optional<double> number(std::string_view meaning, double least, double most, FieldUse field = {}) {
    const std::string_view cell = text(meaning, field);
    if (cell.empty()) return std::nullopt;
    const std::optional<double> value = table_.marks.read(cell);
    if (!value && meaning == "service" && parse_clock_time(cell))
      throw InputError(fmt::format("{} must be a number of minutes, not {}", name(meaning), in_quotes(cell)));
    if (!value) throw InputError(fmt::format("{} {}", name(meaning), table_.marks.explain(cell)));
    if (least == 0) refuse_if_only_other_columns_decide(meaning, cell);
    if (*value < least || *value > most)
      throw InputError(
          fmt::format("{} {} is beyond the limits of {:g} to {:g}", name(meaning), *value, least, most));
    return value;
  }

  // As the visitor of fields.hpp.
  auto amounts() {
    return [this](std::string_view meaning, FieldUse field, auto& value) {
      if (meaning == "close") return;  // may be a clock time
      if (const auto amount = number(meaning, 0, max_magnitude, field))
        value = decltype(quantity_in(value))::of(*amount);
    };
  }

  void refuse_unread(std::string_view kind) {
    for (const auto& [meaning, column] : columns_) {
      if (read_.contains(column) || text(meaning).empty() || is_zero(row_.cells[column])) continue;
      throw InputError(
          fmt::format("a {} has no {} in a sites table, but the column {} holds {}; empty the cell", kind,
                      meaning, in_quotes(name(meaning)), in_quotes(row_.cells[column])));
    }
  }

  [[nodiscard]] bool is_zero(std::string_view cell) const {
    const std::optional<ClockTime> clock = parse_clock_time(cell);
    return clock ? clock->time == Time() : table_.marks.read(cell) == 0;
  }

 private:
  // Pasted coordinates or a date may have another decimal mark than the amounts, and must not turn 1.200
  // into 1.2.
  void refuse_if_only_other_columns_decide(std::string_view meaning, std::string_view cell) const {
    DecimalMarks own = table_.marks.afresh();
    if (own.read(cell)) return;
    for (const CsvRow& other : table_.rows) own.observe(other.cells[columns_.find(meaning)->second]);
    if (!own.read(cell)) throw InputError(fmt::format("{} {}", name(meaning), own.explain(cell)));
  }

  [[nodiscard]] const std::string& name(std::string_view meaning) const {
    return table_.header[columns_.find(meaning)->second];
  }

  const CsvTable& table_;
  const SiteColumns& columns_;
  const CsvRow& row_;
  Problem problem_;
  std::set<int> read_;
};

std::vector<Point*> positions_of(Instance& instance) {
  std::vector<Point*> points;
  const auto add = [&](Site& site) {
    if (site.position) points.push_back(&*site.position);
  };
  std::ranges::for_each(instance.depots, add);
  std::ranges::for_each(instance.satellites, add);
  std::ranges::for_each(instance.customers, add);
  if (instance.trucks.garage) add(*instance.trucks.garage);
  if (instance.vans.garage) add(*instance.vans.garage);
  return points;
}

// From longitude and latitude to kilometres east and north of the first site, to the metre.
void flatten(const std::vector<Point*>& points) {
  if (points.empty()) return;
  const Point origin = *points.front();
  const double shrink = std::cos(origin.y * std::numbers::pi / 180);
  const auto kilometres = [](double degrees) {
    return std::round(degrees * kilometres_per_degree * 1000) / 1000 + 0;
  };
  for (Point* point : points)
    *point = {kilometres(std::remainder(point->x - origin.x, 360) * shrink), kilometres(point->y - origin.y)};
}

// A city spans less than a degree or two, and hardly lies at 0, 0.
bool look_like_degrees(const std::vector<Point*>& points) {
  return points.size() > 2 && std::ranges::all_of(points, [&](const Point* point) {
           const double reach = std::max(std::abs(point->x), std::abs(point->y));
           return reach > 5 && reach <= 180 && std::abs(point->x - points.front()->x) < 1 &&
                  std::abs(point->y - points.front()->y) < 1;
         });
}

class SitesReader {
 public:
  SitesReader(std::string_view text, const ReadOptions& options)
      : table_(parse_csv(text, count_site_columns, max_site_rows)),
        columns_(match_site_columns(table_, loaded_.notes)),
        times_(table_.marks),
        has_matrix_(!options.matrix.empty() || !options.time_matrix.empty()) {
    instance_.problem = options.problem.value_or(Problem::two_echelon_vrptw);
    if (!options.problem) note("the table is read as a 2e-vrptw; --problem chooses another");
  }

  LoadedInstance read() {
    check_header();
    for (const CsvRow& cells : table_.rows) {
      SiteRow row(table_, columns_, cells, instance_.problem);
      add_site(row);
    }
    if (!table_.short_lines.empty()) {
      note(fmt::format("the last cells of {} are missing and count as empty, first on line {}",
                       count_of(size_of(table_.short_lines), "row"), table_.short_lines.front()));
    }
    link_to_depots();
    finish_times();
    finish_positions();
    return std::move(loaded_);
  }

 private:
  // What a customer says about depots, which may stand further down.
  struct DepotLink {
    int line = 0;
    std::string depot;
    std::optional<Time> release;
  };

  [[nodiscard]] bool has(std::string_view meaning) const { return columns_.contains(meaning); }
  [[nodiscard]] bool is_in_degrees() const { return !has("x") && has("latitude"); }
  void note(std::string text) { loaded_.notes.push_back(std::move(text)); }

  void check_header() {
    const auto fail = [&](const std::string& complaint) { fail_at_line(table_.header_line, complaint); };
    if (!has("kind")) fail("the header has no column \"kind\", which says depot, satellite or customer");
    if (!has("demand") && !has("pickup")) fail("the header has no column \"demand\"");
    if (has("x") != has("y")) fail(fmt::format("the header has no column \"{}\"", has("x") ? "y" : "x"));
    if (!has("x") && has("latitude") != has("longitude"))
      fail(fmt::format("the header has no column \"{}\"", has("latitude") ? "longitude" : "latitude"));
    if (is_in_degrees() && !has_matrix_) {
      fail(
          "latitude and longitude are degrees, which give no distances or travel times; add the roads with "
          "--matrix FILE, or name the columns x and y if they are planar");
    }
    if (!has("x") && !has_matrix_) fail("the header has no columns x and y; add them, or give --matrix FILE");
    if (has("x") && columns_.erase("latitude") + columns_.erase("longitude") > 0)
      note("ignored latitude and longitude, since there are x and y");
    if (!has("id"))
      note("there is no column id, so the sites are named D1, S1, C1 and so on, in their order");
  }

  void add_site(SiteRow& row) {
    const std::string line = fmt::format("line {}", row.line());
    const std::string_view kind = with_place(line, [&] {
      if (row.text("kind").empty()) throw InputError("the kind is empty; write depot, satellite or customer");
      return parse_site_kind(row.text("kind"));
    });
    Site& site = make_site(kind, row.line());
    if (has("id")) site.id = row.text("id");
    if (site.id.empty()) {
      fail_at_line(row.line(), fmt::format("the {} has no id in the column {}", kind,
                                           in_quotes(table_.header[columns_.at("id")])));
    }
    if (!is_utf8(site.id)) fail_at_line(row.line(), "the id is not UTF-8; save the file as \"CSV UTF-8\"");
    with_place(fmt::format("{}: {} {}", line, kind, in_quotes(site.id)), [&] {
      if (const auto [first, is_new] = lines_.emplace(site.id, row.line()); !is_new)
        throw InputError(fmt::format("duplicate id: line {} has it too", first->second));
      site.position = read_position(row);
      if (kind == "depot") visit_depot(instance_.depots.back(), row.amounts());
      if (kind == "satellite") read_satellite(row, instance_.satellites.back());
      if (kind == "customer") read_customer(row, instance_.customers.back());
      row.refuse_unread(kind);
    });
  }

  Site& make_site(std::string_view kind, int line) {
    if (kind == "customer") return add_numbered_site(instance_.customers, kind, max_customers, {}, line);
    if (kind == "satellite") return add_numbered_site(instance_.satellites, kind, max_satellites, {}, line);
    const Field field = kind == "depot" ? Field::depots : Field::garage;
    if (!instance_.rules().uses(field))
      fail_at_line(line, fmt::format("a {} {}", kind, explain_unused(field, instance_.problem)));
    if (kind == "depot") return add_numbered_site(instance_.depots, kind, max_depots, {}, line);
    std::optional<Site>& garage = kind == "truck garage" ? instance_.trucks.garage : instance_.vans.garage;
    if (garage) fail_at_line(line, fmt::format("there can be only one {}", kind));
    garage = Site{kind == "truck garage" ? "G1" : "G2", std::nullopt};
    return *garage;
  }

  std::optional<Point> read_position(SiteRow& row) const {
    const bool degrees = is_in_degrees();
    const char* const across = degrees ? "longitude" : "x";
    const char* const up = degrees ? "latitude" : "y";
    const auto coordinate = [&](const char* name, double most) { return row.number(name, -most, most); };
    const std::optional<double> x = coordinate(across, degrees ? 180 : max_magnitude);
    const std::optional<double> y = coordinate(up, degrees ? 90 : max_magnitude);
    if (x && y) return Point{*x, *y};
    if (x || y || !has_matrix_) throw InputError(fmt::format("{} is empty", x ? up : across));
    return std::nullopt;
  }

  // From one column or from two. Without a start, it starts at 0.
  std::optional<Window> read_window(SiteRow& row, Field field) {
    const std::string_view span = row.text("window", field);
    const std::string_view open = row.text("open", field);
    const std::string_view close = row.text("close", field);
    if (!span.empty() && !(open.empty() && close.empty()))
      throw InputError("the window is given twice, as a span and by its ends; empty one of them");
    if (!span.empty()) return times_.read_window(span, "window", row.line());
    if (!close.empty()) return times_.read_window(open.empty() ? "0" : open, close, "window", row.line());
    if (open.empty() || row.is_zero(open)) return std::nullopt;
    throw InputError(
        fmt::format("the window opens at {} but has no end; fill in the column close", in_quotes(open)));
  }

  void read_satellite(SiteRow& row, Satellite& satellite) {
    visit_satellite(satellite, row.amounts());
    const std::optional<Window> window = read_window(row, Field::satellite_close);
    if (!window) return;
    if (window->open != Time())
      throw InputError("a satellite is open from time 0; give only the time when it closes");
    satellite.close = window->close;
  }

  void read_customer(SiteRow& row, Customer& customer) {
    visit_customer(customer, row.amounts());
    if (row.text("demand").empty() && row.text("pickup").empty())
      throw InputError("the demand is empty; write 0 for a visit without freight");
    customer.window = read_window(row, Field::customer_window);
    DepotLink& link = links_.emplace_back();
    link.line = row.line();
    link.depot = row.text("depot", Field::customer_depot);
    if (const std::string_view release = row.text("release", Field::customer_release); !release.empty())
      link.release = times_.read_time(release, "release", row.line());
  }

  void link_to_depots() {
    std::vector<std::string> ids;
    for (const Depot& depot : instance_.depots) ids.push_back(depot.id);
    for (int index = 0; index < size_of(links_); ++index) {
      const DepotLink& link = links_[index];
      Customer& customer = instance_.customers[index];
      for (int depot = 0; depot < size_of(ids); ++depot) {
        if (link.release) customer.release[depot] = *link.release;
        if (link.depot == ids[depot]) customer.depot = depot;
      }
      if (!link.depot.empty() && !customer.depot) {
        fail_at_line(link.line, fmt::format("customer {}: {}", in_quotes(customer.id),
                                            explain_unknown("depot", link.depot, ids)));
      }
    }
  }

  void finish_times() {
    times_.refuse_disguised_clock_times();
    loaded_.has_clock_times = times_.are_clock_times();
    if (!loaded_.has_clock_times) {
      if (has("window") || has("close"))
        note("times are plain numbers, in the unit of the travel times; write 08:30 for a time of day");
      return;
    }
    if (has("service") && names_hours_or_seconds(table_.header[columns_.at("service")])) {
      fail_at_line(table_.header_line, fmt::format("beside clock times, the column {} must be in minutes",
                                                   in_quotes(table_.header[columns_.at("service")])));
    }
    note(fmt::format(
        "clock times count as minutes since midnight, so services are in minutes and {}",
        has_matrix_ ? "so are the matrix's travel times" : "one unit of distance takes a minute"));
  }

  void finish_positions() {
    if (is_in_degrees()) {
      flatten(positions_of(instance_));
      note("latitude and longitude serve only the map, as kilometres east and north");
    } else if (!has_matrix_ && look_like_degrees(positions_of(instance_))) {
      note("x and y look like degrees, but are taken as planar; if they are degrees, give --matrix FILE");
    }
  }

  LoadedInstance loaded_;
  Instance& instance_ = loaded_.instance;
  CsvTable table_;
  SiteColumns columns_;
  SiteTimes times_;
  bool has_matrix_;
  std::map<std::string, int> lines_;  // by id
  std::vector<DepotLink> links_;      // by customer
};

}  // namespace

bool is_sites_table(std::string_view text) {
  return count_site_columns(find_header(text, count_site_columns)) >= 3;
}

LoadedInstance parse_sites_table(std::string_view text, const ReadOptions& options) {
  return SitesReader(text, options).read();
}

}  // namespace echelon::io
