// Searches all van routes of a node for those below a price.
//
// A route grows backwards, so that its tail knows how late it can start. A tail is dropped only if a table
// shows that no head brings it below the price, or if another tail is at least as good for every head. A long
// search also runs on the mirrored graph, whose tails are the heads themselves.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "proof/routing/prices.hpp"

namespace echelon::proof {

// One side of a split: the subject holds in every outline of the node, or in none.
struct Ban {
  enum class Subject {
    service,  // satellite `first` serves customer `second`
    arc,      // customer `second` comes right after customer `first`
    pair,     // the two customers share a van
  };

  Subject subject = Subject::service;
  int first = 0;
  int second = 0;
  bool holds = false;

  // An end of the arc is -1 at the satellite.
  [[nodiscard]] bool bars(int satellite, int from, int to) const;
  [[nodiscard]] bool bars(const Route& route) const;
};

using Pool = std::vector<std::shared_ptr<const Route>>;

// By customer and customer: whether a tail that reaches the first still knows that it has visited the second.
// One that forgets may visit a customer again, so the search then covers more than all routes.
using Memory = std::vector<std::vector<bool>>;

struct RouteQuery {
  const Outline& outline;
  const Prices& prices;
  const std::vector<Ban>& bans;
  Ticks budget;  // a road that costs more is left out
  int satellite;
  Price limit;
  int patience = 10'000;  // after so many tails, the search for heads begins
};

// A route below the limit, or nothing if there is none. It may ignore bans on pairs. Any memory will do.
[[nodiscard]] std::optional<Route> find_route(const RouteQuery& query, Memory& memory);

// Adds every route below the limit, with each of its best pairs of levels that is.
void list_routes(const RouteQuery& query, const Memory& memory, Pool& pool);

}  // namespace echelon::proof
