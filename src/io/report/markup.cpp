#include "io/report/markup.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>

#include "base/index.hpp"

namespace echelon::io {
namespace {

constexpr char32_t replacement = 0xfffd;
constexpr double character_width = 0.58;  // of the font size, on average

bool continues_character(char byte) { return (byte & 0xc0) == 0x80; }

struct Character {
  char32_t code = replacement;
  int bytes = 1;
};

Character first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  const int bytes = std::countl_one(lead);
  if (bytes == 0) return {lead, 1};
  if (bytes == 1 || bytes > 4 || bytes > size_of(text)) return {};
  char32_t code = lead & (0x7f >> bytes);
  for (const char byte : text.substr(1, bytes - 1)) {
    if (!continues_character(byte)) return {};
    code = code << 6 | (byte & 0x3f);
  }
  constexpr std::array<char32_t, 3> least_code = {0x80, 0x800, 0x10000};
  return code < least_code[bytes - 2] ? Character() : Character{code, bytes};
}

bool is_printable(char32_t code) {
  const auto within = [&](char32_t low, char32_t high) { return code >= low && code <= high; };
  const bool controls = code < ' ' || within(0x7f, 0x9f) || within(0x2028, 0x202e) || within(0x2066, 0x2069);
  const bool is_no_character = within(0xd800, 0xdfff) || within(replacement, 0xffff) || code > 0x10ffff;
  return !controls && !is_no_character;
}

}  // namespace

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const auto [code, bytes] = first_character(text);
    result += is_printable(code) ? text.substr(0, bytes) : "\xef\xbf\xbd";
    text.remove_prefix(bytes);
  }
  return result;
}

std::string escaped(std::string_view text) {
  std::string result;
  for (const char byte : printable(text)) {
    if (std::string_view("<>&\"'").find(byte) == std::string_view::npos) {
      result += byte;
    } else {
      result += byte == '<'   ? "&lt;"
                : byte == '>' ? "&gt;"
                : byte == '&' ? "&amp;"
                              : fmt::format("&#{};", +byte);
    }
  }
  return result;
}

std::string shortened(std::string_view text, int characters) {
  std::string result = printable(text);
  int seen = 0;
  int cut = 0;
  for (int byte = 0; byte < size_of(result); ++byte) {
    if (continues_character(result[byte])) continue;
    if (++seen == characters) cut = byte;
    if (seen > characters) return result.substr(0, cut) + "\xe2\x80\xa6";
  }
  return result;
}

double text_width(std::string_view text, double font_size) {
  return character_width * font_size *
         static_cast<double>(size_of(text) - std::count_if(text.begin(), text.end(), continues_character));
}

std::string decimal(double value, int decimals) {
  std::string text = fmt::format("{:.{}f}", value, decimals);
  if (decimals > 0) text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  return text == "-0" ? "0" : text;
}

std::string svg_text(Point at, std::string_view text, std::string_view attributes) {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" {}>{}</text>\n", at.x, at.y, attributes, escaped(text));
}

std::string svg_line(Point from, Point to, std::string_view attributes) {
  return fmt::format("<path d=\"M{:.1f} {:.1f}L{:.1f} {:.1f}\" {}/>\n", from.x, from.y, to.x, to.y,
                     attributes);
}

std::string svg_drawing(double width, double height, std::string_view title, std::string_view body) {
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0:.0f}\" height=\"{1:.0f}\" "
      "viewBox=\"0 0 {0:.0f} {1:.0f}\" role=\"img\" font-family=\"Helvetica, Arial, sans-serif\" "
      "font-size=\"{2}\">\n<title>{3}</title>\n<rect width=\"100%\" height=\"100%\" "
      "fill=\"#fff\"/>\n{4}</svg>\n",
      width, height, svg_font_size, escaped(title), body);
}

}  // namespace echelon::io
