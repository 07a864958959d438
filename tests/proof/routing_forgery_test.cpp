// What is false, the verifier rejects, and says why.
#include <fmt/format.h>

#include <functional>
#include <iterator>
#include <sstream>
#include <vector>

#include "base/errors.hpp"
#include "base/random.hpp"
#include "model/generator.hpp"
#include "proof/routing_fixtures.hpp"
#include "support/brute_force.hpp"
#include "support/catch.hpp"

namespace echelon::testing {
namespace {

using Line = std::vector<std::string>;

// A certificate as lines of words.
struct Forgery {
  explicit Forgery(const std::string& text) {
    std::istringstream all(text);
    for (std::string line; std::getline(all, line);) {
      std::istringstream words(line);
      lines.emplace_back(std::istream_iterator<std::string>(words), std::istream_iterator<std::string>());
    }
  }

  // The first or last line that starts with these words.
  [[nodiscard]] int first(const Line& start) const { return find(start, 0, 1); }
  [[nodiscard]] int last(const Line& start) const { return find(start, size_of(lines) - 1, -1); }

  [[nodiscard]] int find(const Line& start, int line, int step) const {
    while (lines.at(line).size() < start.size() ||
           !std::equal(start.begin(), start.end(), lines[line].begin()))
      line += step;
    return line;
  }

  void add(int line, int word, std::int64_t amount) {
    lines.at(line).at(word) = std::to_string(std::stoll(lines[line][word]) + amount);
  }

  // Claims a bound, and shows no plan that could contradict it.
  void claim(Cost bound) {
    const int line = first({"claim"});
    int body = line;
    while (lines[body].front() != "unit" && lines[body].front() != "end") ++body;
    lines.erase(lines.begin() + line, lines.begin() + body);
    lines.insert(lines.begin() + line, {"claim", "bound", std::to_string(bound.ticks()), "no-plan"});
  }

  [[nodiscard]] std::string text() const {
    std::string joined;
    for (const Line& line : lines) joined += fmt::format("{}\n", fmt::join(line, " "));
    return joined;
  }

