// How long the rest of a campaign will take, if each method goes on at the pace of its runs so far.
#pragma once

#include <map>
#include <string>

#include "campaign.hpp"

namespace echelon::cli {

class Forecast {
 public:
  explicit Forecast(const Campaign& campaign);

  // Counts the run as done, and says how far the campaign has come: "3/60, about 4 min left".
  [[nodiscard]] std::string after(const Record& record);

 private:
  struct Pace {
    int planned = 0;
    int done = 0;
    double seconds = 0;
  };

  int jobs_;
  Pace all_;
  std::map<std::string, Pace> by_method_;
};

}  // namespace echelon::cli
