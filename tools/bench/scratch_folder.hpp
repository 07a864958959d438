// A temporary folder that goes, with all that is in it, when its owner does.
#pragma once

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <string>

#include "base/errors.hpp"

namespace echelon::cli {

class ScratchFolder {
 public:
  ScratchFolder() {
    std::error_code error;
    const std::filesystem::path parent = std::filesystem::temp_directory_path(error);
    if (error) throw InputError("cannot find the folder for temporary files: " + error.message());
    path_ = parent / "echelon-XXXXXX";
    if (mkdtemp(path_.data()) == nullptr)
      throw InputError("cannot make a folder in " + parent.string() + ": " + std::strerror(errno));
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  [[nodiscard]] std::string file(const std::string& name) const { return path_ + "/" + name; }

 private:
  std::string path_;
};

}  // namespace echelon::cli
