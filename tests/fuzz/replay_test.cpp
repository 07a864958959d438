// Keeps the fuzz targets working without libFuzzer.
#include <filesystem>
#include <fstream>
#include <iterator>

#include "fuzz/targets.hpp"
#include "support/catch.hpp"

namespace echelon::testing {
namespace {

TEST_CASE("each fuzz target reads its seeds, and survives them cut short anywhere") {
  for (const FuzzTarget& target : fuzz_targets()) {
    int seeds = 0;
    for (const auto& entry :
         std::filesystem::directory_iterator(std::filesystem::path(ECHELON_TESTDATA "/fuzz") / target.name)) {
      CAPTURE(entry.path());
      std::ifstream file(entry.path(), std::ios::binary);
      const std::string bytes(std::istreambuf_iterator<char>(file), {});
      // Seeds named "refused-..." once made a reader fail in another way.
      CHECK(feed(target, bytes) != entry.path().filename().string().starts_with("refused"));
      for (std::size_t length = 0; length < bytes.size(); ++length)
        CHECK_NOTHROW(feed(target, bytes.substr(0, length)));
      ++seeds;
    }
    CHECK(seeds > 0);
  }
}

}  // namespace
}  // namespace echelon::testing
