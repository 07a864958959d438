// The entry point of libFuzzer. tools/fuzz builds it, and names the target in ECHELON_FUZZ_TARGET.
#include <cstdint>
#include <cstdlib>
#include <stdexcept>

#include "fuzz/targets.hpp"

namespace {

using echelon::testing::FuzzTarget;

FuzzTarget chosen_target() {
  const char* const name = std::getenv("ECHELON_FUZZ_TARGET");
  for (const FuzzTarget& target : echelon::testing::fuzz_targets()) {
    if (name != nullptr && target.name == name) return target;
  }
  throw std::invalid_argument("ECHELON_FUZZ_TARGET names no target");
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chooses the name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const FuzzTarget target = chosen_target();
  feed(target, {data, data + size});
  return 0;
}
