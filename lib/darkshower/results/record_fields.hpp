#pragma once

#include <algorithm>
#include <array>
#include <string>

#include "darkshower/base/errors.hpp"
#include "darkshower/base/json.hpp"

/// What the records of result.json and scan.json share.
namespace darkshower::detail {

/// Of a variation, or of a scan's point.
enum class Status { pending, done, partial, impossible, not_applicable };

inline constexpr std::array status_names{"pending", "done", "partial", "impossible", "not_applicable"};

inline void to_json(Json& json, Status status) {
  json = status_names.at(static_cast<std::size_t>(status));
}

inline void from_json(const Json& json, Status& status) {
  const auto* found = std::find(status_names.begin(), status_names.end(), json.get<std::string>());
  if (found == status_names.end()) throw InputError("a status is unknown");
  status = static_cast<Status>(found - status_names.begin());
}

/// Leaves the field as it is if the key is absent, as it is in the files of older releases.
template <class Field>
void read_field(const Json& json, const std::string& key, Field& field) {
  if (const auto found = json.find(key); found != json.end()) field = found->get<Field>();
}

/// An empty or zero value leaves the key out.
template <class Field>
void write_if_set(Json& json, const std::string& key, const Field& field) {
  if (field == Field{}) {
    json.erase(key);
  } else {
    json[key] = field;
  }
}

/// So that no stored name can lead out of its folder.
inline bool is_plain_name(const std::string& name) {
  return !name.empty() && name.front() != '.' && name.find('/') == std::string::npos;
}

}  // namespace darkshower::detail
