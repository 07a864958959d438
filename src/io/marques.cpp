#include "io/marques.hpp"

#include <fmt/core.h>

#include "io/json_fields.hpp"
#include "io/numbered_sites.hpp"

namespace echelon::io {
namespace {

double read_number(const Json& json, const std::string& what, double least) {
  const double value = json.number(what);
  if (value < least || value > max_magnitude)
    json.fail(fmt::format("{} {} is beyond the limits of {:g} to 1e9", what, value, least));
  return value;
}

double read_amount(const JsonFields& fields, std::string_view name) {
  return read_number(fields.require(name), fields.label(name), 0);
}

Window read_window(const JsonFields& fields) {
  const std::string what = fields.label("time_window");
  const std::vector<Json>& ends = fields.require("time_window").items(what);
  if (ends.size() != 2) fields.require("time_window").fail(what + " must hold two times, [open, close]");
  return {Time::of(read_number(ends[0], what, 0)), Time::of(read_number(ends[1], what, 0))};
}

Fleet read_fleet(const JsonFields& file, const std::string& name) {
  const JsonFields fields(file.require(name), name, name + ".");
  fields.allow_only({"fleet_size", "capacity", "cost"});
  return {Load::of(read_amount(fields, "capacity")), Cost::of(read_amount(fields, "cost")), std::nullopt};
}

// Sites are named by their order, as in Dellaert's files. Calls read_rest(site, fields) for each.
template <class SiteType>
void read_sites(const JsonFields& file, std::string_view list, std::string_view kind, int limit,
                std::vector<SiteType>& sites, const auto& read_rest) {
  std::vector<std::string> names = {"id", "x", "y", "time_window", "service_time"};
  if (kind == "customer") names.emplace_back("demand");
  for (const Json& json : file.require(list).items(list)) {
    SiteType& site = add_numbered_site(sites, kind, limit, {}, json.line());
    const std::string label = fmt::format("{} \"{}\"", kind, site.id);
    const JsonFields fields(json, label, label + ": ");
    fields.allow_only(names);
    site.position = Point{read_number(fields.require("x"), fields.label("x"), -max_magnitude),
                          read_number(fields.require("y"), fields.label("y"), -max_magnitude)};
    read_rest(site, fields);
  }
}

}  // namespace

bool is_marques_json(std::string_view text) {
  const auto has = [&](std::string_view key) { return text.find(key) != std::string_view::npos; };
  return !has("\"format\"") && (has("_level_vehicles\"") || has("\"cdcs\""));
}

LoadedInstance parse_marques(std::string_view text) {
  const Json root =
      Json::parse(text, {{"customers", max_customers}, {"satellites", max_satellites}, {"cdcs", max_depots}});
  const JsonFields file(root, "the file", "");
  file.allow_only({"first_level_vehicles", "second_level_vehicles", "customers", "satellites", "cdcs"});
  LoadedInstance loaded;
  Instance& instance = loaded.instance;
  instance.trucks = read_fleet(file, "first_level_vehicles");
  instance.vans = read_fleet(file, "second_level_vehicles");
  read_sites(file, "cdcs", "depot", max_depots, instance.depots, [](Depot&, const JsonFields& fields) {
    if (fields.find("service_time") != nullptr && read_amount(fields, "service_time") != 0)
      fields.require("service_time").fail(fields.label("service_time must be 0 at a depot"));
  });
  read_sites(file, "satellites", "satellite", max_satellites, instance.satellites,
             [](Satellite& satellite, const JsonFields& fields) {
               satellite.service = Time::of(read_amount(fields, "service_time"));
             });
  read_sites(file, "customers", "customer", max_customers, instance.customers,
             [](Customer& customer, const JsonFields& fields) {
               customer.demand = Load::of(read_amount(fields, "demand"));
               customer.service = Time::of(read_amount(fields, "service_time"));
               customer.window = read_window(fields);
             });
  loaded.notes.emplace_back(
      "as in Dellaert's benchmark, the fleet sizes and the windows of depots and satellites do not bind");
  return loaded;
}

}  // namespace echelon::io
