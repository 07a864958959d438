#include "echelon/methods.hpp"

#include <fmt/core.h>

#include <functional>
#include <memory>
#include <string>

#include "base/errors.hpp"
#include "echelon/compact_models.hpp"
#include "echelon/ranks/leader.hpp"
#include "locationrouting/path_model/method.hpp"
#include "locationrouting/pulse/method.hpp"
#include "locationrouting/synchronized/decomposition/decomposition.hpp"
#include "locationrouting/synchronized/variant.hpp"
#include "locationrouting/time_space/method.hpp"
#include "locationrouting/top_down/method.hpp"
#include "locationrouting/variant.hpp"
#include "model/edits.hpp"
#include "model/wording.hpp"
#include "proof/routing/verifier.hpp"
#include "routing/arc_model/method.hpp"
#include "routing/bpc/method.hpp"
#include "routing/heuristic/method.hpp"
#include "routing/tour_tree/method.hpp"
#include "routing/transfer/method.hpp"
#include "routing/two_path/method.hpp"
#include "stochastic/methods.hpp"

namespace echelon {
namespace {

// `solve` takes the instance, the settings, the initial solution and the run.
template <class Settings, class Solve>
Method make_method(std::string_view name, std::string_view summary, Solve solve,
                   const std::shared_ptr<Settings>& settings = std::make_shared<Settings>()) {
  return {{name, summary, settings->parameters()},
          [=](const Instance& instance, const std::optional<Solution>& initial, Run& run) {
            return solve(instance, *settings, initial, run);
          }};
}

Method bpc(const routing::Variant& variant, Problem problem) {
  const auto settings = std::make_shared<routing::BpcSettings>();
  Method method = make_method("bpc", "branch-price-and-cut; proves optimality",
                              std::bind_front(routing::solve_bpc, variant), settings);
  if (proof::has_certificates(problem)) {
    method.certify = [=](const Instance& instance, const std::optional<Solution>& initial, Run& run,
                         Transcript& transcript) {
      return routing::certify_bpc(variant, instance, *settings, initial, run, transcript);
    };
  }
  return method;
}

Method heuristic(const routing::Variant& variant) {
  return make_method<routing::HeuristicSettings>("heuristic", "ruin and recreate; a good plan quickly",
                                                 std::bind_front(routing::solve_heuristic, variant));
}

Method arc_mip() {
  Method method = make_method<bnb::MipSettings>("arc-mip", "Dellaert's three-index model; proves optimality",
                                                routing::arc_model::solve);
  method.compact_model = vrptw_arc_model;
  return method;
}

Method bpc_transfer() {
  return make_method<routing::transfer::Settings>(
      "bpc-transfer", "Mhamedi's branch-price-and-cut; proves optimality", routing::transfer::solve);
}

Method two_path() {
  return make_method<routing::two_path::Settings>(
      "two-path", "Dellaert's 2E-2P, one first echelon at a time; proves optimality",
      routing::two_path::solve);
}

Method tour_tree() {
  return make_method<routing::tour_tree::Settings>(
      "tour-tree", "Dellaert's 2E-1P, branch-and-price on tour trees; proves optimality",
      routing::tour_tree::solve);
}

Method pulse() {
  return make_method<locationrouting::SeededPulseSettings>(
      "pulse", "Farham's branch-and-price; proves optimality", locationrouting::solve_pulse);
}

Method top_down() {
  return make_method<locationrouting::TopDownSettings>(
      "top-down", "opens facilities as for direct vans, then routes by `pulse`",
      locationrouting::solve_top_down);
}

Method top_down_star() {
  return make_method<locationrouting::TopDownStarSettings>(
      "top-down-star", "opens the facilities of `bottom-up`, then routes by `pulse`",
      locationrouting::solve_top_down_star);
}

Method bottom_up() {
  return make_method<locationrouting::BottomUpSettings>(
      "bottom-up", "clusters customers into routes, then chooses among them by a MIP",
      locationrouting::solve_bottom_up);
}

Method facility_mip() {
  Method method = make_method<bnb::MipSettings>("mip", "Farham's compact model; proves optimality",
                                                locationrouting::solve_flptw);
  method.compact_model = flptw_model;
  return method;
}

namespace time_space = locationrouting::time_space;

Method ddd() {
  return make_method<time_space::DiscoverySettings>(
      "ddd", "dynamic discretization discovery on the hybrid model; proves optimality",
      std::bind_front(time_space::solve_by_discovery, time_space::Timing::hybrid));
}

Method ddd_classic() {
  return make_method<time_space::DiscoverySettings>(
      "ddd-classic", "dynamic discretization discovery on the time-space model; proves optimality",
      std::bind_front(time_space::solve_by_discovery, time_space::Timing::time_space));
}

Method compact_mip() {
  Method method = make_method<time_space::ModelSettings>(
      "compact-mip", "Escobar-Vargas's model in continuous time; proves optimality",
      time_space::solve_compact);
  method.compact_model = malrps_compact_model;
  return method;
}

Method time_space_mip() {
  Method method = make_method<time_space::GridSettings>(
      "time-space-mip", "Escobar-Vargas's model on a grid of times; proves optimality",
      std::bind_front(time_space::solve_on_grid, time_space::Timing::time_space));
  method.compact_model = malrps_time_space_model;
  return method;
}

Method hybrid_mip() {
  Method method = make_method<time_space::GridSettings>(
      "hybrid-mip", "Escobar-Vargas's model with a grid at customers only; proves optimality",
      std::bind_front(time_space::solve_on_grid, time_space::Timing::hybrid));
  method.compact_model = malrps_hybrid_model;
  return method;
}

Method decomposition() {
  return make_method<locationrouting::synchronized::DecompositionSettings>(
      "decomposition", "Escobar-Vargas's heuristic: for each set of depots, vans first and then trucks",
      locationrouting::synchronized::solve_decomposition);
}

std::vector<Method> two_stage_methods() {
  return {make_method<stochastic::HedgingSettings>(
              "ph", "progressive hedging; a good design and a proven gap",
              std::bind_front(stochastic::solve_by_hedging, ranks::make_panel)),
          make_method<stochastic::DesignSearchSettings>(
              "extensive", "branches on the first stage; proves optimality",
              std::bind_front(stochastic::solve_extensive, ranks::make_panel))};
}

void append(std::string& list, std::string_view name) {
  if (!list.empty()) list += ", ";
  list += name;
}

}  // namespace

std::vector<Method> methods_for(Problem problem) {
  const routing::Variant trucks = routing::truck_variant();
  const routing::Variant facilities = locationrouting::facility_variant();
  const routing::Variant synchronized = locationrouting::synchronized::variant();
  switch (problem) {
    case Problem::two_echelon_vrptw:
      return {bpc(trucks, problem), bpc_transfer(), two_path(), tour_tree(), arc_mip(), heuristic(trucks)};
    case Problem::multi_commodity_vrptw:
    case Problem::pickup_delivery_vrptw:
      return {bpc(trucks, problem), bpc_transfer(), heuristic(trucks)};
    case Problem::two_echelon_lrptw:
    case Problem::lrptw:
      return {bpc(facilities, problem), pulse(),     top_down(),
              top_down_star(),          bottom_up(), heuristic(facilities)};
    case Problem::two_echelon_flptw:
      return {facility_mip(), bpc(facilities, problem), heuristic(facilities)};
    case Problem::malrps:
      return {bpc(synchronized, problem), ddd(),        ddd_classic(),   compact_mip(),
              time_space_mip(),           hybrid_mip(), decomposition(), heuristic(synchronized)};
    case Problem::stochastic_demand:
    case Problem::stochastic_travel:
      return two_stage_methods();
  }
  throw InternalError("a problem has no methods");
}

Method find_method(Problem problem, std::string_view name) {
  std::string names;
  for (const Method& method : methods_for(problem)) {
    if (name.empty() || name == method.name) return method;
    append(names, method.name);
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
