// The cuts that have been found and are not in the LP. One that is not violated for a while is forgotten.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <unordered_set>
#include <vector>

#include "base/work_clock.hpp"
#include "lp/types.hpp"

namespace echelon::bnb {

struct Cut {
  lp::Row row;
  double norm = 0;
  std::uint64_t hash = 0;
  int age = 0;  // looks since it last mattered, in the pool or in the LP
  bool is_in_lp = false;
};
using CutPointer = std::shared_ptr<Cut>;

// Sorts the entries and merges those of one column.
[[nodiscard]] CutPointer make_cut(lp::Row row);

class CutPool {
 public:
  // Does nothing if the pool has such a cut.
  void add(const CutPointer& cut);

  // Takes out up to `count` violated cuts: the deepest first, but none nearly parallel to one already taken.
  [[nodiscard]] std::vector<CutPointer> take_violated(std::span<const double> values, int count,
                                                      WorkClock& clock);

 private:
  std::vector<CutPointer> cuts_;
  std::unordered_set<std::uint64_t> hashes_;
};

}  // namespace echelon::bnb
