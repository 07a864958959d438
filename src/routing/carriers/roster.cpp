#include "routing/carriers/roster.hpp"

#include <algorithm>

#include "routing/trucks/fleet_size.hpp"

namespace echelon::routing::carriers {
namespace {

// Each copy is a row of the master. Beyond these numbers, of one route and of all, the pools take over.
constexpr int max_copies = 16;
constexpr int max_copies_in_all = 1000;

bool is_shuttle(const TruckOption& option) { return option.route.value().satellites.size() == 1; }

}  // namespace

Roster::Roster(const Network& network, const TruckCatalog& catalog, Shuttles shuttles)
    : catalog_(catalog), streams_(network.customer_count()) {
  std::vector<int> customers;
  for (int index = 0; index < size_of(catalog.streams()); ++index) {
    const Stream& stream = catalog.streams()[index];
    int count = 0;
    for (int customer = 0; customer < network.customer_count(); ++customer) {
      if (!stream.carries_for(network, customer)) continue;
      streams_[customer][stream.role] = index;
      ++count;
    }
    customers.push_back(count);
    least_trucks_.push_back(
        static_cast<int>(std::min<std::int64_t>(routing::least_trucks(network, stream), count)));
  }

  int shuttle_count = 1;
  for (int option = 0; option < catalog.size(); ++option)
    shuttle_count += is_shuttle(catalog[option]) ? 1 : 0;
  const int most_copies =
      shuttles == Shuttles::copied ? std::min(max_copies, max_copies_in_all / shuttle_count) : 0;
  for (int option = 0; option < catalog.size(); ++option) {
    const int stream = catalog[option].stream;
    const int copies = is_shuttle(catalog[option])
                           ? std::min({most_copies, least_trucks_[stream], customers[stream] - 1})
                           : 0;
    first_.push_back(size());
    entries_.insert(entries_.end(), copies, {option, 1});
    entries_.push_back({option, customers[stream] - copies});
  }
  first_.push_back(size());
}

void Roster::push_back_with(const Formulation& formulation, const VanRoute& van, std::span<const int> trucks,
                            RouteList& routes) const {
  RouteList plain;
  plain.push_back_if_feasible(formulation, van);
  if (plain.empty() || !fits_in_van(formulation.network(), van)) return;
  RouteView route = plain[0];
  std::vector<Stop> names(van.customers.size() + 1, no_carrier);
  for (int stop = 0; stop < size_of(van.customers); ++stop) {
    for (const TruckRole role : roles) {
      const std::optional<int> stream = stream_of(role, van.customers[stop]);
      if (!stream) continue;
      const auto found = std::ranges::find_if(trucks, [&](int truck) {
        return (*this)[truck].stream == stream && (*this)[truck].supplies(van.satellite, route.level[role]);
      });
      if (found == trucks.end()) return;
      (role == TruckRole::delivery ? names[stop] : names.back()) = static_cast<Stop>(*found);
    }
  }
  route.level = top_levels(formulation, van.satellite);
  route.carriers = names;
  routes.push_back(route);
}

}  // namespace echelon::routing::carriers
