// A message gains its place on the way out: the reader knows the line, its caller the file.
#pragma once

#include <string>

#include "base/errors.hpp"

namespace echelon::io {

// Runs `action`, and puts "place: " before the message of any InputError.
auto with_place(const std::string& place, const auto& action) {
  try {
    return action();
  } catch (const InputError& error) {
    throw InputError(place + ": " + error.what());
  }
}

[[noreturn]] inline void fail_at_line(int line, const std::string& complaint) {
  throw InputError("line " + std::to_string(line) + ": " + complaint);
}

}  // namespace echelon::io
