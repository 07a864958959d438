// What a child adds to its parent: a row, or else a ban.
#pragma once

#include <utility>

#include "bnb/hooks.hpp"
#include "routing/bpc/ban.hpp"
#include "routing/master/row.hpp"

namespace echelon::routing {

struct Restriction : bnb::Decision {
  explicit Restriction(RowPointer new_row) : row(std::move(new_row)) {}
  explicit Restriction(const Ban& new_ban) : ban(new_ban) {}

  RowPointer row;
  Ban ban;
};

}  // namespace echelon::routing
