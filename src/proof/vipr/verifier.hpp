// Checks a VIPR certificate of an LP or MIP (docs/vipr.md).
#pragma once

#include <istream>
#include <string>
#include <utility>
#include <vector>

#include "proof/verdict.hpp"

namespace echelon::proof {

// A model with its numbers as text: decimals such as "-1.5e3", or fractions.
struct WrittenModel {
  using Terms = std::vector<std::pair<int, std::string>>;  // column and coefficient

  // One side of a row or of a column: sign * terms >= sign * (value + addend).
  struct Side {
    std::string name;
    int sign = 1;
    Terms terms;
    std::string value;
    std::string addend;
  };

  std::vector<std::string> columns;  // their names
  std::vector<bool> is_integer;
  bool maximizes = false;
  Terms costs;  // with the offset, those to be minimized: negated if the model maximizes
  std::string offset;
  std::vector<Side> sides;
};

// The text may be any nonsense; if it does not even begin as VIPR of a known version, this throws InputError.
[[nodiscard]] Verdict verify_vipr(const WrittenModel& model, std::istream& certificate);

}  // namespace echelon::proof
