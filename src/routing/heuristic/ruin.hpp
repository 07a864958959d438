// String removal (Christiaens and Vanden Berghe 2020): runs of consecutive customers leave a few routes that
// pass near one customer. This frees room and time in all of these routes at the same place.
#pragma once

#include <vector>

#include "base/random.hpp"
#include "routing/heuristic/atlas.hpp"
#include "routing/heuristic/draft.hpp"

namespace echelon::routing {

class Ruin {
 public:
  Ruin(const Atlas& atlas, Draft& draft, Random& random) : atlas_(atlas), draft_(draft), random_(random) {}

  void remove_strings();

 private:
  void remove_string(int customer, int max_length);

  const Atlas& atlas_;
  Draft& draft_;
  Random& random_;
  std::vector<int> ruined_vans_;
  std::vector<int> string_;
};

}  // namespace echelon::routing
