#include "io/road_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "io/csv.hpp"
#include "io/input_errors.hpp"
#include "model/wording.hpp"

namespace echelon::io {
namespace {

using SitesById = std::map<std::string_view, SiteIndex>;

// Enough to find a misspelt id among them.
constexpr int most_strangers_shown = 5;

// The ids along the top or down the side.
class Axis {
 public:
  Axis(const Instance& instance, const SitesById& sites, std::string_view name)
      : instance_(instance), sites_(sites), name_(name), listed_(instance.site_count()) {}

  // Nothing for an id that the instance lacks.
  std::optional<SiteIndex> add(const std::string& id, int line) {
    const auto found = sites_.find(id);
    if (found == sites_.end()) {
      if (++stranger_count_ <= most_strangers_shown) strangers_.push_back(in_quotes(id));
      return std::nullopt;
    }
    if (listed_[found->second])
      fail_at_line(line, fmt::format("there is a second {} for {}", name_, instance_.label(found->second)));
    listed_[found->second] = true;
    return found->second;
  }

  void require_all() const {
    for (SiteIndex site(0); site < instance_.site_count(); ++site) {
      if (listed_[site]) continue;
      throw InputError(fmt::format("there is no {} for {}; {}", name_, instance_.label(site),
                                   strangers_.empty() ? "the header and the first column each need every id"
                                                      : "no site has the id of " + strangers()));
    }
  }

  // Empty if every id is a site's.
  [[nodiscard]] std::string strangers() const {
    if (strangers_.empty()) return "";
    return fmt::format("{}: {}{}", count_of(stranger_count_, name_), join(strangers_),
                       stranger_count_ > most_strangers_shown ? ", ..." : "");
  }

 private:
  const Instance& instance_;
  const SitesById& sites_;
  std::string_view name_;
  std::vector<bool> listed_;
  std::vector<std::string> strangers_;
  std::int64_t stranger_count_ = 0;
};

// The table may stand to the right of empty columns, or of an index that has no name.
int find_id_column(CsvReader reader, const SitesById& sites) {
  const Cells& header = reader.header().cells;
  const auto first_name = std::ranges::find_if_not(header, &std::string::empty);
  const int column = static_cast<int>(first_name - header.begin());
  if (column == 0) return 0;
  const std::optional<CsvRow> row = reader.next();
  const bool has_corner = row && column < size_of(row->cells) && !sites.contains(header[column]) &&
                          !DecimalMarks().read(row->cells[column]) && !sites.contains(row->cells[column - 1]);
  return has_corner ? column : column - 1;
}

// A first pass, which finds a wrong shape before any memory is spent on roads.
DecimalMarks survey(CsvReader reader, int id_column, Axis& rows) {
  DecimalMarks marks(reader.separator());
  while (const std::optional<CsvRow> row = reader.next()) {
    if (row->cells.size() < reader.header().cells.size()) {
      fail_at_line(row->line,
                   fmt::format("{}, but the header has {}; a missing road needs an empty cell",
                               count_of(size_of(row->cells), "cell"), reader.header().cells.size()));
    }
    rows.add(row->cells[id_column], row->line);
    for (int column = id_column + 1; column < size_of(row->cells); ++column)
      marks.observe(row->cells[column]);
  }
  rows.require_all();
  return marks;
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
  SitesById sites;
  for (SiteIndex site(0); site < instance.site_count(); ++site) sites.emplace(instance.site(site).id, site);
  CsvReader reader(text, [&](const Cells& cells) {
    std::set<std::string_view> ids;
    for (int column = 1; column < size_of(cells); ++column) {
      if (sites.contains(cells[column])) ids.insert(cells[column]);
    }
    // Ids may be numbers, and a row of distances must not outdo a header that lacks one of them.
    return 2 * size_of(ids) > size_of(sites) ? size_of(sites) : size_of(ids);
  });
  const Cells& header = reader.header().cells;
  const int id_column = find_id_column(reader, sites);

  Axis columns(instance, sites, "column");
  std::vector<std::optional<SiteIndex>> targets(header.size());
  for (int column = id_column + 1; column < size_of(header); ++column)
    targets[column] = columns.add(header[column], reader.header().line);
  with_place(fmt::format("line {}", reader.header().line), [&] { columns.require_all(); });
  Axis rows(instance, sites, "row");
  const DecimalMarks marks = survey(reader, id_column, rows);

  RoadMatrix matrix(instance.site_count());
  std::int64_t missing = 0;
  while (const std::optional<CsvRow> row = reader.next()) {
    const auto from = sites.find(row->cells[id_column]);
    for (int column = 0; from != sites.end() && column < size_of(header); ++column) {
      if (!targets[column]) continue;
      if (!row->cells[column].empty() && row->cells[column] != "-") {
        const double entry = read_entry(*row, id_column, column, header, marks);
        matrix.set(from->second, *targets[column], Road{Cost::of(entry), Time::of(entry)});
      } else if (from->second == *targets[column]) {
        matrix.set(from->second, from->second, Road());
      } else {
        ++missing;
      }
    }
  }
  if (missing > 0) notes.push_back(fmt::format("read {} as no road", count_of(missing, "empty cell")));
  for (const std::string& strangers : {rows.strangers(), columns.strangers()}) {
    if (!strangers.empty()) notes.push_back("no site has the id of " + strangers);
  }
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
