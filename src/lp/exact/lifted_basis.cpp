#include "lp/exact/lifted_basis.hpp"

#include <algorithm>
#include <utility>

#include "lp/exact/reconstruction.hpp"

namespace echelon::lp::exact {
namespace {

// Between attempts at reconstruction the digits grow by one part in this many, which weighs digits that were
// not needed against attempts that fail.
constexpr int growth_divisor = 3;

ModularLu factorize(const ClearedProgram& program, std::span<const int> variables, const PrimeField& field,
                    WorkClock& clock) {
  std::vector<std::vector<ModularLu::Cell>> rows(program.row_count());
  for (int place = 0; place < size_of(variables); ++place) {
    for (const Entry& entry : program.variables[variables[place]].entries) {
      count_operation(entry.value, {}, clock);
      const Residue value = entry.value.residue(field.prime());
      if (value != 0) rows[entry.row].push_back({place, value});
    }
  }
  return {field, std::move(rows), size_of(variables), clock};
}

// Only finitely many primes divide a nonzero determinant, and the first one hardly ever does.
ModularLu factorize_regular(const ClearedProgram& program, std::span<const int> basic, WorkClock& clock) {
  for (PrimeField field;; field = field.next()) {
    ModularLu factors = factorize(program, basic, field, clock);
    if (size_of(factors.pivots()) == program.row_count()) return factors;
  }
}

}  // namespace

LiftedBasis LiftedBasis::repaired(const ClearedProgram& program, std::vector<int> candidates,
                                  WorkClock& clock) {
  ModularLu factors = factorize(program, candidates, PrimeField(), clock);
  if (size_of(candidates) == program.row_count() && factors.pivots().size() == candidates.size())
    return {program, std::move(candidates), std::move(factors)};

  std::vector<int> basic(program.row_count());
  for (int row = 0; row < program.row_count(); ++row) basic[row] = program.slack_of(row);
  for (const ModularLu::Pivot& pivot : factors.pivots()) basic[pivot.row] = candidates[pivot.column];
  return {program, std::move(basic), clock};
}

LiftedBasis::LiftedBasis(const ClearedProgram& program, std::vector<int> basic, WorkClock& clock)
    : program_(&program), basic_(std::move(basic)), factors_(factorize_regular(program, basic_, clock)) {}

LiftedBasis::LiftedBasis(const ClearedProgram& program, std::vector<int> basic, ModularLu factors)
    : program_(&program), basic_(std::move(basic)), factors_(std::move(factors)) {}

Fractions LiftedBasis::solve(std::span<const Integer> b, WorkClock& clock) const {
  return lift(Side::plain, b, clock);
}

Fractions LiftedBasis::solve_transposed(std::span<const Integer> c, WorkClock& clock) const {
  return lift(Side::transposed, c, clock);
}

Fractions LiftedBasis::lift(Side side, std::span<const Integer> right_side, WorkClock& clock) const {
  const int size = size_of(basic_);
  const std::uint64_t word_prime = factors_.field().prime();
  const Integer prime(static_cast<std::int64_t>(word_prime));
  std::vector<Integer> residual(right_side.begin(), right_side.end());
  std::vector<Expansion> expansions(size);
  std::vector<Residue> digits(size);
  std::vector<Integer> negated_digits(size);
  for (int length = 1, next_attempt = 1;; ++length) {
    for (int index = 0; index < size; ++index) digits[index] = residual[index].residue(word_prime);
    digits = side == Side::plain ? factors_.solve(std::move(digits), clock)
                                 : factors_.solve_transposed(std::move(digits), clock);
    for (int index = 0; index < size; ++index) {
      expansions[index].push_back(digits[index]);
      negated_digits[index] = Integer(-static_cast<std::int64_t>(digits[index]));
    }
    add_image(side, negated_digits, residual, clock);
    for (Integer& rest : residual) {
      count_operation(rest, prime, clock);
      rest /= prime;
    }

    if (length < next_attempt) continue;
    next_attempt += 1 + length / growth_divisor;
    std::optional<Fractions> x = reconstruct(expansions, length, prime, clock);
    if (x && solves(side, *x, right_side, clock)) return std::move(*x);
  }
}

bool LiftedBasis::solves(Side side, const Fractions& x, std::span<const Integer> right_side,
                         WorkClock& clock) const {
  std::vector<Integer> errors;
  for (const Integer& value : right_side) errors.push_back(-product(value, x.denominator, clock));
  add_image(side, x.numerators, errors, clock);
  return std::all_of(errors.begin(), errors.end(), [](const Integer& error) { return error.sign() == 0; });
}

void LiftedBasis::add_image(Side side, std::span<const Integer> x, std::span<Integer> sums,
                            WorkClock& clock) const {
  for (int place = 0; place < size_of(basic_); ++place) {
    for (const Entry& entry : program_->variables[basic_[place]].entries) {
      const Integer& value = x[side == Side::plain ? place : entry.row];
      if (value.sign() == 0) continue;
      count_operation(entry.value, value, clock);
      sums[side == Side::plain ? entry.row : place].add_product(entry.value, value);
    }
  }
}

}  // namespace echelon::lp::exact
