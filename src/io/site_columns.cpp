#include "io/site_columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>
#include <set>

#include "base/index.hpp"
#include "io/input_errors.hpp"
#include "model/wording.hpp"

namespace echelon::io {
namespace {

struct Term {
  std::string_view meaning;
  std::string_view spellings;  // bare names (see bare_name) between spaces, the most telling first
};

constexpr std::array<Term, 18> columns = {{
    {"kind", "kind type sitetype sitekind locationtype nodetype stoptype role category"},
    {"id",
     "id siteid locationid nodeid stopid customerid name sitename locationname customername site location "
     "node stop customer label code"},
    {"x", "x xcoord xcoordinate coordx xpos posx easting"},
    {"y", "y ycoord ycoordinate coordy ypos posy northing"},
    {"latitude", "latitude lat"},
    {"longitude", "longitude lon lng long"},
    {"demand",
     "demand delivery deliveries quantity qty load weight volume amount orderquantity ordersize pallets "
     "parcels"},
    {"pickup", "pickup pickups pickupquantity collection returns"},
    {"window",
     "window timewindow tw deliverywindow timeslot slot hours openinghours deliveryhours businesshours "
     "deliverytime deliveryslot"},
    {"open",
     "open opens opening openingtime opentime windowstart windowopen windowopens windowfrom timewindowstart "
     "twstart starttw twopen twfrom earliest earliesttime earliestarrival ready readytime start starttime "
     "from timefrom timewindowfrom deliveryfrom deliverystart earliestdelivery openfrom"},
    {"close",
     "close closes closing closingtime closetime windowend windowclose windowcloses windowto timewindowend "
     "twend endtw twclose twto latest latesttime latestarrival due duetime duedate deadline end endtime to "
     "timeto until timewindowto deliveryto deliveryuntil deliveryend latestdelivery openuntil"},
    {"service",
     "service servicetime serviceduration duration stoptime handlingtime unloadingtime dwelltime unload "
     "unloading"},
    {"depot", "depot depotid fromdepot sourcedepot warehouse"},
    {"capacity", "capacity cap maxcapacity"},
    {"opening_cost", "openingcost opencost fixedcost setupcost"},
    {"release", "release releasetime"},
    {"outsourcing_cost", "outsourcingcost"},
    {"allocation_cost", "allocationcost"},
}};

constexpr std::array<Term, 5> kinds = {{
    {"depot", "depot depots d warehouse cdc dc distributioncenter distributioncentre"},
    {"satellite", "satellite satellites s sat hub microhub microdepot crossdock transferpoint"},
    {"customer", "customer customers c cust client delivery stop shop store"},
    {"truck garage", "truckgarage trucksgarage"},
    {"van garage", "vangarage vansgarage"},
}};

constexpr std::string_view other_time_units = "h hr hrs hour hours s sec secs seconds inhours inseconds";
constexpr std::string_view units = "min mins minutes kg t lb lbs m3 units pallets parcels m km eur usd deg";

// No name of ours is longer, so no more of a cell is looked at.
constexpr std::size_t longest_name = 80;

std::vector<std::string_view> words_of(std::string_view text) {
  std::vector<std::string_view> words;
  for (std::size_t start = 0; start < text.size(); start += words.back().size() + 1)
    words.push_back(text.substr(start, text.find(' ', start) - start));
  return words;
}

// Where the word stands among those of the list, or npos.
std::size_t rank_in(std::string_view list, std::string_view word) {
  if (word.empty()) return std::string_view::npos;
  for (std::size_t start = list.find(word); start != std::string_view::npos;
       start = list.find(word, start + 1)) {
    const std::size_t end = start + word.size();
    if ((start == 0 || list[start - 1] == ' ') && (end == list.size() || list[end] == ' ')) return start;
  }
  return std::string_view::npos;
}

bool is_listed(std::string_view list, std::string_view word) {
  return rank_in(list, word) != std::string_view::npos;
}

const Term* find_term(const auto& terms, std::string_view stem) {
  const auto found =
      std::ranges::find_if(terms, [&](const Term& term) { return is_listed(term.spellings, stem); });
  return found == terms.end() ? nullptr : &*found;
}

// "Demand (kg)" and "demand_kg" both have the stem "demand" and the unit "kg".
struct Name {
  explicit Name(std::string_view text) : stem(bare_name(text.substr(0, longest_name))) {
    text = text.substr(0, longest_name);
    const std::size_t bracket = text.find_first_of("([");
    const std::size_t cut = bracket != std::string_view::npos ? bracket : text.find_last_of(" _-");
    if (cut == std::string_view::npos || find_term(columns, stem) != nullptr) return;
    const std::string ending = bare_name(text.substr(cut));
    if (cut != bracket && !is_listed(units, ending) && !is_listed(other_time_units, ending)) return;
    stem = bare_name(text.substr(0, cut));
    unit = ending;
  }

