// The spelling of a --config file: the lines of KEY = VALUE that TOML and INI have in common. No line is
// passed over in silence.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace echelon::cli {

struct ConfigEntry {
  int line = 0;
  std::string key;                  // in small letters, after its section: "vans.capacity"
  std::vector<std::string> values;  // those of a list [a, b], or else one; none if the key stands alone
};

// Throws InputError, naming the line.
[[nodiscard]] std::vector<ConfigEntry> parse_config(std::string_view text);

}  // namespace echelon::cli
