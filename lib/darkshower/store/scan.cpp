#include "darkshower/store/scan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "darkshower/base/input_file.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/plan/uncertainty_plan.hpp"
#include "darkshower/results/theory_summary.hpp"
#include "darkshower/store/checkpoints.hpp"
#include "darkshower/store/disk_estimate.hpp"
#include "darkshower/store/stored_events.hpp"

namespace darkshower {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_warnings = 8;

/// An impossible point still shows the scales that make it so, if its coupling can be solved.
Json theory_if_solvable(const Settings& settings) {
  try {
    const PhysicsPlan physics(settings);
    return theory_summary(physics.model(), physics.cutoff(), std::nullopt);
  } catch (const ImpossiblePhysics&) {
    return nullptr;
  }
}

void mark_impossible(Json& entry, const ImpossiblePhysics& error) {
  entry["status"] = "impossible";
  entry["reason"] = error.what();
}

[[noreturn]] void refuse_at(const ScanPoint& point, const InputError& error) {
  throw InputError(fmt::format("{} (at the point {})", error.what(), text::quoted(point.label())));
}

bool holds_finished_results(const fs::path& folder) {
  try {
    return !read_stored(folder / (fs::exists(folder / scan_file) ? scan_file : result_file)).at("partial");
  } catch (const InputError&) {
    return false;
  }
}

bool is_stored(const Json& manifest, const fs::path& folder) {
  return fs::exists(folder / scan_file) &&
         read_file(folder / scan_file, limits::result_file_bytes) == stored_text(manifest);
}

void check_folder_is_for_this_scan(const RunTarget& target) {
  if (!fs::exists(target.folder / scan_file)) return refuse_to_overwrite(target.folder);
  const Shard stored = Shard::from_json(read_manifest(target.folder).at("shard"));
  if (stored.name() != target.shard.name()) {
    throw InputError(fmt::format("{} holds shard {}, not {}: give each shard its own folder, or pass --force",
                                 target.folder.string(), stored.name(), target.shard.name()));
  }
}

}  // namespace

Scan::Scan(RunFile file) : file_(std::move(file)), points_(expand_scan(file_)), manifest_(stored_head()) {
  manifest_["points"] = Json::array();
  checkpoint_names_.resize(points_.size());
  for (const ScanPoint& point : points_) check_point(point);
  if (points_with_more_warnings_ > 0) {
    warnings_.push_back(fmt::format("{} more points have warnings, in their result.json", points_with_more_warnings_));
  }
  if (std::all_of(identities_.begin(), identities_.end(), [](const Json& identity) { return identity.is_null(); })) {
    throw InputError(fmt::format("{} (at the point {}; no point of the scan is possible)",
                                 manifest_["points"][0]["reason"].get<std::string>(),
                                 text::quoted(points_[0].label())));
  }
}

void Scan::check_point(const ScanPoint& point) {
  Json entry{{"folder", point.folder_name()},
             {"label", point.label()},
             {"case", point.case_name},
             {"coordinates", point.coordinates},
             {"parameters", Json::object()},
             {"status", "pending"},
             {"reason", ""}};
  for (const Assignment& assignment : point.assignments) entry["parameters"][assignment.key] = assignment.value;
  const Settings settings = point.applied_to(file_.settings);
  Json identity;
  try {
    const RunPlan plan = RunPlan::from(settings);
    const Json head = plan.result_head({});
    identity = {{"version", head["version"]}, {"config", head["config"]}, {"inputs", head["inputs"]}};
    entry["identity"] = detail::identity_checksum(identity);
    const detail::UncertaintyPlan uncertainty(plan);
    checkpoint_names_[identities_.size()] = uncertainty.checkpoint_names(false);
    const std::vector<std::string> warnings = uncertainty.warnings();
    const bool listed = warnings_.size() < most_warnings;
    for (const std::string& warning : warnings) {
      if (listed) warnings_.push_back(fmt::format("{}: {}", text::printable(point.label()), warning));
    }
    if (!listed && !warnings.empty()) ++points_with_more_warnings_;
  } catch (const ImpossiblePhysics& error) {
    mark_impossible(entry, error);
    entry["theory"] = theory_if_solvable(settings);
  } catch (const InputError& error) {
    refuse_at(point, error);
  }
  identities_.push_back(std::move(identity));
  manifest_["points"].push_back(std::move(entry));
}

std::vector<std::string> Scan::observables() const {
  std::set<std::string> names;
  for (const Json& identity : identities_) {
    if (!identity.is_null()) names.merge(identity["config"]["analysis"]["observables"].get<std::set<std::string>>());
  }
  return {names.begin(), names.end()};
}

