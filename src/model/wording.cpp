#include "model/wording.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <numeric>

#include "base/index.hpp"

namespace echelon {
namespace {

// Enough to recognize a name by; keeps a message on a line or two.
constexpr std::size_t longest_quotation = 60;

char lower_case(char letter) {
  return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
}

// Levenshtein's distance, ignoring case. Two swapped neighbours count as one slip.
int edit_distance(std::string_view a, std::string_view b) {
  const auto same = [&](int i, int j) { return lower_case(a[i - 1]) == lower_case(b[j - 1]); };
  std::vector<std::vector<int>> distance(a.size() + 1, std::vector<int>(b.size() + 1));
  std::iota(distance[0].begin(), distance[0].end(), 0);
  for (int i = 1; i <= size_of(a); ++i) {
    distance[i][0] = i;
    for (int j = 1; j <= size_of(b); ++j) {
      int& least = distance[i][j];
      least = std::min(
          {distance[i - 1][j - 1] + (same(i, j) ? 0 : 1), distance[i - 1][j] + 1, distance[i][j - 1] + 1});
      if (i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j))
        least = std::min(least, distance[i - 2][j - 2] + 1);
    }
  }
  return distance.back().back();
}

}  // namespace

std::string join(const std::vector<std::string>& words, std::string_view separator) {
  std::string text;
  for (int i = 0; i < size_of(words); ++i) text.append(i > 0 ? separator : "").append(words[i]);
  return text;
}

std::string count_of(std::int64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string in_quotes(std::string_view text) {
  std::size_t length = std::min(text.size(), longest_quotation);
  while (length > 0 && length < text.size() && (text[length] & 0xc0) == 0x80)
    --length;  // inside a UTF-8 character
  std::string shown(text.substr(0, length));
  std::replace_if(
      shown.begin(), shown.end(), [](unsigned char byte) { return byte < ' '; }, '?');
  return fmt::format("\"{}{}\"", shown, length < text.size() ? "..." : "");
}

std::string explain_unknown(std::string_view kind, std::string_view name,
                            const std::vector<std::string>& choices) {
  std::string advice;
  int least = std::numeric_limits<int>::max();
  for (const std::string& choice : choices) {
    const int distance = edit_distance(name.substr(0, longest_quotation), choice);
    const bool similar = 2 * distance <= std::max(size_of(name), size_of(choice));
    if (similar && distance < least) {
      least = distance;
      advice = fmt::format(" (did you mean \"{}\"?)", choice);
    }
  }
  return fmt::format("unknown {} {}{}; the choices are {}", kind, in_quotes(name), advice, join(choices));
}

}  // namespace echelon
