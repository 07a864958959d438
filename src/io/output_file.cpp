#include "io/output_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <cstdio>
#include <filesystem>
#include <optional>
#include <system_error>

#include "base/errors.hpp"

namespace echelon::io {
namespace {

namespace fs = std::filesystem;

// As many links in a row as Linux follows.
constexpr int max_links = 40;

[[noreturn]] void fail(const std::string& path, std::string_view cause) {
  throw InputError(fmt::format("{}: cannot write the file: {}", path, cause));
}

[[noreturn]] void fail_with_errno(const std::string& path) {
  fail(path, std::generic_category().message(errno));
}

// The descriptor behind "-", /dev/stdout and the like. Opening such a name anew would truncate a file that
// the shell has redirected to, and replacing it would take that file away from the shell.
std::optional<int> inherited_descriptor(std::string_view path) {
  if (path == "-" || path == "/dev/stdout") return STDOUT_FILENO;
  if (path == "/dev/stderr") return STDERR_FILENO;
  for (const std::string_view folder : {"/dev/fd/", "/proc/self/fd/"}) {
    if (!path.starts_with(folder)) continue;
    int descriptor = 0;
    const auto [end, error] =
        std::from_chars(path.data() + folder.size(), path.data() + path.size(), descriptor);
    if (error == std::errc() && end == path.data() + path.size()) return descriptor;
  }
  return std::nullopt;
}

// Whether the path is a device or a pipe. Throws if it exists and must not be written.
bool is_stream(const std::string& path) {
  if (path.empty()) throw InputError("the name of the output file is empty");
  std::error_code error;
  const fs::file_status status = fs::status(path, error);
  if (status.type() == fs::file_type::not_found) return false;
  if (error) fail(path, error.message());
  if (fs::is_directory(status)) fail(path, "it is a folder");
  if (::access(path.c_str(), W_OK) != 0) fail_with_errno(path);
  return !fs::is_regular_file(status);
}

// A link stays a link: we replace the file that it leads to, which need not exist yet.
fs::path follow_links(fs::path path) {
  std::error_code error;
  for (int links = 0; links < max_links && fs::is_symlink(path, error); ++links) {
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return path;
}

void write_all(const std::string& path, int descriptor, std::string_view content) {
  while (!content.empty()) {
    const ssize_t written = ::write(descriptor, content.data(), content.size());
    if (written < 0 && errno != EINTR) fail_with_errno(path);
    if (written > 0) content.remove_prefix(written);
  }
}

struct Descriptor {
  int number = -1;

  Descriptor() = default;
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (number >= 0) ::close(number);
  }
};

// A new file beside the target. It vanishes unless it takes the target's place.
class Draft {
 public:
  explicit Draft(const std::string& path) : path_(path), target_(follow_links(path)) {
    for (int attempt = 0; file_.number < 0; ++attempt) {
      name_ = target_.parent_path() / fmt::format(".echelon-{}-{}.tmp", ::getpid(), attempt);
      file_.number = ::open(name_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
      if (file_.number >= 0 || errno == EEXIST) continue;
      if (errno == ENOENT)
        fail(path_, fmt::format("the folder {} does not exist", target_.parent_path().string()));
      fail_with_errno(path_);
    }
  }
  ~Draft() {
    if (!name_.empty()) ::unlink(name_.c_str());
  }

  void publish(std::string_view content) {
    struct stat old {};
    if (::stat(target_.c_str(), &old) == 0) ::fchmod(file_.number, old.st_mode & 0777);
    write_all(path_, file_.number, content);
    if (::fsync(file_.number) != 0 && errno != EINVAL) fail_with_errno(path_);
    if (::rename(name_.c_str(), target_.c_str()) != 0) fail_with_errno(path_);
    name_.clear();
  }

 private:
  std::string path_;
  fs::path target_;
  fs::path name_;
  Descriptor file_;
};

}  // namespace

void write_file(const std::string& path, std::string_view content) {
  if (const std::optional<int> descriptor = inherited_descriptor(path)) {
    std::fflush(nullptr);  // what was printed earlier comes first
    write_all(path, *descriptor, content);
  } else if (is_stream(path)) {
    Descriptor stream;
    stream.number = ::open(path.c_str(), O_WRONLY | O_CLOEXEC);
    if (stream.number < 0) fail_with_errno(path);
    write_all(path, stream.number, content);
  } else {
    Draft(path).publish(content);
  }
}

void require_writable(const std::string& path) {
  if (const std::optional<int> descriptor = inherited_descriptor(path)) {
    const int flags = ::fcntl(*descriptor, F_GETFL);
    if (flags < 0 || (flags & O_ACCMODE) == O_RDONLY) fail(path, "it is not open for writing");
  } else if (!is_stream(path)) {
    const Draft trial(path);
  }
}

}  // namespace echelon::io