Scan::Tasks Scan::plan_points(const RunTarget& target, const RunControl& control) const {
  detail::check_point_file_names(target);
  detail::DiskEstimate disk(points_.size());
  Tasks tasks;
  for (std::size_t i = 0; i < points_.size(); ++i) {
    if (identities_[i].is_null()) continue;
    const Settings settings = points_[i].applied_to(file_.settings);
    try {
      const auto& task = tasks[i] =
          detail::plan_point(settings, identities_[i], target.folder / points_[i].folder_name(), target);
      if (!task.done || target.force) disk.add(settings, identities_[i]["config"], checkpoint_names_[i].size(), task);
    } catch (const InputError& error) {
      refuse_at(points_[i], error);
    }
  }
  const auto any = [&](const auto& is) { return std::any_of(tasks.begin(), tasks.end(), is); };
  if (target.force || any([](const auto& task) { return !task.second.done; })) disk.announce(target.folder, control);
  if (!target.force && any([](const auto& task) { return task.second.could_extend; })) {
    control.inform("Points that only lack events are made again: --extend would make only the new ones.");
  }
  return tasks;
}

const Json& Scan::marked_manifest(const RunTarget& target, bool partial) {
  manifest_["partial"] = partial;
  manifest_["shard"] = target.shard.to_json();
  return manifest_;
}

void Scan::take_over_folder(const RunTarget& target) {
  if (!std::exchange(has_folder_, true)) detail::take_over_for_scan(target.folder, marked_manifest(target, true));
}

void Scan::run_point(std::size_t index, const detail::PointTask& task, const RunTarget& target,
                     const RunControl& control) {
  const ScanPoint& point = points_[index];
  const std::string label = text::printable(point.label());
  Json& entry = manifest_["points"][index];
  RunControl labelled = control;
  labelled.warn = [&](const std::string& message) { control.warn(label + ": " + message); };
  const auto before_replacing = [&](const Result& result) {
    // A finished scan that is being extended stays one: each of its points is whole, at the old length or the new.
    if (!result.partial() && !target.extend && fs::exists(target.folder / scan_file)) take_over_folder(target);
    if (task.supersedes) detail::set_aside(task.target.folder, task.kept_files);
    for (const std::string& name : task.dropped_files) {
      control.inform(fmt::format(
          "{}: its events have changed, so {} is now superseded-*.old. To write the new ones, name the file again.",
          label, text::printable(name)));
    }
    if (result.partial()) return;
    entry["status"] = "done";
  };
  try {
    const RunPlan plan = RunPlan::from(point.applied_to(file_.settings));
    detail::generate(detail::UncertaintyPlan(plan), task.target, labelled,
                     {.before_replacing = before_replacing, .more_head = task.more_head(), .replaces_finished = true});
  } catch (const ImpossiblePhysics& error) {
    mark_impossible(entry, error);
    control.warn(fmt::format("{} is impossible: {}", label, error.what()));
  }
}

bool Scan::run(const RunTarget& target, const RunControl& control,
               const std::function<void(std::size_t, std::uint64_t)>& begin) {
  if (!target.force) check_folder_is_for_this_scan(target);
  Tasks pending = plan_points(target, control);
  for (const auto& [i, task] : pending) manifest_["points"][i]["status"] = task.done ? "done" : "pending";
  std::erase_if(pending, [&](const auto& task) { return task.second.done && !target.force; });
  // A finished scan in the folder stays as it is until one new point is whole, and a finished run until all are.
  has_folder_ = false;
  if (!holds_finished_results(target.folder)) take_over_folder(target);
  std::uint64_t events = 0;
  for (const auto& [i, task] : pending) {
    std::vector<std::string> names = checkpoint_names_[i];
    if (task.target.hepmc || task.target.lhe) names.front().clear();
    events += detail::Checkpoints(task.target.folder, task.portion)
                  .events_left(names, detail::planned_events(identities_[i]));
  }
  begin(pending.size(), events);
  for (const auto& [i, task] : pending) {
    if (!control.stopped()) run_point(i, task, target, control);
  }
  const Json& entries = manifest_["points"];
  const bool complete =
      std::none_of(entries.begin(), entries.end(), [](const Json& e) { return e["status"] == "pending"; });
  if (!complete && !has_folder_) return false;
  // With nothing new, the report there still holds.
  if (pending.empty() && !has_folder_ && is_stored(marked_manifest(target, false), target.folder)) return true;

  take_over_folder(target);
  for (const Json& entry : entries) {
    if (entry["status"] == "impossible") detail::set_aside(target.folder / entry["folder"].get<std::string>());
  }
  write_atomically(target.folder / scan_file, stored_text(marked_manifest(target, !complete)));
  return complete;
}

}  // namespace darkshower
