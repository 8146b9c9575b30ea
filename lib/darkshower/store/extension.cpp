#include "darkshower/store/extension.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "darkshower/base/text.hpp"
#include "darkshower/results/variations.hpp"
#include "darkshower/store/earlier_events.hpp"
#include "darkshower/store/own_files.hpp"

namespace darkshower::detail {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse(const fs::path& folder, const std::string& reason) {
  throw InputError(fmt::format("--extend: {} {}", folder.string(), reason));
}

void check_kind(const ResultHead& head, const fs::path& folder, const Shard& shard) {
  if (head.theory.is_null()) refuse(folder, "holds a result of 'analyse', which has no events to make");
  if (!head.seeds.empty()) refuse(folder, "is merged from several seeds: run another seed, and merge that with it");
  if (head.version != version()) {
    refuse(folder, fmt::format("was made by release {}, and this is {}: make it anew, without --extend",
                               text::printable(head.version), version()));
  }
  if (head.shard != shard) {
    refuse(folder, fmt::format("holds shard {0}, not {1}: pass --shard {0}", head.shard.name(), shard.name()));
  }
}

}  // namespace

std::optional<Extension> Extension::find(const RunPlan& longer, const fs::path& folder, const Shard& shard) {
  if (!fs::exists(folder / result_file)) return std::nullopt;
  const auto written_at = fs::last_write_time(folder / result_file);
  ResultHead earlier = read_result(folder / result_file).head;
  if (earlier.partial) return std::nullopt;
  check_kind(earlier, folder, shard);
  const std::uint64_t length = earlier.planned_events();
  if (longer.events() < length) {
    refuse(folder, fmt::format("holds a run of {} events, and {} are asked for: give --events the new total, and not "
                               "the number to add",
                               length, longer.events()));
  }
  // The checksum of a Les Houches file covers the events that were read, so the heads are compared at one length.
  Settings shorter = longer.settings();
  shorter.assign({"run.events", length, {}});
  RunPlan plan = longer.replanned(shorter);
  if (const std::string difference = difference_of(earlier, plan.identity()); !difference.empty()) {
    refuse(folder, fmt::format("does not match this run ({}): change nothing but the number of events", difference));
  }
  Extension extension(std::move(earlier), std::move(plan), longer, folder);
  extension.written_at_ = written_at;
  return extension;
}

Extension::Extension(ResultHead earlier, RunPlan plan, const RunPlan& longer, fs::path folder)
    : earlier_(std::move(earlier)),
      plan_(std::move(plan)),
      folder_(std::move(folder)),
      portion_{earlier_.shard, plan_.events()},
      events_(longer.events()),
      meets_heavier_singlet_(longer.shower().hard_scale != plan_.shower().hard_scale) {
  // A scan holds an extension for each point, and add_earlier reads these again.
  earlier_.stored = earlier_.first_event = earlier_.coupling_curve = nullptr;
}

void Extension::check_folder() const {
  if (fs::last_write_time(folder_ / result_file) != written_at_) {
    throw std::runtime_error(folder_.string() + " was changed by another darkshower: run again");
  }
  for (const fs::path name : listed_files(earlier_)) {
    const auto is_table = [&](const Output& table) { return name.filename() == table.file; };
    if (fs::exists(folder_ / name) || std::none_of(tables().begin(), tables().end(), is_table)) continue;
    refuse(folder_, fmt::format("has lost its {}: put it back, or make the run anew with --force", name.string()));
  }
}

std::optional<CollisionCounts> Extension::earlier_collisions(const std::string& variation) const {
  const VariationRecord* record = earlier_.variation(variation);
  return record != nullptr ? record->collisions : earlier_.collisions;
}

void Extension::check_events(const RunPlan& run, const std::string& variation, EventFormat format,
                             const fs::path& file) const {
  const std::optional<CollisionCounts> collisions = earlier_collisions(variation);
  const std::uint64_t written = collisions ? collisions->kept() : earlier_.events;
  const std::string mismatch =
      fmt::format("is not the event file of {}: name that file, or a new one", folder_.string());
  EarlierEvents remade(run, earlier_, format);
  EventText text(file, format);
  std::uint64_t held = 0;
  for (std::string event; text.next(event);) {
    // An extension that was killed at its very end has left more events, which are made again.
    if (++held > earlier_.events + portion_.events_in(events_)) refuse(file, mismatch);
    // An event keeps the cross section that was known when it was made.
    const char* attribute = held == written && !collisions ? "GenCrossSection" : "";
    if (held <= written && !is_same_event(event, remade.next(), attribute)) refuse(file, mismatch);
  }
  // The copy counts the events of other files.
  if (collisions && held < written) refuse(file, mismatch);
}

void Extension::copy(const std::string& variation, const Output& output, const fs::path& file, FileSink& sink) const {
  const RunPlan* run = &plan_;
  for (const PlannedVariation& planned : plan_.variations()) {
    if (planned.record.name == variation) run = planned.plan.get();
  }
  // One that was not done stays so, and keeps no file.
  const VariationRecord* record = earlier_.variation(variation);
  if (run == nullptr || (record != nullptr && record->status != Status::done)) return;
  if (output.format) check_events(*run, variation, *output.format, file);
  sink.copy(file, {0, earlier_.events, 1, earlier_.spans().back().last_number});
}

void Extension::add_earlier(Result& added) const {
  Result earlier = read_result(folder_ / result_file);
  ResultHead before = earlier.head;
  // Those of the shorter plan may count events, and the longer one has its own.
  for (const std::string& planned : plan_.warnings()) std::erase(before.warnings, planned);
  earlier.head = before;
  add_events(added, earlier);
  ResultHead head = added.head;
  if (before.events > 0) head.first_event = before.first_event;
  head.extended_from = before.extended_from;
  if (portion_.shard.count > 1) head.extended_from.push_back(portion_.after);
  head.heavier_after = before.heavier_after;
  if (meets_heavier_singlet_) head.heavier_after.push_back(portion_.after);
  added.head = head;
}

}  // namespace darkshower::detail
