#include "darkshower/store/merge.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "darkshower/base/errors.hpp"
#include "darkshower/results/identity.hpp"
#include "darkshower/results/shard.hpp"
#include "darkshower/results/variations.hpp"
#include "darkshower/results/warnings.hpp"
#include "darkshower/store/manifest.hpp"
#include "darkshower/store/merge_files.hpp"
#include "darkshower/store/stored_events.hpp"

namespace darkshower {
namespace {

namespace fs = std::filesystem;
using Folders = std::vector<fs::path>;
using detail::MergePlan;

MergePlan checked_plan(const Folders& folders, bool allow_partial) {
  MergePlan plan(folders, allow_partial);
  detail::check_tables(plan);
  return plan;
}

/// Returns the head of the sum.
Json stage_sum(const MergePlan& plan, bool partial, const MergeOptions& options, ResultFolder& folder,
               detail::Replacement& replacement) {
  const auto& parts = plan.parts();
  Result total = read_result(parts.front().folder / result_file);
  for (auto part = parts.begin() + 1; part != parts.end(); ++part) {
    detail::add_events(total, read_result(part->folder / result_file));
  }
  plan.describe(total.head);
  total.head["partial"] = partial;
  MergeOptions recording = options;
  recording.warn = [&](const std::string& warning) {
    detail::add_warnings(total.head, {warning});
    options.warn(warning);
  };
  if (partial) recording.warn("shards are missing or unfinished, so the result is marked partial");
  detail::join_tables(plan, total.head, folder);
  if (options.event_files) detail::join_event_files(plan, recording, total.head, folder);
  detail::add_warnings(total.head, detail::counted_warnings(total, total.head));
  folder.stage(total, replacement);
  return std::move(total.head);
}

/// Stands while the points are replaced, so that a kill cannot leave old ones that pass for new.
Json unfinished(Json manifest) {
  manifest["partial"] = manifest["merged"] = true;
  for (Json& point : manifest["points"]) {
    if (point["status"] == "done") point["status"] = "pending";
  }
  return manifest;
}

std::vector<Json> read_manifests(const Folders& folders, bool allow_partial) {
  const auto outline = [](const Json& manifest) {
    nlohmann::json points;
    for (const Json& point : manifest["points"]) points.push_back(point["folder"].get<std::string>());
    return points;
  };
  std::vector<Json> manifests;
  for (const fs::path& folder : folders) {
    const Json& manifest = manifests.emplace_back(read_manifest(folder));
    if (manifest["partial"] && !allow_partial) {
      throw InputError(fmt::format("shard {} in {} is partial: run it again, or pass --allow-partial",
                                   Shard::from_json(manifest["shard"]).name(), folder.string()));
    }
    if (outline(manifest) == outline(manifests.front())) continue;
    throw InputError(fmt::format("the settings of {} and {} do not match: their scans have different points",
                                 folders.front().string(), folder.string()));
  }
  return manifests;
}

/// The folders of one point in the shards that finished it. It takes the worst status that any shard gave it.
Folders shards_of_point(Json& point, std::size_t index, const Folders& folders, const std::vector<Json>& manifests) {
  Folders done;
  for (std::size_t shard = 0; shard < folders.size(); ++shard) {
    const Json& other = manifests[shard]["points"][index];
    if (other["status"] == "done") done.push_back(folders[shard] / other["folder"].get<std::string>());
    if (other["status"] == "impossible") point = other;
  }
  if (point["status"] == "impossible" && !done.empty()) checked_plan(done, true);
  if (point["status"] == "impossible") return {};
  point["status"] = done.empty() ? "pending" : "done";
  return done;
}

void merge_scans(const Folders& folders, const MergeOptions& options) {
  const std::vector<Json> manifests = read_manifests(folders, options.allow_partial);
  bool partial = std::any_of(manifests.begin(), manifests.end(), [](const Json& m) { return m["partial"] == true; });
  Json merged = manifests.front();
  std::vector<Folders> sources;
  for (Json& point : merged["points"]) {
    sources.push_back(shards_of_point(point, sources.size(), folders, manifests));
    if (!sources.back().empty() && checked_plan(sources.back(), options.allow_partial).partial()) partial = true;
  }

  std::optional<FolderLock> lock;
  detail::Replacement replacement;
  replacement.make_folder(options.out);
  lock.emplace(options.out);
  const auto resumes = [&] {
    if (!fs::exists(options.out / scan_file)) return false;
    const Json earlier = read_manifest(options.out);
    return earlier["partial"] && earlier.value("merged", false);
  };
  if (!options.force && !resumes()) refuse_to_overwrite(options.out);
  merged["shard"] = nullptr;
  MergeOptions of_point = options;
  for (std::size_t i = 0; i < sources.size(); ++i) {
    if (sources[i].empty()) continue;
    Json& point = merged["points"][i];
    of_point.out = options.out / point["folder"].get<std::string>();
    replacement.make_folder(of_point.out);
    ResultFolder folder(of_point.out, options.force ? detail::MayReplace::anything : detail::MayReplace::finished);
    const Json head = stage_sum(MergePlan(sources[i], options.allow_partial), partial, of_point, folder, replacement);
    if (!head.contains("seeds")) continue;
    point["identity"] = detail::identity_checksum(head);
    if (point["parameters"].contains("run.events")) point["parameters"]["run.events"] = detail::planned_events(head);
  }
  const detail::StopSignalsHeld held;
  detail::take_over_for_scan(options.out, unfinished(merged));
  replacement.commit();
  merged["partial"] = merged["merged"] = partial;
  if (!partial) merged.erase("merged");
  write_atomically(options.out / scan_file, stored_text(merged));
}

}  // namespace

void merge_shards(const std::vector<fs::path>& folders, const MergeOptions& options) {
  const bool scans = fs::exists(folders.at(0) / scan_file);
  for (const fs::path& folder : folders) {
    if (fs::exists(folder / (scans ? result_file : scan_file))) {
      throw InputError(
          fmt::format("{} and {} do not match: one is a scan, and one a run", folders[0].string(), folder.string()));
    }
    if (fs::exists(options.out) && fs::exists(folder) && fs::equivalent(folder, options.out)) {
      throw InputError(fmt::format("--out: {} is one of the shards: use another folder", folder.string()));
    }
  }
  if (scans) return merge_scans(folders, options);
  const MergePlan plan = checked_plan(folders, options.allow_partial);
  ResultFolder folder(options.out, options.force);
  detail::Replacement replacement;
  stage_sum(plan, plan.partial(), options, folder, replacement);
  replacement.commit();
}

}  // namespace darkshower
