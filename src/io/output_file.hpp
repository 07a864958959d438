// Files are written whole or not at all: into a neighbour first, which then takes the name in one step.
// The path "-" is standard output. Devices and pipes, which cannot be replaced, are written directly.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace echelon::io {

// Throws InputError, naming the path and the cause.
void write_file(const std::string& path, std::string_view content);

// The same for content that need not fit in memory: `produce` hands it to the sink piece by piece.
using Sink = std::function<void(std::string_view piece)>;
void write_file(const std::string& path, const std::function<void(const Sink&)>& produce);

// Throws what `write_file` would, so that a long run does not start in vain. Leaves no trace.
void require_writable(const std::string& path);

// Holds what is meant for `path` on the same disk. It has no name, so nothing stays behind however the
// program ends. Each function throws InputError, naming `path`.
class ScratchFile {
 public:
  explicit ScratchFile(const std::string& path);
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;
  ~ScratchFile();

  void append(std::string_view bytes);
  void copy_to(const Sink& sink) const;

 private:
  std::string path_;
  int descriptor_;
};

}  // namespace echelon::io
