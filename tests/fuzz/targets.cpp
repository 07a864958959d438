#include "fuzz/targets.hpp"

#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <map>
#include <sstream>
#include <stdexcept>
#include <utility>

#include "base/errors.hpp"
#include "io/instance_file.hpp"
#include "io/instance_json.hpp"
#include "io/linear_solution_json.hpp"
#include "io/mps.hpp"
#include "io/solution_json.hpp"
#include "io/text_file.hpp"
#include "io/written_model.hpp"
#include "model/checker.hpp"
#include "proof/routing/verifier.hpp"
#include "support/cases.hpp"

namespace echelon::testing {
namespace {

// Our own output is never bad input.
template <class Read>
auto read_back(Read read) {
  try {
    return read();
  } catch (const InputError& error) {
    throw std::logic_error(std::string("what was written is refused: ") + error.what());
  }
}

void read_with(std::string_view text, const io::ReadOptions& options) {
  const Instance instance = io::parse_instance(text, "input", options).instance;
  const std::string json = io::instance_to_json(instance);
  if (read_back([&] { return io::parse_instance(json, "output").instance; }) != instance)
    throw std::logic_error("the instance changed on its way through JSON");
}

void read_instance(std::string_view text) { read_with(text, {}); }

// A form feed parts the sites from their road matrix.
void read_tables(std::string_view text) {
  const std::size_t feed = text.find('\f');
  if (feed == std::string_view::npos) return read_instance(text);
  struct MatrixFile {
    std::filesystem::path path =
        std::filesystem::temp_directory_path() / ("echelon-fuzz-" + std::to_string(getpid()) + ".csv");
    ~MatrixFile() { std::filesystem::remove(path); }
  } file;
  std::ofstream(file.path) << text.substr(feed + 1);
  io::ReadOptions options;
  options.matrix = file.path;
  read_with(text.substr(0, feed), options);
}

void read_mps(std::string_view text) {
  const auto numbers = text.size() % 2 == 0 ? io::Numbers::rounded : io::Numbers::as_written;
  const std::string mps = io::model_to_mps(io::parse_mps(text, "input", numbers).model);
  read_back([&] { return io::parse_mps(mps, "output"); });
}

// Against the case of the problem that it names, or else against an LP.
void read_solution(std::string_view text) {
  static const std::vector<Instance> instances = [] {
    std::vector<Instance> all;
    for (const auto& entry : std::filesystem::directory_iterator(ECHELON_TESTDATA "/cases/solutions"))
      all.push_back(io::read_instance(ECHELON_TESTDATA "/cases" / entry.path().filename()).instance);
    return all;
  }();
  for (const Instance& instance : instances) {
    if (text.find('"' + std::string(name_of(instance.problem)) + '"') == std::string_view::npos) continue;
    static_cast<void>(check(instance, io::parse_solution(text, "input", instance)).text());
    return;
  }
  static const LinearModel model = io::read_mps(ECHELON_TESTDATA "/../examples/workshop.mps").model;
  static_cast<void>(io::parse_linear_solution(text, "input", model));
}

// Its first line is a comment with the name of a case, whose optimum no accepted bound may exceed.
void read_certificate(std::string_view text) {
  static const std::map<std::string, Case> cases = [] {
    std::map<std::string, Case> all;
    for (const Problem problem : all_problems) {
      for (const Case& known : cases_of(problem)) all.emplace("% " + known.name, known);
    }
    return all;
  }();
  const auto found = cases.find(std::string(text.substr(0, text.find('\n'))));
  if (found == cases.end()) throw InputError("there is no such case");
  std::istringstream stream{std::string(text)};
  const Verdict verdict = proof::verify_routing(found->second.instance, stream);
  if (!verdict.accepted()) throw InputError(verdict.rejection);
  if (!verdict.bound || std::stod(*verdict.bound) > found->second.optimum + 1e-4)
    throw std::logic_error("a false claim is accepted");
}

// A form feed parts the model from its proof.
void read_vipr(std::string_view text) {
  const std::string_view mps = text.substr(0, text.find('\f'));
  const LinearModel model = io::parse_mps(mps, "input", io::Numbers::as_written).model;
  std::istringstream stream{std::string(text.substr(mps.size()))};
  const Verdict verdict = proof::verify_vipr(io::written_model(model), stream);
  if (!verdict.accepted()) throw InputError(verdict.rejection);
}

}  // namespace

// The first two differ only in their seeds, since formats are told apart by content.
const std::vector<FuzzTarget>& fuzz_targets() {
  static const std::vector<FuzzTarget> targets = {
      {"instance", read_instance}, {"text", read_instance},     {"table", read_tables},
      {"mps", read_mps},           {"solution", read_solution}, {"certificate", read_certificate},
      {"vipr", read_vipr}};
  return targets;
}

bool feed(const FuzzTarget& target, std::string bytes) {
  try {
    target.read(io::decode_text(std::move(bytes)));
    return true;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace echelon::testing
