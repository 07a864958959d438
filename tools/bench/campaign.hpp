// Runs `echelon solve` or Cbc on many instances, a few at a time, and checks what comes back.
#pragma once

#include <atomic>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "io/instance_file.hpp"
#include "results.hpp"

namespace echelon::cli {

struct PlannedRun {
  std::string path;
  Record record;  // with the instance, the method and the settings
};

struct Campaign {
  std::vector<PlannedRun> runs;
  std::vector<std::string> flags;          // for `solve`
  std::vector<std::string> reading_flags;  // those of them that change an instance, for `convert`
  io::ReadOptions reading;                 // what these do
  std::optional<double> time_limit;
  double gap_percent = 0;
  int jobs = 1;
};

// Hands over each record as its run ends. Once `interrupt` is raised, the runs under way are ended and leave
// none.
void run_campaign(const Campaign& campaign, const std::atomic<bool>& interrupt,
                  const std::function<void(Record)>& deliver);

}  // namespace echelon::cli
