// Running under mpirun.
#pragma once

#include <memory>

#include "base/ranks.hpp"

namespace echelon::cli {

// Null unless this process is one of several that were launched together. MPI is not started otherwise.
// Throws InputError if it is one and the build has no MPI.
[[nodiscard]] std::unique_ptr<Ranks> join_ranks();

}  // namespace echelon::cli
