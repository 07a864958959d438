#include "routing/bpc/ban.hpp"

#include <algorithm>

namespace echelon::routing {
namespace {

bool visits(const RouteView& route, int customer) {
  return std::ranges::find(route.customers, customer) != route.customers.end();
}

bool contradicts_arc(const RouteView& route, const Ban& ban) {
  constexpr int satellite = -1;
  int from = satellite;
  for (int stop = 0; stop <= size_of(route.customers); ++stop) {
    const int to = stop < size_of(route.customers) ? route.customers[stop] : satellite;
    const bool leaves = from == ban.first;
    const bool enters = to == ban.second;
    if (ban.holds ? leaves != enters : leaves && enters) return true;
    from = to;
  }
  return false;
}

}  // namespace

bool Ban::excludes(const RouteView& route) const {
  switch (subject) {
    case Subject::service:
      return (route.satellite == first) != holds && visits(route, second);
    case Subject::arc:
      return contradicts_arc(route, *this);
    case Subject::pair:
      return holds ? visits(route, first) != visits(route, second)
                   : visits(route, first) && visits(route, second);
  }
  return false;
}

void Ban::remove_from(Graph& graph, int satellite) const {
  if (subject == Subject::service) {
    if ((satellite == first) != holds) graph.remove_service(satellite, second);
  } else if (subject == Subject::arc && !holds) {
    graph.remove_arc(satellite, first, second);
  } else if (subject == Subject::arc) {
    for (int other = 0; other <= graph.terminal(); ++other) {
      if (other != second) graph.remove_arc(satellite, first, other);
      if (other != first) graph.remove_arc(satellite, other, second);
    }
  }
}

}  // namespace echelon::routing
