// The plain numeric fields of an instance, listed once. Validation, `--problem`, `--set` and the JSON format
// all walk these lists, so they cannot disagree about a field's name or about who uses it.
//
// Each function calls `visit(name, field, value)`. `field` is absent for what every problem uses; `value` is
// a Cost, Time or Load, or an optional one, and is const if the owner is.
#pragma once

#include <optional>

#include "model/problem.hpp"

namespace echelon {

using FieldUse = std::optional<Field>;

[[nodiscard]] inline bool is_used(FieldUse field, Problem problem) {
  return !field || rules_of(problem).uses(*field);
}

void visit_time_limits(auto& instance, const auto& visit) {
  visit("horizon", Field::horizon, instance.horizon);
  visit("max_wait", Field::max_wait, instance.max_wait);
  visit("max_hold", Field::max_hold, instance.max_hold);
}

void visit_depot(auto& depot, const auto& visit) {
  visit("opening_cost", Field::depot_opening_cost, depot.opening_cost);
  visit("capacity", Field::depot_capacity, depot.capacity);
}

void visit_satellite(auto& satellite, const auto& visit) {
  visit("service", Field::satellite_service, satellite.service);
  visit("opening_cost", Field::satellite_opening_cost, satellite.opening_cost);
  visit("capacity", Field::satellite_capacity, satellite.capacity);
  visit("close", Field::satellite_close, satellite.close);
}

void visit_customer(auto& customer, const auto& visit) {
  visit("demand", FieldUse(), customer.demand);
  visit("pickup", Field::customer_pickup, customer.pickup);
  visit("service", Field::customer_service, customer.service);
  visit("outsourcing_cost", Field::customer_outsourcing_cost, customer.outsourcing_cost);
}

// `use` is Field::trucks for the trucks, and absent for the vans.
void visit_fleet(auto& fleet, FieldUse use, const auto& visit) {
  visit("capacity", use, fleet.capacity);
  visit("fixed_cost", use, fleet.fixed_cost);
}

// Whether a field says anything: it differs from what a file that omits it means.
template <class Value>
[[nodiscard]] bool is_set(const Value& value) {
  return !(value == Value());
}

// The quantity in a field, be it optional or not; 0 if absent.
template <class Value>
[[nodiscard]] Value quantity_in(const Value& value) {
  return value;
}
template <class Value>
[[nodiscard]] Value quantity_in(const std::optional<Value>& value) {
  return value.value_or(Value());
}

}  // namespace echelon
