// Why a row is valid, as a certificate says it: the name of a rule of docs/certificates.md, and the numbers
// from which a verifier derives the row again.
#pragma once

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <limits>
#include <string_view>
#include <vector>

namespace echelon::routing {

// Only a hopeless instance needs more vehicles than an int can count.
[[nodiscard]] inline int capped(std::int64_t count) {
  return static_cast<int>(std::min<std::int64_t>(count, std::numeric_limits<int>::max()));
}

struct Reason {
  std::string_view rule;
  std::vector<int> numbers = {};

  template <class Range>
  Reason& append(const Range& more) {
    numbers.insert(numbers.end(), more.begin(), more.end());
    return *this;
  }

  // With its length in front.
  template <class Range>
  Reason& append_list(const Range& list) {
    numbers.push_back(static_cast<int>(std::size(list)));
    return append(list);
  }
};

}  // namespace echelon::routing
