// Reads an instance in any format, which is recognized by content, and applies `--problem`, `--matrix`
// and `--set`.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "model/instance.hpp"

namespace echelon::io {

enum class Format { json, sites, dellaert, lehmann, farham, solomon, escobar, mps, unknown };

[[nodiscard]] Format recognize_format(std::string_view text);

struct ReadOptions {
  std::optional<Problem> problem;                              // read it as this problem
  std::vector<std::pair<std::string, std::string>> overrides;  // key and value, see `set_field`
  std::string matrix = {};  // the path of a road matrix in CSV, which replaces the instance's roads
  std::string time_matrix =
      {};  // the path of another with the travel times, where they differ from the costs
};

struct LoadedInstance {
  Instance instance;
  std::vector<std::string> notes;  // for the log: what was assumed, dropped or changed
  bool has_clock_times = false;    // its times were written like 08:30, and count minutes since midnight
};

// Both return a validated instance or throw InputError. `source` names the text in messages.
[[nodiscard]] LoadedInstance read_instance(const std::string& path, const ReadOptions& options = {});
[[nodiscard]] LoadedInstance parse_instance(std::string_view text, const std::string& source,
                                            const ReadOptions& options = {});

}  // namespace echelon::io
