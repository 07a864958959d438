#include "campaign.hpp"

#include <fmt/core.h>

#include <chrono>
#include <csignal>
#include <cstring>
#include <list>
#include <thread>
#include <utility>

#include "base/errors.hpp"
#include "cbc.hpp"
#include "child.hpp"
#include "io/solution_json.hpp"
#include "model/checker.hpp"
#include "scratch_folder.hpp"

namespace echelon::cli {
namespace {

constexpr std::chrono::milliseconds poll_period{2};

// A run that takes this much longer than twice its time limit is taken to hang.
constexpr double grace_seconds = 30;

std::string first_line(const std::string& text) { return text.substr(0, text.find('\n')); }

// `convert` may log what it assumed before it comes to its error.
std::string complaint_of(const Child::Ending& ending) {
  if (!ending.exit_code) return fmt::format("ended by a signal: {}", strsignal(ending.signal));
  if (ending.errors.empty() && ending.exit_code != 0) return fmt::format("exit code {}", *ending.exit_code);
  const std::size_t error = ending.errors.find("\nerror: ");
  return first_line(error == std::string::npos ? ending.errors : ending.errors.substr(error + 1));
}

void take_solution(const Instance& instance, const Solution& solution, Record& record) {
  record.status = name_of(solution.status);
  record.nodes = static_cast<double>(solution.statistics.nodes);
  record.work = static_cast<double>(solution.statistics.work);
  if (solution.objective) record.objective = solution.objective->units();
  if (solution.bound) record.bound = solution.bound->units();
  if (!solution.has_plan()) return;
  if (const CheckResult result = check(instance, solution); !result.passed()) {
    record.status = Record::rejected;
    record.note = first_line(result.text());
  }
}

// The processes of a run: `solve`, or else `convert` and then Cbc.
class ActiveRun {
 public:
  ActiveRun(const Campaign& campaign, const PlannedRun& run) : campaign_(campaign), run_(run) {
    if (const std::optional<std::string> model = model_for_cbc(run.record.method)) {
      step_ = Step::convert;
      folder_.emplace();
      start({"echelon", "convert", run.path, model_file(), "--method", *model}, campaign.reading_flags);
    } else {
      std::vector<std::string> arguments = {"echelon", "solve", run.path, "--quiet", "--output", "-"};
      if (run.record.method != "default") arguments.insert(arguments.end(), {"--method", run.record.method});
      start(std::move(arguments), campaign.flags);
    }
  }

  // Nothing while it runs. Not to be called again once it has ended.
  std::optional<Record> poll() {
    if (campaign_.time_limit && child_->seconds() > 2 * *campaign_.time_limit + grace_seconds) child_->kill();
    const std::optional<Child::Ending> ending = child_->poll();
    if (!ending) return std::nullopt;
    if (step_ != Step::convert || ending->exit_code != 0) return record_of(*ending);
    step_ = Step::cbc;
    child_.emplace(Cbc::program(), cbc().arguments(model_file()));
    return std::nullopt;
  }

 private:
  enum class Step { solve, convert, cbc };

  void start(std::vector<std::string> arguments, const std::vector<std::string>& flags) {
    arguments.insert(arguments.end(), flags.begin(), flags.end());
    child_.emplace(Child::this_program, std::move(arguments));
  }

  [[nodiscard]] std::string model_file() const { return folder_->file("model.mps"); }
  [[nodiscard]] Cbc cbc() const { return {campaign_.time_limit, campaign_.gap_percent}; }

  [[nodiscard]] Record record_of(const Child::Ending& ending) const;

  const Campaign& campaign_;
  const PlannedRun& run_;
  Step step_ = Step::solve;
  std::optional<ScratchFolder> folder_;  // outlives the child, which writes to it
  std::optional<Child> child_;
};

Record ActiveRun::record_of(const Child::Ending& ending) const {
  Record record = run_.record;
  record.seconds = ending.seconds;
  record.megabytes = ending.megabytes;
  record.status = step_ != Step::cbc && ending.exit_code == 2 ? Record::refused : Record::crashed;
  record.note = complaint_of(ending);
  record.group = "-";
  try {
    const Instance instance = io::read_instance(run_.path, campaign_.reading).instance;
    record.group = fmt::format("{},{},{}", instance.depots.size(), instance.satellites.size(),
                               instance.customers.size());
    if (step_ == Step::cbc && ending.exit_code == 0) cbc().read_log(ending, record);
    if (step_ == Step::solve && ending.exit_code.value_or(3) <= 1)
      take_solution(instance, io::parse_solution(ending.output, "the solution", instance), record);
  } catch (const InputError& error) {
    record.status = Record::refused;
    record.note = first_line(error.what());
  }
  return record;
}

}  // namespace

void run_campaign(const Campaign& campaign, const std::atomic<bool>& interrupt,
                  const std::function<void(Record)>& deliver) {
  std::signal(SIGCHLD, SIG_DFL);  // if our parent ignores it, the children would vanish unreported
  std::list<ActiveRun> active;
  auto next = campaign.runs.begin();
  while (!interrupt && (next != campaign.runs.end() || !active.empty())) {
    for (; next != campaign.runs.end() && size_of(active) < campaign.jobs; ++next) {
      active.emplace_back(campaign, *next);
    }
    std::this_thread::sleep_for(poll_period);
    active.remove_if([&](ActiveRun& job) {
      const std::optional<Record> record = job.poll();

      // Ctrl-C reaches the children too, and a run that it cut short is no result.
      if (record && !interrupt) deliver(*record);
      return record.has_value();
    });
  }
}

}  // namespace echelon::cli
