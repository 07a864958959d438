#include "locationrouting/pulse/windows.hpp"

#include <algorithm>

#include "routing/labeling/graph.hpp"

namespace echelon::locationrouting {
namespace {

// Around a cycle the rules can go on gaining a little at a time.
constexpr int max_sweeps = 4;

constexpr int work_per_neighbour = 10;

void widen(Window& hull, const Window& window, Time shift) {
  hull = {std::min(hull.open, window.open + shift), std::max(hull.close, window.close + shift)};
}

// `windows` has the customers, and then one entry for the satellite. Says whether the window has changed.
bool tighten(const routing::Network& network, const routing::Graph& graph, int satellite, int customer,
             std::vector<Window>& windows) {
  Window arrivals{routing::forever, -routing::forever};
  Window onward = arrivals;
  for (int other = 0; other <= graph.terminal(); ++other) {
    const bool is_home = other == graph.terminal();
    if (!is_home && !graph.serves(satellite, other)) continue;
    const int vertex = is_home ? network.satellite_vertex(satellite) : other;
    if (graph.has_arc(satellite, other, customer))
      widen(arrivals, windows[other],
            (is_home ? Time() : network.service(other)) + network.time(vertex, customer));
    if (graph.has_arc(satellite, customer, other))
      widen(onward, windows[other], -(network.service(customer) + network.time(customer, vertex)));
  }
  Window& window = windows[customer];
  const Window before = window;
  window.open = std::clamp(std::max(arrivals.open, onward.open), window.open, window.close);
  window.close = std::clamp(std::min(arrivals.close, onward.close), window.open, window.close);
  return window.open != before.open || window.close != before.close;
}

}  // namespace

Windows tightened_windows(const routing::Formulation& formulation, WorkClock& clock) {
  const routing::Network& network = formulation.network();
  const routing::Graph graph(formulation);
  Windows all(network.satellite_count());
  for (int satellite = 0; satellite < size_of(all); ++satellite) {
    std::vector<Window>& windows = all[satellite];
    for (int customer = 0; customer < network.customer_count(); ++customer) {
      windows.push_back(
          {formulation.earliest_start(satellite, customer), formulation.latest_start(satellite, customer)});
    }
    windows.push_back({network.satellite_service(satellite), network.van_deadline(satellite)});
    bool has_changed = true;
    for (int sweep = 0; sweep < max_sweeps && has_changed; ++sweep) {
      has_changed = false;
      for (int customer = 0; customer < network.customer_count(); ++customer) {
        if (graph.serves(satellite, customer) && tighten(network, graph, satellite, customer, windows))
          has_changed = true;
        clock.tick(std::int64_t{work_per_neighbour} * network.customer_count());
        clock.throw_if_expired();
      }
    }
  }
  return all;
}

}  // namespace echelon::locationrouting
