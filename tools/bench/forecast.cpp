#include "forecast.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/index.hpp"

namespace echelon::cli {
namespace {

std::string duration_text(double seconds) {
  if (seconds < 100) return fmt::format("{:.0f} s", std::ceil(seconds));
  if (seconds < 6000) return fmt::format("{:.0f} min", seconds / 60);
  return fmt::format("{:.1f} h", seconds / 3600);
}

}  // namespace

Forecast::Forecast(const Campaign& campaign) : jobs_(campaign.jobs), all_{size_of(campaign.runs)} {
  for (const PlannedRun& run : campaign.runs) ++by_method_[run.record.method].planned;
}

// A method that has not run yet gets the pace of all others.
std::string Forecast::after(const Record& record) {
  for (Pace* const pace : {&all_, &by_method_[record.method]}) {
    ++pace->done;
    pace->seconds += record.seconds.value_or(0);
  }
  const std::string count = fmt::format("{}/{}", all_.done, all_.planned);
  if (all_.done == all_.planned) return count;
  double seconds = 0;
  for (const auto& [method, own] : by_method_) {
    const Pace& known = own.done > 0 ? own : all_;
    seconds += (own.planned - own.done) * known.seconds / known.done;
  }
  return fmt::format("{}, about {} left", count,
                     duration_text(seconds / std::min(jobs_, all_.planned - all_.done)));
}

}  // namespace echelon::cli
