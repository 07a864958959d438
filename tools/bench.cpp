// `echelon bench FILES...`
#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <memory>
#include <tuple>

#include "base/errors.hpp"
#include "bench/campaign.hpp"
#include "bench/cbc.hpp"
#include "bench/forecast.hpp"
#include "bench/profile.hpp"
#include "bench/reference.hpp"
#include "bench/summary.hpp"
#include "command.hpp"
#include "io/output_file.hpp"
#include "io/text_file.hpp"
#include "model/edits.hpp"

namespace echelon::cli {
namespace {

namespace fs = std::filesystem;

constexpr int max_jobs = 1024;
constexpr int max_shards = 1'000'000;

struct BenchCall {
  std::vector<std::string> files;
  std::vector<std::string> methods;
  std::string output = "bench.csv";
  std::string reference;
  std::string profile;
  TableFormat format = TableFormat::text;
  int shard = 0;
  int shard_count = 1;
  std::string settings;
  Campaign campaign;
  Command solve;  // judges the flags that are passed on to it
};

// A folder stands for the files in it, apart from hidden ones and notes.
std::vector<fs::path> files_in(const std::string& path) {
  std::error_code error;
  if (!fs::exists(path, error)) throw InputError(path + ": there is no such file or folder");
  if (!fs::is_directory(path, error)) return {path};
  std::vector<fs::path> files;
  for (const fs::directory_entry& entry : fs::directory_iterator(path, error)) {
    const std::string name = entry.path().filename();
    if (entry.is_regular_file(error) && !name.starts_with('.') && !name.starts_with("README"))
      files.push_back(entry.path());
  }
  if (files.empty()) throw InputError(path + ": the folder holds no files that can be read");
  return files;
}

std::string instance_name(const fs::path& file) {
  return (file.extension() == ".gz" ? file.stem() : file).stem();
}

// Merges the files that are results, and returns the others by name.
std::map<std::string, fs::path> sort_out(const std::vector<std::string>& arguments, Results& results) {
  std::map<std::string, fs::path> instances;
  for (const std::string& argument : arguments) {
    for (const fs::path& file : files_in(argument)) {
      if (const std::string text = file.extension() == ".csv" ? io::read_text(file) : "";
          Results::recognizes(text)) {
        results.merge(file, text);
      } else if (const auto [known, is_new] = instances.emplace(instance_name(file), file);
                 !is_new && known->second != file) {
        throw InputError(fmt::format("{} and {} would both be listed as \"{}\"; rename one",
                                     known->second.string(), file.string(), known->first));
      }
    }
  }
  return instances;
}

// Shards take the runs in turn, by name, so that all agree whatever the order of the arguments.
std::vector<PlannedRun> missing_runs(const BenchCall& call, const std::map<std::string, fs::path>& instances,
                                     const Results& results) {
  std::vector<PlannedRun> runs;
  int position = 0;
  for (const std::string& method :
       call.methods.empty() ? std::vector<std::string>{"default"} : call.methods) {
    for (const auto& [name, file] : instances) {
      PlannedRun run{fs::absolute(file), {}};
      run.record.instance = name;
      run.record.method = method;
      run.record.settings = call.settings;
      if (position++ % call.shard_count == call.shard && !results.has(run.record))
        runs.push_back(std::move(run));
    }
  }
  return runs;
}

void require_cbc_if_needed(const Campaign& campaign) {
  const auto is_for_cbc = [](const PlannedRun& run) { return model_for_cbc(run.record.method).has_value(); };
  if (std::ranges::none_of(campaign.runs, is_for_cbc)) return;
  if (!campaign.time_limit && std::ranges::count(campaign.flags, "--work-limit") > 0)
    throw InputError("--work-limit does not stop cbc; add a --time-limit");
  log_line("the outside solver is " + Cbc::program());
}

bool is_fault(const Record& record) { return record.has_failed() || record.verdict == Reference::disagrees; }

std::string describe(const Record& record) {
  std::string text = fmt::format("{} {}: {}", record.instance, record.method, record.status);
  if (record.objective) text += fmt::format(" {:.3f}", *record.objective);
  if (record.bound && record.status != "optimal") text += fmt::format(", bound {:.3f}", *record.bound);
  text += fmt::format(", {:.2f} s", record.seconds.value_or(0));
  if (record.reference) {
    text += fmt::format("; reference {:.3f}: {}", *record.reference, record.verdict);
  } else if (!record.verdict.empty()) {
    text += "; reference infeasible: " + record.verdict;
  }
  return record.note.empty() ? text : text + "; " + record.note;
}

// Unless asked for, it is drawn only where there is something to compare.
void draw_profile(const BenchCall& call, const std::vector<Record>& records) {
  if (call.profile.empty() && (by_method(records).size() < 2 || !fs::is_regular_file(call.output))) return;
  const std::string path = call.profile.empty()
                               ? fs::path(call.output).replace_extension().string() + "-profile.svg"
                               : call.profile;
  io::write_file(path, performance_profile(records));
  log_line("the performance profile is in " + path);
}

ExitCode run_bench(BenchCall& call) {
  const auto reference = call.reference.empty() ? std::nullopt : std::optional<Reference>(call.reference);
  if (call.output == "-")
    throw InputError("--output: the results need a file; standard output gets the summary");
  if (!call.profile.empty()) {
    if (fs::path(call.profile).extension() != ".svg")
      throw InputError(call.profile + ": --profile must end in .svg");
    io::require_writable(call.profile);
  }
  Results results;
  if (std::error_code absent;
      fs::is_regular_file(call.output, absent) && fs::file_size(call.output, absent) > 0) {
    results.merge(call.output, io::read_text(call.output));
  }
  const std::map<std::string, fs::path> instances = sort_out(call.files, results);
  call.campaign.runs = missing_runs(call, instances, results);
  require_cbc_if_needed(call.campaign);
  if (reference) {
    for (Record& record : results.records()) reference->judge(record);
  }
  io::write_file(call.output, results.to_csv());
  log_line(fmt::format("{} runs to do; {} holds {} already", call.campaign.runs.size(), call.output,
                       results.records().size()));

  const std::atomic<bool>& interrupt = *catch_signals();
  Forecast forecast(call.campaign);
  run_campaign(call.campaign, interrupt, [&](Record record) {
    if (reference) reference->judge(record);
    log_line(fmt::format("[{}] {}", forecast.after(record), describe(record)));
    results.add(std::move(record));
    io::write_file(call.output, results.to_csv());
  });

  io::write_file("-", summary_of(results.records(), call.format));
  for (const Record& record : results.records()) {
    if (is_fault(record)) log_line("fault: " + describe(record));
  }
  draw_profile(call, results.records());
  if (interrupt) log_line("interrupted; the same command goes on from here");
  return interrupt || std::ranges::any_of(results.records(), is_fault) ? ExitCode::no_result
                                                                       : ExitCode::success;
}

void take_shard(const std::string& value, BenchCall& call) {
  const std::size_t slash = value.find('/');
  if (slash == std::string::npos)
    throw InputError(fmt::format("expected I/N, such as 1/4, not \"{}\"", value));
  call.shard_count = parse_count(value.substr(slash + 1), 1, max_shards);
  call.shard = parse_count(value.substr(0, slash), 1, call.shard_count) - 1;
}

void take_methods(const std::string& list, BenchCall& call) {
  for (std::size_t start = 0, end = 0; end != std::string::npos; start = end + 1) {
    end = list.find(',', start);
    const std::string method = list.substr(start, end - start);
    if (method.empty()) throw InputError("a name is empty");
    std::ignore = model_for_cbc(method);
    if (std::ranges::count(call.methods, method) == 0) call.methods.push_back(method);
  }
}

// One of `solve`'s flags, which judges the value at once. It is passed on, and becomes part of each run's
// identity.
Flag passed_on(const std::string& name, BenchCall& call,
               const std::function<void(const std::string&)>& also = {}) {
  Flag flag = *std::ranges::find(call.solve.flags, name, &Flag::name);
  flag.take = [&call, name, also, take = flag.take](const std::string& value) {
    take(value);
    if (also) also(value);
    call.campaign.flags.insert(call.campaign.flags.end(), {name, value});
    call.settings += fmt::format("{}{} {}", call.settings.empty() ? "" : " ", name, value);
  };
  return flag;
}

std::vector<Flag> flags_of(BenchCall& call) {
  using Text = const std::string&;
  io::ReadOptions& reading = call.campaign.reading;
  const auto tell_convert = [&call](Text name, Text value) {
    call.campaign.reading_flags.insert(call.campaign.reading_flags.end(), {name, value});
  };
  return {
      {"FILES", "FILE", "Routing instances, folders of them, or files of results to merge",
       [&](Text value) { call.files.push_back(value); }, true},
      {"--method", "NAME,...",
       "The methods to compare; cbc:NAME is Cbc on that method's model (default: each problem's first)",
       [&](Text value) { take_methods(value, call); }, true},
      path_flag("--output",
                "The results, a CSV row per run; runs that it holds are not repeated (default: bench.csv)",
                call.output),
      path_flag("--reference", "Known values: a CSV table with the columns instance, value and proven",
                call.reference),
      path_flag("--profile",
                "The performance profile, in SVG (default: beside the results, if methods are compared)",
                call.profile),
      {"--format", "NAME", "Of the summary: text, markdown or latex (default: text)",
       [&](Text value) { call.format = parse_table_format(value); }},
      {"--jobs", "N", "Runs at a time; set --threads to match (default: 1)",
       [&](Text value) { call.campaign.jobs = parse_count(value, 1, max_jobs); }},
      {"--shard", "I/N", "Do only the I-th of every N runs, counting from 1",
       [&](Text value) { take_shard(value, call); }},
      passed_on("--problem", call,
                [&, tell_convert](Text value) {
                  problem_flag(reading).take(value);
                  tell_convert("--problem", value);
                }),
      passed_on("--time-limit", call,
                [&](Text value) { call.campaign.time_limit = parse_number(value, 0, largest_limit); }),
      passed_on("--work-limit", call),
      passed_on("--memory-limit", call),
      passed_on("--gap", call,
                [&](Text value) { call.campaign.gap_percent = parse_number(value, 0, largest_limit); }),
      passed_on("--threads", call),
      passed_on("--seed", call),
      passed_on("--set", call,
                [&, tell_convert](Text value) {
                  const auto assignment = parse_assignment(value);
                  if (!is_instance_key(assignment.first)) return;
                  reading.overrides.push_back(assignment);
                  tell_convert("--set", value);
                }),
  };
}

}  // namespace

Command bench_command(const Command& solve) {
  const auto call = std::make_shared<BenchCall>();
  call->solve = solve;
  return {"bench", "Solve many instances, check the plans and compare them with known values",
          flags_of(*call), [call] { return run_bench(*call); }};
}

}  // namespace echelon::cli
