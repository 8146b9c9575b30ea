#pragma once

#include <optional>
#include <string>
#include <vector>

#include "darkshower/base/version.hpp"
#include "darkshower/results/record_fields.hpp"
#include "darkshower/results/shard.hpp"

/// scan.json as typed values.
namespace darkshower::detail {

struct PointRecord {
  std::string folder;
  std::string label;
  std::string case_name;
  /// By key: the values of the grid, and those with the case's.
  Json coordinates = Json::object();
  Json parameters = Json::object();
  Status status = Status::pending;
  std::string reason = {};
  /// The checksum by which its result is recognised. Release 1.0 stored none.
  std::string identity = {};
  /// In scan.json only an impossible point has one, which is null if its coupling cannot be solved.
  std::optional<Json> theory = {};
};

struct ScanRecord {
  std::string version{darkshower::version()};
  bool partial = false;
  Shard shard = {};
  std::vector<PointRecord> points = {};
  /// Whether a merge left it partial.
  bool merged = false;
};

/// So a Json converts to and from these. A damaged one throws InputError, or Json::exception.
void from_json(const Json& json, PointRecord& point);
void to_json(Json& json, const PointRecord& point);
void from_json(const Json& json, ScanRecord& scan);
void to_json(Json& json, const ScanRecord& scan);

}  // namespace darkshower::detail
