#include "echelon/compact_models.hpp"

#include <fmt/core.h>

#include <utility>

#include "echelon/echelon.hpp"
#include "echelon/engine.hpp"
#include "echelon/methods.hpp"
#include "locationrouting/path_model/path_model.hpp"
#include "locationrouting/time_space/method.hpp"
#include "routing/arc_model/method.hpp"

namespace echelon {
namespace {

using locationrouting::time_space::Timing;

LinearModel to_model(lp::NamedProgram written, const Instance& instance) {
  LinearModel model;
  model.program = std::move(written.program);
  model.name = name_of(instance.problem);
  model.row_names = std::move(written.row_names);
  model.column_names = std::move(written.column_names);
  return model;
}

LinearModel malrps_model(Timing timing, const Instance& instance) {
  return to_model(complete_model(timing, instance), instance);
}

}  // namespace

LinearModel vrptw_arc_model(const Instance& instance) {
  return to_model(routing::arc_model::exact_model(instance), instance);
}

LinearModel flptw_model(const Instance& instance) {
  const routing::Network network(instance);
  WorkClock clock;
  const locationrouting::PathModel paths(network, locationrouting::direct_routes(network), clock,
                                         locationrouting::PathModel::Amounts::exact);
  LinearModel model;
  model.program = paths.program();
  model.name = name_of(instance.problem);
  model.row_names = paths.row_names();
  model.column_names = paths.column_names();
  return model;
}

LinearModel malrps_compact_model(const Instance& instance) { return malrps_model(Timing::compact, instance); }

LinearModel malrps_time_space_model(const Instance& instance) {
  return malrps_model(Timing::time_space, instance);
}

LinearModel malrps_hybrid_model(const Instance& instance) { return malrps_model(Timing::hybrid, instance); }

LinearModel compact_model(const Instance& instance, const std::string& method) {
  validate(instance);
  const Method found = find_method(instance.problem, method);
  if (found.compact_model != nullptr) return found.compact_model(instance);
  std::string advice = fmt::format("no method of {} has one", name_of(instance.problem));
  for (const Method& other : methods_for(instance.problem)) {
    if (other.compact_model != nullptr) advice = fmt::format("try {}", other.name);
  }
  throw InputError(fmt::format("the method {} has no compact model to write; {}", found.name, advice));
}

}  // namespace echelon
