// The files of page/, which Meson copies into the program.
#pragma once

#include <string_view>

namespace echelon::io {

extern const std::string_view page_markup;  // with {names} to fill in
extern const std::string_view page_style;
extern const std::string_view page_script;

}  // namespace echelon::io
