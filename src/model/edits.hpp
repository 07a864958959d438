// Changes that the command line makes to an instance after reading it: `--problem` and `--set`. Neither
// validates the result.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/instance.hpp"

namespace echelon {

// Makes it an instance of `problem` by dropping what that problem does not use. Returns lines for the log
// that say what was dropped.
std::vector<std::string> reinterpret(Instance& instance, Problem problem);

// Whether a key of `--set` is meant for the instance rather than for the method. That includes any key under
// `trucks.`, `vans.`, `depots.`, `satellites.` or `customers.`, so that a misspelt one gets the right advice.
[[nodiscard]] bool is_instance_key(std::string_view key);

[[nodiscard]] std::vector<std::string> instance_keys();

// Sets one field, for all sites of the kind: ("trucks.capacity", "180"), ("depots.capacity", "none").
// Throws InputError for an unknown key, a bad value or a field that the problem does not use.
void set_field(Instance& instance, std::string_view key, std::string_view value);

}  // namespace echelon
