#include <fmt/core.h>

#include <cmath>

#include "io/input_errors.hpp"
#include "io/json_fields.hpp"
#include "io/solution_fields.hpp"
#include "io/solution_json.hpp"
#include "io/text_file.hpp"
#include "model/wording.hpp"

namespace echelon::io {
namespace {

template <class Value>
Value read_quantity(const JsonFields& fields, std::string_view name) {
  const double value = fields.number(name);
  if (std::abs(value) > max_total)
    fields.require(name).fail(fmt::format("{} {} is beyond the limit of 9.2e12", fields.label(name), value));
  return Value::of(value);
}

template <class Value>
std::optional<Value> read_optional(const JsonFields& fields, std::string_view name) {
  return fields.find(name) == nullptr ? std::nullopt : std::optional(read_quantity<Value>(fields, name));
}

class SolutionReader {
 public:
  explicit SolutionReader(const Instance& instance)
      : instance_(instance),
        depots_("depot", instance.depots),
        satellites_("satellite", instance.satellites),
        customers_("customer", instance.customers) {}

  [[nodiscard]] Solution read(const Json& root) const {
    const JsonFields file(root, "the file", "");
    require_format(file, solution_format);
    file.allow_only({"format", "problem", "status", "objective", "bound", "explanation", "open", "trucks",
                     "vans", "allocation", "scenarios", "statistics"});
    if (file.find("problem") != nullptr && file.text("problem") != name_of(instance_.problem)) {
      file.require("problem").fail(
          fmt::format("this is a solution of {}, but the instance is read as {}; see --problem",
                      in_quotes(file.text("problem")), name_of(instance_.problem)));
    }
    Solution solution;
    solution.problem = instance_.problem;
    solution.status = read_status(file);
    solution.objective = read_optional<Cost>(file, "objective");
    solution.bound = read_optional<Cost>(file, "bound");
    if (file.find("explanation") != nullptr) solution.explanation = file.text("explanation");
    read_open(file, solution);
    read_vehicles(file, solution.trucks, solution.vans);
    file.for_each_member("allocation", [&](const std::string& customer, const Json& json) {
      const std::string name = "allocation of " + in_quotes(customer);
      const JsonFields fields(json, name, name + ": ");
      fields.allow_only({"depot", "satellite"});
      solution.allocation[customers_.find(customer, json, "allocation")] = {
          depots_.find(fields, "depot"), satellites_.find(fields, "satellite")};
    });
    for (const Json& json : file.list("scenarios"))
      solution.scenarios.push_back(read_scenario(json, size_of(solution.scenarios) + 1));
    if (const Json* statistics = file.find("statistics")) solution.statistics = read_statistics(*statistics);
    return solution;
  }

 private:
  void read_open(const JsonFields& file, Solution& solution) const {
    for (const Json& json : file.list("open")) {
      const std::string& id = json.text("each of open");
      if (depots_.contains(id)) {
        solution.open_depots.push_back(depots_.find(id, json, "open"));
      } else if (satellites_.contains(id)) {
        solution.open_satellites.push_back(satellites_.find(id, json, "open"));
      } else {
        json.fail("open: there is no depot or satellite " + in_quotes(id));
      }
    }
  }

  [[nodiscard]] ScenarioPlan read_scenario(const Json& json, int number) const {
    const std::string name = fmt::format("scenario {}", number);
    const JsonFields fields(json, name, name + ": ");
    fields.allow_only({"trucks", "vans", "outsourced"});
    ScenarioPlan plan;
    read_vehicles(fields, plan.trucks, plan.vans);
    fields.for_each_member("outsourced", [&](const std::string& customer, const Json& share) {
      const std::string what = fields.label("outsourced");
      plan.outsourced[customers_.find(customer, share, what)] =
          share.number(what + " share of " + in_quotes(customer));
    });
    return plan;
  }

