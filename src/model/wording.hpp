// Pieces of messages that the model and the readers share.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace echelon {

[[nodiscard]] std::string join(const std::vector<std::string>& words, std::string_view separator = ", ");

// "1 depot", "3 depots".
[[nodiscard]] std::string count_of(std::int64_t count, std::string_view noun);

// The user's text in quotation marks, cut short if it is long, with control characters made harmless.
[[nodiscard]] std::string in_quotes(std::string_view text);

// `unknown field "demnd" (did you mean "demand"?); the choices are ...`
[[nodiscard]] std::string explain_unknown(std::string_view kind, std::string_view name,
                                          const std::vector<std::string>& choices);

}  // namespace echelon
