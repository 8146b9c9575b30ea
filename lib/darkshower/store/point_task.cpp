#include "darkshower/store/point_task.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "darkshower/base/text.hpp"
#include "darkshower/formats/pythia/hand_off_card.hpp"
#include "darkshower/settings/setting_table.hpp"
#include "darkshower/store/manifest.hpp"

namespace darkshower::detail {
namespace {

namespace fs = std::filesystem;

bool has_file(const ResultHead& stored, const std::string& format, const fs::path& path) {
  return has_event_file(path.parent_path(), stored.event_files, format) &&
         path.filename() == stored.event_files.at(format);
}

/// Adds to `run` the event files that the stored result lists, and returns whether it has all that `run` then asks for.
bool adopt_files(const ResultHead& stored, RunTask& run) {
  for (const auto& [format, name] : stored.event_files) run.event_files.try_emplace(format, run.folder / name);
  // An extension writes the histograms anew.
  const auto is_there = [&](const fs::path& name) {
    return name.filename() == yoda_file || fs::exists(run.folder / name);
  };
  const auto has_events = [&](const auto& file) { return has_file(stored, file.first, file.second); };
  const std::set<std::string> names = listed_files(stored);
  return std::all_of(names.begin(), names.end(), is_there) &&
         std::all_of(run.event_files.begin(), run.event_files.end(), has_events);
}

void keep_whole_files(const ResultHead& stored, PointTask& task) {
  for (const auto& [format, path] : task.run.event_files) {
    if (has_file(stored, format, path)) task.kept_files[format] = path.filename();
  }
  for (const auto& [format, name] : task.kept_files) task.run.event_files.erase(format);
}

bool differ_only_in(ResultHead one, ResultHead other, const std::vector<std::string>& keys) {
  for (ResultHead* head : {&one, &other}) head->config = without_settings(head->config, keys);
  return difference_of(one, other).empty();
}

bool makes_same_events(const ResultHead& stored, const ResultHead& identity) {
  std::vector<std::string> keys = table_keys();
  keys.insert(keys.end(), {"analysis", "run.uncertainty", "output.variations", "run.label"});
  return differ_only_in(stored, identity, keys);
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

PointTask task_for(const RunPlan& plan, const ResultHead& identity, const fs::path& folder, const RunTarget& scan) {
  PointTask task{{folder, {scan.shard}, event_paths(scan), scan.force ? MayReplace::anything : MayReplace::finished}};
  for (auto& [format, path] : task.run.event_files) path = folder / path;
  const std::optional<ResultHead> stored = finished_head(folder);
  if (!stored) {
    task.supersedes = holds_unreadable_result(folder);
    return task;
  }
  const bool same_shard = stored->shard == scan.shard;
  if (same_shard && difference_of(*stored, identity).empty()) {
    const std::set<std::string> names = listed_files(*stored);
    const auto exists = [&](const std::string& name) { return fs::exists(folder / name); };
    task.done = adopt_files(*stored, task.run) && std::all_of(names.begin(), names.end(), exists);
    return task;
  }
  auto extension = scan.extend ? Extension::find(plan, folder, scan.shard) : std::nullopt;
  // An event file cannot begin in the middle, so a point that lacks one is made whole.
  if (extension && adopt_files(*stored, task.run)) {
    task.run.portion = extension->portion();
    task.run.extension = std::move(extension);
    return task;
  }
  task.supersedes = true;
  task.could_extend = !scan.extend && same_shard && stored->planned_events() < plan.events() &&
                      differ_only_in(*stored, identity, {"run.events"});
  if (same_shard && makes_same_events(*stored, identity)) {
    adopt_files(*stored, task.run);
    // A shard that was extended holds other events than one that is made at once.
    if (!scan.force && stored->extended_from.empty() && !identity.varies_files()) keep_whole_files(*stored, task);
  }
  for (const auto& [format, name] : stored->event_files) {
    const bool stays = task.run.event_files.contains(format) || task.kept_files.contains(format);
    if (!stays && fs::exists(folder / name)) task.dropped_files.push_back(name);
  }
  return task;
}

}  // namespace

PointTask plan_point(const RunPlan& plan, const fs::path& folder, const RunTarget& scan) {
  ResultHead head = plan.identity();
  PointTask task = task_for(plan, head, folder, scan);
  for (const auto& [format, path] : task.run.event_files) head.event_files[format] = path.filename();
  task.run.listed_files = task.kept_files;
  task.run.listed_files.insert(head.event_files.begin(), head.event_files.end());
  // An extension checks the files that it continues.
  if (task.done || scan.force || task.run.extension) return task;
  for (const auto& [record, run] : plan.variations()) {
    if (run) head.variations.push_back({{.event_files = head.event_files}, record.name, Status::done});
  }
  const OwnFiles own(folder);
  for (const std::string& name : listed_files(head)) own.claim(name);
  return task;
}

void check_point_file_names(const RunTarget& scan) {
  for (const auto& [key, name] : event_paths(scan)) {
    if (!name.has_parent_path() && name != "-" && !name.string().starts_with('.')) continue;
    throw InputError(
        fmt::format("--{0}: {1} is not a plain name (a scan writes one file into each point's folder): give "
                    "one such as events.{0}.gz",
                    key, text::quoted(name.string())));
  }
}

void set_aside(const fs::path& folder, const EventFileNames& kept_files) {
  const Json head = or_null(finished_head(folder));
  if (head.is_null() && !holds_unreadable_result(folder)) return;
  std::set<std::string> names = OwnFiles(folder).names();
  for (const auto& [format, name] : kept_files) {
    names.erase(name);
    if (format == "lhe") names.erase(hand_off_card_file);
  }
  const std::string checksum = text::checksum(to_text(head));
  std::string mark = checksum;
  const auto aside = [&](const fs::path& name) {
    return folder / name.parent_path() / fmt::format("superseded-{}.{}.old", mark, name.filename().string());
  };
  const auto is_taken = [&](const std::string& name) { return fs::exists(fs::symlink_status(aside(name))); };
  for (int n = 2; std::any_of(names.begin(), names.end(), is_taken); ++n) mark = fmt::format("{}-{}", checksum, n);
  for (const std::string& name : names) fs::rename(folder / name, aside(name));
}

}  // namespace darkshower::detail