  void read_vehicles(const JsonFields& owner, std::vector<Truck>& trucks, std::vector<Van>& vans) const {
    IdTable truck_ids("truck");
    IdTable van_ids("van");
    for (const Json& json : owner.list("trucks"))
      trucks.push_back(read_truck(vehicle_fields(json, owner.label("truck"), trucks.size() + 1, truck_ids)));
    for (const Json& json : owner.list("vans"))
      vans.push_back(read_van(vehicle_fields(json, owner.label("van"), vans.size() + 1, van_ids), truck_ids));
  }

  // A vehicle is named by its id where it has one, else by its position in the list.
  static JsonFields vehicle_fields(const Json& json, const std::string& kind, std::size_t position,
                                   IdTable& ids) {
    const std::string numbered = fmt::format("{} number {}", kind, position);
    const JsonFields anonymous(json, numbered, numbered + ": ");
    if (anonymous.find("id") == nullptr) return anonymous;
    const std::string& id = anonymous.text("id");
    const std::string name = kind + " " + in_quotes(id);
    if (!ids.add(id)) json.fail(name + ": duplicate id");
    return {json, name, name + ": "};
  }

  static JsonFields stop_fields(const Json& json, const JsonFields& vehicle, std::size_t number) {
    const std::string name = vehicle.label(fmt::format("stop {}", number));
    return {json, name, name + ": "};
  }

  [[nodiscard]] Time read_time(const JsonFields& fields, std::string_view name) const {
    return instance_.rules().timed ? read_quantity<Time>(fields, name) : Time();
  }

  [[nodiscard]] Truck read_truck(const JsonFields& fields) const {
    fields.allow_only({"id", "depot", "role", "departure", "stops"});
    Truck truck;
    truck.id = fields.text("id");
    truck.depot = depots_.find(fields, "depot");
    if (fields.find("role") != nullptr)
      truck.role = static_cast<TruckRole>(read_choice(fields, "role", {"delivery", "pickup"}));
    truck.departure = read_time(fields, "departure");
    for (const Json& json : fields.list("stops")) {
      const JsonFields stop = stop_fields(json, fields, truck.stops.size() + 1);
      stop.allow_only({"satellite", "arrival", "departure", "load"});
      truck.stops.push_back({satellites_.find(stop, "satellite"), read_time(stop, "arrival"),
                             read_time(stop, "departure"), read_quantity<Load>(stop, "load")});
    }
    return truck;
  }

  [[nodiscard]] Van read_van(const JsonFields& fields, const IdTable& trucks) const {
    const auto read_truck_id = [&](const JsonFields& owner, std::string_view name) {
      return owner.find(name) == nullptr ? std::nullopt : std::optional(trucks.find(owner, name));
    };
    fields.allow_only({"id", "satellite", "arrival", "departure", "pickup_truck", "stops"});
    Van van;
    van.id = fields.text("id");
    van.satellite = satellites_.find(fields, "satellite");
    van.arrival = read_optional<Time>(fields, "arrival");
    van.departure = read_time(fields, "departure");
    van.pickup_truck = read_truck_id(fields, "pickup_truck");
    for (const Json& json : fields.list("stops")) {
      const JsonFields stop = stop_fields(json, fields, van.stops.size() + 1);
      stop.allow_only({"customer", "start", "truck"});
      van.stops.push_back(
          {customers_.find(stop, "customer"), read_time(stop, "start"), read_truck_id(stop, "truck")});
    }
    return van;
  }

  const Instance& instance_;
  IdTable depots_;
  IdTable satellites_;
  IdTable customers_;
};

}  // namespace

Solution parse_solution(std::string_view text, const std::string& source, const Instance& instance) {
  return with_place(source, [&] { return SolutionReader(instance).read(Json::parse(text)); });
}

Solution read_solution(const std::string& path, const Instance& instance) {
  return parse_solution(read_text(path), path, instance);
}

}  // namespace echelon::io
