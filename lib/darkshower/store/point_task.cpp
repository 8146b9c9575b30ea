#include "darkshower/store/point_task.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "darkshower/base/text.hpp"
#include "darkshower/formats/pythia/hand_off_card.hpp"
#include "darkshower/store/extension.hpp"
#include "darkshower/store/manifest.hpp"
#include "darkshower/store/stored_events.hpp"

namespace darkshower::detail {
namespace {

namespace fs = std::filesystem;

constexpr std::array<std::pair<const char*, std::optional<fs::path> RunTarget::*>, 2> event_files{
    {{"hepmc", &RunTarget::hepmc}, {"lhe", &RunTarget::lhe}}};

bool has_event_file(const Json& stored, const std::string& format, const fs::path& path) {
  const auto names = event_files_of(stored);
  return names.contains(format) && path.filename() == names.at(format) && fs::exists(path) &&
         (format != "lhe" || fs::exists(path.parent_path() / hand_off_card_file));
}

/// Adds to `target` the event files that the stored result lists, and returns whether it has all that `target` then
/// asks for.
bool adopt_files(const Json& stored, RunTarget& target) {
  const auto names = event_files_of(stored);
  const std::vector<const char*> tables = table_files_of(stored);
  bool has_all = std::all_of(tables.begin(), tables.end(), [&](auto name) { return fs::exists(target.folder / name); });
  for (const auto& [key, member] : event_files) {
    std::optional<fs::path>& wanted = target.*member;
    if (!wanted && names.contains(key)) wanted = target.folder / names.at(key);
    if (wanted && !has_event_file(stored, key, *wanted)) has_all = false;
  }
  return has_all;
}

void keep_whole_files(const Json& stored, PointTask& task) {
  for (const auto& [key, member] : event_files) {
    std::optional<fs::path>& wanted = task.target.*member;
    if (!wanted || !has_event_file(stored, key, *wanted)) continue;
    task.kept_files[key] = wanted->filename();
    wanted.reset();
  }
}

bool makes_same_events(Json stored, Json identity) {
  for (Json* head : {&stored, &identity}) {
    Json& config = head->at("config");
    config.erase("analysis");
    for (const char* key : {"uncertainty", "label"}) config["run"].erase(key);
    for (const TableName& table : table_names) config["output"].erase(table.key);
  }
  return first_difference(stored, identity).empty();
}

/// Such as one of a later release. It is no less somebody's work.
bool holds_unreadable_result(const fs::path& folder) {
  try {
    read_result(folder / result_file);
    return false;
  } catch (const InputError&) {
    return fs::exists(folder / result_file) && is_stored_by_us(folder / result_file);
  }
}

bool is_shorter(Json stored, const Json& identity) {
  if (planned_events(stored) >= planned_events(identity)) return false;
  stored["config"]["run"]["events"] = planned_events(identity);
  return first_difference(stored, identity).empty();
}

PointTask task_for(const Settings& settings, const Json& identity, const fs::path& folder, const RunTarget& scan) {
  PointTask task{{.folder = folder, .shard = scan.shard, .force = scan.force}, {scan.shard}};
  for (const auto& [key, member] : event_files) {
    if (const auto& name = scan.*member) task.target.*member = folder / *name;
  }
  const Json stored = or_null(finished_head(folder));
  if (stored.is_null()) {
    task.supersedes = holds_unreadable_result(folder);
    return task;
  }
  const bool same_shard = stored.at("shard") == scan.shard.to_json();
  if (same_shard && first_difference(stored, identity).empty()) {
    const bool has_histograms = !listed_files(stored).contains(yoda_file) || fs::exists(folder / yoda_file);
    task.done = adopt_files(stored, task.target) && has_histograms;
    return task;
  }
  const auto extension =
      scan.extend ? Extension::find(settings, planned_events(identity), folder, scan.shard) : std::nullopt;
  // An event file cannot begin in the middle, so a point that lacks one is made whole.
  if (extension && adopt_files(stored, task.target)) {
    task.target.extend = true;
    task.portion = extension->portion();
    return task;
  }
  task.supersedes = true;
  task.could_extend = !scan.extend && same_shard && is_shorter(stored, identity);
  if (same_shard && makes_same_events(stored, identity)) {
    adopt_files(stored, task.target);
    // A shard that was extended holds other events than one that is made at once.
    if (!scan.force && earlier_lengths(stored).empty()) keep_whole_files(stored, task);
  }
  const Json listed = task.more_head().value("event_files", Json::object());
  for (const auto& [format, name] : event_files_of(stored)) {
    if (!listed.contains(format) && fs::exists(folder / name)) task.dropped_files.push_back(name);
  }
  return task;
}

void claim_names(const PointTask& task, Json head) {
  for (const auto& [key, member] : event_files) {
    if (const auto& path = task.target.*member) head["event_files"][key] = path->filename().string();
  }
  const OwnFiles own(task.target.folder);
  for (const std::string& name : listed_files(head)) own.claim(name);
}

}  // namespace

Json PointTask::more_head() const {
  Json head = Json::object();
  for (const auto& [key, member] : event_files) {
    if (const auto& path = target.*member) head["event_files"][key] = path->filename().string();
    if (kept_files.contains(key)) head["event_files"][key] = kept_files.at(key);
  }
  return head;
}

PointTask plan_point(const Settings& settings, const Json& identity, const fs::path& folder, const RunTarget& scan) {
  PointTask task = task_for(settings, identity, folder, scan);
  // An extension checks the files that it continues.
  if (!task.done && !scan.force && !task.target.extend) claim_names(task, identity);
  return task;
}

void check_point_file_names(const RunTarget& scan) {
  for (const auto& [key, member] : event_files) {
    const std::optional<fs::path>& name = scan.*member;
    if (!name || (!name->has_parent_path() && *name != "-" && !name->string().starts_with('.'))) continue;
    throw InputError(
        fmt::format("--{0}: {1} is not a plain name (a scan writes one file into each point's folder): give "
                    "one such as events.{0}.gz",
                    key, text::quoted(name->string())));
  }
}

void set_aside(const fs::path& folder, const std::map<std::string, std::string>& kept_files) {
  const Json head = or_null(finished_head(folder));
  if (head.is_null() && !holds_unreadable_result(folder)) return;
  std::set<std::string> names = OwnFiles(folder).names();
  for (const auto& [format, name] : kept_files) {
    names.erase(name);
    if (format == "lhe") names.erase(hand_off_card_file);
  }
  const std::string checksum = text::checksum(to_text(head));
  std::string mark = checksum;
  const auto aside = [&](const std::string& name) { return folder / fmt::format("superseded-{}.{}.old", mark, name); };
  const auto is_taken = [&](const std::string& name) { return fs::exists(fs::symlink_status(aside(name))); };
  for (int n = 2; std::any_of(names.begin(), names.end(), is_taken); ++n) mark = fmt::format("{}-{}", checksum, n);
  for (const std::string& name : names) fs::rename(folder / name, aside(name));
}

}  // namespace darkshower::detail
