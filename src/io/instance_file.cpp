#include "io/instance_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "io/clock_time.hpp"
#include "io/dellaert.hpp"
#include "io/escobar.hpp"
#include "io/farham.hpp"
#include "io/input_errors.hpp"
#include "io/instance_json.hpp"
#include "io/lehmann.hpp"
#include "io/marques.hpp"
#include "io/number_rows.hpp"
#include "io/road_table.hpp"
#include "io/sites_table.hpp"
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
  fail_at_line(
      lines.number(),
      fmt::format("the format is not recognized: the file starts with {}, but Echelon's JSON starts with "
                  "\"{{\", a sites table with a header such as kind,id,x,y,demand, MPS with NAME or ROWS, "
                  "Dellaert's text with a row of 6 numbers, Escobar-Vargas's "
                  "with one of 10, Lehmann's CSV "
                  "with the header latitude,longitude,..., Farham's text with \"# SIZE\", and Solomon's "
                  "with a name and then VEHICLE",
                  in_quotes(lines.words().front())));
}

LoadedInstance parse_as(Format format, std::string_view text, const std::string& source,
                        const ReadOptions& options) {
  switch (format) {
    case Format::json:
      if (is_marques_json(text)) return named_after(source, parse_marques(text));
      return {parse_instance_json(text, options.problem), {}};
    case Format::sites:
      return named_after(source, parse_sites_table(text, options));
    case Format::dellaert:
      return named_after(source, parse_dellaert(text));
    case Format::lehmann:
      return named_after(source, parse_lehmann(text, options.problem));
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

Format table_format_or(Format other, std::string_view text) {
  if (is_lehmann_table(text)) return Format::lehmann;
  return is_sites_table(text) ? Format::sites : other;
}

// JSON and MPS have no title, which their readers can say best.
Format format_below_title(TextLines lines) {
  for (int count = 0; count < max_title_lines && lines.next(); ++count) {
    if (lines.line().starts_with('{')) return Format::json;
    if (lines.words().front() == "NAME" || lines.line() == "ROWS") return Format::mps;
  }
  return Format::unknown;
}

RoadMatrix read_road_table(const std::string& path, LoadedInstance& loaded) {
  const std::string text = read_text(path);
  std::vector<std::string> notes;
  RoadMatrix matrix = with_place(path, [&] { return parse_road_table(text, loaded.instance, notes); });
  for (const std::string& note : notes) loaded.notes.push_back(fmt::format("{}: {}", path, note));
  return matrix;
}

void replace_roads(LoadedInstance& loaded, const ReadOptions& options) {
  if (options.matrix.empty() && options.time_matrix.empty()) return;
  if (loaded.instance.matrix) loaded.notes.emplace_back("the instance's own matrix is replaced");
  loaded.instance.matrix =
      read_road_table(options.matrix.empty() ? options.time_matrix : options.matrix, loaded);
  if (options.matrix.empty() || options.time_matrix.empty()) {
    loaded.notes.emplace_back("each entry of the matrix is both the cost and the travel time of its road");
  } else {
    take_times(*loaded.instance.matrix, read_road_table(options.time_matrix, loaded));
  }
}

void apply_overrides(LoadedInstance& loaded, std::vector<std::pair<std::string, std::string>> overrides) {
  // trucks.stops turns the roads into a matrix, so it comes after the rounding.
  std::stable_partition(overrides.begin(), overrides.end(),
                        [](const auto& entry) { return entry.first != "trucks.stops"; });
  for (const auto& [key, value] : overrides) {
    const bool takes_clock = loaded.has_clock_times && (key == "horizon" || key == "satellites.close");
    const std::optional<ClockTime> clock = takes_clock ? parse_clock_time(value) : std::nullopt;
    set_field(loaded.instance, key, clock ? clock->time.text() : value);
    const bool idle = key == "rounding" && loaded.instance.matrix;
    loaded.notes.push_back(
        fmt::format("set {} to {}{}", key, value, idle ? ", which does not affect the matrix" : ""));
  }
}

// A sites table names no vehicles, so a forgotten --config must show.
void note_unlimited_vehicles(LoadedInstance& loaded) {
  const auto note = [&](std::string_view name, const Fleet& fleet) {
    if (fleet.capacity) return;
    loaded.notes.push_back(
        fmt::format("{0} carry any load; give {0}.capacity and {0}.fixed_cost by --set or --config", name));
  };
  if (loaded.instance.rules().has_trucks()) note("trucks", loaded.instance.trucks);
  note("vans", loaded.instance.vans);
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
      // A table may start with the column "name".
      if (is_keyword(word, opening)) return table_format_or(Format::mps, lines.line());
    }
    if (opens_farham_file(lines)) return Format::farham;
    if (opens_solomon_file(lines)) return Format::solomon;
    if (opens_escobar_file(lines)) return Format::escobar;
    return table_format_or(opens_dellaert_file(lines) ? Format::dellaert : format_below_title(lines),
                           text.substr(0, telling_bytes));
  }
  return Format::unknown;
}

LoadedInstance parse_instance(std::string_view text, const std::string& source, const ReadOptions& options) {
  const Format format = recognize_format(text);
  LoadedInstance loaded = with_place(source, [&] { return parse_as(format, text, source, options); });
  if (options.problem) {
    for (std::string& note : reinterpret(loaded.instance, *options.problem))
      loaded.notes.push_back(std::move(note));
  }
  replace_roads(loaded, options);
  with_place(source, [&] {
    apply_overrides(loaded, options.overrides);
    validate(loaded.instance);
  });
  if (format == Format::sites) note_unlimited_vehicles(loaded);
  return loaded;
}

LoadedInstance read_instance(const std::string& path, const ReadOptions& options) {
  return parse_instance(read_text(path), path, options);
}

}  // namespace echelon::io
