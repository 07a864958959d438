#include "bnb/mip/probing.hpp"

#include <algorithm>

#include "bnb/mip/domain.hpp"

namespace echelon::bnb {
namespace {

// Probing may cost about as much as a few solves of the relaxation.
constexpr std::int64_t base_work = 3'000'000;
constexpr std::int64_t work_per_entry = 400;

// A probe with more consequences than this mostly repeats the cliques of the rows.
constexpr int max_recorded = 60;

struct Consequence {
  int column = 0;
  lp::Range range;
};

// column = at_zero + (at_one - at_zero) * binary
struct Dependence {
  int column = 0;
  int binary = 0;
  double at_zero = 0;
  double at_one = 0;
};

class Prober {
 public:
  Prober(const Model& model, Conflicts& conflicts, WorkClock& clock)
      : model_(model),
        conflicts_(conflicts),
        clock_(clock),
        domain_(model, true),
        is_dependent_(model.column_count()) {}

  // Returns false if the program is infeasible.
  bool run() {
    if (!domain_.propagate(clock_)) return false;
    std::vector<int> order = model_.integers();
    std::ranges::stable_sort(order, {}, [&](int column) { return -size_of(model_.column(column).entries); });
    return std::ranges::all_of(order, [&](int column) {
      return clock_.expired() || !model_.is_binary(column) || domain_.is_fixed(column) ||
             is_dependent_[column] || probe(column);
    });
  }

  [[nodiscard]] std::optional<lp::Program> tightened() const {
    const auto is_useful = [&](int column) { return model_.is_integer(column) || domain_.is_fixed(column); };
    const auto changes_program = [&](const Domain::Step& step) { return is_useful(step.change.column); };
    if (dependences_.empty() && std::ranges::none_of(domain_.steps_since(0), changes_program))
      return std::nullopt;
    lp::Program program = model_.program();
    for (int column = 0; column < model_.column_count(); ++column) {
      if (!is_useful(column)) continue;
      program.columns[column].lower = domain_.lower(column);
      program.columns[column].upper = domain_.upper(column);
    }
    for (const Dependence& dependence : dependences_) {
      const lp::RowIndex row(size_of(program.rows));
      program.rows.push_back({dependence.at_zero, dependence.at_zero});
      program.columns[dependence.column].entries.push_back({row, 1});
      program.columns[dependence.binary].entries.push_back({row, dependence.at_zero - dependence.at_one});
    }
    return program;
  }

 private:
  // By column; nothing if the value is impossible.
  std::optional<std::vector<Consequence>> try_value(int binary, bool is_one) {
    const int mark = domain_.mark();
    std::optional<std::vector<Consequence>> found;
    if (domain_.impose({binary, !is_one, is_one ? 1.0 : 0.0}, clock_)) {
      found.emplace();
      for (const Domain::Step& step : domain_.steps_since(mark + 1)) {
        const int column = step.change.column;
        found->push_back({column, {domain_.lower(column), domain_.upper(column)}});
      }
      std::ranges::sort(*found, {}, &Consequence::column);
      const auto is_repeat = [](const Consequence& a, const Consequence& b) { return a.column == b.column; };
      found->erase(std::unique(found->begin(), found->end(), is_repeat), found->end());
      clock_.tick(std::int64_t{50} * size_of(*found));
    }
    domain_.undo(mark);
    return found;
  }

  bool probe(int binary) {
    const auto if_one = try_value(binary, true);
    if (!if_one) return domain_.impose({binary, true, 0}, clock_);
    const auto if_zero = try_value(binary, false);
    if (!if_zero) return domain_.impose({binary, false, 1}, clock_);
    record(literal_of(binary, true), *if_one);
    record(literal_of(binary, false), *if_zero);
    for (const Consequence& zero : *if_zero) {
      const auto one = std::ranges::lower_bound(*if_one, zero.column, {}, &Consequence::column);
      if (one != if_one->end() && one->column == zero.column)
        combine(binary, zero.column, zero.range, one->range);
    }
    return domain_.propagate(clock_);
  }

  void combine(int binary, int column, const lp::Range& if_zero, const lp::Range& if_one) {
    domain_.tighten({column, false, std::min(if_zero.lower, if_one.lower)});
    domain_.tighten({column, true, std::max(if_zero.upper, if_one.upper)});
    const bool is_determined = if_zero.lower == if_zero.upper && if_one.lower == if_one.upper;
    if (!is_determined || std::abs(if_zero.lower - if_one.lower) < 1e-3 || is_dependent_[column]) return;
    is_dependent_[column] = true;
    dependences_.push_back({column, binary, if_zero.lower, if_one.lower});
  }

  void record(Literal premise, const std::vector<Consequence>& consequences) {
    if (size_of(consequences) > max_recorded) return;
    for (const auto& [column, range] : consequences) {
      if (model_.is_binary(column)) {
        conflicts_.add_clique({premise, literal_of(column, range.upper == 0)});
        continue;
      }
      if (range.lower > domain_.lower(column))
        conflicts_.add_implication({premise, {column, false, range.lower}});
      if (range.upper < domain_.upper(column))
        conflicts_.add_implication({premise, {column, true, range.upper}});
    }
  }

  const Model& model_;
  Conflicts& conflicts_;
  WorkClock& clock_;
  Domain domain_;
  std::vector<bool> is_dependent_;
  std::vector<Dependence> dependences_;
};

}  // namespace

ProbingResult probe_binaries(const Model& model, Conflicts& conflicts, WorkClock& clock) {
  WorkClock allowance = clock.fork(base_work + work_per_entry * model.entry_count());
  Prober prober(model, conflicts, allowance);
  const bool is_feasible = prober.run();
  clock.join(allowance);
  return {!is_feasible, is_feasible ? prober.tightened() : std::nullopt};
}

}  // namespace echelon::bnb
