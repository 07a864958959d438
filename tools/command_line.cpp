// Parses the command line and configuration files. The only file that includes CLI11.
#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <map>

#include "command.hpp"
#include "config_file.hpp"
#include "echelon/echelon.hpp"
#include "io/input_errors.hpp"
#include "io/text_file.hpp"
#include "model/edits.hpp"
#include "model/wording.hpp"

namespace echelon::cli {
namespace {

void give(const Flag& flag, const std::string& value, const std::string& place) {
  try {
    flag.take(value);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", place, error.what()));
  }
}

const Flag* find_flag(const Command& command, std::string key) {
  std::replace(key.begin(), key.end(), '_', '-');
  for (const Flag& flag : command.flags) {
    if (flag.name == "--" + key) return &flag;
  }
  return nullptr;
}

bool shapes_instance(const Flag* flag, const std::string& key, const std::string& value) {
  if (flag == nullptr) return is_instance_key(key);
  if (flag->name == "--set") return is_instance_key(value.substr(0, value.find('=')));
  return flag->name == "--problem" || flag->name == "--matrix" || flag->name == "--time-matrix";
}

// A key is the name of a flag, or else a key of --set.
void read_config(const Command& command, const std::string& path) {
  const std::string text = io::read_text(path);
  std::vector<std::string> skipped;
  std::map<std::string, int> first_lines;
  for (auto& [line, key, values] : io::with_place(path, [&] { return parse_config(text); })) {
    if (key.starts_with("solve.")) key.erase(0, key.find('.') + 1);
    const std::string place = fmt::format("{}: line {}: {}", path, line, key);
    const Flag* const flag = find_flag(command, key);
    if (values.empty()) {
      if (flag == nullptr ? command.config == ConfigUse::all : !flag->value.empty())
        throw InputError(place + ": expected KEY = VALUE; a comment starts with \"#\"");
      values = {"true"};
    }
    if (flag == nullptr || !flag->repeatable) {
      if (values.size() > 1) throw InputError(place + ": expected one value, not a list");
      const auto [first, fresh] = first_lines.emplace(flag != nullptr ? flag->name : key, line);
      if (!fresh) throw InputError(fmt::format("{}: given on line {} already", place, first->second));
    }
    for (const std::string& value : values) {
      if (command.config == ConfigUse::instance && !shapes_instance(flag, key, value)) {
        skipped.push_back(key == "set" ? value : key);
      } else if (flag != nullptr) {
        give(*flag, value, place);
      } else {
        give(*find_flag(command, "set"), fmt::format("{}={}", key, value), place);
      }
    }
  }
  if (!skipped.empty())
    log_line(fmt::format("note: {}: ignored {}, as no part of the instance", path, join(skipped)));
}

// Declaring every command and flag takes longer than solving a small LP, so a call that names its command
// and asks for no help gets only what it mentions.
class Mentions {
 public:
  Mentions(const std::vector<Command>& commands, int argc, char** argv)
      : words_(argv + std::min(argc, 1), argv + argc),
        all_(has_word("-h") || has_word("--help") ||
             std::none_of(commands.begin(), commands.end(),
                          [&](const Command& command) { return is_first(command); })) {}

  [[nodiscard]] bool include(const Command& command) const { return all_ || is_first(command); }
  [[nodiscard]] bool include(const Flag& flag) const {
    return all_ || !flag.name.starts_with("--") || has_word(flag.name);
  }

 private:
  [[nodiscard]] bool is_first(const Command& command) const {
    return !words_.empty() && words_[0] == command.name;
  }
  [[nodiscard]] bool has_word(std::string_view start) const {
    return std::any_of(words_.begin(), words_.end(),
                       [&](std::string_view word) { return word.starts_with(start); });
  }

  std::vector<std::string_view> words_;
  bool all_;
};

void declare(CLI::App& app, const Command& command, const Mentions& mentions) {
  CLI::App& parser = *app.add_subcommand(command.name, command.help);
  for (const Flag& flag : command.flags) {
    if (!mentions.include(flag)) continue;
    if (flag.value.empty()) {
      parser.add_flag(flag.name)->description(flag.help);
      continue;
    }
    CLI::Option& option = *parser.add_option(flag.name)->description(flag.help)->type_name(flag.value);
    if (!flag.name.starts_with("--")) option.required();
    if (flag.repeatable) option.take_all();
    if (flag.repeatable && !flag.name.starts_with("--")) option.expected(1, -1)->allow_extra_args();
  }
  if (command.config != ConfigUse::none) {
    parser.add_option("--config")
        ->description(command.config == ConfigUse::all
                          ? "Read flags from lines of KEY = VALUE; the command line wins"
                          : "Read what solve's --config FILE says about the instance")
        ->type_name("FILE");
  }
}

ExitCode run(const Command& command, const CLI::App& parser, const Mentions& mentions) {
  if (command.config != ConfigUse::none) {
    for (const std::string& path : parser.get_option("--config")->results()) read_config(command, path);
  }
  for (const Flag& flag : command.flags) {
    if (!mentions.include(flag)) continue;
    for (const std::string& value : parser.get_option(flag.name)->results()) give(flag, value, flag.name);
  }
  return command.run();
}

}  // namespace

ExitCode run_command_line(const std::vector<Command>& commands, int argc, char** argv) {
  CLI::App app("Echelon: an exact solver for two-echelon vehicle routing", "echelon");
  app.set_version_flag("--version", fmt::format("echelon {}", version()));
  app.require_subcommand(0, 1);
  const Mentions mentions(commands, argc, argv);
  for (const Command& command : commands) {
    if (mentions.include(command)) declare(app, command, mentions);
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return ExitCode::success;
  } catch (const CLI::ParseError& error) {
    const auto chosen = app.get_subcommands();
    throw InputError(fmt::format("{}; see echelon {}--help", error.what(),
                                 chosen.empty() ? "" : chosen.front()->get_name() + " "));
  }
  for (const Command& command : commands) {
    if (mentions.include(command) && app.got_subcommand(command.name))
      return run(command, *app.get_subcommand(command.name), mentions);
  }
  throw InputError("a command is required\n\n" + app.help());
}

}  // namespace echelon::cli
