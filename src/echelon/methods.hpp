// The table of methods: which problem can be solved how, and with which parameters.
#pragma once

#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "base/parameters.hpp"
#include "model/instance.hpp"
#include "model/solution.hpp"

namespace echelon {

struct LinearModel;
struct LinearOptions;
struct LinearSolution;
struct Run;
class Transcript;

// A method with settings of its own, which start at their defaults. Copies share those settings.
struct MethodInfo {
  std::string_view name;
  std::string_view summary;
  Parameters parameters;  // views of the settings that `solve` reads
  bool routes = true;     // or else it solves LPs or MIPs

  // Throws InputError for an unknown parameter or a bad value.
  void set(std::string_view parameter, std::string_view value) const;
};

struct Method : MethodInfo {
  std::function<Solution(const Instance&, const std::optional<Solution>& initial, Run&)> solve;

  // The same with a certificate; empty if it can write none.
  std::function<Solution(const Instance&, const std::optional<Solution>& initial, Run&, Transcript&)>
      certify = {};

  // The MIP that it solves, if that can be written down beforehand.
  LinearModel (*compact_model)(const Instance&) = nullptr;
};

// Its answer is that of the minimized program.
struct LinearMethod : MethodInfo {
  std::function<LinearSolution(const LinearModel&, const LinearOptions&, Run&)> solve;
};

[[nodiscard]] LinearMethod lp_method();
[[nodiscard]] LinearMethod mip_method();

// The first is the default.
[[nodiscard]] std::vector<Method> methods_for(Problem problem);

// An empty name asks for the default. Throws InputError, listing what there is.
[[nodiscard]] Method find_method(Problem problem, std::string_view name);

}  // namespace echelon
