#include <unistd.h>
#include <zlib.h>

#include <array>

#include "io/output_file.hpp"
#include "io/text_file.hpp"
#include "model/cases.hpp"
#include "support/catch.hpp"

namespace echelon::io {
namespace {

namespace fs = std::filesystem;
using namespace std::string_literals;

struct Scratch {
  Scratch() { fs::create_directory(folder); }
  ~Scratch() { fs::remove_all(folder); }

  std::string folder = (fs::temp_directory_path() / ("echelon-io-" + std::to_string(::getpid()))).string();
  std::string file = folder + "/file";
};

TEST_CASE("text is decoded however it was saved") {
  CHECK(decode_text("\xef\xbb\xbfx\r\ny\rz\n") == "x\ny\nz\n");
  CHECK(decode_text("\xff\xfex\0\xe9\0\r\0\n\0"s) == "x\xc3\xa9\n");
  CHECK(decode_text("\xfe\xff\xd8\x3d\xde\x9a") == "\xf0\x9f\x9a\x9a");  // U+1F69A, a surrogate pair
  CHECK(decode_text("x\0y\0"s) == "xy");
  CHECK(decode_text("\xff\xfe\0\0x\0\0\0"s) == "x");
  CHECK_REFUSED(decode_text("\xff\xfex"), "UTF-16 text is damaged");
  CHECK_REFUSED(decode_text("\x7fxyz\0\1"s), "binary");
}

TEST_CASE("Western text of Windows is converted, and other code pages are not guessed") {
  CHECK(decode_text("Gr\xfc\xdf \x80\xa0\x96") == "Grüß €\u00a0–");
  CHECK(decode_text("Grüß €") == "Grüß €");
  // Moscow in Windows-1251, Lodz in Windows-1250, Tokyo in Shift JIS, and a mixture.
  for (const char* bytes : {"\xcc\xee\xf1\xea\xe2\xe0", "\xa3\xf3\x64\x9f", "\x93\x8c\x8b\x9e", "\xfc ü"}) {
    CHECK(decode_text(bytes) == bytes);
    CHECK_FALSE(is_utf8(bytes));
  }
  CHECK(is_utf8("aü€\xf0\x9f\x9a\x9a"));
  for (const char* bytes : {"\xc0\x80", "\xed\xa0\x80", "\xf4\x90\x80\x80", "\xe2\x82"})
    CHECK_FALSE(is_utf8(bytes));
}

TEST_CASE("gzip is unpacked, up to the limit") {
  const Scratch scratch;
  const std::string text(200'000, 'x');
  gzFile file = gzopen(scratch.file.c_str(), "wb");
  gzputs(file, text.c_str());
  gzclose(file);
  CHECK(read_text(scratch.file) == text);
  CHECK_REFUSED(read_text(scratch.file, 199'999), "longer than the limit");
  fs::resize_file(scratch.file, fs::file_size(scratch.file) - 6);
  CHECK_REFUSED(read_text(scratch.file), "cut short");
}

TEST_CASE("what is no text file is refused by name") {
  const Scratch scratch;
  CHECK_REFUSED(read_text(scratch.folder), scratch.folder + ": this is a folder");
  CHECK_REFUSED(read_text(scratch.file), "cannot open");
  write_file(scratch.file, " \n");
  CHECK_REFUSED(read_text(scratch.file), "the file is empty");
}

TEST_CASE("writing replaces a file through a link and leaves nothing else behind") {
  const Scratch scratch;
  require_writable(scratch.file);
  CHECK(fs::is_empty(scratch.folder));
  write_file(scratch.file, "old and long");
  fs::create_symlink("file", scratch.folder + "/link");
  write_file(scratch.folder + "/link", "new");
  CHECK(read_text(scratch.file) == "new");
  CHECK(files_in(scratch.folder, ".tmp").empty());
  CHECK_REFUSED(require_writable(scratch.folder), "it is a folder");
  CHECK_REFUSED(require_writable(scratch.folder + "/absent/file"), "does not exist");
}

TEST_CASE("an open descriptor is written directly") {
  std::array<int, 2> ends{};
  REQUIRE(::pipe(ends.data()) == 0);
  write_file("/dev/fd/" + std::to_string(ends[1]), "plan");
  ::close(ends[1]);
  CHECK(read_text("/dev/fd/" + std::to_string(ends[0])) == "plan");
  ::close(ends[0]);
}

}  // namespace
}  // namespace echelon::io
