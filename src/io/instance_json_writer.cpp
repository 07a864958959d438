// One site or matrix row per line. Fields that say nothing are left out.
#include "io/instance_json.hpp"
#include "io/json.hpp"
#include "io/json_writer.hpp"
#include "model/fields.hpp"

namespace echelon::io {
namespace {

// A visitor of fields.hpp that writes them. What every problem uses is written even where it is 0.
struct Amounts {
  JsonWriter& object;

  template <class Value>
  void operator()(std::string_view name, FieldUse field, const Value& value) const {
    if (!field || is_set(value)) object.add(name, value.text());
  }
  template <class Value>
  void operator()(std::string_view name, FieldUse, const std::optional<Value>& value) const {
    if (value) object.add(name, value->text());
  }
};

JsonWriter write_site(const Site& site) {
  JsonWriter object = JsonWriter::object();
  object.add_text("id", site.id);
  if (site.position) object.add("x", json_number(site.position->x)).add("y", json_number(site.position->y));
  return object;
}

std::string write_allocation_costs(const Instance& instance, const Customer& customer) {
  std::map<int, JsonWriter> by_depot;
  for (const auto& [pair, cost] : customer.allocation_cost) {
    by_depot.try_emplace(pair.first, JsonWriter::object())
        .first->second.add(instance.satellites[pair.second].id, cost.text());
  }
  JsonWriter object = JsonWriter::object();
  for (const auto& [depot, costs] : by_depot) object.add(instance.depots[depot].id, costs.on_one_line());
  return object.on_one_line();
}

template <class Value, class Sites>
std::string write_by_id(const std::map<int, Value>& values, const Sites& sites) {
  JsonWriter object = JsonWriter::object();
  for (const auto& [site, value] : values) object.add(sites[site].id, value.text());
  return object.on_one_line();
}

void write_customer(JsonWriter& object, const Instance& instance, const Customer& customer) {
  visit_customer(customer, Amounts{object});
  if (const auto& window = customer.window) {
    object.add("window", JsonWriter::list().add(window->open.text()).add(window->close.text()).on_one_line());
  }
  if (customer.depot) object.add_text("depot", instance.depots[*customer.depot].id);
  if (!customer.release.empty()) object.add("release", write_by_id(customer.release, instance.depots));
  if (!customer.allocation_cost.empty())
    object.add("allocation_cost", write_allocation_costs(instance, customer));
}

std::string write_sites(const auto& sites, const auto& write_fields) {
  JsonWriter list = JsonWriter::list();
  for (const auto& site : sites) {
    JsonWriter object = write_site(site);
    write_fields(object, site);
    list.add(object.on_one_line());
  }
  return list.on_lines();
}

std::string write_fleet(const Fleet& fleet) {
  JsonWriter object = JsonWriter::object();
  visit_fleet(fleet, FieldUse(), Amounts{object});
  if (fleet.garage) object.add("garage", write_site(*fleet.garage).on_one_line());
  return object.on_one_line();
}

std::string write_table(const RoadMatrix& matrix, const auto& entry) {
  JsonWriter rows = JsonWriter::list();
  for (SiteIndex from(0); from < matrix.sites(); ++from) {
    JsonWriter row = JsonWriter::list();
    for (SiteIndex to(0); to < matrix.sites(); ++to) {
      const std::optional<Road> road = matrix.road(from, to);
      row.add(road ? entry(*road).text() : "null");
    }
    rows.add(row.on_one_line());
  }
  return rows.on_lines();
}

std::string write_matrix(const Instance& instance, const RoadMatrix& matrix) {
  JsonWriter ids = JsonWriter::list();
  for (SiteIndex site(0); site < matrix.sites(); ++site) ids.add(json_string(instance.site(site).id));
  const std::string costs = write_table(matrix, [](Road road) { return road.cost; });
  const std::string times = write_table(matrix, [](Road road) { return road.time; });
  JsonWriter object = JsonWriter::object();
  object.add("ids", ids.on_one_line()).add("cost", costs);
  if (times != costs) object.add("time", times);
  return object.on_lines();
}

std::string write_scenarios(const Instance& instance) {
  JsonWriter list = JsonWriter::list();
  for (const Scenario& scenario : instance.scenarios) {
    JsonWriter object = JsonWriter::object();
    object.add("probability", json_number(scenario.probability));
    if (!scenario.demand.empty()) object.add("demand", write_by_id(scenario.demand, instance.customers));
    if (scenario.matrix) object.add("matrix", write_matrix(instance, *scenario.matrix));
    list.add(object.on_one_line());
  }
  return list.on_lines();
}

}  // namespace

std::string instance_to_json(const Instance& instance) {
  JsonWriter file = JsonWriter::object();
  file.add_text("format", instance_format);
  if (!instance.name.empty()) file.add_text("name", instance.name);
  file.add_text("problem", name_of(instance.problem)).add_text("rounding", name_of(instance.rounding));
  visit_time_limits(instance, Amounts{file});
  if (instance.rules().has_trucks()) file.add("trucks", write_fleet(instance.trucks));
  file.add("vans", write_fleet(instance.vans));
  if (instance.rules().has_trucks()) {
    file.add("depots", write_sites(instance.depots, [](JsonWriter& object, const Depot& depot) {
               visit_depot(depot, Amounts{object});
             }));
  }
  file.add("satellites", write_sites(instance.satellites, [](JsonWriter& object, const Satellite& satellite) {
             visit_satellite(satellite, Amounts{object});
           }));
  file.add("customers", write_sites(instance.customers, [&](JsonWriter& object, const Customer& customer) {
             write_customer(object, instance, customer);
           }));
  if (instance.matrix) file.add("matrix", write_matrix(instance, *instance.matrix));
  if (!instance.scenarios.empty()) file.add("scenarios", write_scenarios(instance));
  return file.on_lines() + '\n';
}

}  // namespace echelon::io
