#include "io/road_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <map>
#include <set>
#include <span>

#include "io/csv.hpp"
#include "io/input_errors.hpp"
#include "model/wording.hpp"

namespace echelon::io {
namespace {

// Enough to find a misspelt id among them.
constexpr int most_labels_shown = 5;

// The letters from U+00C0 to U+017F without their accents, or * for one that has none to lose.
constexpr std::string_view plain_letters =
    "aaaaaa*ceeeeiiii*nooooo**uuuuy**aaaaaa*ceeeeiiii*nooooo**uuuuy*yaaaaaaccccccccdd**eeeeeeeeeegggg"
    "gggghh**iiiiiiiii***jjkk*llllll****nnnnnn***oooooo**rrrrrrsssssssstttt**uuuuuuuuuuuuwwyyyzzzzzz*";

// What remains of an id that passed through other programs: no case, spaces, underscores or accents. A Mac
// may write an accent as a character of its own, from U+0300 on.
std::string loose_form(std::string_view id) {
  std::string form;
  for (std::size_t place = 0; place < id.size(); ++place) {
    const bool has_two_bytes = (id[place] & 0xe0) == 0xc0 && place + 1 < id.size();
    const int code = has_two_bytes ? (id[place] & 0x1f) << 6 | (id[place + 1] & 0x3f) : 0;
    if (code >= 0xc0 && code < 0x180 && plain_letters[code - 0xc0] != '*') {
      form += plain_letters[code - 0xc0];
      ++place;
    } else if (code == 0xa0 || (code >= 0x300 && code < 0x370)) {
      ++place;
    } else if (id[place] != ' ' && id[place] != '_') {
      form += id[place];
    }
  }
  return in_lower_case(form);
}

std::set<std::string> loose_ids(const Instance& instance) {
  std::set<std::string> ids;
  for (SiteIndex site(0); site < instance.site_count(); ++site)
    ids.insert(loose_form(instance.site(site).id));
  return ids;
}

bool means_no_road(std::string_view cell) { return cell.empty() || cell == "-"; }

using Sites = std::vector<std::optional<SiteIndex>>;

// Gives each site that is not yet placed the one free label that has the same `form` as its id.
void place_sites(const Instance& instance, const Cells& labels, std::string_view axis, const auto& form,
                 Sites& sites, std::vector<bool>& is_placed) {
  std::multimap<std::string, int> free_labels;
  for (int label = 0; label < size_of(labels); ++label) {
    if (!sites[label]) free_labels.emplace(form(labels[label]), label);
  }
  for (SiteIndex site(0); site < instance.site_count(); ++site) {
    if (is_placed[site]) continue;
    const auto [first, end] = free_labels.equal_range(form(instance.site(site).id));
    if (first == end) continue;
    if (std::next(first) != end)
      throw InputError(fmt::format("there is a second {} for {}", axis, instance.label(site)));
    if (sites[first->second]) {
      throw InputError(fmt::format("the {} {} may be {} or {}; write its id exactly", axis,
                                   in_quotes(labels[first->second]), instance.label(*sites[first->second]),
                                   instance.label(site)));
    }
    sites[first->second] = site;
    is_placed[site] = true;
  }
}

// The site of each label along the top or down the side; nothing where the instance has none.
Sites match_labels(const Instance& instance, const Cells& labels, std::string_view axis,
                   std::vector<std::string>& notes) {
  Sites sites(labels.size());
  std::vector<bool> is_placed(instance.site_count());
  place_sites(instance, labels, axis, std::identity(), sites, is_placed);
  place_sites(instance, labels, axis, loose_form, sites, is_placed);

  std::vector<std::string> strangers;
  std::vector<std::string> respelled;
  for (int label = 0; label < size_of(labels); ++label) {
    if (!sites[label]) {
      if (!labels[label].empty()) strangers.push_back(in_quotes(labels[label]));
    } else if (labels[label] != instance.site(*sites[label]).id) {
      respelled.push_back(fmt::format("{} as {}", in_quotes(labels[label]), instance.label(*sites[label])));
    }
  }
  const auto listing = [&](std::vector<std::string> names) {
    const std::string count = count_of(size_of(names), axis);
    if (size_of(names) > most_labels_shown) {
      names.resize(most_labels_shown);
      names.emplace_back("...");
    }
    return fmt::format("{}: {}", count, join(names));
  };
  for (SiteIndex site(0); site < instance.site_count(); ++site) {
    if (is_placed[site]) continue;
    throw InputError(fmt::format("there is no {} for {}; {}", axis, instance.label(site),
                                 strangers.empty() ? "the header and the first column each need every id"
                                                   : "no site has the id of " + listing(strangers)));
  }
  if (!strangers.empty()) notes.push_back("no site has the id of " + listing(strangers));
  if (!respelled.empty()) notes.push_back("read the id of " + listing(respelled));
  return sites;
}

// Of the columns that no site heads, the first with text in it, or else with a number, since ids may be
// those.
int find_id_column(CsvReader reader, const std::set<std::string>& ids) {
  const Cells cells = reader.next().value_or(CsvRow()).cells;
  std::optional<int> first_filled;
  for (int column = 0; column < size_of(cells); ++column) {
    if (means_no_road(cells[column]) || ids.contains(loose_form(reader.header().cells[column]))) continue;
    if (!DecimalMarks().read(cells[column])) return column;
    if (!first_filled) first_filled = column;
  }
  return first_filled.value_or(0);
}

// A first pass, which finds a wrong shape before any memory is spent on roads. Returns the ids of the rows.
Cells survey(CsvReader reader, int id_column, DecimalMarks& marks) {
  Cells labels;
  while (const std::optional<CsvRow> row = reader.next()) {
    if (size_of(labels) == max_csv_columns)
      fail_at_line(row->line, fmt::format("there are more rows than the limit of {}", max_csv_columns));
    if (row->cells.size() < reader.header().cells.size()) {
      fail_at_line(row->line,
                   fmt::format("{}, but the header has {}; a missing road needs an empty cell",
                               count_of(size_of(row->cells), "cell"), reader.header().cells.size()));
    }
    labels.push_back(row->cells[id_column]);
    for (int column = 0; column < size_of(row->cells); ++column) {
      if (column != id_column) marks.observe(row->cells[column]);
    }
  }
  return labels;
}

double read_entry(const CsvRow& row, int id_column, int column, const Cells& header,
                  const DecimalMarks& marks) {
  const std::string& cell = row.cells[column];
  const std::optional<double> value = marks.read(cell);
  if (value && *value >= 0 && *value <= max_magnitude) return *value;
  fail_at_line(row.line, fmt::format("row {}, column {}: the entry {}; an empty cell means no road",
                                     in_quotes(row.cells[id_column]), in_quotes(header[column]),
                                     !value       ? marks.explain(cell)
                                     : *value < 0 ? cell + " is negative"
                                                  : cell + " is above the limit of 1e9"));
}

}  // namespace

RoadMatrix parse_road_table(std::string_view text, const Instance& instance,
                            std::vector<std::string>& notes) {
  const std::set<std::string> ids = loose_ids(instance);
  CsvReader reader(text, [&](const Cells& cells) {
    std::set<std::string> named;
    for (const std::string& cell : std::span(cells).subspan(1)) {
      if (std::string form = loose_form(cell); ids.contains(form)) named.insert(std::move(form));
    }
    // Ids may be numbers, and a row of distances must not outdo a header that lacks one of them.
    return 2 * size_of(named) > size_of(ids) ? size_of(ids) : size_of(named);
  });
  Cells header = reader.header().cells;
  if (header.empty()) throw InputError("the table is empty");
  const int id_column = find_id_column(reader, ids);
  header[id_column].clear();
  const Sites targets = with_place(fmt::format("line {}", reader.header().line),
                                   [&] { return match_labels(instance, header, "column", notes); });
  DecimalMarks marks(reader.separator());
  const Sites starts = match_labels(instance, survey(reader, id_column, marks), "row", notes);

  RoadMatrix matrix(instance.site_count());
  std::int64_t missing = 0;
  for (const std::optional<SiteIndex> from : starts) {
    const CsvRow row = reader.next().value();
    for (int column = 0; from && column < size_of(header); ++column) {
      const std::optional<SiteIndex> to = targets[column];
      if (!to) continue;
      if (!means_no_road(row.cells[column])) {
        const double entry = read_entry(row, id_column, column, header, marks);
        matrix.set(*from, *to, Road{Cost::of(entry), Time::of(entry)});
      } else if (*from == *to) {
        matrix.set(*from, *to, Road());
      } else {
        ++missing;
      }
    }
  }
  if (missing > 0) notes.push_back(fmt::format("read {} as no road", count_of(missing, "empty cell")));
  return matrix;
}

void take_times(RoadMatrix& roads, const RoadMatrix& times) {
  for (SiteIndex from(0); from < roads.sites(); ++from) {
    for (SiteIndex to(0); to < roads.sites(); ++to) {
      const std::optional<Road> road = roads.road(from, to);
      const std::optional<Road> timed = times.road(from, to);
      roads.set(from, to, road && timed ? std::optional(Road{road->cost, timed->time}) : std::nullopt);
    }
  }
}

}  // namespace echelon::io
