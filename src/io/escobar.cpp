#include "io/escobar.hpp"

#include <fmt/core.h>

#include "io/input_errors.hpp"
#include "io/number_rows.hpp"
#include "io/numbered_sites.hpp"
#include "model/escobar_scale.hpp"
#include "model/wording.hpp"

namespace echelon::io {
namespace {

class EscobarReader {
 public:
  explicit EscobarReader(std::string_view text) : lines_(without_title(text, notes_)) {}

  LoadedInstance read() {
    const NumberRow size = next_row("size",
                                    "customers satellites depots suppliers garages van_capacity "
                                    "truck_capacity van_cost truck_cost VC");
    const int customers = size.count(0, "the count of customers", 1, max_customers);
    const int satellites = size.count(1, "the count of satellites", 1, max_satellites);
    const int depots = size.count(2, "the count of depots", 1, max_depots);
    const int commodities = size.count(3, "the count of suppliers", 1, max_customers);
    read_fleets(size);
    require_plain_costs(next_row("cost", "LB UB CN CF"));

    for (int i = 0; i < customers; ++i) read_customer(commodities);
    for (int i = 0; i < satellites; ++i) read_facility(instance_.satellites, "satellite", max_satellites);
    for (int i = 0; i < depots; ++i) read_facility(instance_.depots, "depot", max_depots);
    for (int i = 0; i < commodities; ++i) next_site("supplier", "number x y commodity weight");
    instance_.trucks.garage = Site{"G1", next_site("garage", "number x y").position(1)};
    instance_.vans.garage = Site{"G2", next_site("garage", "number x y").position(1)};
    for (int depot = 0; depot < depots; ++depot) read_releases(depot, commodities);
    if (lines_.next()) fail_at_line(lines_.number(), "unexpected row after the releases of the last depot");

    for (Satellite& satellite : instance_.satellites) satellite.capacity.reset();
    instance_.problem = Problem::malrps;
    shrink_as_escobar(instance_);
    notes_.emplace_back(
        "as in the published results, distances, windows, releases and opening costs are divided by 3 "
        "and rounded up, and max_wait is 4");
    notes_.emplace_back("the file's suppliers, satellite capacities and vehicle costs are not used");
    return {instance_, notes_};
  }

 private:
  NumberRow next_row(std::string_view kind) {
    if (!lines_.next())
      fail_at_line(last_line_, fmt::format("the file ends before a {} row; is it cut short?", kind));
    last_line_ = lines_.number();
    return read_numbers(lines_);
  }

  NumberRow next_row(std::string_view kind, std::string_view columns) {
    NumberRow row = next_row(kind);
    row.require_columns(kind, columns);
    return row;
  }

  // Sites of all kinds share one numbering.
  NumberRow next_site(std::string_view kind, std::string_view columns) {
    NumberRow row = next_row(kind, columns);
    row.require_number("site", ++sites_);
    return row;
  }

  void read_fleets(const NumberRow& row) {
    if (row.numbers[4] != 2)
      fail_at_line(row.line, fmt::format("there must be 2 garages, one per fleet, not {}", row.numbers[4]));
    if (row.numbers[5] <= 0 || row.numbers[6] <= 0)
      fail_at_line(row.line, "the capacities of vans and trucks must be positive");
    if (row.numbers[9] != 0)
      fail_at_line(row.line, fmt::format("VC is {}, but 2e-malrps has no cost per unit", row.numbers[9]));
    instance_.vans.capacity = Load::of(row.numbers[5]);
    instance_.trucks.capacity = Load::of(row.numbers[6]);
  }

  // Rounding a distance up before it is divided and rounded up changes nothing, so CN may be 1. The public
  // files write 0 for the factor CF, and mean 1.
  static void require_plain_costs(const NumberRow& row) {
    const auto require_0_or_1 = [&](int column, std::string_view name, std::string_view meaning) {
      if (row.numbers[column] == 0 || row.numbers[column] == 1) return;
      fail_at_line(row.line, fmt::format("{} is {}, but must be 0 or 1; for {}, use a matrix in JSON", name,
                                         row.numbers[column], meaning));
    };
    require_0_or_1(2, "CN", "other distances");
    require_0_or_1(3, "CF", "a factor on the trucks' roads");
  }

  void read_customer(int commodities) {
    const NumberRow row = next_site("customer", "number x y demand open close commodity");
    add_customer(instance_, row, {.x = 1, .demand = 3, .window = 4, .service = std::nullopt});
    commodity_of_.push_back(row.count(6, "the commodity", 1, commodities) - 1);
  }

  template <class Facilities>
  void read_facility(Facilities& facilities, std::string_view kind, int limit) {
    const NumberRow row = next_site(kind, "number x y opening_cost capacity");
    Facility& facility = add_numbered_site(facilities, kind, limit, row.position(1), row.line);
    facility.opening_cost = Cost::of(row.amount(3, "opening cost"));
    facility.capacity = Load::of(row.amount(4, "capacity"));
  }

  void read_releases(int depot, int commodities) {
    const NumberRow row = next_row("release");
    if (size_of(row.numbers) != commodities) {
      fail_at_line(row.line, fmt::format("found {}, but a release row has {}, one for each supplier",
                                         count_of(size_of(row.numbers), "number"), commodities));
    }
    for (int customer = 0; customer < size_of(instance_.customers); ++customer)
      instance_.customers[customer].release[depot] = Time::of(row.amount(commodity_of_[customer], "release"));
  }

  std::vector<std::string> notes_;
  TextLines lines_;
  int last_line_ = 1;
  int sites_ = 0;
  std::vector<int> commodity_of_;  // by customer
  Instance instance_;
};

}  // namespace

// Either of the first two rows gives it away, so that a fault in the other gets the right message. Below
// a title it takes both.
bool opens_escobar_file(const TextLines& lines) {
  TextLines row = below_title(lines);
  if (row.words().empty() || !starts_with_number(row)) return false;
  const bool titled = row.number() != lines.number();
  const std::size_t first = row.words().size();
  const bool costs_follow = row.next() && row.words().size() == 4;
  return titled ? first == 10 && costs_follow : first == 10 || (first != 6 && costs_follow);
}

LoadedInstance parse_escobar(std::string_view text) { return EscobarReader(text).read(); }

}  // namespace echelon::io
