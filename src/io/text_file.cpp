#include "io/text_file.hpp"

#include <fmt/core.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <memory>
#include <optional>
#include <string_view>
#include <system_error>
#include <utility>

#include "base/errors.hpp"
#include "io/input_errors.hpp"

namespace echelon::io {
namespace {

using namespace std::string_view_literals;

constexpr unsigned chunk_bytes = 1U << 16;

// Few texts pack tighter than this. Room that stays unused costs nothing, while growing copies the text.
constexpr std::uintmax_t usual_compression = 16;

// A file that unpacks to more is measured first, so that refusing it takes no more memory than this.
constexpr std::size_t unmeasured_bytes = std::size_t{1} << 26;

[[noreturn]] void fail_too_long(std::size_t max_bytes) {
  throw InputError(fmt::format("the file is longer than the limit of {} once unpacked",
                               max_bytes == max_file_bytes ? "1 GB" : fmt::format("{} bytes", max_bytes)));
}

// Refuses what is not text by its first bytes, which spares reading the rest. Zero bytes prove nothing yet,
// since UTF-16 is full of them, but no text has two zero code units of UTF-32 in a row.
void refuse_known_binaries(std::string_view start) {
  if (start.starts_with("PK\3\4"))
    throw InputError("this is a zip archive or a spreadsheet, not text; unpack or export it first");
  if (start.starts_with("\xfd"
                        "7zXZ") ||
      start.starts_with("\x28\xb5\x2f\xfd") || (start.starts_with("BZh") && start.find("1AY&SY") == 4)) {
    throw InputError("this file is compressed, but not with gzip; unpack it first");
  }
  if (start.find("\0\0\0\0\0\0\0\0"sv) != std::string_view::npos)
    throw InputError("this is a binary file, not text");
}

// zlib passes a file through unchanged if it is not gzip.
using PackedFile = std::unique_ptr<gzFile_s, int (*)(gzFile)>;

PackedFile open_packed(const std::string& path) {
  if (std::error_code absent; std::filesystem::is_directory(path, absent))
    throw InputError("this is a folder, not a file");
  PackedFile file(gzopen(path.c_str(), "rb"), gzclose);
  if (!file) throw InputError("cannot open the file: " + std::generic_category().message(errno));
  return file;
}

// For when reading has come to an end.
void require_intact(const PackedFile& file) {
  int status = Z_OK;
  gzerror(file.get(), &status);
  if (status == Z_ERRNO) throw InputError("cannot read the file: " + std::generic_category().message(errno));
  if (status != Z_OK)
    throw InputError(status == Z_BUF_ERROR ? "the gzip data is cut short" : "the gzip data is damaged");
}

// The size in gzip's trailer will not do: it counts only the last member, and only modulo 4 GB.
std::size_t measure_unpacked(const std::string& path, std::size_t max_bytes) {
  const PackedFile file = open_packed(path);
  std::string chunk(std::size_t{16} * chunk_bytes, ' ');
  std::size_t size = 0;
  for (int count = 0; (count = gzread(file.get(), chunk.data(), chunk.size())) > 0;) {
    size += count;
    if (size > max_bytes) fail_too_long(max_bytes);
  }
  return size;
}

std::string read_bytes(const std::string& path, std::size_t max_bytes) {
  std::error_code no_size;
  const std::uintmax_t size = std::filesystem::file_size(path, no_size);
  if (!no_size && size > max_bytes) fail_too_long(max_bytes);

  const PackedFile file = open_packed(path);
  bool unmeasured = !no_size && gzdirect(file.get()) == 0;  // a pipe cannot be read twice
  std::string bytes;
  if (!no_size)
    bytes.reserve(unmeasured ? std::min<std::uintmax_t>(size * usual_compression, unmeasured_bytes) : size);
  std::array<char, chunk_bytes> chunk{};
  for (int count = 0; (count = gzread(file.get(), chunk.data(), chunk_bytes)) > 0;) {
    if (bytes.size() + count > max_bytes) fail_too_long(max_bytes);
    if (bytes.empty()) refuse_known_binaries(std::string_view(chunk.data(), count));
    if (bytes.size() + count > unmeasured_bytes && std::exchange(unmeasured, false))
      bytes.reserve(measure_unpacked(path, max_bytes));
    bytes.append(chunk.data(), count);
  }
  require_intact(file);
  return bytes;
}

struct WideEncoding {
  std::string_view mark;
  std::size_t unit_bytes;
  bool big_endian;

