// What this process may use of the machine, which in a container is less than the machine has.
#pragma once

#include <optional>

namespace echelon::cli {

[[nodiscard]] int available_cores();

// Nothing where the system does not tell.
[[nodiscard]] std::optional<double> available_gigabytes();

// Has the allocator reuse freed blocks from the start. Fetching them from the system anew costs a page fault
// for every 4 kB, which shows in a run of milliseconds.
void keep_freed_memory();

}  // namespace echelon::cli
