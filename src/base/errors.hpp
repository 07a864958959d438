// The failures that reach `main`, which turns them into a message and an exit code.
#pragma once

#include <stdexcept>

namespace echelon {

// A wrong call or unreadable input. The message names the file, the place and the cause.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// A broken invariant: our fault, never the user's.
class InternalError : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

}  // namespace echelon
