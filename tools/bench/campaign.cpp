#include "campaign.hpp"

#include <fmt/core.h>

#include <chrono>
#include <csignal>
#include <cstring>
#include <list>
#include <thread>

#include "base/errors.hpp"
#include "child.hpp"
#include "io/solution_json.hpp"
#include "model/checker.hpp"

namespace echelon::cli {
namespace {

constexpr std::chrono::milliseconds poll_period{2};

// A run that takes this much longer than twice its time limit is taken to hang.
constexpr double grace_seconds = 30;

struct ActiveRun {
  ActiveRun(const PlannedRun& planned, std::vector<std::string> arguments)
      : run(planned), child(std::move(arguments)) {}

  const PlannedRun& run;
  Child child;
};

std::vector<std::string> arguments_of(const Campaign& campaign, const PlannedRun& run) {
  std::vector<std::string> arguments = {"solve", run.path, "--quiet", "--output", "-"};
  if (run.record.method != "default") arguments.insert(arguments.end(), {"--method", run.record.method});
  arguments.insert(arguments.end(), campaign.flags.begin(), campaign.flags.end());
  return arguments;
}

std::string first_line(const std::string& text) { return text.substr(0, text.find('\n')); }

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

Record record_of(const Campaign& campaign, const PlannedRun& run, const Child::Ending& ending) {
  Record record = run.record;
  record.seconds = ending.seconds;
  record.megabytes = ending.megabytes;
  record.status = ending.exit_code == 2 ? Record::refused : Record::crashed;
  record.note = ending.exit_code ? first_line(ending.errors)
                                 : fmt::format("ended by a signal: {}", strsignal(ending.signal));
  record.group = "-";
  try {
    const Instance instance = io::read_instance(run.path, campaign.reading).instance;
    record.group = fmt::format("{},{},{}", instance.depots.size(), instance.satellites.size(),
                               instance.customers.size());
    if (ending.exit_code.value_or(3) <= 1)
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
      active.emplace_back(*next, arguments_of(campaign, *next));
    }
    std::this_thread::sleep_for(poll_period);
    active.remove_if([&](ActiveRun& job) {
      if (campaign.time_limit && job.child.seconds() > 2 * *campaign.time_limit + grace_seconds)
        job.child.kill();
      const std::optional<Child::Ending> ending = job.child.poll();

      // Ctrl-C reaches the children too, and a run that it cut short is no result.
      if (ending && !interrupt) deliver(record_of(campaign, job.run, *ending));
      return ending.has_value();
    });
  }
}

}  // namespace echelon::cli