  std::vector<Line> lines;
};

// Its tree has splits, and rows of the common kinds.
struct Proved {
  Instance instance = generate_dellaert({.depots = 2, .satellites = 3, .customers = 25});
  Certified certified = certify(instance);
};

TEST_CASE("forged certificates are rejected with their reason") {
  static const Proved proved;
  REQUIRE(verify_text(proved.instance, proved.certified.text).claim == Verdict::Claim::optimal);
  Instance instance = proved.instance;
  Forgery forgery(proved.certified.text);
  const auto check_rejection = [&](const std::string& reason) {
    const Verdict verdict = verify_text(instance, forgery.text());
    CHECK_THAT(verdict.rejection, Catch::StartsWith("line ") && Catch::Contains(reason));
    CHECK_FALSE(verdict.bound);
  };
  const int step = forgery.first({"enumerate"});
  const std::int64_t one = std::stoll(forgery.lines[step][2]) * ticks_per_unit;  // a cost of 1, as a dual

  SECTION("a raised dual makes a route cheap") {
    forgery.add(step + 1, 0, one);
    check_rejection("beats the duals");
  }
  SECTION("a lowered dual proves less") {
    forgery.add(step + 1, 0, -one);
    check_rejection("the duals do not reach the bound");
  }
  SECTION("a dual of the wrong sign") {
    forgery.lines[step + 2][2].insert(0, "-");
    check_rejection("expected a whole number from 0 to");
  }
  SECTION("a dropped branch") {
    const int leaf = forgery.last({"node"});
    forgery.lines.erase(forgery.lines.begin() + leaf, forgery.lines.end() - 1);
    forgery.lines.insert(forgery.lines.begin() + forgery.first({"split"}),
                         {"split", "9001", "9002", "arc", "0", "1", "node", "9001"});
    check_rejection("is left open");
  }
  SECTION("a node out of nowhere") {
    forgery.lines[forgery.last({"node"})][1] = "9001";
    check_rejection("no split has made this node");
  }
  SECTION("one child for both sides") {
    Line& split = forgery.lines[forgery.first({"split"})];
    split[2] = split[1];
    check_rejection("exists already");
  }
  SECTION("invalid cuts") {
    const auto [row, reason] = GENERATE(table<std::string, std::string>({
        {"capacity 0 2 0 1", "these 2 customers need 1 vans, not 2"},
        {"capacity 1 3 0 1 1", "a list names something twice"},
        {"rank-1 0 2 3 0 1 1 1 2 1 0", "the shares allow 1 vans, not 0"},
        {"vans 25", "the freight needs"},
        {"fleet 0 9", "8 assets of stream 0 may be enough"},
        {"van-conflict 0", "the trucks can take this freight"},
        {"overload 1 1 1 1 0", "there are no facilities"},
        {"flow 1 1 1 1 0 0", "the freight is not divisible"},
        {"magic", "there is no such rule"},
    }));
    forgery.lines.insert(forgery.lines.begin() + forgery.first({"node"}) + 1, {"row", row});
    check_rejection(fmt::format("invalid row \"{}\": {}", row.substr(0, row.find(' ')), reason));
  }
  SECTION("a missing truck route") {
    const int catalog = forgery.first({"catalog"});
    forgery.add(catalog, 1, -1);
    forgery.lines.erase(forgery.lines.begin() + catalog + 1);
    check_rejection("the catalog lacks the truck route");
  }
  SECTION("van routes that the solver missed") {
    // The proof is made while two customers of its plan have no road between them.
    const std::vector<VanStop>& stops = proved.certified.solution.vans.front().stops;
    RoadMatrix matrix(instance.site_count());
    for (SiteIndex from; from < instance.site_count(); ++from) {
      for (SiteIndex to; to < instance.site_count(); ++to) matrix.set(from, to, instance.road(from, to));
    }
    instance.matrix = matrix;
    Instance blind = instance;
    blind.matrix->set(instance.customer_site(stops.at(0).customer),
                      instance.customer_site(stops.at(1).customer), std::nullopt);
    const Certified worse = certify(blind);
    REQUIRE(worse.solution.objective > proved.certified.solution.objective);
    forgery = Forgery(worse.text);
    check_rejection("beats the duals");
  }
  SECTION("a bound above the plan") {
    forgery.add(forgery.first({"claim"}), 2, ticks_per_unit);
    check_rejection("the plan beats the claim");
  }
  SECTION("the bound of a run that was stopped, raised to the optimum") {
    Limits limits;
    limits.gap_percent = 3;
    const Certified stopped = certify(instance, {.heuristic_effort = 0}, limits);
    REQUIRE(stopped.solution.status == Status::feasible);
    forgery = Forgery(stopped.text);
    forgery.claim(*proved.certified.solution.bound);
    check_rejection("is left open");
  }
  SECTION("a step that claims more than its duals give") {
    forgery.add(step, 1, 1000);
    check_rejection("the duals do not reach the bound");
  }
  SECTION("a feasible instance that is called infeasible") {
    forgery.lines[forgery.first({"claim"})] = {"claim", "infeasible"};
    check_rejection("the plan beats the claim");
  }
  SECTION("a plan that is said to be cheaper") {
    forgery.add(forgery.first({"plan"}), 1, -1);
    check_rejection("the plan fails the checker");
  }
  SECTION("an instance with wider windows") {
    for (Customer& customer : instance.customers) customer.window->open = Time();
    check_rejection("beats the duals");
  }
  SECTION("an instance with another rounding") {
    instance.rounding = Rounding::ceil;
    check_rejection("the certificate is for rounding none, but the instance has ceil");
  }
  SECTION("a file that is cut off") {
    forgery.lines.resize(size_of(forgery.lines) * GENERATE(1, 50, 99) / 100 + 1);
    check_rejection("the certificate is cut off");
  }
  SECTION("a file that goes on") {
    forgery.lines.push_back({"end"});
    check_rejection("goes on after its end");
  }
  SECTION("another version, or no certificate, is unreadable") {
    forgery.lines.front()[GENERATE(0, 1)] = "2";
    CHECK_THROWS_AS(verify_text(instance, forgery.text()), InputError);
  }
}

TEST_CASE("no change of numbers proves a bound above the optimum") {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    const Instance instance = random_certified_instance(seed);
    const std::optional<Cost> optimum = brute_force_optimum(instance);
    if (!optimum) continue;
    Forgery raised(certify(instance).text);
    raised.claim(*optimum + Cost::from_ticks(1));
    const int body = raised.first({"claim"}) + 1;
    for (Line& line : raised.lines) {
      if (!line.empty() && line.front() == "bound") line[1] = std::to_string(optimum->ticks() + 1);
    }
    Random random(seed);
    for (int changes = 0; changes < 30; ++changes) {
      Forgery forgery = raised;
      for (int change = 0; change < (changes + 9) / 10; ++change) {
        const int line = random.between(body, size_of(forgery.lines) - 1);
        const int word = random.below(size_of(forgery.lines[line]));
        if (forgery.lines[line][word].front() < 'a') forgery.add(line, word, random.chance(0.5) ? 1 : -1);
      }
      REQUIRE_FALSE(verify_text(instance, forgery.text()).accepted());
    }
  }
}

TEST_CASE("a certificate for a stricter instance is accepted only if its bound still holds") {
  int accepted = 0;
  int false_bounds = 0;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    CAPTURE(seed);
    Instance instance = random_certified_instance(seed);
    const Certified certified = certify(instance);
    Random random(seed);
    Customer& customer = instance.customers[random.below(size_of(instance.customers))];
    Satellite& satellite = instance.satellites[random.below(size_of(instance.satellites))];
    const std::array<std::function<void()>, 9> easings = {
        [&] { customer.window.reset(); },
        [&] { customer.service = Time(); },
        [&] { customer.demand = Load::from_ticks(customer.demand.ticks() / 2); },
        [&] { satellite.service = Time(); },
        [&] { satellite.capacity.reset(); },
        [&] { satellite.close.reset(); },
        [&] { instance.horizon.reset(); },
        [&] { instance.trucks.capacity.reset(); },
        [&] { instance.vans.fixed_cost = Cost(); }};
    easings[random.below(size_of(easings))]();
    const std::optional<Cost> optimum = brute_force_optimum(instance);
    const bool is_false = optimum && (!certified.solution.bound || *optimum < *certified.solution.bound);
    Forgery forgery(certified.text);
    if (certified.solution.bound) forgery.claim(*certified.solution.bound);
    const bool is_accepted = verify_text(instance, forgery.text()).accepted();
    REQUIRE_FALSE((is_false && is_accepted));
    accepted += is_accepted ? 1 : 0;
    false_bounds += is_false ? 1 : 0;
  }
  CHECK(accepted > 200);
  CHECK(false_bounds > 100);
}

}  // namespace
}  // namespace echelon::testing
