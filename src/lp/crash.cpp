#include "lp/crash.hpp"

namespace echelon::lp {

std::vector<BasisStatus> crash_basis(const ScaledProgram& program) {
  std::vector<BasisStatus> statuses(program.matrix().column_count(), BasisStatus::at_lower);
  statuses.resize(program.matrix().variable_count(), BasisStatus::basic);
  return statuses;
}

}  // namespace echelon::lp
