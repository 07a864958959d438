#include "proof/routing/verifier.hpp"

#include "base/errors.hpp"
#include "model/checker.hpp"
#include "proof/routing/tree.hpp"

namespace echelon::proof {
namespace {

// Leaves room for sums of a few costs.
constexpr Ticks max_budget = Ticks{1} << 62;

// The next word must be one of the two.
bool is_first(Words& words, std::string_view first, std::string_view second) {
  const std::string& word = words.word();
  require(word == first || word == second, "expected \"{}\" or \"{}\", not \"{:.40}\"", first, second, word);
  return word == first;
}

// The list may be longer than the text, so it grows only as it is read.
template <class Item, class Read>
void read_list(Words& words, std::vector<Item>& list, Read read) {
  for (int count = words.index(std::numeric_limits<int>::max()); count > 0; --count) list.push_back(read());
}

// Returns the cost of the plan, once it has passed the checker.
Cost check_plan(Words& words, const Instance& instance) {
  const auto index = [&] { return words.index(std::numeric_limits<int>::max()); };
  const auto time = [&] { return Time::from_ticks(words.number(0, end_of_time)); };
  const auto truck = [&] {
    const auto number = static_cast<int>(words.number(-1, std::numeric_limits<int>::max()));
    return number < 0 ? std::nullopt : std::optional(number);
  };
  Solution plan;
  plan.problem = instance.problem;
  plan.status = Status::feasible;
  plan.objective = Cost::from_ticks(words.number(0, max_budget));
  words.expect("depots");
  read_list(words, plan.open_depots, index);
  words.expect("satellites");
  read_list(words, plan.open_satellites, index);
  words.expect("trucks");
  read_list(words, plan.trucks, [&] {
    Truck read{index(), words.index(2) == 0 ? TruckRole::delivery : TruckRole::pickup, time(), {}, {}};
    read_list(words, read.stops, [&] {
      return TruckStop{index(), time(), time(), Load::from_ticks(words.number(0, end_of_time))};
    });
    return read;
  });
  words.expect("vans");
  read_list(words, plan.vans, [&] {
    Van read{index(), time(), {}, std::nullopt, truck(), {}};
    read_list(words, read.stops, [&] { return VanStop{index(), time(), truck()}; });
    return read;
  });
  const CheckResult result = check(instance, plan, Precision::exact);
  if (!result.passed()) throw Rejection("the plan fails the checker: " + result.violations.front().message);
  return result.cost.value();
}

// Without a bound, the claim is that there is no plan.
void check_bound(Words& words, const Instance& instance, std::optional<Cost> bound) {
  if (is_first(words, "end", "unit"))
    return require(bound == Cost(), "there is no tree, so only a bound of 0 is proved");
  const Facts facts(instance);
  const Outline outline(facts, words);
  const Wide budget =
      bound ? (divide_up(bound->ticks(), facts.cost_step) - 1) * facts.cost_step : outline.most_cost();
  require(budget <= max_budget, "the costs are too large for this verifier");
  check_tree(words, outline, static_cast<Ticks>(budget));
}

Verdict check_claim(Words& words, const Instance& instance) {
  const auto require_same = [&](const std::string& field, std::string_view own) {
    words.expect(field);
    const std::string& stated = words.word();
    require(stated == own, "the certificate is for {} {:.40}, but the instance has {}", field, stated, own);
  };
  require_same("problem", name_of(instance.problem));
  require(has_certificates(instance.problem), "{} has no certificates", name_of(instance.problem));
  require_same("rounding", instance.matrix ? "matrix" : name_of(instance.rounding));
  words.expect("claim");
  std::optional<Cost> bound;
  if (is_first(words, "bound", "infeasible")) bound = Cost::from_ticks(words.number(0, max_budget));
  std::optional<Cost> cost;
  if (is_first(words, "plan", "no-plan")) cost = check_plan(words, instance);
  require(!cost || (bound && *bound <= *cost), "the plan beats the claim");
  check_bound(words, instance, bound);
  require(words.is_at_end(), "the certificate goes on after its end");

  Verdict verdict;
  if (bound) verdict.bound = bound->text();
  if (cost) verdict.objective = cost->text();
  if (cost && proves_optimal(*cost, *bound)) verdict.claim = Verdict::Claim::optimal;
  if (!bound) verdict.claim = Verdict::Claim::infeasible;
  return verdict;
}

}  // namespace

bool has_certificates(Problem problem) {
  const Rules& rules = rules_of(problem);
  return !rules.releases && !rules.two_stage() && !rules.one_customer_per_van;
}

Verdict verify_routing(const Instance& instance, std::istream& certificate) {
  Words words(certificate);
  try {
    if (words.is_at_end() || words.word() != "echelon-certificate")
      throw InputError("this is not the certificate of a routing instance; `solve --certificate` writes one");
    if (const std::string& version = words.word(); version != "1")
      throw InputError(
          fmt::format("the certificate has version {:.40}; this Echelon reads version 1", version));
    return check_claim(words, instance);
  } catch (const Rejection& rejection) {
    return {words.explain(rejection)};
  }
}

}  // namespace echelon::proof
