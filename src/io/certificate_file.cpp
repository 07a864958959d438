#include "io/certificate_file.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <exception>
#include <new>
#include <optional>
#include <utility>

#include "io/output_file.hpp"

namespace echelon::io {
namespace {

constexpr std::size_t chunk_bytes = std::size_t{1} << 16;

// zlib's largest window with a gzip wrapper, which then holds no time; and its usual amount of memory.
constexpr int gzip_window = MAX_WBITS + 16;
constexpr int memory_level = 8;

}  // namespace

// The head or a draft. It keeps its first failure for `require_stored`, so a draft that is dropped may fail
// freely.
class CertificateFile::Part {
 public:
  Part(const std::string& path, Packing packing) : is_packed_(packing == Packing::gzip) {
    attempt([&] {
      file_.emplace(path);
      if (is_packed_ && deflateInit2(&packer_, Z_BEST_SPEED, Z_DEFLATED, gzip_window, memory_level,
                                     Z_DEFAULT_STRATEGY) != Z_OK)
        throw std::bad_alloc();
    });
  }
  Part(const Part&) = delete;
  Part& operator=(const Part&) = delete;
  ~Part() { deflateEnd(&packer_); }

  void write(std::string_view text) {
    attempt([&] {
      while (!text.empty()) {
        const std::string_view piece = text.substr(0, chunk_bytes - waiting_.size());
        waiting_ += piece;
        text.remove_prefix(piece.size());
        if (waiting_.size() == chunk_bytes) store(Z_NO_FLUSH);
      }
    });
  }

  void finish() {
    attempt([&] { store(Z_FINISH); });
  }

  void require_stored() const {
    if (failure_) std::rethrow_exception(failure_);
  }

  void copy_to(const Sink& sink) const {
    if (file_) file_->copy_to(sink);
  }

 private:
  void attempt(const auto& action) {
    try {
      if (!failure_) action();
    } catch (const std::exception&) {
      failure_ = std::current_exception();
      file_.reset();  // on a full disk, the solution needs the room
    }
  }

  void store(int flush) {
    if (!file_) return;
    if (is_packed_) {
      std::string packed(chunk_bytes, ' ');
      packer_.next_in = reinterpret_cast<const Bytef*>(waiting_.data());
      packer_.avail_in = waiting_.size();
      do {
        packer_.next_out = reinterpret_cast<Bytef*>(packed.data());
        packer_.avail_out = packed.size();
        deflate(&packer_, flush);
        file_->append(std::string_view(packed).substr(0, packed.size() - packer_.avail_out));
      } while (packer_.avail_out == 0);
    } else {
      file_->append(waiting_);
    }
    waiting_.clear();
  }

  bool is_packed_;
  z_stream packer_{};
  std::string waiting_;
  std::optional<ScratchFile> file_;
  std::exception_ptr failure_;
};

CertificateFile::CertificateFile(const std::string& path, Packing packing) : path_(path), packing_(packing) {
  require_writable(path);
  drop_draft();
  draft_->require_stored();
}

CertificateFile::~CertificateFile() = default;

void CertificateFile::write(std::string_view text) { draft_->write(text); }

void CertificateFile::keep_draft() {
  draft_->finish();
  body_ = std::exchange(draft_, std::make_unique<Part>(path_, packing_));
}

void CertificateFile::drop_draft() { draft_ = std::make_unique<Part>(path_, packing_); }

void CertificateFile::set_head(std::string_view text) {
  head_ = std::make_unique<Part>(path_, packing_);
  head_->write(text);
  head_->finish();
}

bool CertificateFile::commit() {
  if (!head_) return false;
  head_->require_stored();
  if (body_) body_->require_stored();
  write_file(path_, [&](const Sink& sink) {
    head_->copy_to(sink);
    if (body_) body_->copy_to(sink);
  });
  return true;
}

}  // namespace echelon::io
