#include "echelon/methods.hpp"

#include <fmt/core.h>

#include <memory>
#include <string>

#include "base/errors.hpp"
#include "model/edits.hpp"
#include "model/wording.hpp"
#include "routing/bpc/method.hpp"
#include "routing/heuristic/method.hpp"

namespace echelon {
namespace {

template <class Settings>
using EntryPoint = Solution (*)(const Instance&, const Settings&, const std::optional<Solution>&, Run&);

template <class Settings>
Method make_method(std::string_view name, std::string_view summary, EntryPoint<Settings> entry_point) {
  const auto settings = std::make_shared<Settings>();
  return {{name, summary, settings->parameters()},
          [=](const Instance& instance, const std::optional<Solution>& initial, Run& run) {
            return entry_point(instance, *settings, initial, run);
          }};
}

void append(std::string& list, std::string_view name) {
  if (!list.empty()) list += ", ";
  list += name;
}

std::string solvable_problems() {
  std::string list;
  for (const Problem problem : all_problems) {
    if (!methods_for(problem).empty()) append(list, name_of(problem));
  }
  return list;
}

}  // namespace

std::vector<Method> methods_for(Problem problem) {
  switch (problem) {
    case Problem::two_echelon_vrptw:
    case Problem::multi_commodity_vrptw:
    case Problem::pickup_delivery_vrptw:
      return {make_method("bpc", "branch-price-and-cut; proves optimality", routing::solve_bpc),
              make_method("heuristic", "ruin and recreate; a good plan quickly", routing::solve_heuristic)};
    default:
      return {};
  }
}

Method find_method(Problem problem, std::string_view name) {
  std::string names;
  for (const Method& method : methods_for(problem)) {
    if (name.empty() || name == method.name) return method;
    append(names, method.name);
  }
  if (names.empty()) {
    throw InputError(fmt::format("this version has no method for {}; it solves {}", name_of(problem),
                                 solvable_problems()));
  }
  throw InputError(fmt::format("{} has no method \"{}\"; choose from {}", name_of(problem), name, names));
}

void MethodInfo::set(std::string_view parameter, std::string_view value) const {
  std::string names;
  for (const Parameter& candidate : parameters) {
    if (candidate.name == parameter) return candidate.set(value);
    append(names, candidate.name);
  }
  std::string message = fmt::format("unknown setting \"{}\"\n  parameters of {}: {}", parameter, name, names);
  if (routes) message += "\n  instance fields: " + join(instance_keys());
  throw InputError(message);
}

}  // namespace echelon
