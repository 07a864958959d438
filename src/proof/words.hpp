// A certificate as a stream of words, and the way in which a verifier rejects it.
#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <istream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

namespace echelon::proof {

struct Rejection : std::runtime_error {
  using std::runtime_error::runtime_error;
};

template <class... Values>
void require(bool holds, fmt::format_string<Values...> cause, Values&&... values) {
  if (!holds) throw Rejection(fmt::format(cause, std::forward<Values>(values)...));
}

// Words are parted by white space. A word that starts with % hides the rest of its line. Each function throws
// Rejection if the text ends or holds something else.
class Words {
 public:
  explicit Words(std::istream& text) : text_(*text.rdbuf()) {}

  // Valid until the next call.
  [[nodiscard]] const std::string& word();
  void expect(std::string_view wanted);
  [[nodiscard]] std::int64_t number(std::int64_t low, std::int64_t high);
  [[nodiscard]] int index(int count) { return static_cast<int>(number(0, count - 1)); }

  [[nodiscard]] bool is_at_end();

  // "line 12: " and the cause.
  [[nodiscard]] std::string explain(const Rejection& rejection) const;

 private:
  std::streambuf& text_;
  std::string word_;
  std::int64_t line_ = 1;
};

}  // namespace echelon::proof
