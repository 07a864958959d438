#include "proof/words.hpp"

#include <charconv>

namespace echelon::proof {
namespace {

constexpr int end_of_text = std::char_traits<char>::eof();

// Room for any fraction that a solver writes, and a limit on what one word can cost.
constexpr std::size_t longest_word = 100'000;

}  // namespace

bool Words::is_at_end() {
  bool is_comment = false;
  for (int next = text_.sgetc(); next != end_of_text; next = text_.snextc()) {
    is_comment = next == '%' || (is_comment && next != '\n');
    if (next > ' ' && !is_comment) return false;
    if (next == '\n') ++line_;
  }
  return true;
}

const std::string& Words::word() {
  require(!is_at_end(), "the certificate is cut off");
  word_.clear();
  for (int next = text_.sgetc(); next > ' '; next = text_.snextc()) {
    require(word_.size() < longest_word, "a word is too long");
    word_ += static_cast<char>(next);
  }
  return word_;
}

void Words::expect(std::string_view wanted) {
  require(word() == wanted, "expected \"{}\", not \"{:.40}\"", wanted, word_);
}

std::int64_t Words::number(std::int64_t low, std::int64_t high) {
  const std::string& text = word();
  std::int64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  require(error == std::errc() && end == text.data() + text.size() && value >= low && value <= high,
          "expected a whole number from {} to {}, not \"{:.40}\"", low, high, text);
  return value;
}

std::string Words::explain(const Rejection& rejection) const {
  return fmt::format("line {}: {}", line_, rejection.what());
}

}  // namespace echelon::proof
