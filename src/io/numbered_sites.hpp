// The benchmark files have their sites named by kind and order: C1, C2, ..., S1, ..., D1, ...
#pragma once

#include <fmt/core.h>

#include <string_view>
#include <vector>

#include "io/input_errors.hpp"
#include "model/instance.hpp"

namespace echelon::io {

// `kind` is "customer", "satellite" or "depot". Throws InputError, naming the line, beyond `limit` sites.
template <class SiteType>
SiteType& add_numbered_site(std::vector<SiteType>& sites, std::string_view kind, int limit, Point position,
                            int line) {
  if (size_of(sites) == limit)
    fail_at_line(line, fmt::format("there are more {}s than the limit of {}", kind, limit));
  SiteType& site = sites.emplace_back();
  site.id = fmt::format("{}{}", static_cast<char>(kind.front() - 'a' + 'A'), sites.size());
  site.position = position;
  return site;
}

}  // namespace echelon::io
