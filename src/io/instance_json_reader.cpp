#include <fmt/core.h>

#include <cmath>

#include "io/input_errors.hpp"
#include "io/instance_json.hpp"
#include "io/json_fields.hpp"
#include "model/fields.hpp"
#include "model/wording.hpp"

namespace echelon::io {
namespace {

bool is_amount(double value) { return value >= 0 && value <= max_magnitude; }

// A cost, time or load.
double read_amount(const Json& json, std::string_view what) {
  const double value = json.number(what);
  if (!is_amount(value))
    json.fail(fmt::format("{} {} is {}", what, value, value < 0 ? "negative" : "above the limit of 1e9"));
  return value;
}

// `names` plus those that a function of fields.hpp visits.
std::vector<std::string> with_fields(std::vector<std::string> names, const auto& visit_fields) {
  visit_fields([&](const char* name, FieldUse, const auto&) { names.emplace_back(name); });
  return names;
}

// A site is named by its id where it has one, else by its position in the list.
JsonFields site_fields(const Json& json, std::string_view kind, std::size_t position) {
  const std::string numbered = fmt::format("{} number {}", kind, position);
  const JsonFields anonymous(json, numbered, numbered + ": ");
  if (anonymous.find("id") == nullptr) return anonymous;
  return {json, numbered, fmt::format("{} {}: ", kind, in_quotes(anonymous.text("id")))};
}

// One of the square tables of a matrix, in the order of its `ids`.
class Table {
 public:
  Table(const JsonFields& matrix, std::string_view name, const std::vector<Json>& ids)
      : label_(matrix.label(name)), rows_(matrix.require(name).items(label_)), ids_(ids) {
    if (rows_.size() != ids.size()) {
      matrix.require(name).fail(fmt::format("{} has {} for {}", label_, count_of(size_of(rows_), "row"),
                                            count_of(size_of(ids), "id")));
    }
    for (int row = 0; row < size_of(rows_); ++row) {
      const std::string what = fmt::format("{} row {}", label_, heading(row));
      const int columns = size_of(rows_[row].items(what));
      if (columns != size_of(ids))
        rows_[row].fail(
            fmt::format("{} has {} for {}", what, count_of(columns, "column"), count_of(size_of(ids), "id")));
    }
  }

  // Nothing for null.
  [[nodiscard]] std::optional<double> at(int row, int column) const {
    const Json& entry = rows_[row].items(label_)[column];
    if (entry.is_null()) return std::nullopt;
    if (entry.kind() == Json::Kind::number && is_amount(entry.number(label_))) return entry.number(label_);
    return read_amount(entry,
                       fmt::format("{} row {}, column {}: the entry", label_, heading(row), heading(column)));
  }

 private:
  [[nodiscard]] std::string heading(int position) const {
    return fmt::format("{} ({})", position + 1, in_quotes(ids_[position].text("id")));
  }

  std::string label_;
  const std::vector<Json>& rows_;
  const std::vector<Json>& ids_;
};

class InstanceReader {
 public:
  explicit InstanceReader(std::optional<Problem> read_as) : read_as_(read_as) {}

  Instance read(const Json& root) {
    const JsonFields file(root, "the file", "");
    require_format(file, instance_format);
    file.allow_only(with_fields({"format", "name", "problem", "rounding", "depots", "satellites", "customers",
                                 "trucks", "vans", "matrix", "scenarios"},
                                [&](const auto& visit) { visit_time_limits(instance_, visit); }));
    read_header(file);
    visit_time_limits(instance_, amounts_of(file));
    for (const Json& depot : read_list(file, "depots", Field::depots)) read_depot(depot);
    for (const Json& satellite : read_list(file, "satellites", FieldUse())) read_satellite(satellite);
    for (const Json& customer : read_list(file, "customers", FieldUse())) read_customer(customer);
    read_fleet(file, "trucks", Field::trucks, instance_.trucks);
    read_fleet(file, "vans", FieldUse(), instance_.vans);
    if (const Json* matrix = file.find("matrix")) instance_.matrix = read_matrix(*matrix, "matrix");
    for (const Json& scenario : read_list(file, "scenarios", Field::scenarios)) read_scenario(scenario);
    return std::move(instance_);
  }

 private:
  // A visitor of fields.hpp that fills them in.
  struct Amounts {
    const InstanceReader& reader;
    const JsonFields& fields;

