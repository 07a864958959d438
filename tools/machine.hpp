// What this process may use of the machine, which in a container is less than the machine has.
#pragma once

#include <optional>

namespace echelon::cli {

[[nodiscard]] int available_cores();

// Nothing where the system does not tell.
[[nodiscard]] std::optional<double> available_gigabytes();

}  // namespace echelon::cli