  std::string stem;
  std::string unit;
};

// Whether at most `slips` letters were dropped, added, changed or swapped with the next.
bool is_near(std::string_view a, std::string_view b, int slips) {
  while (!a.empty() && !b.empty() && a.front() == b.front()) {
    a.remove_prefix(1);
    b.remove_prefix(1);
  }
  if (a.empty() || b.empty()) return size_of(a) + size_of(b) <= slips;
  if (slips-- == 0) return false;
  const bool swapped = a.size() > 1 && b.size() > 1 && a[0] == b[1] && a[1] == b[0];
  return is_near(a.substr(1), b, slips) || is_near(a, b.substr(1), slips) ||
         is_near(a.substr(1), b.substr(1), slips) || (swapped && is_near(a.substr(2), b.substr(2), slips));
}

// Short names are too close to other words: "stop" and "shop", "ready" and "read".
bool resembles(std::string_view stem, const Term& term) {
  const std::string meaning = bare_name(term.meaning);
  if (meaning.size() > 5 && stem.find(meaning) != std::string_view::npos) return true;
  return std::ranges::any_of(words_of(term.spellings), [&](std::string_view spelling) {
    return spelling.size() >= (spelling == meaning ? 4U : 6U) &&
           is_near(stem, spelling, spelling.size() < 9 ? 1 : 2);
  });
}

// A name that resembles a column which the table lacks is more likely a slip than foreign.
void refuse_if_misspelt(const CsvTable& table, const std::string& name, const SiteColumns& found) {
  const std::string stem = Name(name).stem;
  for (const Term& term : columns) {
    const bool is_split_window =
        term.meaning == "window" && found.contains("open") && found.contains("close");
    if (found.contains(term.meaning) || is_split_window || !resembles(stem, term)) continue;
    fail_at_line(
        table.header_line,
        fmt::format("unknown column {} (did you mean \"{}\"{}?); rename it, or put # before its name to "
                    "have it ignored",
                    in_quotes(name), term.meaning, term.meaning == "window" ? R"(, "open" or "close")" : ""));
  }
}

// Of two columns with one meaning. Tables often have both an id and a name, but two amounts need a choice.
int preferred(const CsvTable& table, const Term& term, int first, int second) {
  const std::size_t first_rank = rank_in(term.spellings, Name(table.header[first]).stem);
  const std::size_t second_rank = rank_in(term.spellings, Name(table.header[second]).stem);
  const bool is_clear =
      std::min(first_rank, second_rank) == 0 || term.meaning == "id" || term.meaning == "kind";
  if (first_rank != second_rank && is_clear) return first_rank < second_rank ? first : second;
  fail_at_line(table.header_line,
               fmt::format("the columns {} and {} both mean {}; put # before the name of the one to ignore",
                           in_quotes(table.header[first]), in_quotes(table.header[second]), term.meaning));
}

}  // namespace

int count_site_columns(const Cells& header) {
  std::set<const Term*> terms = {nullptr};
  for (const std::string& name : header) terms.insert(find_term(columns, Name(name).stem));
  return size_of(terms) - 1;
}

SiteColumns match_site_columns(const CsvTable& table, std::vector<std::string>& notes) {
  SiteColumns found;
  for (int column = 0; column < size_of(table.header); ++column) {
    const std::string& name = table.header[column];
    const Term* const term = name.starts_with('#') ? nullptr : find_term(columns, Name(name).stem);
    if (term == nullptr) continue;
    const auto [entry, is_new] = found.emplace(term->meaning, column);
    if (!is_new) entry->second = preferred(table, *term, entry->second, column);
  }
  std::vector<std::string> ignored;
  std::vector<std::string> renamed;
  for (int column = 0; column < size_of(table.header); ++column) {
    const std::string& name = table.header[column];
    const auto entry = std::ranges::find(found, column, &SiteColumns::value_type::second);
    if (entry != found.end()) {
      if (Name(name).stem != bare_name(entry->first))
        renamed.push_back(in_quotes(name) + " as " + entry->first);
    } else if (!name.empty()) {
      if (!name.starts_with('#') && find_term(columns, Name(name).stem) == nullptr)
        refuse_if_misspelt(table, name, found);
      ignored.push_back(in_quotes(name));
    } else if (std::ranges::any_of(table.rows,
                                   [&](const CsvRow& row) { return !row.cells[column].empty(); })) {
      ignored.push_back(fmt::format("{}, which has no name", column + 1));
    }
  }
  if (!renamed.empty()) notes.push_back("read " + join(renamed));
  if (!ignored.empty())
    notes.push_back(fmt::format("ignored the column{} {}", ignored.size() > 1 ? "s" : "", join(ignored)));
  return found;
}

bool names_hours_or_seconds(std::string_view name) { return is_listed(other_time_units, Name(name).unit); }

std::string_view parse_site_kind(std::string_view text) {
  if (const Term* const term = find_term(kinds, bare_name(text))) return term->meaning;
  std::vector<std::string> names;
  for (const Term& term : kinds) names.emplace_back(term.meaning);
  throw InputError(explain_unknown("kind", text, names));
}

}  // namespace echelon::io
