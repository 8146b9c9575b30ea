#include "darkshower/store/scan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "darkshower/base/input_file.hpp"
#include "darkshower/base/limits.hpp"
#include "darkshower/base/text.hpp"
#include "darkshower/results/observable_catalogue.hpp"
#include "darkshower/results/theory_summary.hpp"
#include "darkshower/store/disk_estimate.hpp"
#include "darkshower/store/report_files.hpp"

namespace darkshower {
namespace {

namespace fs = std::filesystem;
using detail::PointRecord;
using detail::Status;

constexpr std::size_t most_warnings = 8;

/// An impossible point still shows the scales that make it so, if its coupling can be solved.
Json theory_if_solvable(const Settings& settings, detail::SharedParts& shared) {
  try {
    std::vector<std::string> warnings;
    const PhysicsPlan physics(detail::with_card_theory(settings, shared.colliders, warnings));
    return theory_summary(physics.model(), physics.cutoff(), std::nullopt);
  } catch (const InputError&) {
    return nullptr;
  }
}

void mark_impossible(PointRecord& point, const ImpossiblePhysics& error) {
  point.status = Status::impossible;
  point.reason = error.what();
}

[[noreturn]] void refuse_at(const PointRecord& point, const InputError& error) {
  throw InputError(fmt::format("{} (at the point {})", error.what(), text::quoted(point.label)));
}

bool holds_finished_results(const fs::path& folder) {
  try {
    return !detail::is_stored_as_partial(folder / (fs::exists(folder / scan_file) ? scan_file : result_file));
  } catch (const InputError&) {
    return false;
  }
}

bool is_stored(const detail::ScanRecord& scan, const fs::path& folder) {
  return fs::exists(folder / scan_file) &&
         read_file(folder / scan_file, limits::result_file_bytes) == stored_text(scan);
}

void check_folder_is_for_this_scan(const RunTarget& target) {
  if (!fs::exists(target.folder / scan_file)) return refuse_to_overwrite(target.folder);
  if (const Shard stored = detail::read_scan(target.folder).shard; stored != target.shard) {
    throw InputError(fmt::format("{} holds shard {}, not {}: give each shard its own folder, or pass --force",
                                 target.folder.string(), stored.name(), target.shard.name()));
  }
}

}  // namespace

Scan::Scan(const RunFile& file, ComparisonChoice choice) : Scan(file, std::move(choice), {}) {}

Scan::Scan(const RunFile& file, ComparisonChoice choice, detail::SharedParts shared) : choice_(std::move(choice)) {
  for (const ScanPoint& point : expand_scan(file)) plan(point, file.settings, shared);
  if (plans_.empty()) {
    throw InputError(fmt::format("{} (at the point {}; no point of the scan is possible)", record_.points[0].reason,
                                 text::quoted(record_.points[0].label)));
  }
  if (choice_.reference) detail::required_points_named(record_.points, *choice_.reference);
  detail::check_chosen_observables(choice_.observables, observables(), "measured in this scan");
  collect_warnings();
  manifest_ = record_;
}

void Scan::plan(const ScanPoint& point, const Settings& base, detail::SharedParts& shared) {
  PointRecord record{point.folder_name(), point.label(), point.case_name, point.coordinates};
  for (const Assignment& assignment : point.assignments) record.parameters[assignment.key] = assignment.value;
  // Its rows are in the point's result, and too long for a cell of summary.csv.
  if (const auto rows = record.parameters.find("coupling.table"); rows != record.parameters.end() && rows->is_array()) {
    *rows = "a table with checksum " + text::checksum(to_text(*rows));
  }
  const Settings settings = point.applied_to(base);
  try {
    const RunPlan& planned = plans_.emplace(record_.points.size(), RunPlan::from(settings, shared)).first->second;
    record.identity = identity_checksum(planned.identity());
  } catch (const ImpossiblePhysics& error) {
    mark_impossible(record, error);
    record.theory.emplace(theory_if_solvable(settings, shared));
  } catch (const InputError& error) {
    refuse_at(record, error);
  }
  record_.points.push_back(std::move(record));
}

void Scan::collect_warnings() {
  std::size_t more = 0;
  for (const auto& [i, planned] : plans_) {
    if (warnings_.size() >= most_warnings) {
      more += planned.warnings().empty() ? 0 : 1;
      continue;
    }
    for (const std::string& warning : planned.warnings()) {
      warnings_.push_back(fmt::format("{}: {}", text::printable(record_.points[i].label), warning));
    }
  }
  if (more > 0) warnings_.push_back(fmt::format("{} more points have warnings, in their result.json", more));
}

std::vector<std::string> Scan::observables() const {
  std::set<std::string> names;
  for (const auto& [i, planned] : plans_) {
    for (const ChosenObservable& observable : planned.analysis().observables()) names.insert(observable.name);
  }
  return {names.begin(), names.end()};
}

Scan::Tasks Scan::plan_points(const RunTarget& target, const RunControl& control,
                              detail::SharedCollisions& collisions) const {
  detail::check_point_file_names(target);
  detail::DiskEstimate disk(record_.points.size());
  Tasks tasks;
  for (const auto& [i, planned] : plans_) {
    try {
      const auto& task = tasks[i] = detail::plan_point(planned, target.folder / record_.points[i].folder, target);
      if (task.done && !target.force) continue;
      disk.add(planned, task);
      expect_runs(planned, task.run, collisions);
    } catch (const InputError& error) {
      refuse_at(record_.points[i], error);
    }
  }
  const auto any = [&](const auto& is) { return std::any_of(tasks.begin(), tasks.end(), is); };
  if (target.force || any([](const auto& task) { return !task.second.done; })) disk.announce(target.folder, control);
  collisions.announce(control, disk.needed());
  if (!target.force && any([](const auto& task) { return task.second.could_extend; })) {
    control.inform("Points that only lack events are made again: --extend would make only the new ones.");
  }
  return tasks;
}

void Scan::rehearse(const RunTarget& target, const RunControl& control) const {
  detail::SharedCollisions collisions(target.folder);
  (void)plan_points(target, control, collisions);
}

void Scan::take_over_folder(const RunTarget& target) {
  record_.partial = true;
  if (!std::exchange(has_folder_, true)) take_over_for_scan(target.folder, record_);
}

void Scan::attempt(std::size_t index, const RunControl& control, detail::SharedCollisions& collisions,
                   const std::function<void(const RunPlan&, const RunControl&)>& run) {
  PointRecord& point = record_.points[index];
  const std::string label = text::printable(point.label);
  RunControl labelled = control;
  labelled.warn = [&](const std::string& message) { control.warn(label + ": " + message); };
  labelled.expect = [](std::uint64_t /*events*/) {};
  try {
    run(plans_.at(index), labelled);
  } catch (const ImpossiblePhysics& error) {
    mark_impossible(point, error);
    control.warn(fmt::format("{} is impossible: {}", label, error.what()));
  }
  collisions.release_all(plans_.at(index), control);
}

bool Scan::close_record() {
  const auto is_pending = [](const PointRecord& point) { return point.status == Status::pending; };
  record_.partial = std::any_of(record_.points.begin(), record_.points.end(), is_pending);
  manifest_ = record_;
  return !record_.partial;
}

bool Scan::simulate(const RunControl& control, const Shard& shard,
                    const std::function<void(const std::string&, const Result&)>& keep) {
  std::uint64_t events = 0;
  detail::SharedCollisions collisions;
  for (const auto& [i, planned] : plans_) {
    events += detail::events_with_variations(planned, shard);
    collisions.expect_all(planned, {shard}, false);
  }
  collisions.announce(control);
  control.expect(events);
  record_.shard = shard;
  for (const auto& [i, planned] : plans_) {
    if (control.stopped()) break;
    PointRecord& point = record_.points[i];
    attempt(i, control, collisions, [&](const RunPlan& run, const RunControl& labelled) {
      const Result result = detail::simulate_sharing(run, {}, labelled, shard, collisions);
      if (result.partial()) return;
      point.status = Status::done;
      keep(point.folder, result);
    });
  }
  return close_record();
}

void Scan::run_point(std::size_t index, detail::PointTask& task, const RunTarget& target, const RunControl& control,
                     detail::SharedCollisions& collisions) {
  PointRecord& point = record_.points[index];
  const std::string label = text::printable(point.label);
  task.run.before_replacing = [&](const Result& result) {
    // A finished scan that is being extended stays one: each of its points is whole, at the old length or the new.
    if (!result.partial() && !target.extend && fs::exists(target.folder / scan_file)) take_over_folder(target);
    if (task.supersedes) detail::set_aside(task.run.folder, task.kept_files);
    for (const std::string& name : task.dropped_files) {
      control.inform(fmt::format(
          "{}: its events have changed, so {} is now superseded-*.old. To write the new ones, name the file again.",
          label, text::printable(name)));
    }
    if (!result.partial()) point.status = Status::done;
  };
  attempt(index, control, collisions, [&](const RunPlan& planned, const RunControl& labelled) {
    planned.settings().locating_errors([&] { run_task(planned, task.run, labelled, &collisions); });
  });
}

bool Scan::run_points(const RunTarget& target, const RunControl& control,
                      const std::function<void(std::size_t, std::uint64_t)>& begin) {
  if (!target.force) check_folder_is_for_this_scan(target);
  detail::SharedCollisions collisions(target.folder);
  Tasks pending = plan_points(target, control, collisions);
  for (const auto& [i, task] : pending) record_.points[i].status = task.done ? Status::done : Status::pending;
  std::erase_if(pending, [&](const auto& task) { return task.second.done && !target.force; });
  record_.shard = target.shard;
  // A finished scan in the folder stays as it is until one new point is whole, and a finished run until all are.
  has_folder_ = false;
  if (!holds_finished_results(target.folder)) take_over_folder(target);
  std::uint64_t events = 0;
  for (const auto& [i, task] : pending) events += events_left(plans_.at(i), task.run);
  manifest_ = record_;
  begin(pending.size(), events);
  control.expect(events);
  for (auto& [i, task] : pending) {
    if (!control.stopped()) run_point(i, task, target, control, collisions);
  }
  const bool complete = close_record();
  if (!complete && !has_folder_) return false;
  // With nothing new, the report there still holds.
  if (pending.empty() && !has_folder_ && is_stored(record_, target.folder)) return true;

  take_over_folder(target);
  for (const PointRecord& point : record_.points) {
    if (point.status == Status::impossible) detail::set_aside(target.folder / point.folder);
  }
  write_atomically(target.folder / scan_file, stored_text(manifest_));
  return complete;
}

bool Scan::run(const RunTarget& target, const RunControl& control,
               const std::function<void(std::size_t, std::uint64_t)>& begin) {
  const bool is_new = !fs::exists(target.folder);
  const FolderLock lock(target.folder);
  comparison_.reset();
  try {
    if (!run_points(target, control, begin)) return false;
  } catch (const InputError&) {
    if (is_new && fs::is_empty(target.folder)) fs::remove(target.folder);
    throw;
  }
  comparison_.emplace(std::vector{target.folder}, true, choice_);
  try {
    detail::write_first_tables(*comparison_, target.folder, target.force);
  } catch (const InputError& error) {
    // A program may keep its own tables under these names.
    control.warn(fmt::format("the tables are not written: {}", error.what()));
  }
  return true;
}

}  // namespace darkshower
