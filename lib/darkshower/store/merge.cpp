#include "darkshower/store/merge.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "darkshower/base/errors.hpp"
#include "darkshower/results/identity.hpp"
#include "darkshower/results/variations.hpp"
#include "darkshower/results/warnings.hpp"
#include "darkshower/store/manifest.hpp"
#include "darkshower/store/merge_files.hpp"

namespace darkshower {
namespace {

namespace fs = std::filesystem;
using Folders = std::vector<fs::path>;
using detail::MergePlan;
using detail::PointRecord;
using detail::ResultHead;
using detail::ScanRecord;
using detail::Status;
using detail::VariationRecord;

/// Returns the head of the sum.
ResultHead stage_sum(const MergePlan& plan, bool partial, const MergeOptions& options, ResultFolder& folder,
                     detail::Replacement& replacement) {
  Result total;
  // By variation.
  std::map<std::string, detail::PartFiles> listed;
  for (const fs::path& part : plan.folders()) {
    Result result = read_result(part / result_file);
    const ResultHead own = result.head;
    listed[""][part] = own.event_files;
    // Those of a variation go with the central run's, which only a scan lists.
    for (const VariationRecord& variation : own.variations) {
      listed[variation.name][part] = own.event_files.empty() ? own.event_files : variation.event_files;
    }
    if (&part != &plan.folders().front()) {
      detail::add_events(total, result);
    } else {
      total = std::move(result);
    }
  }
  ResultHead head = total.head;
  plan.describe(head);
  head.partial = partial;
  // What is added from here on goes last.
  head.stored = head;
  MergeOptions recording = options;
  recording.warn = [&](const std::string& warning) {
    head.add_warnings({warning});
    options.warn(warning);
  };
  if (partial) recording.warn("shards are missing or unfinished, so the result is marked partial");
  head.event_files = detail::join_files(plan, listed[""], head, "", recording, folder);
  for (VariationRecord& variation : head.variations) {
    if (!head.varies_files() || variation.status != Status::done) continue;
    detail::set_setting(variation.config, "run.events", head.planned_events());
    ResultHead whole = head;
    whole.config = variation.config;
    whole.collisions = variation.collisions;
    replacement.make_folder(options.out / detail::folder_of_variation(variation.name));
    variation.event_files = detail::join_files(plan, listed[variation.name], whole, variation.name, recording, folder);
  }
  total.head = head;
  detail::add_counted_warnings(total);
  folder.stage(total, replacement);
  return head;
}

/// Stands while the points are replaced, so that a kill cannot leave old ones that pass for new.
ScanRecord unfinished(ScanRecord scan) {
  scan.partial = scan.merged = true;
  for (PointRecord& point : scan.points) {
    if (point.status == Status::done) point.status = Status::pending;
  }
  return scan;
}

std::vector<ScanRecord> read_scans(const Folders& folders, bool allow_partial) {
  const auto same_folder = [](const PointRecord& a, const PointRecord& b) { return a.folder == b.folder; };
  std::vector<ScanRecord> scans;
  for (const fs::path& folder : folders) {
    const ScanRecord& scan = scans.emplace_back(detail::read_scan(folder));
    if (scan.partial && !allow_partial) {
      throw InputError(fmt::format("shard {} in {} is partial: run it again, or pass --allow-partial",
                                   scan.shard.name(), folder.string()));
    }
    const std::vector<PointRecord>& first = scans.front().points;
    if (std::equal(first.begin(), first.end(), scan.points.begin(), scan.points.end(), same_folder)) continue;
    throw InputError(fmt::format("the settings of {} and {} do not match: their scans have different points",
                                 folders.front().string(), folder.string()));
  }
  return scans;
}

/// For the shards that finished one point, if any did. It takes the worst status that any shard gave it.
std::optional<MergePlan> plan_point(PointRecord& point, std::size_t index, const Folders& folders,
                                    const std::vector<ScanRecord>& scans, bool allow_partial) {
  Folders done;
  for (std::size_t shard = 0; shard < folders.size(); ++shard) {
    const PointRecord& other = scans[shard].points[index];
    if (other.status == Status::done) done.push_back(folders[shard] / other.folder);
    if (other.status == Status::impossible) point = other;
  }
  const bool impossible = point.status == Status::impossible;
  if (!impossible) point.status = done.empty() ? Status::pending : Status::done;
  if (done.empty()) return std::nullopt;
  MergePlan plan(done, allow_partial || impossible);
  return impossible ? std::nullopt : std::optional(std::move(plan));
}

void merge_scans(const Folders& folders, const MergeOptions& options) {
  const std::vector<ScanRecord> scans = read_scans(folders, options.allow_partial);
  bool partial = std::any_of(scans.begin(), scans.end(), [](const ScanRecord& scan) { return scan.partial; });
  ScanRecord merged = scans.front();
  std::vector<std::optional<MergePlan>> plans;
  for (PointRecord& point : merged.points) {
    plans.push_back(plan_point(point, plans.size(), folders, scans, options.allow_partial));
    partial = partial || (plans.back() && plans.back()->partial());
  }

  std::optional<FolderLock> lock;
  detail::Replacement replacement;
  replacement.make_folder(options.out);
  lock.emplace(options.out);
  const auto resumes = [&] {
    if (!fs::exists(options.out / scan_file)) return false;
    const ScanRecord earlier = detail::read_scan(options.out);
    return earlier.partial && earlier.merged;
  };
  if (!options.force && !resumes()) refuse_to_overwrite(options.out);
  merged.shard = {};
  MergeOptions of_point = options;
  for (std::size_t i = 0; i < plans.size(); ++i) {
    if (!plans[i]) continue;
    PointRecord& point = merged.points[i];
    of_point.out = options.out / point.folder;
    replacement.make_folder(of_point.out);
    ResultFolder folder(of_point.out, options.force ? detail::MayReplace::anything : detail::MayReplace::finished);
    const ResultHead head = stage_sum(*plans[i], partial, of_point, folder, replacement);
    if (head.seeds.empty()) continue;
    point.identity = detail::identity_checksum(head);
    if (point.parameters.contains("run.events")) point.parameters["run.events"] = head.planned_events();
  }
  const detail::StopSignalsHeld held;
  detail::take_over_for_scan(options.out, unfinished(merged));
  replacement.commit();
  merged.partial = merged.merged = partial;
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
  const MergePlan plan(folders, options.allow_partial);
  detail::Replacement replacement;
  replacement.make_folder(options.out);
  ResultFolder folder(options.out, options.force);
  stage_sum(plan, plan.partial(), options, folder, replacement);
  replacement.commit();
}

}  // namespace darkshower
