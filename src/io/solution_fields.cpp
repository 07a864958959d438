#include "io/solution_fields.hpp"

#include <cmath>

#include "base/index.hpp"
#include "io/json_writer.hpp"
#include "model/wording.hpp"

namespace echelon::io {
namespace {

// Each milestone is [seconds, bound, incumbent], with null for what is not known yet. Any other entry, or one
// that goes back in time, is passed over.
std::vector<Milestone> read_history(const std::vector<Json>& entries) {
  const auto number = [](const Json& json) {
    return json.kind() == Json::Kind::number ? std::optional(json.number("history")) : std::nullopt;
  };
  std::vector<Milestone> history;
  for (const Json& entry : entries) {
    if (entry.kind() != Json::Kind::array || entry.items("history").size() != 3) continue;
    const std::vector<Json>& values = entry.items("history");
    const double seconds = number(values[0]).value_or(-1);
    if (seconds >= (history.empty() ? 0 : history.back().seconds) && seconds <= max_total)
      history.push_back({seconds, number(values[1]), number(values[2])});
  }
  return history;
}

std::string write_history(const std::vector<Milestone>& history) {
  const auto number = [](std::optional<double> value) { return value ? json_number(*value) : "null"; };
  JsonWriter list = JsonWriter::list();
  for (const Milestone& milestone : history) {
    JsonWriter entry = JsonWriter::list();
    entry.add(format_ticks(to_ticks(milestone.seconds)));
    list.add(entry.add(number(milestone.bound)).add(number(milestone.incumbent)).on_one_line());
  }
  return list.on_one_line();
}

}  // namespace

int read_choice(const JsonFields& fields, std::string_view name, const std::vector<std::string>& choices) {
  for (int i = 0; i < size_of(choices); ++i) {
    if (choices[i] == fields.text(name)) return i;
  }
  fields.require(name).fail(fields.label(explain_unknown(name, fields.text(name), choices)));
}

Status read_status(const JsonFields& file) {
  std::vector<std::string> names;
  for (int i = 0; i <= static_cast<int>(Status::unknown); ++i)
    names.emplace_back(name_of(static_cast<Status>(i)));
  return static_cast<Status>(read_choice(file, "status", names));
}

// Other programs may record anything here, so what we do not know is passed over.
Statistics read_statistics(const Json& json) {
  const JsonFields fields(json, "statistics", "statistics.");
  const auto has = [&](std::string_view name, Json::Kind kind) {
    return fields.find(name) != nullptr && fields.find(name)->kind() == kind;
  };
  const auto number = [&](std::string_view name, double limit) {
    return has(name, Json::Kind::number) && std::abs(fields.number(name)) <= limit ? fields.number(name) : 0;
  };
  Statistics statistics;
  statistics.seconds = number("seconds", max_total);
  statistics.nodes = static_cast<std::int64_t>(number("nodes", max_total * ticks_per_unit));
  statistics.work = static_cast<std::int64_t>(number("work", max_total * ticks_per_unit));
  if (has("version", Json::Kind::text)) statistics.version = fields.text("version");
  if (has("method", Json::Kind::text)) statistics.method = fields.text("method");
  if (has("history", Json::Kind::array)) statistics.history = read_history(fields.list("history"));
  if (!has("parameters", Json::Kind::object)) return statistics;
  fields.for_each_member("parameters", [&](const std::string& name, const Json& value) {
    if (value.kind() == Json::Kind::text) statistics.parameters.emplace_back(name, value.text(name));
    if (value.kind() == Json::Kind::number)
      statistics.parameters.emplace_back(name, json_number(value.number(name)));
  });
  return statistics;
}

std::string write_statistics(const Statistics& statistics) {
  JsonWriter parameters = JsonWriter::object();
  for (const auto& [name, value] : statistics.parameters) parameters.add_text(name, value);
  JsonWriter object = JsonWriter::object();
  object.add("seconds", format_ticks(to_ticks(statistics.seconds)));
  object.add("nodes", std::to_string(statistics.nodes)).add("work", std::to_string(statistics.work));
  object.add_text("version", statistics.version).add_text("method", statistics.method);
  object.add("parameters", parameters.on_one_line());
  if (!statistics.history.empty()) object.add("history", write_history(statistics.history));
  return object.on_one_line();
}

}  // namespace echelon::io
