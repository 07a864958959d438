#include "lp/presolve/presolve.hpp"

#include <numeric>

namespace echelon::lp {

Parameters PresolveSettings::parameters() { return {{"presolve", &enabled, "simplify the program first"}}; }

struct Presolve::State {
  Program reduced;
  std::vector<int> origins;
};

Presolve::Presolve(const Program& program, const PresolveSettings&, WorkClock&)
    : state_(std::make_unique<State>(State{program, std::vector<int>(program.columns.size())})) {
  std::iota(state_->origins.begin(), state_->origins.end(), 0);
}
Presolve::Presolve(Presolve&& other) noexcept = default;
Presolve& Presolve::operator=(Presolve&& other) noexcept = default;
Presolve::~Presolve() = default;

Presolve::Outcome Presolve::outcome() const { return Outcome::reduced; }
const Program& Presolve::reduced() const { return state_->reduced; }
std::span<const int> Presolve::origins() const { return state_->origins; }
std::vector<double> Presolve::restore_values(std::span<const double> values) const {
  return {values.begin(), values.end()};
}
Result Presolve::restore(const Result& result) const { return result; }

}  // namespace echelon::lp
