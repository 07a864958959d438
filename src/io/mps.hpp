// LPs and MIPs in the MPS format, fixed or free. docs/formats.md lists the dialects and what is assumed.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/linear_model.hpp"

namespace echelon::io {

// An exact solve needs the numbers as written: 0.1 is no double.
enum class Numbers { rounded, as_written };

struct LoadedModel {
  LinearModel model;
  std::vector<std::string> notes;  // for the log: what was assumed or dropped
};

// Both return a valid model or throw InputError, naming the line. `source` names the text in messages.
[[nodiscard]] LoadedModel read_mps(const std::string& path, Numbers numbers = Numbers::rounded);
[[nodiscard]] LoadedModel parse_mps(std::string_view text, const std::string& source,
                                    Numbers numbers = Numbers::rounded);

// Text that reads back as the same valid model, with no assumption needed. Throws InputError for what MPS
// cannot say: a row whose bounds cross, or a name with a blank when a field overflows the fixed layout.
[[nodiscard]] std::string model_to_mps(const LinearModel& model);

}  // namespace echelon::io
