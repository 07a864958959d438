#include "model/roads.hpp"

#include <array>

#include "base/errors.hpp"
#include "model/wording.hpp"

namespace echelon {
namespace {

// In the order of `Rounding`.
constexpr std::array<std::string_view, 4> rounding_names = {"none", "ceil", "nearest", "truncate-tenths"};

}  // namespace

std::string_view name_of(Rounding rounding) { return rounding_names.at(static_cast<std::size_t>(rounding)); }

Rounding parse_rounding(std::string_view name) {
  for (int i = 0; i < size_of(rounding_names); ++i) {
    if (rounding_names[i] == name) return static_cast<Rounding>(i);
  }
  throw InputError(explain_unknown("rounding", name,
                                   std::vector<std::string>(rounding_names.begin(), rounding_names.end())));
}

}  // namespace echelon