    void operator()(std::string_view name, FieldUse field, auto& value) const {
      if (const Json* json = reader.find_used(fields, name, field)) {
        value = decltype(quantity_in(value))::of(read_amount(*json, fields.label(name)));
      }
    }
  };

  [[nodiscard]] Amounts amounts_of(const JsonFields& fields) const { return {*this, fields}; }

  const Json* find_used(const JsonFields& fields, std::string_view name, FieldUse field) const {
    const Json* json = fields.find(name);
    if (json != nullptr && !is_used(field, instance_.problem) && !(read_as_ && is_used(field, *read_as_))) {
      json->fail(fmt::format("{} {}", fields.label(name), explain_unused(*field, instance_.problem)));
    }
    return json;
  }

  void read_header(const JsonFields& file) {
    const auto parse = [&](std::string_view name, auto parser) {
      const std::string& text = file.text(name);
      return with_place(fmt::format("line {}", file.require(name).line()), [&] { return parser(text); });
    };
    instance_.problem =
        read_as_ && file.find("problem") == nullptr ? *read_as_ : parse("problem", parse_problem);
    if (file.find("rounding") != nullptr) instance_.rounding = parse("rounding", parse_rounding);
    if (file.find("name") != nullptr) instance_.name = file.text("name");
  }

  [[nodiscard]] const std::vector<Json>& read_list(const JsonFields& file, std::string_view name,
                                                   FieldUse field) const {
    const std::vector<Json>& items = file.list(name);
    if (!items.empty()) find_used(file, name, field);
    return items;
  }

  // Sites are read in the order of their numbering.
  void read_site(const JsonFields& fields, Site& site) {
    site.id = fields.text("id");
    if (!sites_.add(site.id))
      fields.require("id").fail(fields.label("duplicate id: an earlier site has it too"));
    if (fields.find("x") == nullptr && fields.find("y") == nullptr) return;
    const auto coordinate = [&](std::string_view name) {
      const double value = fields.number(name);
      if (std::abs(value) > max_magnitude)
        fields.require(name).fail(fmt::format("{} {} is beyond the limit of 1e9", fields.label(name), value));
      return value;
    };
    site.position = Point{coordinate("x"), coordinate("y")};
  }

  void read_depot(const Json& json) {
    Depot& depot = instance_.depots.emplace_back();
    const JsonFields fields = site_fields(json, "depot", instance_.depots.size());
    fields.allow_only(with_fields({"id", "x", "y"}, [&](const auto& visit) { visit_depot(depot, visit); }));
    read_site(fields, depot);
    visit_depot(depot, amounts_of(fields));
    depots_.add(depot.id);
  }

  void read_satellite(const Json& json) {
    Satellite& satellite = instance_.satellites.emplace_back();
    const JsonFields fields = site_fields(json, "satellite", instance_.satellites.size());
    fields.allow_only(
        with_fields({"id", "x", "y"}, [&](const auto& visit) { visit_satellite(satellite, visit); }));
    read_site(fields, satellite);
    visit_satellite(satellite, amounts_of(fields));
    satellites_.add(satellite.id);
  }

  void read_customer(const Json& json) {
    Customer& customer = instance_.customers.emplace_back();
    const JsonFields fields = site_fields(json, "customer", instance_.customers.size());
    fields.allow_only(with_fields({"id", "x", "y", "window", "depot", "release", "allocation_cost"},
                                  [&](const auto& visit) { visit_customer(customer, visit); }));
    read_site(fields, customer);
    visit_customer(customer, amounts_of(fields));
    customers_.add(customer.id);

    if (const Json* window = find_used(fields, "window", Field::customer_window)) {
      const std::string what = fields.label("window");
      const std::vector<Json>& ends = window->items(what);
      if (ends.size() != 2) window->fail(what + " must hold two times, [open, close]");
      customer.window = Window{Time::of(read_amount(ends[0], what + " start")),
                               Time::of(read_amount(ends[1], what + " end"))};
    }
    if (find_used(fields, "depot", Field::customer_depot) != nullptr)
      customer.depot = depots_.find(fields, "depot");
    find_used(fields, "release", Field::customer_release);
    fields.for_each_member("release", [&](const std::string& depot, const Json& time) {
      const std::string what = fields.label("release");
      customer.release[depots_.find(depot, time, what)] = Time::of(read_amount(time, what));
    });
    find_used(fields, "allocation_cost", Field::customer_allocation_cost);
    fields.for_each_member("allocation_cost", [&](const std::string& id, const Json& costs) {
      const std::string what = fields.label("allocation_cost");
      const int depot = depots_.find(id, costs, what);
      const std::vector<std::string>& satellites = costs.keys(what + " of " + in_quotes(id));
      for (int i = 0; i < size_of(satellites); ++i) {
        const Json& cost = costs.values(what)[i];
        customer.allocation_cost[{depot, satellites_.find(satellites[i], cost, what)}] =
            Cost::of(read_amount(cost, what));
      }
    });
  }

