// ng-routes (Baldacci, Mingozzi and Roberti 2011). A partial route remembers a customer only while it stays
// among that customer's neighbours, and may return once it has forgotten. All elementary routes remain, so
// bounds stay valid, and labels that remember less dominate each other more often.
//
// Neighbourhoods start small, and grow where the master uses a route with a cycle (Roberti and Mingozzi
// 2014).
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "routing/formulation.hpp"
#include "routing/labeling/route_list.hpp"

namespace echelon::routing {

class Neighbourhoods {
 public:
  // Each customer keeps in mind the `size` nearest of those that time windows allow both before and after it.
  [[nodiscard]] static Neighbourhoods nearest(const Formulation& formulation, int size);

  // Nothing is ever forgotten: routes are elementary, and the memory is the set of customers visited.
  [[nodiscard]] static Neighbourhoods complete(int customer_count);

  [[nodiscard]] int words() const { return words_; }

  // The customers that are still remembered on reaching this one, as a bit set.
  [[nodiscard]] const std::uint64_t* kept_at(int customer) const {
    return &bits_[static_cast<std::size_t>(customer) * words_];
  }

  [[nodiscard]] bool keeps(int customer, int neighbour) const {
    return ((kept_at(customer)[neighbour / 64] >> (neighbour % 64)) & 1) != 0;
  }

  [[nodiscard]] bool allows(const RouteView& route) const;

  // Forbids the route's cycles, except where a neighbourhood would exceed `max_size`. Returns whether it
  // forbade any.
  bool grow_against(const RouteView& route, int max_size);

  [[nodiscard]] std::size_t bytes() const { return bits_.size() * sizeof(std::uint64_t); }

 private:
  [[nodiscard]] int size_at(int customer) const;

  explicit Neighbourhoods(int customer_count);
  void keep(int customer, int neighbour);

  int words_;
  std::vector<std::uint64_t> bits_;
};

}  // namespace echelon::routing
