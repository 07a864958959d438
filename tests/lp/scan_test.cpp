#include "lp/scan.hpp"

#include <vector>

#include "base/random.hpp"
#include "support/catch.hpp"

namespace echelon::lp {
namespace {

TEST_CASE("scans by blocks agree with plain loops at every length") {
  Random random(1);
  for (int count = 0; count < 200; ++count) {
    // Small integers, so that the order of a sum does not matter.
    std::vector<double> numbers(count);
    std::vector<int> positive;
    double squares = 0;
    for (int index = 0; index < count; ++index) {
      numbers[index] = random.between(-3, 3);
      squares += numbers[index] * numbers[index];
      if (numbers[index] > 0) positive.push_back(index);
    }
    std::vector<int> visited;
    for_each_where(
        count, [&](auto index) { return numbers[index] > 0; }, [&](int index) { visited.push_back(index); });
    REQUIRE(visited == positive);
    REQUIRE(dot(numbers.data(), numbers.data(), count) == squares);
  }
}

}  // namespace
}  // namespace echelon::lp
