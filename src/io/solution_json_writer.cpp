// One vehicle per line, and one more for each of its stops. Numbers are the exact decimals of their ticks.
#include "io/json.hpp"
#include "io/json_writer.hpp"
#include "io/solution_fields.hpp"
#include "io/solution_json.hpp"

namespace echelon::io {
namespace {

std::string write_trucks(const Instance& instance, const std::vector<Truck>& trucks) {
  const bool timed = instance.rules().timed;
  JsonWriter list = JsonWriter::list();
  for (int index = 0; index < size_of(trucks); ++index) {
    const Truck& truck = trucks[index];
    JsonWriter stops = JsonWriter::list();
    for (const TruckStop& stop : truck.stops) {
      JsonWriter object = JsonWriter::object();
      object.add_text("satellite", instance.satellites.at(stop.satellite).id);
      if (timed) object.add("arrival", stop.arrival.text()).add("departure", stop.departure.text());
      stops.add(object.add("load", stop.load.text()).on_one_line());
    }
    JsonWriter object = JsonWriter::object();
    object.add_text("id", truck_id(trucks, index)).add_text("depot", instance.depots.at(truck.depot).id);
    object.add_text("role", truck.role == TruckRole::delivery ? "delivery" : "pickup");
    if (timed) object.add("departure", truck.departure.text());
    list.add(object.add("stops", stops.on_lines()).on_one_line());
  }
  return list.on_lines();
}

std::string write_vans(const Instance& instance, const std::vector<Truck>& trucks,
                       const std::vector<Van>& vans) {
  const Rules& rules = instance.rules();
  JsonWriter list = JsonWriter::list();
  for (int index = 0; index < size_of(vans); ++index) {
    const Van& van = vans[index];
    JsonWriter stops = JsonWriter::list();
    for (const VanStop& stop : van.stops) {
      JsonWriter object = JsonWriter::object();
      object.add_text("customer", instance.customers.at(stop.customer).id);
      if (rules.timed) object.add("start", stop.start.text());
      if (stop.truck) object.add_text("truck", truck_id(trucks, *stop.truck));
      stops.add(object.on_one_line());
    }
    JsonWriter object = JsonWriter::object();
    object.add_text("id", van_id(vans, index))
        .add_text("satellite", instance.satellites.at(van.satellite).id);
    if (van.arrival || rules.limited_stays) object.add("arrival", van.arrival.value_or(van.departure).text());
    if (rules.timed) object.add("departure", van.departure.text());
    if (van.pickup_truck) object.add_text("pickup_truck", truck_id(trucks, *van.pickup_truck));
    list.add(object.add("stops", stops.on_lines()).on_one_line());
  }
  return list.on_lines();
}

std::string write_open(const Instance& instance, const Solution& solution) {
  JsonWriter list = JsonWriter::list();
  for (const int depot : solution.open_depots) list.add(json_string(instance.depots.at(depot).id));
  for (const int satellite : solution.open_satellites)
    list.add(json_string(instance.satellites.at(satellite).id));
  return list.on_one_line();
}

std::string write_allocation(const Instance& instance, const Solution& solution) {
  JsonWriter object = JsonWriter::object();
  for (const auto& [customer, allocation] : solution.allocation) {
    JsonWriter choice = JsonWriter::object();
    choice.add_text("depot", instance.depots.at(allocation.depot).id);
    choice.add_text("satellite", instance.satellites.at(allocation.satellite).id);
    object.add(instance.customers.at(customer).id, choice.on_one_line());
  }
  return object.on_lines();
}

std::string write_scenarios(const Instance& instance, const Solution& solution) {
  JsonWriter list = JsonWriter::list();
  for (const ScenarioPlan& plan : solution.scenarios) {
    JsonWriter outsourced = JsonWriter::object();
    for (const auto& [customer, share] : plan.outsourced)
      outsourced.add(instance.customers.at(customer).id, json_number(share));
    JsonWriter object = JsonWriter::object();
    object.add("trucks", write_trucks(instance, plan.trucks))
        .add("vans", write_vans(instance, plan.trucks, plan.vans));
    list.add(object.add("outsourced", outsourced.on_one_line()).on_lines());
  }
  return list.on_lines();
}

}  // namespace

std::string solution_to_json(const Instance& instance, const Solution& solution) {
  JsonWriter file = JsonWriter::object();
  file.add_text("format", solution_format).add_text("problem", name_of(instance.problem));
  file.add_text("status", name_of(solution.status));
  file.add("objective", solution.objective ? solution.objective->text() : "null");
  file.add("bound", solution.bound ? solution.bound->text() : "null");
  if (!solution.explanation.empty()) file.add_text("explanation", solution.explanation);
  file.add("open", write_open(instance, solution));
  if (instance.rules().two_stage()) {
    file.add("allocation", write_allocation(instance, solution))
        .add("scenarios", write_scenarios(instance, solution));
  } else {
    file.add("trucks", write_trucks(instance, solution.trucks))
        .add("vans", write_vans(instance, solution.trucks, solution.vans));
  }
  return file.add("statistics", write_statistics(solution.statistics)).on_lines() + '\n';
}

}  // namespace echelon::io
