#include "darkshower/run/point_task.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "darkshower/base/text.hpp"
#include "darkshower/formats/pythia/hand_off_card.hpp"
#include "darkshower/results/manifest.hpp"
#include "darkshower/results/stored_events.hpp"
#include "darkshower/run/extension.hpp"

namespace darkshower::detail {
namespace {

namespace fs = std::filesystem;

constexpr std::array<std::pair<const char*, std::optional<fs::path> RunTarget::*>, 2> event_files{
    {{"hepmc", &RunTarget::hepmc}, {"lhe", &RunTarget::lhe}}};

/// Adds to `target` the event files that the stored result has, and returns whether it has all that `target` asks for.
bool adopt_files(const Json& stored, RunTarget& target) {
  const auto names = event_files_of(stored);
  const auto exists = [&](const fs::path& name) { return fs::exists(target.folder / name); };
  const std::vector<const char*> tables = tables_of(stored);
  bool has_all = std::all_of(tables.begin(), tables.end(), exists);
  for (const auto& [key, member] : event_files) {
    std::optional<fs::path>& wanted = target.*member;
    const bool has_one = names.contains(key) && exists(names.at(key));
    if (wanted && !(has_one && wanted->filename() == names.at(key))) has_all = false;
    if (!wanted && has_one) wanted = target.folder / names.at(key);
  }
  return has_all;
}

bool is_shorter(Json stored, const Json& identity) {
  if (planned_events(stored) >= planned_events(identity)) return false;
  stored["config"]["run"]["events"] = planned_events(identity);
  return first_difference(stored, identity).empty();
}

}  // namespace

Json PointTask::more_head() const {
  Json head = Json::object();
  for (const auto& [key, member] : event_files) {
    if (const auto& path = target.*member) head["event_files"][key] = path->filename().string();
  }
  return head;
}

PointTask plan_point(const Settings& settings, const Json& identity, const fs::path& folder, const RunTarget& scan) {
  PointTask task{{.folder = folder, .shard = scan.shard, .force = true}, {scan.shard}};
  for (const auto& [key, member] : event_files) {
    if (const auto& name = scan.*member) task.target.*member = folder / *name;
  }
  const Json stored = finished_head(folder);
  if (stored.is_null()) return task;
  const bool same_shard = stored.at("shard") == scan.shard.to_json();
  if (same_shard && first_difference(stored, identity).empty()) {
    task.done = adopt_files(stored, task.target);
    return task;
  }
  const auto extension =
      scan.extend ? Extension::find(settings, planned_events(identity), folder, scan.shard) : std::nullopt;
  // An event file cannot begin in the middle, so a point that lacks one is made whole.
  if (extension && adopt_files(stored, task.target)) {
    task.target.force = false;
    task.target.extend = true;
    task.portion = extension->portion();
  } else {
    task.supersedes = true;
    task.could_extend = !scan.extend && same_shard && is_shorter(stored, identity);
  }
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

void set_aside(const fs::path& folder) {
  const Json head = finished_head(folder);
  if (head.is_null()) return;
  std::vector<std::string> names(run_files.begin(), run_files.end());
  for (const auto& [key, name] : event_files_of(head)) {
    names.push_back(name);
    if (key == "lhe") names.emplace_back(hand_off_card_file);
  }
  const std::string mark = "superseded-" + text::checksum(to_text(head)) + '.';
  for (const std::string& name : names) {
    if (fs::exists(folder / name)) fs::rename(folder / name, folder / (mark + name + ".old"));
  }
}

}  // namespace darkshower::detail
