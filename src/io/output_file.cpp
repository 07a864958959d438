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
#include <utility>

#include "base/errors.hpp"

namespace echelon::io {
namespace {

namespace fs = std::filesystem;

// As many links in a row as Linux follows.
constexpr int max_links = 40;

constexpr std::size_t copied_bytes = std::size_t{1} << 20;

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

Sink sink_to(const std::string& path, int descriptor) {
  return [&path, descriptor](std::string_view piece) { write_all(path, descriptor, piece); };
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
  explicit Draft(const std::string& path) : Draft(path, follow_links(path)) {}
  Draft(std::string path, fs::path target) : path_(std::move(path)), target_(std::move(target)) {
    for (int attempt = 0; file_.number < 0; ++attempt) {
      name_ = target_.parent_path() / fmt::format(".echelon-{}-{}.tmp", ::getpid(), attempt);
      file_.number = ::open(name_.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
      if (file_.number >= 0 || errno == EEXIST) continue;
      if (errno == ENOENT)
        fail(path_, fmt::format("the folder {} does not exist", target_.parent_path().string()));
      fail_with_errno(path_);
    }
  }
  ~Draft() {
    if (!name_.empty()) ::unlink(name_.c_str());
  }

  // The file then lives on without a name, until the caller closes it.
  [[nodiscard]] int release() { return std::exchange(file_.number, -1); }

  void publish(const std::function<void(const Sink&)>& produce) {
    struct stat old {};
    if (::stat(target_.c_str(), &old) == 0) ::fchmod(file_.number, old.st_mode & 0777);
    produce(sink_to(path_, file_.number));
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

// There is no room beside a device or a pipe.
fs::path scratch_neighbour(const std::string& path) {
  if (!inherited_descriptor(path) && !is_stream(path)) return follow_links(path);
  std::error_code error;
  const fs::path folder = fs::temp_directory_path(error);
  if (error) fail(path, "there is no folder for temporary files");
  return folder / "";
}

}  // namespace

void write_file(const std::string& path, std::string_view content) {
  write_file(path, [content](const Sink& sink) { sink(content); });
}

void write_file(const std::string& path, const std::function<void(const Sink&)>& produce) {
  if (const std::optional<int> descriptor = inherited_descriptor(path)) {
    std::fflush(nullptr);  // what was printed earlier comes first
    produce(sink_to(path, *descriptor));
  } else if (is_stream(path)) {
    Descriptor stream;
    stream.number = ::open(path.c_str(), O_WRONLY | O_CLOEXEC);
    if (stream.number < 0) fail_with_errno(path);
    produce(sink_to(path, stream.number));
  } else {
    Draft(path).publish(produce);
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

ScratchFile::ScratchFile(const std::string& path)
    : path_(path), descriptor_(Draft(path, scratch_neighbour(path)).release()) {}

ScratchFile::~ScratchFile() { ::close(descriptor_); }

void ScratchFile::append(std::string_view bytes) { write_all(path_, descriptor_, bytes); }

void ScratchFile::copy_to(const Sink& sink) const {
  std::string piece(copied_bytes, ' ');
  for (off_t done = 0;;) {
    const ssize_t count = ::pread(descriptor_, piece.data(), piece.size(), done);
    if (count == 0) return;
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) fail_with_errno(path_);
    sink(std::string_view(piece).substr(0, count));
    done += count;
  }
}

}  // namespace echelon::io