  [[nodiscard]] char32_t unit_at(std::string_view bytes, std::size_t position) const {
    char32_t unit = 0;
    for (std::size_t i = 0; i < unit_bytes; ++i) {
      unit = unit << 8 | static_cast<unsigned char>(bytes[position + (big_endian ? i : unit_bytes - 1 - i)]);
    }
    return unit;
  }
};

// UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
constexpr std::array<WideEncoding, 4> wide_encodings = {{{"\xff\xfe\0\0"sv, 4, false},
                                                         {"\0\0\xfe\xff"sv, 4, true},
                                                         {"\xff\xfe"sv, 2, false},
                                                         {"\xfe\xff"sv, 2, true}}};

// By the mark, or else by two leading ASCII characters, which all our formats have.
std::optional<WideEncoding> detect_wide_encoding(std::string_view bytes) {
  for (const WideEncoding& encoding : wide_encodings) {
    if (bytes.starts_with(encoding.mark)) return encoding;
    const auto is_plain = [&](std::size_t position) {
      const char32_t unit = encoding.unit_at(bytes, position);
      return unit >= '\t' && unit <= '~';
    };
    if (bytes.size() >= 2 * encoding.unit_bytes && is_plain(0) && is_plain(encoding.unit_bytes))
      return encoding;
  }
  return std::nullopt;
}

void append_utf8(std::string& text, char32_t code) {
  const int tail = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  constexpr std::array<char32_t, 4> lead = {0, 0xc0, 0xe0, 0xf0};
  text += static_cast<char>(lead[tail] | code >> (6 * tail));
  for (int i = tail - 1; i >= 0; --i) text += static_cast<char>(0x80 | (code >> (6 * i) & 0x3f));
}

std::string to_utf8(std::string_view bytes, const WideEncoding& encoding) {
  const std::size_t step = encoding.unit_bytes;
  const auto damaged = [&] {
    return InputError(fmt::format("the UTF-{} text is damaged or cut short", 8 * step));
  };
  if (bytes.size() % step != 0) throw damaged();
  std::string text;
  for (std::size_t position = 0; position < bytes.size(); position += step) {
    char32_t code = encoding.unit_at(bytes, position);
    if (code >= 0xd800 && code < 0xdc00 && position + step < bytes.size()) {  // the first of a surrogate pair
      position += step;
      const char32_t second = encoding.unit_at(bytes, position);
      if (second < 0xdc00 || second >= 0xe000) throw damaged();
      code = 0x10000 + ((code - 0xd800) << 10) + (second - 0xdc00);
    }
    if ((code >= 0xd800 && code < 0xe000) || code > 0x10ffff) throw damaged();
    append_utf8(text, code);
  }
  return text;
}

bool is_ascii(char byte) { return (byte & 0x80) == 0; }

// The bytes of the character that starts the text, or 0 if they are not UTF-8.
std::size_t utf8_length(std::string_view text) {
  const auto length = static_cast<std::size_t>(std::countl_one(static_cast<unsigned char>(text.front())));
  if (length == 0) return 1;
  if (length == 1 || length > 4 || length > text.size()) return 0;
  char32_t code = text.front() & (0x7f >> length);
  for (const char byte : text.substr(1, length - 1)) {
    if ((byte & 0xc0) != 0x80) return 0;
    code = code << 6 | (byte & 0x3f);
  }
  constexpr std::array<char32_t, 3> least = {0x80, 0x800, 0x10000};
  return code >= least[length - 2] && code <= 0x10ffff && (code < 0xd800 || code >= 0xe000) ? length : 0;
}

// Windows-1252 from byte 0x80 to 0x9f; above that it is Unicode. 0 marks a byte that it lacks, or that is
// rare in it and common in other code pages.
constexpr std::array<char16_t, 32> windows_1252 = {
    0x20ac, 0,      0,      0,      0x201e, 0x2026, 0,      0,      0, 0,      0x160, 0, 0x152, 0, 0x17d, 0,
    0,      0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014, 0, 0x2122, 0x161, 0, 0x153, 0, 0x17e, 0};

char32_t western_character(char byte) {
  constexpr std::string_view central_european_letters = "\xa3\xa5\xaf\xb3\xb9\xbe";
  if (central_european_letters.find(byte) != std::string_view::npos) return 0;
  const auto code = static_cast<unsigned char>(byte);
  return code >= 0x80 && code < 0xa0 ? windows_1252[code - 0x80] : code;
}

// A file does not name its code page. Western languages have accents among plain letters, while other scripts
// have whole words beyond ASCII. Text that is partly UTF-8 has no one encoding.
bool looks_like_windows_1252(std::string_view text) {
  constexpr int most_accents_in_a_row = 3;
  int in_a_row = 0;
  const auto first = static_cast<std::size_t>(std::ranges::find_if_not(text, is_ascii) - text.begin());
  for (std::size_t place = first; place < text.size(); ++place) {
    in_a_row = is_ascii(text[place]) || text[place] == '\xa0' ? 0 : in_a_row + 1;
    if (in_a_row == 0) continue;
    if (in_a_row > most_accents_in_a_row || western_character(text[place]) == 0) return false;
    if (utf8_length(text.substr(place)) > 0) return false;
  }
  return first < text.size();
}

std::string from_windows_1252(std::string_view bytes) {
  std::string text;
  for (const char byte : bytes) append_utf8(text, western_character(byte));
  return text;
}

// "\r\n", a lone "\r", and the "\r\r\n" of a file that was converted twice each become "\n".
void unify_line_ends(std::string& text) {
  const std::string_view old = text;
  char* kept = text.data();
  for (std::size_t start = 0; start < old.size();) {
    const std::size_t end = std::min(old.find('\r', start), old.size());
    std::memmove(kept, old.data() + start, end - start);
    kept += end - start;
    const std::string_view rest = old.substr(end);
    if (!rest.empty() && !rest.starts_with("\r\n") && !rest.starts_with("\r\r\n")) *kept++ = '\n';
    start = end + 1;
  }
  text.resize(kept - text.data());
}

void drop_marks(std::string& text) {
  constexpr std::string_view mark = "\xef\xbb\xbf";
  while (text.starts_with(mark)) text.erase(0, mark.size());
}

}  // namespace

bool is_utf8(std::string_view text) {
  while (!text.empty()) {
    const std::size_t length = utf8_length(text);
    if (length == 0) return false;
    text.remove_prefix(length);
  }
  return true;
}

std::string decode_text(std::string bytes) {
  if (const auto encoding = detect_wide_encoding(bytes)) bytes = to_utf8(bytes, *encoding);
  drop_marks(bytes);
  if (bytes.ends_with('\x1a')) bytes.pop_back();  // how DOS ends a file
  if (bytes.find('\0') != std::string::npos) throw InputError("this is a binary file, not text");
  if (looks_like_windows_1252(bytes)) bytes = from_windows_1252(bytes);
  unify_line_ends(bytes);
  return bytes;
}

std::string read_text(const std::string& path, std::size_t max_bytes) {
  return with_place(path, [&] {
    std::string text = decode_text(read_bytes(path, max_bytes));
    if (text.find_first_not_of(" \t\n") == std::string::npos) throw InputError("the file is empty");
    return text;
  });
}

class TextStream::Buffer : public std::streambuf {
 public:
  explicit Buffer(const std::string& path) : file_(open_packed(path)) {
    if (!read_chunk() && damage_.empty()) throw InputError("the file is empty");
    refuse_known_binaries(chunk_);
    encoding_ = detect_wide_encoding(chunk_);
    decode_chunk();
  }

