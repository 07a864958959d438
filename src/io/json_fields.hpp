// Reading the fields of a JSON object, and the ids in them, so that nothing in a file goes unnoticed.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "io/json.hpp"

namespace echelon::io {

class JsonFields {
 public:
  // `prefix` leads the name of a field in messages: `customer "C1": ` or `vans.`. `what` names the object.
  JsonFields(const Json& object, std::string_view what, std::string prefix);

  // Refuses any other key, and suggests the nearest of these.
  void allow_only(const std::vector<std::string>& names) const;

  // Null if the field is absent or null.
  [[nodiscard]] const Json* find(std::string_view name) const;
  [[nodiscard]] const Json& require(std::string_view name) const;

  [[nodiscard]] const std::string& text(std::string_view name) const {
    return require(name).text(label(name));
  }
  [[nodiscard]] double number(std::string_view name) const { return require(name).number(label(name)); }

  // Empty if the field is absent.
  [[nodiscard]] const std::vector<Json>& list(std::string_view name) const;

  // Calls visit(key, value) for each member of the object in a field, if the field is there.
  void for_each_member(std::string_view name,
                       const std::function<void(const std::string&, const Json&)>& visit) const;

  [[nodiscard]] const Json& object() const { return object_; }

  [[nodiscard]] std::string label(std::string_view name) const { return prefix_ + std::string(name); }

 private:
  const Json& object_;
  std::string prefix_;
};

// Refuses a file whose "format" is not the expected one, and says what it is instead.
void require_format(const JsonFields& file, std::string_view expected);

// From the ids of one kind of thing to their positions.
class IdTable {
 public:
  explicit IdTable(std::string kind) : kind_(std::move(kind)) {}

  template <class Sites>
  IdTable(std::string kind, const Sites& sites) : kind_(std::move(kind)) {
    for (const auto& site : sites) add(site.id);
  }

  // False if the id is taken.
  bool add(const std::string& id) { return positions_.emplace(id, count_++).second; }
  [[nodiscard]] bool contains(const std::string& id) const { return positions_.contains(id); }

  // Both throw InputError for an unknown id. `what` names the field that holds it.
  [[nodiscard]] int find(const std::string& id, const Json& place, std::string_view what) const;
  [[nodiscard]] int find(const JsonFields& fields, std::string_view name) const;

 private:
  std::string kind_;
  std::map<std::string, int> positions_;
  int count_ = 0;
};

}  // namespace echelon::io
