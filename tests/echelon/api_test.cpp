#include <set>
#include <string>

#include "echelon/echelon.hpp"
#include "echelon/methods.hpp"
#include "model/generator.hpp"
#include "support/catch.hpp"

namespace echelon {
namespace {

Instance small_city() { return generate_dellaert({.customers = 8}); }

std::string refusal(const Instance& instance, const SolveOptions& options) {
  try {
    return "solved: " + std::string(name_of(solve(instance, options).status));
  } catch (const InputError& error) {
    return error.what();
  }
}

bool mentions(const std::string& text, std::string_view part) { return text.find(part) != std::string::npos; }

}  // namespace

TEST_CASE("solve returns a checked plan and records how it came about") {
  const Instance instance = small_city();
  const Solution solution = solve(instance);
  REQUIRE(solution.status == Status::optimal);
  CHECK(check(instance, solution, Precision::exact).passed());
  CHECK(solution.statistics.method == "bpc");
  CHECK(solution.statistics.version == version());
  CHECK(solution.statistics.work > 0);
}

TEST_CASE("a solve that used up its time leaves the next one all of its own") {
  SolveOptions options;
  options.limits.seconds = 0.05;
  CHECK(solve(generate_dellaert({.customers = 500}), options).status != Status::optimal);
  options.limits.seconds = 3600;
  CHECK(solve(small_city(), options).status == Status::optimal);
}

TEST_CASE("every method keeps an initial plan, even with no time, but not its claim to be optimal") {
  const Instance instance = small_city();
  SolveOptions options;
  options.initial = solve(instance);
  options.limits.work = 0;
  for (const Method& method : methods_for(instance.problem)) {
    options.method = method.name;
    const Solution solution = solve(instance, options);
    CHECK(solution.status == Status::feasible);
    CHECK(solution.objective == options.initial->objective);
  }
}

TEST_CASE("a broken initial plan is refused by the name of the rule") {
  Instance instance = small_city();
  SolveOptions options;
  options.initial = solve(instance);
  instance.vans.capacity = Load::of(20);
  CHECK(mentions(refusal(instance, options), "van-capacity"));
}

TEST_CASE("wrong options are refused with what would be right") {
  SolveOptions options;
  options.method = "guess";
  CHECK(mentions(refusal(small_city(), options), "choose from bpc, "));
  options = {};
  options.parameters = {{"sind", "false"}};
  CHECK(mentions(refusal(small_city(), options), "simd"));
  options = {};
  options.threads = 0;
  CHECK(mentions(refusal(small_city(), options), "threads"));
}

TEST_CASE("each parameter has a name of its own and accepts its default") {
  for (const Problem problem : all_problems) {
    for (const Method& method : methods_for(problem)) {
      std::set<std::string> names;
      for (const Parameter& parameter : method.parameters) {
        CHECK(names.insert(parameter.name).second);
        CHECK_NOTHROW(method.set(parameter.name, parameter.text()));
      }
    }
  }
}

}  // namespace echelon
