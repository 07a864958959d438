#include "routing/labeling/neighbourhoods.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace echelon::routing {
namespace {

// Customers that load and time would let a route visit more often than this are never forgotten. It keeps
// routes finite, and their prices within 64 bits.
constexpr int max_visits = 16;

bool is_cheap_to_revisit(const Network& network, int customer) {
  const Time width = network.close(customer) - network.open(customer);
  return std::max(network.demand(customer), network.pickup(customer)) * max_visits < network.van_capacity() &&
         network.service(customer) * max_visits <= width;
}

// Whether a route could serve `customer`, then `between`, then `customer` again.
bool can_surround(const Network& network, int customer, int between) {
  const Time middle = std::max(network.open(customer) + network.service(customer), network.open(between));
  return middle <= network.close(between) && middle + network.service(between) <= network.close(customer) &&
         std::ranges::all_of(roles, [&](TruckRole role) {
           return network.freight(customer)[role] * 2 + network.freight(between)[role] <=
                  network.van_capacity();
         });
}

// Calls `use` with each customer that the route visits again, and the stops in between.
template <class Use>
void for_each_cycle(const RouteView& route, Use use) {
  for (auto stop = route.customers.begin(); stop != route.customers.end(); ++stop) {
    const auto again = std::find(stop + 1, route.customers.end(), *stop);
    if (again != route.customers.end()) use(*stop, std::span(stop + 1, again));
  }
}

}  // namespace

Neighbourhoods::Neighbourhoods(int customer_count)
    : words_(customer_count / 64 + 1), bits_(static_cast<std::size_t>(customer_count) * words_) {}

void Neighbourhoods::keep(int customer, int neighbour) {
  bits_[static_cast<std::size_t>(customer) * words_ + neighbour / 64] |= std::uint64_t{1} << (neighbour % 64);
}

Neighbourhoods Neighbourhoods::nearest(const Formulation& formulation, int size) {
  const Network& network = formulation.network();
  Neighbourhoods result(network.customer_count());
  for (int customer = 0; customer < network.customer_count(); ++customer) {
    result.keep(customer, customer);
    std::vector<std::pair<Cost, int>> by_distance;
    for (int other = 0; other < network.customer_count(); ++other) {
      if (other == customer || !can_surround(network, other, customer)) continue;
      if (is_cheap_to_revisit(network, other)) {
        result.keep(customer, other);
      } else {
        by_distance.emplace_back(network.cost(customer, other) + network.cost(other, customer), other);
      }
    }
    std::ranges::sort(by_distance);
    by_distance.resize(std::min(size, size_of(by_distance)));
    for (const auto& neighbour : by_distance) result.keep(customer, neighbour.second);
  }
  return result;
}

Neighbourhoods Neighbourhoods::complete(int customer_count) {
  Neighbourhoods result(customer_count);
  std::ranges::fill(result.bits_, ~std::uint64_t{0});
  return result;
}

int Neighbourhoods::size_at(int customer) const {
  int size = 0;
  for (int word = 0; word < words_; ++word) size += std::popcount(kept_at(customer)[word]);
  return size;
}

bool Neighbourhoods::allows(const RouteView& route) const {
  bool is_allowed = true;
  for_each_cycle(route, [&](int customer, std::span<const Stop> between) {
    if (std::ranges::all_of(between, [&](int other) { return keeps(other, customer); })) is_allowed = false;
  });
  return is_allowed;
}

bool Neighbourhoods::grow_against(const RouteView& route, int max_size) {
  bool has_grown = false;
  for_each_cycle(route, [&](int customer, std::span<const Stop> between) {
    const auto is_full = [&](int other) { return !keeps(other, customer) && size_at(other) > max_size; };
    if (std::ranges::any_of(between, is_full)) return;
    for (const int other : between) keep(other, customer);
    has_grown = true;
  });
  return has_grown;
}

}  // namespace echelon::routing
