#include "base/log.hpp"

#include <utility>

namespace echelon {

Log::Log(Sink sink) : sink_(std::move(sink)) {}

void Log::line(std::string_view text) const {
  if (!sink_) return;
  const std::lock_guard lock(mutex_);
  sink_(text);
}

}  // namespace echelon
