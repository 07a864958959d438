// A certificate that stays in memory.
#pragma once

#include <string>
#include <string_view>
#include <utility>

#include "base/transcript.hpp"

namespace echelon::testing {

class MemoryTranscript : public Transcript {
 public:
  void write(std::string_view text) override { draft_ += text; }
  void keep_draft() override { body_ = std::exchange(draft_, {}); }
  void drop_draft() override { draft_.clear(); }
  void set_head(std::string_view text) override { head_ = text; }

  [[nodiscard]] std::string text() const { return head_ + body_; }

 private:
  std::string head_;
  std::string body_;
  std::string draft_;
};

}  // namespace echelon::testing
