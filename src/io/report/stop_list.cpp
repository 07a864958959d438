#include <algorithm>

#include "io/clock_time.hpp"
#include "io/csv.hpp"
#include "io/report/markup.hpp"
#include "io/report/report.hpp"

namespace echelon::io {
namespace {

using Cells = std::vector<std::string>;

constexpr int decimals = 6;

// A spreadsheet takes a cell that starts with one of =+-@ for a formula, unless an apostrophe comes first.
// In many countries it also starts a cell at each semicolon.
std::string as_text(std::string_view id) {
  std::string cell;
  bool starts_cell = true;
  for (const char letter : printable(id)) {
    if (starts_cell && std::string_view("=+-@").find(letter) != std::string_view::npos) cell += '\'';
    starts_cell = letter == ';' || (starts_cell && (letter == ' ' || letter == '"'));
    cell += letter;
  }
  return cell;
}

class StopList {
 public:
  explicit StopList(const Account& account) : account_(account), instance_(account.instance) {}

  [[nodiscard]] std::string text() const {
    std::string text = line("scenario", {"vehicle", "vehicle_kind", "stop", "site", "site_kind"},
                            {"arrival", "start", "departure", "window_open", "window_close"},
                            {"unloaded", "loaded", "on_board", "truck"}, "outsourced");
    for (int index = 0; index < size_of(account_.days); ++index) {
      const Day& day = account_.days[index];
      const std::string scenario = std::to_string(index + 1);
      std::map<int, double> unlisted = day.outsourced;
      for (const Itinerary& vehicle : day.vehicles) {
        for (int stop = 0; stop < size_of(vehicle.visits); ++stop) {
          text += visit_line(scenario, day, vehicle, stop);
          unlisted.erase(customer_at(vehicle.visits[stop].site));
        }
      }
      for (const auto& [customer, share] : unlisted) {
        text += line(scenario, {"", "", "", as_text(instance_.customers[customer].id), "customer"}, Cells(5),
                     Cells(4), decimal(share, decimals));
      }
    }
    return text;
  }

 private:
  // Out of range for any other site.
  [[nodiscard]] int customer_at(SiteIndex site) const { return site - instance_.customer_site(0); }

  [[nodiscard]] std::string visit_line(const std::string& scenario, const Day& day, const Itinerary& vehicle,
                                       int stop) const {
    const Visit& visit = vehicle.visits[stop];
    const SiteKind kind = kind_of(instance_, visit.site);
    const std::optional<Window> window =
        kind == SiteKind::customer ? instance_.customers[customer_at(visit.site)].window : std::nullopt;
    const bool is_last = stop + 1 == size_of(vehicle.visits);
    const auto share = day.outsourced.find(customer_at(visit.site));
    return line(
        scenario,
        {as_text(vehicle.id), std::string(name_of(vehicle.kind)), std::to_string(stop),
         as_text(instance_.site(visit.site).id), std::string(name_of(kind))},
        {stop == 0 && visit.arrival == visit.departure ? "" : time(visit.arrival),
         kind == SiteKind::customer ? time(visit.start) : "", is_last ? "" : time(visit.departure),
         window ? time(window->open) : "", window ? time(window->close) : ""},
        {decimal(visit.unloaded, decimals), decimal(visit.loaded, decimals),
         decimal(visit.on_board, decimals), visit.truck ? as_text(day.vehicles[*visit.truck].id) : ""},
        share == day.outsourced.end() ? "" : decimal(share->second, decimals));
  }

  // Leaves out the columns that the problem has no use for.
  [[nodiscard]] std::string line(const std::string& scenario, Cells cells, const Cells& times,
                                 const Cells& loads, const std::string& outsourced) const {
    const Rules& rules = instance_.rules();
    if (rules.two_stage()) cells.insert(cells.begin(), scenario);
    if (rules.timed) cells.insert(cells.end(), times.begin(), times.end());
    cells.insert(cells.end(), loads.begin(), loads.end());
    if (rules.outsourcing != Outsourcing::none) cells.push_back(outsourced);
    return csv_line(cells);
  }

  [[nodiscard]] std::string time(Time value) const {
    return account_.clock_times ? clock_text(value) : value.text();
  }

  const Account& account_;
  const Instance& instance_;
};

}  // namespace

std::string stop_list_of(const Account& account) {
  const std::string text = StopList(account).text();
  // Without a byte-order mark, Excel reads other letters in the local code page.
  const bool is_ascii = std::all_of(text.begin(), text.end(), [](unsigned char byte) { return byte < 0x80; });
  return is_ascii ? text : "\xef\xbb\xbf" + text;
}

}  // namespace echelon::io
