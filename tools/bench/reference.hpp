// A table of known values, and whether a result contradicts it.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "results.hpp"

namespace echelon::cli {

class Reference {
 public:
  static constexpr std::string_view disagrees = "DISAGREES";

  // The columns are `instance`, `value` and, if not all values are optima, `proven`. A value is a number,
  // `infeasible` or empty. Throws InputError.
  explicit Reference(const std::string& path);

  // Fills in the record's reference and verdict: `agrees` for a proved match, `improves` for a plan that
  // beats an unproved value, `consistent` if the value lies between bound and objective, and else
  // `DISAGREES`.
  void judge(Record& record) const;

 private:
  struct Entry {
    std::optional<double> value;  // nothing if the instance is infeasible
    bool is_proven = true;
  };

  std::map<std::string, Entry> entries_;
};

}  // namespace echelon::cli
