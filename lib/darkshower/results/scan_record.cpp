#include "darkshower/results/scan_record.hpp"

#include "darkshower/results/result.hpp"

namespace darkshower::detail {

void from_json(const Json& json, PointRecord& point) {
  point = {json.at("folder"),     json.at("label"),  json.at("case"),  json.at("coordinates"),
           json.at("parameters"), json.at("status"), json.at("reason")};
  read_field(json, "identity", point.identity);
  if (json.contains("theory")) point.theory.emplace(json["theory"]);
  if (!is_plain_name(point.folder) || !point.coordinates.is_object() || !point.parameters.is_object()) {
    throw InputError("a point has no folder of its own, or no settings");
  }
}

void to_json(Json& json, const PointRecord& point) {
  json = {{"folder", point.folder},         {"label", point.label},
          {"case", point.case_name},        {"coordinates", point.coordinates},
          {"parameters", point.parameters}, {"status", point.status},
          {"reason", point.reason}};
  write_if_set(json, "identity", point.identity);
  if (point.theory) json["theory"] = *point.theory;
}

void from_json(const Json& json, ScanRecord& scan) {
  scan = {json.at("version"), json.at("partial"), Shard::from_json(json.at("shard")),
          json.at("points").get<std::vector<PointRecord>>(), json.value("merged", false)};
}

void to_json(Json& json, const ScanRecord& scan) {
  json = {{"format", result_format},
          {"version", scan.version},
          {"partial", scan.partial},
          {"shard", scan.shard.to_json()},
          {"points", scan.points}};
  write_if_set(json, "merged", scan.merged);
}

}  // namespace darkshower::detail
