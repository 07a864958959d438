#include "io/lehmann.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "io/csv.hpp"
#include "io/input_errors.hpp"
#include "io/numbered_sites.hpp"
#include "model/generator.hpp"
#include "model/wording.hpp"

namespace echelon::io {
namespace {

constexpr std::array needed_columns = {"latitude", "longitude",    "start tw", "end tw",
                                       "demand",   "service time", "type",     "customer type"};

// Sites are named by their order, as in Dellaert's files, so that a plan fits both copies of a city.
constexpr std::array unread_columns = {"index", "id"};

// "Start_TW" becomes "start tw". Other names stay as they are.
std::string spelled_as_needed(const std::string& name) {
  const auto found = std::ranges::find(needed_columns, bare_name(name), bare_name);
  return found == needed_columns.end() ? name : *found;
}

int count_needed_columns(const Cells& header) {
  return static_cast<int>(std::ranges::count_if(header, [](const std::string& name) {
    return std::ranges::count(needed_columns, spelled_as_needed(name)) > 0;
  }));
}

// Returns a note for each column that the format does not have.
std::vector<std::string> check_header(const CsvTable& table) {
  for (const char* name : needed_columns) {
    if (std::ranges::count(table.header, table.header[table.column(name)]) > 1)
      throw InputError(fmt::format("the header has the column \"{}\" more than once", name));
  }
  std::vector<std::string> notes;
  for (const std::string& name : table.header) {
    if (!name.empty() &&
        std::ranges::count(needed_columns, name) + std::ranges::count(unread_columns, name) == 0)
      notes.push_back("ignored the column " + in_quotes(name));
  }
  return notes;
}

// One row, read by the names of its columns.
struct SiteRow {
  const CsvTable& table;
  const CsvTable::Row& row;

  [[noreturn]] void fail(const std::string& complaint) const { fail_at_line(row.line, complaint); }

  [[nodiscard]] const std::string& text(std::string_view name) const { return row.cells[table.column(name)]; }

  [[nodiscard]] double number(std::string_view name) const {
    const std::optional<double> value = table.number(row, table.column(name));
    if (!value) fail(fmt::format("{} is empty", name));
    if (std::abs(*value) > max_magnitude) fail(fmt::format("{} {} is beyond the limit of 1e9", name, *value));
    return *value;
  }

  [[nodiscard]] double amount(std::string_view name) const {
    const double value = number(name);
    if (value < 0) fail(fmt::format("{} {} is negative", name, value));
    return value;
  }

  [[nodiscard]] Point position() const { return {number("latitude"), number("longitude")}; }

  void refuse_customer_cells(std::string_view kind) const {
    for (const char* name : {"start tw", "end tw", "demand", "customer type"}) {
      if (!text(name).empty())
        fail(fmt::format("a {} has no {}, but the cell holds {}", kind, name, in_quotes(text(name))));
    }
  }
};

void add_depot(Instance& instance, const SiteRow& row) {
  row.refuse_customer_cells("depot");
  if (!row.text("service time").empty() && row.number("service time") != 0)
    row.fail("a depot has no service time, but the cell holds " + in_quotes(row.text("service time")));
  add_numbered_site(instance.depots, "depot", max_depots, row.position(), row.row.line);
}

void add_satellite(Instance& instance, const SiteRow& row) {
  row.refuse_customer_cells("satellite");
  add_numbered_site(instance.satellites, "satellite", max_satellites, row.position(), row.row.line).service =
      Time::of(row.amount("service time"));
}

void add_customer(Instance& instance, const SiteRow& row) {
  Customer& customer =
      add_numbered_site(instance.customers, "customer", max_customers, row.position(), row.row.line);
  const Window window{Time::of(row.amount("start tw")), Time::of(row.amount("end tw"))};
  if (window.close < window.open) {
    row.fail(fmt::format("customer \"{}\": window [{}, {}] closes before it opens", customer.id,
                         window.open.text(), window.close.text()));
  }
  customer.window = window;
  customer.service = Time::of(row.amount("service time"));
  const std::string type = in_lower_case(row.text("customer type"));
  if (type != "delivery" && type != "pickup")
    row.fail(explain_unknown("customer type", type, {"delivery", "pickup"}));
  (type == "pickup" ? customer.pickup : customer.demand) = Load::of(row.amount("demand"));
}

void add_site(Instance& instance, const SiteRow& row) {
  const std::string type = in_lower_case(row.text("type"));
  if (type == "depot") {
    add_depot(instance, row);
  } else if (type == "sat") {
    add_satellite(instance, row);
  } else if (type == "cust") {
    add_customer(instance, row);
  } else {
    row.fail(explain_unknown("type", type, {"depot", "sat", "cust"}));
  }
}

void deliver_everything(LoadedInstance& loaded) {
  int pickups = 0;
  for (Customer& customer : loaded.instance.customers) {
    if (customer.pickup > Load()) ++pickups;
    customer.demand += std::exchange(customer.pickup, Load());
  }
  loaded.instance.problem = Problem::two_echelon_vrptw;
  if (pickups > 0) loaded.notes.push_back(fmt::format("read {} as demand", count_of(pickups, "pickup")));
}

}  // namespace

bool is_lehmann_table(std::string_view text) {
  const Cells header = find_header(text, count_needed_columns);
  const auto has = [&](std::string_view name) {
    return std::ranges::count(header, name, spelled_as_needed) > 0;
  };
  return has("customer type") && has("latitude") && (has("start tw") || has("end tw"));
}

LoadedInstance parse_lehmann(std::string_view text, std::optional<Problem> read_as) {
  CsvTable table = parse_csv(text, count_needed_columns, 2 * max_customers);
  for (std::string& name : table.header) name = spelled_as_needed(name);
  LoadedInstance loaded{{}, check_header(table)};
  Instance& instance = loaded.instance;
  instance.problem = Problem::pickup_delivery_vrptw;
  instance.trucks = dellaert_trucks();
  instance.vans = dellaert_vans();
  for (const CsvTable::Row& row : table.rows) add_site(instance, {table, row});
  if (read_as && !rules_of(*read_as).pickups) deliver_everything(loaded);
  return loaded;
}

}  // namespace echelon::io
