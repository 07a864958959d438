// What any solve may be told, whether of a routing instance or of an LP or MIP.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/limits.hpp"
#include "base/ranks.hpp"
#include "base/transcript.hpp"

namespace echelon {

inline constexpr int max_threads = 1024;

struct RunOptions {
  std::string method;                                           // empty for the problem's default
  std::vector<std::pair<std::string, std::string>> parameters;  // of the method: name and value
  Limits limits;                                                // they count from the call
  int threads = 1;                                              // changes the time, never the result
  std::uint64_t seed = 0;
  Ranks* ranks = nullptr;  // the others must be in `serve_scenarios`; changes the time, never the result
  std::function<void(std::string_view line)> log;  // called from any thread, one at a time
  Transcript* certificate = nullptr;               // gets a proof of the answer; see certificates.hpp
};

[[nodiscard]] std::string_view version();

}  // namespace echelon
