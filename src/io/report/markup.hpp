// Pieces of SVG and HTML. Text from a file enters a drawing or a page only through these functions, so an id
// can never become markup.
#pragma once

#include <string>
#include <string_view>

#include "model/roads.hpp"

namespace echelon::io {

// Valid UTF-8 on one line. Control characters, marks that reverse the text after them, and stray bytes become
// the replacement character U+FFFD.
[[nodiscard]] std::string printable(std::string_view text);

// Printable, and safe between tags and in a quoted attribute.
[[nodiscard]] std::string escaped(std::string_view text);

// Printable, and cut to this many characters, the last of them an ellipsis.
[[nodiscard]] std::string shortened(std::string_view text, int characters);

// About how wide printable text is in a sans-serif font of this size.
[[nodiscard]] double text_width(std::string_view text, double font_size);

// Rounded to so many decimals, without trailing zeros: "31.6", "50".
[[nodiscard]] std::string decimal(double value, int decimals);

inline constexpr double svg_font_size = 12;

// `attributes` and `body` are markup already.
[[nodiscard]] std::string svg_text(Point at, std::string_view text, std::string_view attributes = "");
[[nodiscard]] std::string svg_line(Point from, Point to, std::string_view attributes);

// A drawing on white, to save as a file or to put in a page. y grows downwards.
[[nodiscard]] std::string svg_drawing(double width, double height, std::string_view title,
                                      std::string_view body);

}  // namespace echelon::io