  void read_fleet(const JsonFields& file, const std::string& name, FieldUse use, Fleet& fleet) {
    const Json* json = find_used(file, name, use);
    if (json == nullptr) return;
    const JsonFields fields(*json, name, name + ".");
    fields.allow_only(with_fields({"garage"}, [&](const auto& visit) { visit_fleet(fleet, use, visit); }));
    visit_fleet(fleet, use, amounts_of(fields));
    if (const Json* garage = find_used(fields, "garage", Field::garage)) {
      const JsonFields site(*garage, name + ".garage", name + ".garage.");
      site.allow_only({"id", "x", "y"});
      fleet.garage = Site();
      read_site(site, *fleet.garage);
    }
  }

  // The site of each row and column.
  [[nodiscard]] std::vector<SiteIndex> read_matrix_ids(const JsonFields& fields) const {
    const std::string what = fields.label("ids");
    std::vector<SiteIndex> order;
    std::vector<bool> listed(instance_.site_count());
    for (const Json& id : fields.require("ids").items(what)) {
      const SiteIndex site(sites_.find(id.text("each of " + what), id, what));
      if (listed[site]) id.fail(fmt::format("{} lists {} twice", what, instance_.label(site)));
      listed[site] = true;
      order.push_back(site);
    }
    for (SiteIndex site(0); site < size_of(listed); ++site) {
      if (!listed[site]) fields.require("ids").fail(fmt::format("{} lacks {}", what, instance_.label(site)));
    }
    return order;
  }

  [[nodiscard]] RoadMatrix read_matrix(const Json& json, const std::string& name) const {
    const JsonFields fields(json, name, name + ".");
    fields.allow_only({"ids", "cost", "time"});
    const std::vector<SiteIndex> order = read_matrix_ids(fields);
    const Table costs(fields, "cost", fields.list("ids"));
    const Table times(fields, fields.find("time") != nullptr ? "time" : "cost", fields.list("ids"));
    RoadMatrix matrix(size_of(order));
    for (int row = 0; row < size_of(order); ++row) {
      for (int column = 0; column < size_of(order); ++column) {
        const std::optional<double> cost = costs.at(row, column);
        const std::optional<double> time = times.at(row, column);
        if (cost && time) matrix.set(order[row], order[column], Road{Cost::of(*cost), Time::of(*time)});
      }
    }
    return matrix;
  }

  void read_scenario(const Json& json) {
    Scenario& scenario = instance_.scenarios.emplace_back();
    const std::string name = fmt::format("scenario {}", instance_.scenarios.size());
    const JsonFields fields(json, name, name + ": ");
    fields.allow_only({"probability", "demand", "matrix"});
    scenario.probability = fields.number("probability");
    find_used(fields, "demand", Field::scenario_demand);
    fields.for_each_member("demand", [&](const std::string& id, const Json& demand) {
      const std::string what = fields.label("demand");
      scenario.demand[customers_.find(id, demand, what)] =
          Load::of(read_amount(demand, what + " of " + in_quotes(id)));
    });
    if (const Json* matrix = find_used(fields, "matrix", Field::scenario_matrix))
      scenario.matrix = read_matrix(*matrix, fields.label("matrix"));
  }

  std::optional<Problem> read_as_;
  Instance instance_;
  IdTable sites_{"site"};
  IdTable depots_{"depot"};
  IdTable satellites_{"satellite"};
  IdTable customers_{"customer"};
};

}  // namespace

Instance parse_instance_json(std::string_view text, std::optional<Problem> read_as) {
  const std::vector<ListLimit> limits = {{"depots", max_depots},
                                         {"satellites", max_satellites},
                                         {"customers", max_customers},
                                         {"scenarios", max_scenarios}};
  return InstanceReader(read_as).read(Json::parse(text, limits));
}

}  // namespace echelon::io
