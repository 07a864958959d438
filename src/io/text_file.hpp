// The one place where a file becomes text. Every reader gets UTF-8 with "\n" line ends, whatever was saved.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace echelon::io {

inline constexpr std::size_t max_file_bytes = std::size_t{1} << 30;

// Unpacks gzip, then decodes. Throws InputError, naming the path, for a folder or a file that is missing,
// empty, binary, damaged or longer than `max_bytes` once unpacked. Pipes work too.
[[nodiscard]] std::string read_text(const std::string& path, std::size_t max_bytes = max_file_bytes);

// Drops a byte-order mark, converts UTF-16, UTF-32 and Windows-1252, and unifies line ends. Throws
// InputError. Other code pages cannot be told apart, so their bytes stay: they do no harm in a title or a
// comment, and a reader refuses a name that fails is_utf8.
[[nodiscard]] std::string decode_text(std::string bytes);

[[nodiscard]] bool is_utf8(std::string_view text);

}  // namespace echelon::io
