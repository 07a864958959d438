// Where a method writes its certificate while it runs. A certificate is a head and a body. The body grows
// with the search; the head says what the body proves, which is known only at the end.
#pragma once

#include <string_view>

namespace echelon {

// No call throws: a file that cannot be written must not cost the run its result.
class Transcript {
 public:
  virtual ~Transcript() = default;

  // Appends to the draft of a body.
  virtual void write(std::string_view text) = 0;

  // Each begins a new draft. The old one becomes the body in place of any earlier one, or is dropped.
  virtual void keep_draft() = 0;
  virtual void drop_draft() = 0;

  virtual void set_head(std::string_view text) = 0;
};

}  // namespace echelon
