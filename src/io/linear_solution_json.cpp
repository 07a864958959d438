#include "io/linear_solution_json.hpp"

#include "io/input_errors.hpp"
#include "io/json_writer.hpp"
#include "io/solution_fields.hpp"
#include "io/solution_json.hpp"
#include "io/text_file.hpp"
#include "model/wording.hpp"

namespace echelon::io {
namespace {

std::string write_by_name(const std::vector<double>& numbers, const auto& name_at) {
  JsonWriter object = JsonWriter::object();
  for (int index = 0; index < size_of(numbers); ++index)
    object.add(name_at(index), json_number(numbers[index]));
  return object.on_lines();
}

std::vector<double> read_by_name(const JsonFields& file, const std::string& field, const std::string& kind,
                                 int count, const auto& name_at) {
  IdTable names(kind);
  for (int index = 0; index < count; ++index) names.add(name_at(index));
  std::vector<double> numbers(count);
  file.for_each_member(field, [&](const std::string& name, const Json& json) {
    numbers[names.find(name, json, field)] = json.number(field + " " + in_quotes(name));
  });
  return numbers;
}

LinearSolution read_fields(const JsonFields& file, const LinearModel& model) {
  if (file.find("format") != nullptr) require_format(file, solution_format);
  if (file.find("trucks") != nullptr || file.find("scenarios") != nullptr)
    throw InputError("this is the solution of a routing instance, not of an LP or MIP");
  file.allow_only({"format", "problem", "status", "objective", "exact_objective", "bound", "explanation",
                   "values", "duals", "statistics"});
  LinearSolution solution;
  solution.status = read_status(file);
  if (file.find("objective") != nullptr) solution.objective = file.number("objective");
  if (file.find("bound") != nullptr) solution.bound = file.number("bound");
  if (file.find("exact_objective") != nullptr) solution.exact_objective = file.text("exact_objective");
  if (file.find("explanation") != nullptr) solution.explanation = file.text("explanation");
  if (solution.has_values()) {
    static_cast<void>(file.require("values"));
    solution.values = read_by_name(file, "values", "column", size_of(model.program.columns),
                                   [&](int column) { return model.column_name(column); });
  }
  if (solution.has_values() && file.find("duals") != nullptr) {
    solution.duals = read_by_name(file, "duals", "row", size_of(model.program.rows),
                                  [&](int row) { return model.row_name(row); });
  }
  if (const Json* statistics = file.find("statistics")) solution.statistics = read_statistics(*statistics);
  return solution;
}

}  // namespace

LinearSolution parse_linear_solution(std::string_view text, const std::string& source,
                                     const LinearModel& model) {
  return with_place(source, [&] {
    const Json json = Json::parse(text);
    return read_fields(JsonFields(json, "the solution", ""), model);
  });
}

LinearSolution read_linear_solution(const std::string& path, const LinearModel& model) {
  return parse_linear_solution(read_text(path), path, model);
}

std::string solution_to_json(const LinearModel& model, const LinearSolution& solution) {
  const bool is_lp = model.integer_count() == 0;
  JsonWriter file = JsonWriter::object();
  file.add_text("format", solution_format).add_text("problem", is_lp ? "lp" : "mip");
  file.add_text("status", name_of(solution.status));
  file.add("objective", solution.objective ? json_number(*solution.objective) : "null");
  if (!solution.exact_objective.empty()) file.add_text("exact_objective", solution.exact_objective);
  file.add("bound", solution.bound ? json_number(*solution.bound) : "null");
  if (!solution.explanation.empty()) file.add_text("explanation", solution.explanation);
  file.add("values", write_by_name(solution.values, [&](int column) { return model.column_name(column); }));
  if (is_lp) file.add("duals", write_by_name(solution.duals, [&](int row) { return model.row_name(row); }));
  return file.add("statistics", write_statistics(solution.statistics)).on_lines() + '\n';
}

}  // namespace echelon::io
