// What ranks tell each other, as bytes. All ranks run the same program on the same kind of machine, so
// numbers travel as they lie in memory.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "stochastic/panel.hpp"

namespace echelon::ranks {

struct Request {
  enum class Kind { open, ask, stop, close, leave };
  Kind kind = Kind::leave;
  std::uintptr_t panel = 0;  // tells apart those that are open

  // To open one:
  std::string instance = {};  // as JSON
  stochastic::Subproblems subproblems = {};
  int threads = 1;
  std::optional<double> gigabytes = {};

  // To ask:
  stochastic::PriceTable prices = {};  // of the receiver's scenarios
  std::vector<stochastic::Fixing> fixings = {};
  std::int64_t work = 0;
  double gap = 0;
  std::int64_t work_left = 0;  // on the leader's clock
};

// Only `ask` has one.
struct Reply {
  std::vector<stochastic::Answer> answers;
  std::int64_t work = 0;
  bool is_out_of_memory = false;  // has reached the memory limit
  std::string failure;            // what was thrown
};

[[nodiscard]] std::string encode(Request request);
[[nodiscard]] std::string encode(Reply reply);
[[nodiscard]] Request decode_request(const std::string& bytes);
[[nodiscard]] Reply decode_reply(const std::string& bytes);

}  // namespace echelon::ranks
