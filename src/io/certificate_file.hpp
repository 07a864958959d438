// A certificate on its way into a file. Drafts wait on disk beside the target, already packed, so they take
// no memory and `commit` is only a copy. If packed, the head and the body are one gzip member each.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "base/transcript.hpp"

namespace echelon::io {

// Serves one run.
class CertificateFile final : public Transcript {
 public:
  enum class Packing { plain, gzip };

  // Throws InputError if the path cannot be written.
  CertificateFile(const std::string& path, Packing packing);
  ~CertificateFile() override;

  void write(std::string_view text) override;
  void keep_draft() override;
  void drop_draft() override;
  void set_head(std::string_view text) override;

  // Writes the head and the body, whole or not at all; until then the path is untouched. Returns false, and
  // writes nothing, if the run set no head. Throws InputError if the head or the body could not be stored.
  [[nodiscard]] bool commit();

 private:
  class Part;

  std::string path_;
  Packing packing_;
  std::unique_ptr<Part> head_;
  std::unique_ptr<Part> body_;
  std::unique_ptr<Part> draft_;
};

}  // namespace echelon::io
