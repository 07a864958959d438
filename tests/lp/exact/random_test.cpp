// The exact solver and its parts on seeded random inputs.
#include <algorithm>
#include <numeric>
#include <string>
#include <vector>

#include "base/random.hpp"
#include "lp/exact/rational_simplex.hpp"
#include "lp/exact/refinement.hpp"
#include "support/catch.hpp"

namespace echelon::lp::exact {
namespace {

// Every number is a multiple of 10^-places.
constexpr int places = 20;

// a'(x, t) <= b, with b last.
using Inequality = std::vector<Integer>;

struct Sample {
  Program program;
  Decimals decimals;
  std::vector<Inequality> inequalities;  // the rows, the bounds, and c'x <= t
};

// A small whole number, at times off by less than a double can show: ties abound, and doubles break them
// wrongly.
struct Drawn {
  Integer units;
  double value = 0;

  [[nodiscard]] Decimal decimal() const { return {units.text() + "e-" + std::to_string(places), ""}; }
};

Drawn draw(Random& random, int low, int high) {
  const Integer one = Integer::power(10, places);
  const Integer units =
      Integer(random.between(low, high)) * one + Integer(random.chance(0.3) ? random.between(-2, 2) : 0);
  return {units, to_double(units, one)};
}

// Draws bounds on a'x, each of which may be missing.
Range draw_bounds(Random& random, Inequality a, Decimal& lower_text, Decimal& upper_text, Sample& sample) {
  Range range;
  const Drawn lower = draw(random, -2, 0);
  const Drawn upper = random.chance(0.2) ? lower : draw(random, 0, 2);
  if (random.chance(0.7)) {
    range.upper = upper.value;
    upper_text = upper.decimal();
    a.back() = upper.units;
    sample.inequalities.push_back(a);
  }
  if (random.chance(0.7)) {
    range.lower = lower.value;
    lower_text = lower.decimal();
    a.back() = lower.units;
    for (Integer& entry : a) entry = -entry;
    sample.inequalities.push_back(a);
  }
  return range;
}

Sample draw_sample(Random& random) {
  const int columns = random.between(1, 3);
  const int rows = random.between(1, 4);
  Sample sample;
  Inequality objective(columns + 2);
  objective[columns] = -Integer::power(10, places);
  for (int column = 0; column < columns; ++column) {
    Decimals::OfColumn& written = sample.decimals.columns.emplace_back();
    Inequality unit(columns + 2);
    unit[column] = Integer::power(10, places);
    const Range range = draw_bounds(random, unit, written.lower, written.upper, sample);
    const Drawn cost = draw(random, -1, 1);
    written.cost = cost.decimal();
    objective[column] = cost.units;
    sample.program.columns.push_back({cost.value, range.lower, range.upper, {}});
  }
  for (RowIndex row(0); row < rows; ++row) {
    Inequality a(columns + 2);
    for (int column = 0; column < columns; ++column) {
      const Drawn entry = draw(random, -2, 2);
      a[column] = entry.units;
      sample.program.columns[column].entries.push_back({row, entry.value});
      sample.decimals.columns[column].entries.push_back(entry.decimal().text);
    }
    Decimals::OfRow& written = sample.decimals.rows.emplace_back();
    sample.program.rows.push_back(draw_bounds(random, a, written.lower, written.upper, sample));
  }
  sample.inequalities.push_back(objective);
  return sample;
}

// One step of Fourier-Motzkin elimination.
std::vector<Inequality> project_out(int column, const std::vector<Inequality>& inequalities) {
  std::vector<Inequality> projected;
  for (const Inequality& above : inequalities) {
    if (above[column].sign() == 0) projected.push_back(above);
    for (const Inequality& below : inequalities) {
      if (above[column].sign() <= 0 || below[column].sign() >= 0) continue;
      Inequality& sum = projected.emplace_back();
      for (int index = 0; index < size_of(above); ++index)
        sum.push_back(below[index] * above[column] - above[index] * below[column]);
    }
  }
  return projected;
}

// Once every x is projected out, what remains are the lower bounds on t.
ExactResult solve_by_projection(const Sample& sample) {
  const int columns = size_of(sample.program.columns);
  std::vector<Inequality> inequalities = sample.inequalities;
  for (int column = 0; column < columns; ++column) inequalities = project_out(column, inequalities);
  ExactResult result;
  result.rounded.status = Status::infeasible;
  std::optional<Fraction> optimum;
  for (const Inequality& inequality : inequalities) {
    const Fraction bound{-inequality.back(), -inequality[columns]};
    if (bound.denominator.sign() == 0) {
      if (bound.numerator.sign() > 0) return result;
    } else if (!optimum || bound.numerator * optimum->denominator > optimum->numerator * bound.denominator) {
      optimum = bound;
    }
  }
  result.rounded.status = optimum ? Status::optimal : Status::unbounded;
  if (optimum) result.objective = optimum->text();
  return result;
}

Statuses draw_statuses(Random& random, int count) {
  Statuses statuses(count);
  for (BasisStatus& status : statuses) status = static_cast<BasisStatus>(random.below(4));
  return statuses;
}

TEST_CASE("exact answers agree with Fourier-Motzkin elimination") {
  Random random(1);
  std::vector<Status> seen;
  int wrong_in_doubles = 0;
  for (int trial = 0; trial < 1500; ++trial) {
    CAPTURE(trial);
    const Sample sample = draw_sample(random);
    const ExactResult expected = solve_by_projection(sample);
    WorkClock clock;
    const ExactResult found = solve_exactly(sample.program, sample.decimals, {}, clock);
    REQUIRE(found.rounded.status == expected.rounded.status);
    REQUIRE(found.objective == expected.objective);
    seen.push_back(found.rounded.status);
    if (solve(sample.program, {}, clock).status != expected.rounded.status) ++wrong_in_doubles;
  }
  for (const Status status : {Status::optimal, Status::infeasible, Status::unbounded})
    CHECK(std::count(seen.begin(), seen.end(), status) > 50);
  CHECK(wrong_in_doubles > 10);
}

TEST_CASE("rational pivots alone reach a proof from any statuses, and no other claim passes the check") {
  Random random(2);
  for (int trial = 0; trial < 1000; ++trial) {
    CAPTURE(trial);
    const Sample sample = draw_sample(random);
    WorkClock clock;
    const ClearedProgram program = clear_denominators(sample.program, sample.decimals, clock);
    if (has_crossed_bounds(program)) continue;
    const Vertex start(program, draw_statuses(random, program.variable_count()), clock);
    const Certificate proof = pivot_to_the_end(start, clock);
    REQUIRE(proof.status == solve_by_projection(sample).rounded.status);
    REQUIRE(is_valid(proof, program, clock));

    Certificate claim{Status::optimal, start.values(), start.prices().multipliers, {}, {}};
    const auto nonbasic = std::find_if(start.statuses().begin(), start.statuses().end(),
                                       [](BasisStatus status) { return status != BasisStatus::basic; });
    claim.ray = start.edge(static_cast<int>(nonbasic - start.statuses().begin()), 1, clock);
    REQUIRE(is_valid(claim, program, clock) == start.is_optimal());
    for (const Status status : {Status::infeasible, Status::unbounded}) {
      claim.status = status;
      if (status != proof.status) REQUIRE_FALSE(is_valid(claim, program, clock));
    }
  }
}

TEST_CASE("refinement alone finds the best of assignments that tie in doubles") {
  // Worker i on job j costs 1 + extra[i][j] * 1e-20.
  constexpr int size = 6;
  Random random(3);
  for (int trial = 0; trial < 10; ++trial) {
    Program assignment;
    Decimals decimals;
    std::vector<int> extra;
    assignment.rows.assign(size + size, {1, 1});
    for (int pair = 0; pair < size * size; ++pair) {
      extra.push_back(random.below(100));
      assignment.columns.push_back(
          {1, 0, infinity, {{RowIndex(pair / size), 1}, {RowIndex(size + pair % size), 1}}});
      decimals.columns.emplace_back().cost = {"1", std::to_string(extra.back()) + "e-20"};
    }
    std::vector<int> jobs(size);
    std::iota(jobs.begin(), jobs.end(), 0);
    int least = 100 * size;
    do {
      int sum = 0;
      for (int worker = 0; worker < size; ++worker) sum += extra[worker * size + jobs[worker]];
      least = std::min(least, sum);
    } while (std::next_permutation(jobs.begin(), jobs.end()));

    WorkClock clock;
    const ClearedProgram program = clear_denominators(assignment, decimals, clock);
    Vertex vertex(program, draw_statuses(random, program.variable_count()), clock);
    refine(vertex, clock);
    REQUIRE(vertex.is_optimal());
    const Fraction found{dot(program.costs(), vertex.values().numerators, clock),
                         vertex.values().denominator * program.cost_denominator};
    CHECK(found.text() ==
          (Fraction{Integer(size)} + Fraction{Integer(least), Integer::power(10, 20)}).text());
  }
}

TEST_CASE("lifted solves satisfy their systems, with long entries and dependent candidates") {
  Random random(4);
  for (int trial = 0; trial < 20; ++trial) {
    const int rows = random.between(1, 40);
    Program doubles;
    doubles.rows.resize(rows);
    for (int column = 0; column < rows; ++column) {
      doubles.columns.emplace_back();
      for (RowIndex row(0); row < rows; ++row) {
        if (random.chance(0.15)) doubles.columns.back().entries.push_back({row, random.uniform() - 0.5});
      }
      if (random.chance(0.1)) doubles.columns.push_back(doubles.columns.back());
    }
    WorkClock clock;
    const ClearedProgram program = clear_denominators(doubles, {}, clock);
    std::vector<int> candidates(program.column_count());
    std::iota(candidates.begin(), candidates.end(), 0);
    const LiftedBasis basis = LiftedBasis::repaired(program, candidates, clock);
    std::vector<Integer> b(rows);
    for (Integer& value : b) value = Integer(random.between(-9, 9)) * Integer::power(7, random.below(60));

    const Fractions x = basis.solve(b, clock);
    const Fractions y = basis.solve_transposed(b, clock);
    std::vector<Integer> image(rows);
    for (int place = 0; place < rows; ++place) {
      Integer price;
      for (const Entry& entry : program.variables[basis.basic()[place]].entries) {
        image[entry.row] += entry.value * x.numerators[place];
        price += entry.value * y.numerators[entry.row];
      }
      REQUIRE(price.text() == (b[place] * y.denominator).text());
    }
    for (int row = 0; row < rows; ++row) REQUIRE(image[row].text() == (b[row] * x.denominator).text());
  }
}

TEST_CASE("fractions round as a division of doubles does, and residues are never negative") {
  Random random(5);
  const Integer common = Integer::power(3, 200);
  for (int trial = 0; trial < 1000; ++trial) {
    const int numerator = random.between(-1'000'000, 1'000'000);
    const int denominator = random.between(1, 1'000'000);
    REQUIRE(to_double(Integer(numerator) * common, Integer(denominator) * common) ==
            1.0 * numerator / denominator);
    const std::uint64_t residue = (numerator % denominator + denominator) % denominator;
    REQUIRE((Integer(numerator) - common * Integer(denominator)).residue(denominator) == residue);
  }
}

TEST_CASE("the fields are those of the largest primes below 2^62") {
  PrimeField field;
  for (const std::uint64_t below : {57, 87, 117, 143}) {
    CHECK(field.prime() == (std::uint64_t{1} << 62) - below);
    CHECK(field.times(field.factor(field.inverse(12345)), 12345) == 1);
    field = field.next();
  }
}

}  // namespace
}  // namespace echelon::lp::exact
