// Cbc as a rival in a campaign. The method `cbc:NAME` is the program `cbc`, run on the model that
// `convert --method NAME` writes. Nothing of it is linked, and only its log is read.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "child.hpp"
#include "results.hpp"

namespace echelon::cli {

// NAME of `cbc:NAME`, or nothing for a method of ours. Throws InputError for any other name with a colon.
[[nodiscard]] std::optional<std::string> model_for_cbc(const std::string& method);

struct Cbc {
  std::optional<double> time_limit;
  double gap_percent = 0;

  // Its place on PATH. Throws InputError if it has none.
  [[nodiscard]] static std::string program();

  [[nodiscard]] std::vector<std::string> arguments(const std::string& model_file) const;

  // Fills in the status, the objective, the bound, the nodes and the note, after an exit with code 0.
  void read_log(const Child::Ending& ending, Record& record) const;
};

}  // namespace echelon::cli
