#include "darkshower/results/result_head.hpp"

#include "darkshower/base/text.hpp"
#include "darkshower/results/result.hpp"
#include "darkshower/settings/variation_table.hpp"

namespace darkshower::detail {
namespace {

constexpr std::string_view partial_prefix = "partial_";

constexpr std::array<std::pair<const char*, std::uint64_t CollisionCounts::*>, 4> collision_counts{
    {{"hard_processes", &CollisionCounts::hard_processes},
     {"vetoed", &CollisionCounts::vetoed},
     {"failed", &CollisionCounts::failed},
     {"visible_particles", &CollisionCounts::visible_particles}}};
constexpr std::array<std::pair<const char*, double CrossSectionSums::*>, 6> cross_section_sums{
    {{"y", &CrossSectionSums::y},
     {"t", &CrossSectionSums::t},
     {"yy", &CrossSectionSums::yy},
     {"yt", &CrossSectionSums::yt},
     {"tt", &CrossSectionSums::tt},
     {"stated_error", &CrossSectionSums::stated_error}}};

CollisionCounts read_collisions(const Json& json) {
  CollisionCounts counts;
  for (const auto& [name, count] : collision_counts) counts.*count = json.at(name);
  counts.cross_section.events = json.at("sums").at("events");
  for (const auto& [name, sum] : cross_section_sums) counts.cross_section.*sum = json.at("sums").at(name);
  read_field(json, "errors", counts.errors);
  read_field(json, "example", counts.example);
  read_field(json, "doubts", counts.doubts);
  return counts;
}

Json collisions_json(const CollisionCounts& counts) {
  Json json;
  for (const auto& [name, count] : collision_counts) json[name] = counts.*count;
  json["sums"]["events"] = counts.cross_section.events;
  for (const auto& [name, sum] : cross_section_sums) json["sums"][name] = counts.cross_section.*sum;
  json["errors"] = counts.errors;
  write_if_set(json, "example", counts.example);
  write_if_set(json, "doubts", counts.doubts);
  return json;
}

Json cross_section_json(const std::optional<CrossSection>& in_pb) {
  return in_pb ? Json{{"value", in_pb->value}, {"error", in_pb->error}} : Json();
}

Json cross_section_json(const CrossSectionSums& sums) {
  return sums.value() != 0 ? cross_section_json(CrossSection{sums.value(), sums.error()}) : Json();
}

void read_run(const Json& json, RunRecord& run) {
  for (const auto& [key, value] : json.items()) {
    // The writer puts these back, and they are too long to copy twice.
    run.stored[key] = is_among(key, "config theory coupling_curve first_event") ? Json() : value;
  }
  read_field(json, "theory", run.theory);
  read_field(json, "warnings", run.warnings);
  read_field(json, "event_files", run.event_files);
  std::erase_if(run.event_files, [](const auto& file) {
    return (file.first != "hepmc" && file.first != "lhe") || !is_plain_name(file.second);
  });
  if (json.contains("hadrons")) {
    run.hadrons.emplace();
    for (const auto& [name, count] : hadron_counts) read_field(json["hadrons"], name, *run.hadrons.*count);
  }
  if (json.contains("collisions")) run.collisions = read_collisions(json["collisions"]);
  if (!json.contains("shower")) return;
  run.shower = {.trials = json["shower"].at("trials"), .partons = json["shower"].at("partons")};
  const Json odd_events = json.value("odd_events", Json());
  for (std::size_t i = 0; i < oddity_names.size(); ++i) {
    read_field(odd_events, oddity_names[i], run.shower->odd_events.counts[i]);
  }
}

void write_counts(const RunRecord& run, Json& json) {
  if (!run.shower) return;
  json["shower"] = {{"partons", run.shower->partons}, {"trials", run.shower->trials}};
  for (const auto& [name, count] : hadron_counts) {
    if (run.hadrons) json["hadrons"][name] = *run.hadrons.*count;
  }
  if (run.collisions) {
    json["collisions"] = collisions_json(*run.collisions);
    json["cross_section"] = cross_section_json(run.collisions->cross_section);
  }
  for (std::size_t i = 0; i < oddity_names.size(); ++i) {
    if (const std::uint64_t count = run.shower->odd_events.counts[i]) json["odd_events"][oddity_names[i]] = count;
  }
}

VariationRecord read_variation(const std::string& name, const Json& json) {
  if (!is_plain_name(name)) throw InputError("its variations have no names");
  VariationRecord variation{{}, name, json.at("status"), json.at("reason")};
  read_run(json, variation);
  read_field(json, "changes", variation.changes);
  read_field(json, "note", variation.note);
  read_field(json, "config", variation.config);
  return variation;
}

Json variation_json(const VariationRecord& variation) {
  Json json = variation.stored;
  json["status"] = variation.status;
  json["reason"] = variation.reason;
  write_if_set(json, "changes", variation.changes);
  write_if_set(json, "note", variation.note);
  write_if_set(json, "config", variation.config);
  if (variation.shower) json.update({{"theory", variation.theory}, {"warnings", variation.warnings}});
  write_counts(variation, json);
  write_if_set(json, "event_files", variation.event_files);
  return json;
}

void read_partial_files(const Json& json, ResultHead& head) {
  Json sizes;
  read_field(json, "partial_bytes", sizes);
  for (const auto& [key, path] : json.items()) {
    if (!key.starts_with(partial_prefix)) continue;
    head.stored.erase(key);
    if (!path.is_string()) continue;
    const std::string format = key.substr(partial_prefix.size());
    head.partial_files[format] = {path};
    if (sizes.contains(format)) head.partial_files[format].bytes = sizes[format].get<std::uint64_t>();
  }
}

}  // namespace

void from_json(const Json& json, SeedRecord& seed) {
  seed = {json.at("seed"), json.at("events")};
}

void to_json(Json& json, const SeedRecord& seed) {
  json = {{"seed", seed.seed}, {"events", seed.events}};
}

void from_json(const Json& json, ResultHead& head) {
  read_run(json, head);
  read_field(json, "version", head.version);
  read_field(json, "partial", head.partial);
  if (json.contains("shard")) head.shard = Shard::from_json(json["shard"]);
  read_field(json, "config", head.config);
  if (json.contains("source")) head.source = json["source"].get<std::string>();
  read_field(json, "inputs", head.inputs);
  read_field(json, "scalar_pairs", head.scalar_pairs);
  read_field(json, "nominal_weight", head.nominal_weight);
  if (const auto in_pb = json.find("cross_section"); in_pb != json.end() && in_pb->is_object()) {
    const auto number = [&](const char* key) { return in_pb->at(key).is_null() ? NAN : in_pb->at(key).get<double>(); };
    head.cross_section = {number("value"), number("error")};
  }
  read_field(json, "coupling_curve", head.coupling_curve);
  read_field(json, "first_event", head.first_event);
  if (const auto variations = json.find("variations"); variations != json.end()) {
    if (!variations->is_object()) throw InputError("its variations have no names");
    for (const auto& [name, entry] : variations->items()) head.variations.push_back(read_variation(name, entry));
  }
  read_field(json, "extended_from", head.extended_from);
  read_field(json, "heavier_after", head.heavier_after);
  read_field(json, "seeds", head.seeds);
  read_field(json, "events", head.events);
  read_partial_files(json, head);
  const std::vector<std::uint64_t>& lengths = head.extended_from;
  if (!std::is_sorted(lengths.begin(), lengths.end()) || (!lengths.empty() && lengths.back() > head.planned_events())) {
    throw InputError("its extended_from does not rise to run.events");
  }
}

void to_json(Json& json, const ResultHead& head) {
  json = head.stored;
  json.update({{"format", result_format},
               {"version", head.version},
               {"partial", head.partial},
               {"shard", head.shard.to_json()},
               {"config", head.config}});
  if (head.source) json["source"] = *head.source;
  json["inputs"] = head.inputs;
  write_if_set(json, "scalar_pairs", head.scalar_pairs);
  if (head.source) json["nominal_weight"] = head.nominal_weight;
  json["theory"] = head.theory;
  json["cross_section"] = cross_section_json(head.cross_section);
  json["warnings"] = head.warnings;
  write_if_set(json, "coupling_curve", head.coupling_curve);
  write_counts(head, json);
  write_if_set(json, "first_event", head.first_event);
  for (const VariationRecord& variation : head.variations)
    json["variations"][variation.name] = variation_json(variation);
  write_if_set(json, "extended_from", head.extended_from);
  write_if_set(json, "heavier_after", head.heavier_after);
  write_if_set(json, "seeds", head.seeds);
  write_if_set(json, "event_files", head.event_files);
  for (const auto& [format, file] : head.partial_files) {
    json[std::string(partial_prefix) + format] = file.path;
    if (file.bytes) json["partial_bytes"][format] = *file.bytes;
  }
}

Json ResultHead::config_of_events() const {
  return without_settings(config, {variation_keys.begin(), variation_keys.end()});
}

std::uint64_t ResultHead::planned_events() const {
  // A result of analyse has as many as its file.
  return setting("run.events").is_null() ? events : setting("run.events").get<std::uint64_t>();
}

std::vector<EventSpan> ResultHead::spans() const {
  std::vector<std::uint64_t> lengths = extended_from;
  lengths.push_back(planned_events());
  Portion portion{shard};
  std::vector<EventSpan> found;
  std::uint64_t skipped = 0;
  for (const std::uint64_t length : lengths) {
    const std::uint64_t before = portion.events_before(length);
    const std::uint64_t count = portion.events_in(length);
    found.push_back({skipped, std::min(count, events - skipped), before + 1, before + count});
    skipped += found.back().count;
    portion.after = length;
  }
  return found;
}

const VariationRecord* ResultHead::variation(const std::string& name) const {
  const auto found = std::find_if(variations.begin(), variations.end(), [&](auto& each) { return each.name == name; });
  return found == variations.end() ? nullptr : &*found;
}

void ResultHead::add_warnings(const std::vector<std::string>& added) {
  for (const std::string& warning : added) {
    if (std::find(warnings.begin(), warnings.end(), warning) == warnings.end()) warnings.push_back(warning);
  }
}

}  // namespace darkshower::detail
