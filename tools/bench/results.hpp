// The results of a campaign: one CSV row per run.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace echelon::cli {

struct Record {
  // These three identify a run.
  std::string instance;
  std::string method;
  std::string settings;  // the flags that `solve` was given

  std::string group;   // "depots,satellites,customers"
  std::string status;  // that of the solution, or one of the failures below
  std::optional<double> objective;
  std::optional<double> bound;
  std::optional<double> seconds;
  std::optional<double> nodes;
  std::optional<double> work;
  std::optional<double> megabytes;
  std::optional<double> reference;
  std::string verdict;  // see Reference
  std::string note;

  [[nodiscard]] bool has_failed() const {
    return status == refused || status == crashed || status == rejected;
  }

  [[nodiscard]] bool is_proved() const { return status == "optimal" || status == "infeasible"; }

  static constexpr std::string_view refused = "refused";    // the instance or a flag
  static constexpr std::string_view crashed = "crashed";    // or was ended for overrunning its time
  static constexpr std::string_view rejected = "rejected";  // by the checker
};

// A method's name includes its settings, unless all records have the same.
[[nodiscard]] std::map<std::string, std::vector<const Record*>> by_method(const std::vector<Record>& records);

class Results {
 public:
  // Whether the text is a file of results, and not an instance.
  [[nodiscard]] static bool recognizes(std::string_view text);

  // Adds the rows of such a file. Throws InputError.
  void merge(const std::string& path, std::string_view text);

  // Replaces the record of the same run, unless that one succeeded.
  void add(Record record);

  // Whether that run has succeeded.
  [[nodiscard]] bool has(const Record& run) const;

  [[nodiscard]] std::vector<Record>& records() { return records_; }
  [[nodiscard]] std::string to_csv() const;

 private:
  std::vector<Record> records_;  // by instance, method and settings
};

}  // namespace echelon::cli