  [[nodiscard]] std::string find_damage() {
    while (gzdirect(file_.get()) == 0 && read_chunk()) continue;
    setg(nullptr, nullptr, nullptr);
    return damage_;
  }

 protected:
  int_type underflow() override {
    while (gptr() == egptr()) {
      setg(nullptr, nullptr, nullptr);
      if (!read_chunk()) return traits_type::eof();
      decode_chunk();
    }
    return traits_type::to_int_type(*gptr());
  }

 private:
  void note_damage(const auto& action) {
    try {
      action();
    } catch (const InputError& error) {
      damage_ = error.what();
      chunk_.clear();
    }
  }

  bool read_chunk() {
    if (!damage_.empty()) return false;
    chunk_.resize(chunk_bytes);
    chunk_.resize(std::max(0, gzread(file_.get(), chunk_.data(), chunk_bytes)));
    if (chunk_.empty()) note_damage([&] { require_intact(file_); });
    return !chunk_.empty();
  }

  void decode_chunk() {
    if (encoding_) note_damage([&] { chunk_ = to_utf8(chunk_, *encoding_); });
    if (std::exchange(is_first_, false)) drop_marks(chunk_);
    if (std::exchange(follows_return_, chunk_.ends_with('\r')) && chunk_.starts_with('\n'))
      chunk_.erase(0, 1);
    unify_line_ends(chunk_);
    setg(chunk_.data(), chunk_.data(), chunk_.data() + chunk_.size());
  }

  PackedFile file_;
  std::optional<WideEncoding> encoding_;
  std::string chunk_;
  std::string damage_;
  bool is_first_ = true;
  bool follows_return_ = false;  // a chunk may end between "\r" and "\n"
};

TextStream::TextStream(const std::string& path)
    : std::istream(nullptr), buffer_(std::make_unique<Buffer>(path)) {
  rdbuf(buffer_.get());
}

TextStream::~TextStream() = default;

std::string TextStream::find_damage() { return buffer_->find_damage(); }

}  // namespace echelon::io
