// JSON values that remember their line, so that every complaint about a file can point at it.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace echelon::io {

inline constexpr int max_json_depth = 32;

// The most entries of the list under a key of the outermost object.
struct ListLimit {
  std::string_view key;
  int entries;
};

// Small, because a matrix has millions of them.
class Json {
 public:
  enum class Kind : std::uint8_t { null, boolean, number, text, array, object };

  // Throws InputError, naming the line and the path, for bad syntax, a duplicate key or too deep a nesting.
  // A list beyond its limit is refused there and then, before it fills the memory.
  [[nodiscard]] static Json parse(std::string_view text, const std::vector<ListLimit>& limits = {});

  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] int line() const { return line_; }
  [[nodiscard]] bool is_null() const { return kind_ == Kind::null; }

  // Each throws InputError if the value is of another kind. `what` names it in the message.
  [[nodiscard]] double number(std::string_view what) const;
  [[nodiscard]] const std::string& text(std::string_view what) const;
  [[nodiscard]] const std::vector<Json>& items(std::string_view what) const;
  [[nodiscard]] const std::vector<std::string>& keys(std::string_view what) const;

  // The values of an object, in the order of its keys.
  [[nodiscard]] const std::vector<Json>& values(std::string_view what) const;

  [[noreturn]] void fail(const std::string& complaint) const;

 private:
  class Builder;

  struct Body {
    std::string text;
    std::vector<std::string> keys;
    std::vector<Json> children;
  };

  void require(Kind kind, std::string_view what) const;

  Kind kind_ = Kind::null;
  int line_ = 0;
  double number_ = 0;
  std::unique_ptr<Body> body_;
};

// The text as a JSON string, with its quotation marks.
[[nodiscard]] std::string json_string(std::string_view text);

}  // namespace echelon::io
