// The page is a fixed frame (page/) around the account as JSON. Its script draws one day at a time, so a
// scenario adds only its numbers.
#include <fmt/core.h>

#include <algorithm>

#include "io/json.hpp"
#include "io/json_writer.hpp"
#include "io/report/markup.hpp"
#include "io/report/page_frame.hpp"
#include "io/report/report.hpp"
#include "io/report/step_chart.hpp"
#include "model/wording.hpp"

namespace echelon::io {
namespace {

constexpr int most_violations = 100;
constexpr int visit_decimals = 4;  // two more than the page shows

// Inside a script element, "</script" and "<!--" count even within a string.
std::string text_json(std::string_view text) {
  std::string json;
  for (const char letter : json_string(printable(text)))
    json += letter == '<' ? "\\u003c" : std::string(1, letter);
  return json;
}

std::string flag_json(bool flag) { return flag ? "true" : "false"; }

template <class Kind>
std::string quantity_json(const std::optional<Quantity<Kind>>& value) {
  return value ? value->text() : "null";
}

template <class Items, class Write>
std::string list_json(const Items& items, const Write& write) {
  std::vector<std::string> entries;
  entries.reserve(items.size());
  for (const auto& item : items) entries.push_back(write(item));
  return '[' + join(entries, ",") + ']';
}

void add_facility(JsonWriter& json, const Facility& facility, const std::vector<int>& open, int index) {
  json.add("capacity", quantity_json(facility.capacity)).add("opening", facility.opening_cost.text());
  json.add("open", flag_json(std::count(open.begin(), open.end(), index) > 0));
}

std::string site_json(const Account& account, SiteIndex index) {
  const Instance& instance = account.instance;
  const Solution& solution = account.solution;
  const Site& site = instance.site(index);
  const SiteKind kind = kind_of(instance, index);
  JsonWriter json = JsonWriter::object();
  json.add("id", text_json(site.id)).add_text("kind", name_of(kind));
  if (site.position) json.add("x", json_number(site.position->x)).add("y", json_number(site.position->y));
  if (kind == SiteKind::depot) add_facility(json, instance.depots[index], solution.open_depots, index);
  if (kind == SiteKind::satellite) {
    const int number = index - instance.satellite_site(0);
    const Satellite& satellite = instance.satellites[number];
    add_facility(json, satellite, solution.open_satellites, number);
    json.add("service", satellite.service.text()).add("close", quantity_json(satellite.close));
  }
  if (kind == SiteKind::customer) {
    const int number = index - instance.customer_site(0);
    if (const auto& window = instance.customers[number].window)
      json.add("window", fmt::format("[{},{}]", window->open.text(), window->close.text()));
    if (const auto to = solution.allocation.find(number);
        to != solution.allocation.end() && !account.days.empty())
      json.add("allocation",
               fmt::format("[{},{}]", to->second.depot, +instance.satellite_site(to->second.satellite)));
  }
  return json.on_one_line();
}

// Visits and vehicles are lists, as there are many. page/plan.js names their entries.
std::string visit_json(const Visit& visit, bool timed) {
  std::string json =
      fmt::format("[{},{},{},{}", +visit.site, visit.truck.value_or(-1),
                  decimal(visit.unloaded, visit_decimals), decimal(visit.loaded, visit_decimals));
  if (timed) {
    for (const Time time : {visit.drive, visit.start, visit.departure - visit.start})
      json.append(",").append(decimal(time.units(), visit_decimals));
  }
  return json + ']';
}

std::string costs_json(const std::vector<CostPart>& parts) {
  return list_json(parts, [](const CostPart& part) {
    return fmt::format("[{},{}]", text_json(part.name), decimal(part.amount, 6));
  });
}

std::string day_json(const Instance& instance, const Day& day) {
  const auto vehicle_json = [&](const Itinerary& vehicle) {
    return fmt::format("[{},\"{}\",{},{},{}]", text_json(vehicle.id), name_of(vehicle.kind), +vehicle.base,
                       decimal(vehicle.travel_cost, 6), list_json(vehicle.visits, [&](const Visit& visit) {
                         return visit_json(visit, instance.rules().timed);
                       }));
  };
  const auto share_json = [&](const std::pair<const int, double>& share) {
    return fmt::format("[{},{}]", +instance.customer_site(share.first), decimal(share.second, 6));
  };
  JsonWriter json = JsonWriter::object();
  json.add("probability", json_number(day.probability)).add("costs", costs_json(day.costs));
  json.add("outsourced", list_json(day.outsourced, share_json));
  return json.add("vehicles", list_json(day.vehicles, vehicle_json)).on_one_line();
}

std::string fleet_json(const Fleet& fleet) {
  return fmt::format(R"({{"capacity": {}, "fixed": {}}})", quantity_json(fleet.capacity),
                     fleet.fixed_cost.text());
}

std::string account_json(const Account& account) {
  const Instance& instance = account.instance;
  const Rules& rules = instance.rules();
  JsonWriter sites = JsonWriter::list();
  for (SiteIndex site(0); site < instance.site_count(); ++site) sites.add(site_json(account, site));
  JsonWriter days = JsonWriter::list();
  for (const Day& day : account.days) days.add(day_json(instance, day));
  JsonWriter json = JsonWriter::object();
  json.add("hasMap", flag_json(has_map(instance))).add("timed", flag_json(rules.timed));
  json.add("clockTimes", flag_json(account.clock_times)).add("twoStage", flag_json(rules.two_stage()));
  json.add("bulk", flag_json(rules.supply == Supply::divisible));
  json.add("mustMeet", flag_json(instance.max_wait.has_value()));
  json.add("cost", quantity_json(account.check.cost)).add("bound", quantity_json(account.solution.bound));
  json.add("trucks", fleet_json(instance.trucks)).add("vans", fleet_json(instance.vans));
  json.add("designCosts", costs_json(account.design_costs));
  return json.add("sites", sites.on_lines()).add("days", days.on_lines()).on_lines();
}

std::string verdict_html(const Account& account) {
  const bool passed = account.check.passed();
  std::string html =
      fmt::format("<div id=\"verdict\" class=\"{}\"><strong>{}{}</strong>\n", passed ? "good" : "bad",
                  verdict(account), passed ? ", passed by the checker" : "");
  if (!account.solution.has_plan())
    return html + "<p>" + escaped(account.solution.explanation) + "</p></div>";
  if (passed) return html + "</div>";
  const std::vector<Violation>& violations = account.check.violations;
  html += "<ul>\n";
  for (int index = 0; index < std::min(size_of(violations), most_violations); ++index)
    html += fmt::format("<li>{}: {}</li>\n", violations[index].rule, escaped(violations[index].message));
  if (size_of(violations) > most_violations)
    html += fmt::format("<li>and {} more, which echelon check lists</li>\n",
                        size_of(violations) - most_violations);
  return html + "</ul></div>";
}

std::string run_html(const Statistics& statistics) {
  std::string html;
  if (!statistics.method.empty()) {
    html = fmt::format("<p class=\"note\">Method {}, {:.2f} s, {}</p>\n", escaped(statistics.method),
                       statistics.seconds, count_of(statistics.nodes, "node"));
  }
  StepSeries incumbent{"incumbent (the best plan so far)", {}};
  StepSeries bound{"lower bound", {}};
  for (const Milestone& milestone : statistics.history) {
    if (milestone.incumbent) incumbent.steps.push_back({milestone.seconds, *milestone.incumbent});
    if (milestone.bound) bound.steps.push_back({milestone.seconds, *milestone.bound});
  }
  if (incumbent.steps.empty() && bound.steps.empty())
    return html + "<p class=\"note\">The solution records no bound or incumbent over time.</p>";
  return html + to_svg({"Bound and incumbent over time",
                        {"seconds", 0.0, statistics.history.back().seconds},
                        {"cost"},
                        {incumbent, bound},
                        640,
                        270});
}

std::string subject_html(const Instance& instance) {
  std::vector<std::string> parts = {std::string(name_of(instance.problem))};
  if (instance.rules().has_trucks()) parts.push_back(count_of(size_of(instance.depots), "depot"));
  parts.push_back(count_of(size_of(instance.satellites), "satellite"));
  parts.push_back(count_of(size_of(instance.customers), "customer"));
  if (instance.rules().two_stage()) parts.push_back(count_of(size_of(instance.scenarios), "scenario"));
  return join(parts, " &middot; ");
}

}  // namespace

std::string page_of(const Account& account) {
  const Instance& instance = account.instance;
  return fmt::format(
      fmt::runtime(page_markup), fmt::arg("style", page_style), fmt::arg("script", page_script),
      fmt::arg("name", instance.name.empty() ? "Plan" : escaped(instance.name)),
      fmt::arg("subject", subject_html(instance)), fmt::arg("verdict", verdict_html(account)),
      fmt::arg("run", run_html(account.solution.statistics)), fmt::arg("data", account_json(account)));
}

}  // namespace echelon::io
