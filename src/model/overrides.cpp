// `--set KEY=VALUE` for the fields of an instance.
#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "base/errors.hpp"
#include "model/edits.hpp"
#include "model/fields.hpp"
#include "model/wording.hpp"

namespace echelon {
namespace {

// Calls visit(key, field, value) for each numeric field of each site and fleet.
void visit_keys(Instance& instance, const auto& visit) {
  const auto under = [&](const std::string& prefix) {
    return [&visit, prefix](const char* name, FieldUse field, auto& value) {
      visit(prefix + name, field, value);
    };
  };
  visit_time_limits(instance, under(""));
  visit_fleet(instance.trucks, Field::trucks, under("trucks."));
  visit_fleet(instance.vans, FieldUse(), under("vans."));
  for (Depot& depot : instance.depots) visit_depot(depot, under("depots."));
  for (Satellite& satellite : instance.satellites) visit_satellite(satellite, under("satellites."));
  for (Customer& customer : instance.customers) visit_customer(customer, under("customers."));
}

// Has every key exactly once.
Instance specimen() {
  Instance instance;
  instance.depots.resize(1);
  instance.satellites.resize(1);
  instance.customers.resize(1);
  return instance;
}

double parse_amount(std::string_view key, std::string_view text) {
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || !(value >= 0 && value <= max_magnitude)) {
    throw InputError(fmt::format("{} takes a number from 0 to 1e9, or none, not {}", key, in_quotes(text)));
  }
  return value;
}

void set_number(Instance& instance, std::string_view key, std::string_view text) {
  const std::optional<double> amount = text == "none" ? std::nullopt : std::optional(parse_amount(key, text));
  Instance keys = specimen();
  visit_keys(keys, [&](const std::string& name, FieldUse field, const auto&) {
    if (name == key && amount && !is_used(field, instance.problem)) {
      throw InputError(fmt::format("{} {}", key, explain_unused(*field, instance.problem)));
    }
  });
  visit_keys(instance, [&](const std::string& name, FieldUse, auto& value) {
    if (name != key) return;
    value = {};
    if (amount) value = decltype(quantity_in(value))::of(*amount);
  });
}

// Trucks then have one stop each.
void remove_roads_between_satellites(Instance& instance) {
  if (!instance.matrix) {
    RoadMatrix matrix(instance.site_count());
    for (SiteIndex from; from < instance.site_count(); ++from) {
      for (SiteIndex to; to < instance.site_count(); ++to) matrix.set(from, to, instance.road(from, to));
    }
    instance.matrix = std::move(matrix);
  }
  const auto remove_from = [&](RoadMatrix& matrix) {
    for (int from = 0; from < size_of(instance.satellites); ++from) {
      for (int to = 0; to < size_of(instance.satellites); ++to) {
        if (from != to) matrix.set(instance.satellite_site(from), instance.satellite_site(to), std::nullopt);
      }
    }
  };
  remove_from(*instance.matrix);
  for (Scenario& scenario : instance.scenarios) {
    if (scenario.matrix) remove_from(*scenario.matrix);
  }
}

}  // namespace

std::vector<std::string> instance_keys() {
  std::vector<std::string> keys = {"name", "rounding"};
  Instance instance = specimen();
  visit_keys(instance, [&](const std::string& key, FieldUse, const auto&) { keys.push_back(key); });
  keys.insert(keys.end(), {"customers.window", "customers.release", "trucks.stops"});
  return keys;
}

bool is_instance_key(std::string_view key) {
  const auto group = [](std::string_view text) { return text.substr(0, text.find('.')); };
  const std::vector<std::string> keys = instance_keys();
  return std::any_of(keys.begin(), keys.end(),
                     [&](const std::string& known) { return group(known) == group(key); });
}

void set_field(Instance& instance, std::string_view key, std::string_view value) {
  const std::vector<std::string> keys = instance_keys();
  if (std::find(keys.begin(), keys.end(), key) == keys.end())
    throw InputError(explain_unknown("instance field", key, keys));
  if (key == "name") {
    instance.name = value;
  } else if (key == "rounding") {
    instance.rounding = parse_rounding(value);
  } else if (key == "customers.window" || key == "customers.release") {
    if (value != "none") throw InputError(fmt::format("{} takes only none, not {}", key, in_quotes(value)));
    for (Customer& customer : instance.customers) {
      if (key == "customers.window") customer.window.reset();
      if (key == "customers.release") customer.release.clear();
    }
  } else if (key == "trucks.stops") {
    if (value != "1") throw InputError(fmt::format("{} takes only 1, not {}", key, in_quotes(value)));
    validate(instance);  // a site without coordinates would silently lose its roads
    remove_roads_between_satellites(instance);
  } else {
    set_number(instance, key, value);
  }
}

}  // namespace echelon
