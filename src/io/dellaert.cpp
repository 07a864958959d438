#include "io/dellaert.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/input_errors.hpp"
#include "io/number_rows.hpp"
#include "io/numbered_sites.hpp"
#include "io/text_lines.hpp"
#include "model/generator.hpp"
#include "model/wording.hpp"

namespace echelon::io {
namespace {

constexpr int customer_columns = 6;
constexpr int other_columns = 3;

NumberRow read_row(const TextLines& lines) {
  NumberRow row = read_numbers(lines);
  if (size_of(row.numbers) != customer_columns && size_of(row.numbers) != other_columns) {
    fail_at_line(
        row.line,
        fmt::format("found {}, but a customer row has 6 (x y open close demand service) and any other row 3",
                    count_of(size_of(row.numbers), "number")));
  }
  return row;
}

void read_customer(Instance& instance, const NumberRow& row) {
  if (!instance.satellites.empty()) {
    fail_at_line(row.line, "a customer row (6 numbers) follows a row of 3; is an earlier row cut short?");
  }
  add_customer(instance, row, {.x = 0, .demand = 4, .window = 2, .service = 5});
}

// The count of vehicles is no limit: the published optima use more.
Fleet read_fleet(const NumberRow& row) {
  if (row.numbers[0] < 0 || row.numbers[1] <= 0) {
    fail_at_line(row.line,
                 "after the depots comes a vehicle row (count capacity fixed_cost) with a positive capacity");
  }
  return {Load::of(row.numbers[1]), Cost::of(row.amount(2, "fixed cost")), std::nullopt};
}

// Two vehicle rows with a fixed cost of 0 look like depots. They give themselves away by a truck capacity
// that, read as a coordinate, lies far outside the city.
void refuse_free_vehicles(const Instance& instance, int last_line) {
  const int depots = size_of(instance.depots);
  if (depots < 3) return;
  const Point trucks = *instance.depots[depots - 2].position;
  const Point vans = *instance.depots[depots - 1].position;
  double extent = 0;
  for (SiteIndex site(0); site < instance.site_count(); ++site) {
    const Point point = *instance.site(site).position;
    if (site != depots - 2 && site != depots - 1)
      extent = std::max({extent, std::abs(point.x), std::abs(point.y)});
  }
  if (std::min({trucks.x, vans.x, vans.y}) > 0 && trucks.y > 2 * extent) {
    fail_at_line(
        last_line,
        "the last two rows may be depots, or vehicles with a fixed cost of 0; write vehicle rows with "
        "positive costs, and use --set trucks.fixed_cost=0 --set vans.fixed_cost=0");
  }
}

}  // namespace

// Below a title, only a whole customer row is evidence enough.
bool opens_dellaert_file(const TextLines& lines) {
  const TextLines first = below_title(lines);
  if (first.words().empty()) return starts_with_number(lines);
  if (size_of(first.words()) == customer_columns)
    return starts_with_number(first) || parse_number(first.words().back());
  return first.number() == lines.number() ? starts_with_number(first) : starts_with_number(lines);
}

LoadedInstance parse_dellaert(std::string_view text) {
  LoadedInstance loaded;
  Instance& instance = loaded.instance;
  std::vector<Fleet> fleets;
  int last_line = 1;
  for (TextLines lines = without_title(text, loaded.notes); lines.next();) {
    const NumberRow row = read_row(lines);
    last_line = row.line;
    if (size_of(row.numbers) == customer_columns) {
      read_customer(instance, row);
    } else if (instance.customers.empty()) {
      fail_at_line(row.line, "expected a customer row (x y open close demand service), but found 3 numbers");
    } else if (row.numbers[2] == 0 && fleets.empty()) {
      if (instance.satellites.empty())
        fail_at_line(row.line,
                     "expected a satellite row (x y service) with a positive service; 0 marks a depot");
      add_numbered_site(instance.depots, "depot", max_depots, row.position(0), row.line);
    } else if (instance.depots.empty()) {
      add_numbered_site(instance.satellites, "satellite", max_satellites, row.position(0), row.line).service =
          Time::of(row.amount(2, "service"));
    } else {
      if (fleets.size() == 2) fail_at_line(row.line, "unexpected row after the two vehicle rows");
      fleets.push_back(read_fleet(row));
    }
  }

  if (instance.depots.empty()) {
    fail_at_line(
        last_line,
        fmt::format("the file ends after {} and {} without a depot row (x y 0); it is cut short or damaged",
                    count_of(size_of(instance.customers), "customer"),
                    count_of(size_of(instance.satellites), "satellite")));
  }
  if (fleets.size() == 1)
    fail_at_line(last_line,
                 "the file ends after one vehicle row, but trucks and vans each need one; is it cut short?");
  if (fleets.empty()) {
    refuse_free_vehicles(instance, last_line);
    fleets = {dellaert_trucks(), dellaert_vans()};
    loaded.notes.push_back(fmt::format(
        "the file ends at line {} without vehicle rows; assuming trucks of capacity 200 and fixed cost 50, "
        "vans of capacity 50 and fixed cost 25",
        last_line));
  }
  instance.trucks = fleets[0];
  instance.vans = fleets[1];
  return loaded;
}

}  // namespace echelon::io
