// Names for the fields of a method's settings, so that `--set` can change them and `methods` can list them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace echelon {

// A view of an enumeration. The names are those of its values, from zero on.
struct Named {
  template <class Enumeration>
  Named(Enumeration* field, std::vector<std::string_view> value_names)
      : place(field),
        names(std::move(value_names)),
        get([](const void* from) { return static_cast<int>(*static_cast<const Enumeration*>(from)); }),
        set([](void* to, int value) { *static_cast<Enumeration*>(to) = static_cast<Enumeration>(value); }) {}

  void* place;
  std::vector<std::string_view> names;
  int (*get)(const void*);
  void (*set)(void*, int);
};

// A view of one field, which must outlive it. Numbers are never negative.
struct Parameter {
  std::string name;
  std::variant<bool*, int*, std::int64_t*, double*, Named> field;
  std::string help;

  [[nodiscard]] std::string text() const;

  // Throws InputError, naming the parameter and what it takes.
  void set(std::string_view text) const;
};

using Parameters = std::vector<Parameter>;

}  // namespace echelon
