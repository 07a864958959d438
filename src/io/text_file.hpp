// The one place where a file becomes text. Every reader gets UTF-8 with "\n" line ends, whatever was saved.
#pragma once

#include <cstddef>
#include <istream>
#include <memory>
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

// The text of a file of any length, unpacked and decoded as it is read. Code pages are left alone.
class TextStream : public std::istream {
 public:
  // Throws InputError, without the path, for a folder or a file that is missing, empty or binary.
  explicit TextStream(const std::string& path);
  ~TextStream() override;

  // Damage ends the text early, or shows only in the checksum at its end. So nothing that was read counts
  // until this has skipped the rest and returned no complaint.
  [[nodiscard]] std::string find_damage();

 private:
  class Buffer;
  std::unique_ptr<Buffer> buffer_;
};

}  // namespace echelon::io
