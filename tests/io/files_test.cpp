#include <sys/resource.h>
#include <unistd.h>
#include <zlib.h>

#include <array>
#include <csignal>
#include <fstream>
#include <iterator>

#include "io/certificate_file.hpp"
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

std::string rest_of(TextStream& text) { return {std::istreambuf_iterator<char>(text), {}}; }

std::string numbered_lines(int count, std::string_view line_end = "\n") {
  std::string text;
  for (int line = 0; line < count; ++line) text.append(std::to_string(line)).append(line_end);
  return text;
}

TEST_CASE("a certificate is its last head and its last kept draft") {
  const auto packing = GENERATE(CertificateFile::Packing::plain, CertificateFile::Packing::gzip);
  const Scratch scratch;
  const std::string body = numbered_lines(100'000);
  CertificateFile file(scratch.file, packing);
  file.write("replaced");
  file.keep_draft();
  CHECK_FALSE(file.commit());
  file.write("dropped");
  file.drop_draft();
  file.write(body);
  file.write("end");
  file.keep_draft();
  file.write("unfinished");
  file.set_head("old");
  file.set_head("head\n");
  CHECK(fs::is_empty(scratch.folder));
  REQUIRE(file.commit());

  TextStream text(scratch.file);
  CHECK(rest_of(text) == "head\n" + body + "end");
  CHECK(text.find_damage().empty());
  CHECK((fs::file_size(scratch.file) < body.size()) == (packing == CertificateFile::Packing::gzip));
}

TEST_CASE("a draft that found no room fails the commit, and the old file stays") {
  const Scratch scratch;
  write_file(scratch.file, "old");
  CertificateFile file(scratch.file, CertificateFile::Packing::plain);
  rlimit usual{};
  REQUIRE(::getrlimit(RLIMIT_FSIZE, &usual) == 0);
  const rlimit small{1000, usual.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  ::setrlimit(RLIMIT_FSIZE, &small);
  file.write(numbered_lines(100'000));
  ::setrlimit(RLIMIT_FSIZE, &usual);
  std::signal(SIGXFSZ, handler);
  file.keep_draft();
  file.set_head("head");
  CHECK_REFUSED(file.commit(), "cannot write the file");
  CHECK(read_text(scratch.file) == "old");
}

TEST_CASE("a stream is decoded across its chunks") {
  const Scratch scratch;
  write_file(scratch.file, "\xef\xbb\xbf" + numbered_lines(200'000, "\r\n"));
  TextStream text(scratch.file);
  CHECK(rest_of(text) == numbered_lines(200'000));
  write_file(scratch.file, "");
  CHECK_REFUSED(TextStream(scratch.file), "the file is empty");
  CHECK_REFUSED(TextStream(scratch.folder), "this is a folder");
}

TEST_CASE("a stream finds damage behind the part that was read") {
  const Scratch scratch;
  CertificateFile file(scratch.file, CertificateFile::Packing::gzip);
  file.set_head(numbered_lines(100'000));
  REQUIRE(file.commit());
  std::fstream bytes(scratch.file);
  bytes.seekp(-8, std::ios::end).write("sum?", 4).flush();
  CHECK(TextStream(scratch.file).find_damage() == "the gzip data is damaged");
  fs::resize_file(scratch.file, fs::file_size(scratch.file) - 8);
  CHECK(TextStream(scratch.file).find_damage() == "the gzip data is cut short");
}

}  // namespace
}  // namespace echelon::io
