#include "io/mps_lines.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "io/input_errors.hpp"
#include "io/linear_model.hpp"
#include "io/text_lines.hpp"
#include "model/wording.hpp"

namespace echelon::io {
namespace {

struct Header {
  std::string_view keyword;
  MpsSection section;
  bool takes_words = false;
  std::string_view unsupported = {};
};

constexpr std::array<Header, 23> headers = {{
    {"NAME", MpsSection::name, true},
    {"OBJSENSE", MpsSection::sense, true},
    {"OBJSENS", MpsSection::sense, true},
    {"OBJNAME", MpsSection::objective_name, true},
    {"ROWS", MpsSection::rows},
    {"COLUMNS", MpsSection::columns},
    {"RHS", MpsSection::rhs},
    {"RANGES", MpsSection::ranges},
    {"BOUNDS", MpsSection::bounds},
    {"ENDATA", MpsSection::end},
    {"QUADOBJ", MpsSection::none, true, "a quadratic objective"},
    {"QMATRIX", MpsSection::none, true, "a quadratic objective"},
    {"QSECTION", MpsSection::none, true, "quadratic terms"},
    {"QCMATRIX", MpsSection::none, true, "quadratic rows"},
    {"CSECTION", MpsSection::none, true, "cones"},
    {"SOS", MpsSection::none, false, "special ordered sets"},
    {"SETS", MpsSection::none, false, "special ordered sets"},
    {"INDICATORS", MpsSection::none, false, "indicator rows"},
    {"GENCONS", MpsSection::none, false, "general constraints"},
    {"PWLOBJ", MpsSection::none, false, "a piecewise linear objective"},
    {"LAZYCONS", MpsSection::none, false, "lazy rows"},
    {"USERCUTS", MpsSection::none, false, "user cuts"},
    {"SCENARIOS", MpsSection::none, false, "scenarios"},
}};

// Where the fields of the fixed layout start, counted from 0, and their widths. Punched cards had their
// serial number past the last column.
constexpr std::array<std::pair<std::size_t, std::size_t>, 6> fixed_fields = {
    {{1, 2}, {4, 8}, {14, 8}, {24, 12}, {39, 8}, {49, 12}}};
constexpr std::size_t fixed_columns = 72;

bool is_blank(char character) { return static_cast<unsigned char>(character) <= ' '; }
bool is_digit(char character) { return character >= '0' && character <= '9'; }

std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

// NaN unless the whole text is a number that a double can hold, or "inf".
double to_double(std::string_view text) {
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size() ? value : std::nan("");
}

}  // namespace

std::string plain_decimal(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  std::string plain;
  for (const char character : text) {
    const bool follows_digits = !plain.empty() && (is_digit(plain.back()) || plain.back() == '.');
    if (follows_digits && (character == '+' || character == '-')) plain += 'e';
    plain += character == 'D' || character == 'd' || character == 'E' ? 'e' : character;
  }
  return plain;
}

std::string negated_decimal(std::string_view plain) {
  if (plain.empty()) return {};
  return plain.starts_with('-') ? std::string(plain.substr(1)) : std::string("-").append(plain);
}

bool MpsLines::next() {
  while (!rest_.empty()) {
    line_ = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(std::min(line_.size() + 1, rest_.size()));
    ++number_;
    if (line_.starts_with('*')) continue;
    split_at_blanks();
    if (size_ > 0 && fields_[0] != "*") return true;
  }
  return false;
}

void MpsLines::split_at_blanks() {
  const char* place = line_.data();
  const char* const end = place + line_.size();
  for (size_ = 0; size_ < size_of(fields_); ++size_) {
    while (place != end && is_blank(*place)) ++place;
    if (place == end) return;
    const char* const start = place;
    while (place != end && !is_blank(*place)) ++place;
    fields_[size_] = std::string_view(start, place - start);
  }
}

std::optional<MpsSection> MpsLines::header() const {
  if (size_ > 1 && is_indented()) return std::nullopt;
  for (const Header& header : headers) {
    if (!is_keyword(fields_[0], header.keyword) || (size_ > 1 && !header.takes_words)) continue;
    if (header.unsupported.empty()) return header.section;
    fail(fmt::format("the section {} ({}) is not supported; Echelon reads linear and mixed-integer programs",
                     header.keyword, header.unsupported));
  }
  return std::nullopt;
}

void MpsLines::apply_layout() {
  if (layout_ == MpsLayout::free) return;
  const std::string_view card = line_.substr(0, fixed_columns);
  const auto part = [&](std::size_t start, std::size_t width) {
    return trimmed(card.substr(std::min(start, card.size()), width));
  };
  size_ = 0;
  std::size_t done = 0;
  bool fits = true;
  for (const auto& [start, width] : fixed_fields) {
    fits = fits && part(done, start - done).empty();
    if (const std::string_view field = part(start, width); !field.empty()) fields_[size_++] = field;
    done = start + width;
  }
  if (!fits || size_ == 0 || !part(done, fixed_columns).empty())
    fail("the fields are not in the columns of the fixed layout, which names with blanks need");
}

std::string_view MpsLines::after_first_field() const {
  return trimmed(line_.substr(fields_[0].data() - line_.data() + fields_[0].size()));
}

MpsNumber MpsLines::bound(int field) const {
  const std::string_view text = fields_[field];
  double value = to_double(text);
  if (std::isnan(value)) value = to_double(plain_decimal(text));
  if (std::isnan(value)) {
    const bool has_comma = text.find(',') != std::string_view::npos;
    fail(fmt::format("expected a number that a double can hold, not {}{}", in_quotes(text),
                     has_comma ? "; write a decimal point, and no commas" : ""));
  }
  if (std::abs(value) >= linear_infinity) return {std::copysign(lp::infinity, value), {}};
  return {value, text};
}

MpsNumber MpsLines::coefficient(int field) const {
  const MpsNumber parsed = bound(field);
  if (std::isinf(parsed.value)) {
    fail(fmt::format("a coefficient must be below {} in size, not {}", linear_infinity,
                     in_quotes(fields_[field])));
  }
  return parsed;
}

void MpsLines::fail(const std::string& complaint) const { fail_at_line(number_, complaint); }

}  // namespace echelon::io
