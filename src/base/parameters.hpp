// Names for the fields of a method's settings, so that `--set` can change them and `methods` can list them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace echelon {

// A view of one field, which must outlive it. Numbers are never negative.
struct Parameter {
  std::string name;
  std::variant<bool*, int*, std::int64_t*, double*> field;
  std::string help;

  [[nodiscard]] std::string text() const;

  // Throws InputError, naming the parameter and what it takes.
  void set(std::string_view text) const;
};

using Parameters = std::vector<Parameter>;

}  // namespace echelon
