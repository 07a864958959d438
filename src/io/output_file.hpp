// Files are written whole or not at all: into a neighbour first, which then takes the name in one step.
// The path "-" is standard output. Devices and pipes, which cannot be replaced, are written directly.
#pragma once

#include <string>
#include <string_view>

namespace echelon::io {

// Throws InputError, naming the path and the cause.
void write_file(const std::string& path, std::string_view content);

// Throws what `write_file` would, so that a long run does not start in vain. Leaves no trace.
void require_writable(const std::string& path);

}  // namespace echelon::io
