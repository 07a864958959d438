// The one place where a file becomes text. Every reader gets UTF-8 with "\n" line ends, whatever was saved.
#pragma once

#include <cstddef>
#include <string>

namespace echelon::io {

inline constexpr std::size_t max_file_bytes = std::size_t{1} << 30;

// Unpacks gzip, then decodes. Throws InputError, naming the path, for a folder or a file that is missing,
// empty, binary, damaged or longer than `max_bytes` once unpacked. Pipes work too.
[[nodiscard]] std::string read_text(const std::string& path, std::size_t max_bytes = max_file_bytes);

// Drops a byte-order mark, converts UTF-16 and UTF-32, and unifies line ends. Throws InputError.
[[nodiscard]] std::string decode_text(std::string bytes);

}  // namespace echelon::io
