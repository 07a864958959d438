#include "io/instance_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "io/dellaert.hpp"
#include "io/escobar.hpp"
#include "io/farham.hpp"
#include "io/input_errors.hpp"
#include "io/instance_json.hpp"
#include "io/lehmann.hpp"
#include "io/number_rows.hpp"
#include "io/solomon.hpp"
#include "io/text_file.hpp"
#include "io/text_lines.hpp"
#include "model/edits.hpp"
#include "model/wording.hpp"

namespace echelon::io {
namespace {

// Enough to tell the formats apart, unless the file starts with comments.
constexpr std::size_t telling_bytes = 1 << 16;

// "folder/Ca1-2,3,15.txt.gz" is named "Ca1-2,3,15".
LoadedInstance named_after(const std::string& source, LoadedInstance loaded) {
  std::filesystem::path path(source);
  if (path.extension() == ".gz") path = path.stem();
  loaded.instance.name = path.stem().string();
  return loaded;
}

[[noreturn]] void fail_unrecognized(std::string_view text) {
  TextLines lines(text.substr(0, telling_bytes));
  if (!lines.next()) throw InputError("the file is empty");
  for (TextLines below = lines; below.next();) {
    if (is_lehmann_header(below.line()))
      fail_at_line(below.number(),
                   "the header of Lehmann's CSV must be the first row; remove the rows above it");
  }
  fail_at_line(
      lines.number(),
      fmt::format("the format is not recognized: the file starts with {}, but Echelon's JSON starts with "
                  "\"{{\", MPS with NAME or ROWS, Dellaert's text with a row of 6 numbers, Escobar-Vargas's "
                  "with one of 10, Lehmann's CSV "
                  "with the header latitude,longitude,..., Farham's text with \"# SIZE\", and Solomon's "
                  "with a name and then VEHICLE",
                  in_quotes(lines.words().front())));
}

LoadedInstance parse_any_format(std::string_view text, const std::string& source,
                                std::optional<Problem> read_as) {
  switch (recognize_format(text)) {
    case Format::json:
      return {parse_instance_json(text, read_as), {}};
    case Format::dellaert:
      return named_after(source, parse_dellaert(text));
    case Format::lehmann:
      return named_after(source, parse_lehmann(text, read_as));
    case Format::farham:
      return named_after(source, parse_farham(text));
    case Format::solomon:
      return named_after(source, parse_solomon(text));
    case Format::escobar:
      return named_after(source, parse_escobar(text));
    case Format::mps:
      throw InputError("this is an LP or MIP in MPS format, not a routing instance");
    case Format::unknown:
      break;
  }
  fail_unrecognized(text);
}

}  // namespace

Format recognize_format(std::string_view text) {
  const std::size_t start = std::min(text.find_first_not_of(" \t\r\n"), text.size());
  for (TextLines lines(text.substr(start, text.substr(start).starts_with('*') ? text.size() : telling_bytes));
       lines.next();) {
    const std::string_view word = lines.words().front();
    if (word.starts_with('*')) continue;  // a comment of MPS
    if (word.starts_with('{') || word.starts_with('[')) return Format::json;
    for (const std::string_view opening : {"NAME", "ROWS", "OBJSENSE", "OBJSENS", "OBJNAME"}) {
      if (is_keyword(word, opening)) return Format::mps;
    }
    if (is_lehmann_header(lines.line())) return Format::lehmann;
    if (opens_farham_file(lines)) return Format::farham;
    if (opens_solomon_file(lines)) return Format::solomon;
    if (opens_escobar_file(lines)) return Format::escobar;
    return starts_with_number(lines) ? Format::dellaert : Format::unknown;
  }
  return Format::unknown;
}

LoadedInstance parse_instance(std::string_view text, const std::string& source, const ReadOptions& options) {
  return with_place(source, [&] {
    LoadedInstance loaded = parse_any_format(text, source, options.problem);
    if (options.problem) {
      for (std::string& note : reinterpret(loaded.instance, *options.problem))
        loaded.notes.push_back(std::move(note));
    }
    // trucks.stops turns the roads into a matrix, so it comes after the rounding.
    auto overrides = options.overrides;
    std::ranges::stable_partition(overrides, [](const auto& entry) { return entry.first != "trucks.stops"; });
    for (const auto& [key, value] : overrides) {
      set_field(loaded.instance, key, value);
      const bool idle = key == "rounding" && loaded.instance.matrix;
      loaded.notes.push_back(
          fmt::format("set {} to {}{}", key, value, idle ? ", which does not affect the matrix" : ""));
    }
    validate(loaded.instance);
    return loaded;
  });
}

LoadedInstance read_instance(const std::string& path, const ReadOptions& options) {
  return parse_instance(read_text(path), path, options);
}

}  // namespace echelon::io
