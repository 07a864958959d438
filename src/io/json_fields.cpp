#include "io/json_fields.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/errors.hpp"
#include "base/index.hpp"
#include "model/wording.hpp"

namespace echelon::io {

JsonFields::JsonFields(const Json& object, std::string_view what, std::string prefix)
    : object_(object), prefix_(std::move(prefix)) {
  static_cast<void>(object.keys(what));
}

void JsonFields::allow_only(const std::vector<std::string>& names) const {
  const std::vector<std::string>& keys = object_.keys(prefix_);
  for (int i = 0; i < size_of(keys); ++i) {
    if (std::find(names.begin(), names.end(), keys[i]) != names.end()) continue;
    const std::string owner = prefix_.ends_with('.') ? prefix_.substr(0, prefix_.size() - 1) + ": " : prefix_;
    object_.values(prefix_)[i].fail(owner + explain_unknown("field", keys[i], names));
  }
}

const Json* JsonFields::find(std::string_view name) const {
  const std::vector<std::string>& keys = object_.keys(prefix_);
  const auto key = std::find(keys.begin(), keys.end(), name);
  if (key == keys.end()) return nullptr;
  const Json& value = object_.values(prefix_)[key - keys.begin()];
  return value.is_null() ? nullptr : &value;
}

const Json& JsonFields::require(std::string_view name) const {
  const Json* value = find(name);
  if (value == nullptr) object_.fail(label(name) + " is missing");
  return *value;
}

const std::vector<Json>& JsonFields::list(std::string_view name) const {
  static const std::vector<Json> empty;
  const Json* value = find(name);
  return value == nullptr ? empty : value->items(label(name));
}

void JsonFields::for_each_member(std::string_view name,
                                 const std::function<void(const std::string&, const Json&)>& visit) const {
  const Json* object = find(name);
  if (object == nullptr) return;
  const std::vector<std::string>& keys = object->keys(label(name));
  for (int i = 0; i < size_of(keys); ++i) visit(keys[i], object->values(name)[i]);
}

void require_format(const JsonFields& file, std::string_view expected) {
  if (file.find("format") == nullptr) {
    const std::vector<Json>& values = file.object().values("the file");
    for (int i = 0; i < size_of(values); ++i) {
      if (values[i].kind() == Json::Kind::text && values[i].text("format") == expected)
        values[i].fail(explain_unknown("field", file.object().keys("the file")[i], {"format"}));
    }
    throw InputError(
        fmt::format(R"(format is missing; this JSON file should have "format": "{}")", expected));
  }
  if (const std::string& format = file.text("format"); format != expected) {
    file.require("format").fail(fmt::format("the format is {}, but a file of format \"{}\" is needed here",
                                            in_quotes(format), expected));
  }
}

int IdTable::find(const std::string& id, const Json& place, std::string_view what) const {
  const auto found = positions_.find(id);
  if (found == positions_.end()) place.fail(fmt::format("{}: there is no {} {}", what, kind_, in_quotes(id)));
  return found->second;
}

int IdTable::find(const JsonFields& fields, std::string_view name) const {
  return find(fields.text(name), fields.require(name), fields.label(name));
}

}  // namespace echelon::io
