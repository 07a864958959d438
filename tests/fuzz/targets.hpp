// What the fuzzer does with the bytes that it makes up. A reader may accept them or throw InputError; any
// other outcome is a fault. What it accepts must also survive being written and read again.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace echelon::testing {

struct FuzzTarget {
  std::string_view name;  // testdata/fuzz has a folder of seeds for each
  void (*read)(std::string_view text);
};

[[nodiscard]] const std::vector<FuzzTarget>& fuzz_targets();

// Decodes the bytes as a file's would be. Returns whether the reader accepted them.
bool feed(const FuzzTarget& target, std::string bytes);

}  // namespace echelon::testing
