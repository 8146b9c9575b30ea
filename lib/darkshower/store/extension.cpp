#include "darkshower/store/extension.hpp"

#include <fmt/format.h>

#include "darkshower/plan/uncertainty_plan.hpp"
#include "darkshower/results/variations.hpp"
#include "darkshower/store/earlier_events.hpp"
#include "darkshower/store/stored_events.hpp"

namespace darkshower::detail {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse(const fs::path& folder, const std::string& reason) {
  throw InputError(fmt::format("--extend: {} {}", folder.string(), reason));
}

void check_kind(const Json& head, const fs::path& folder, const Shard& shard) {
  if (head.at("theory").is_null()) refuse(folder, "holds a result of 'analyse', which has no events to make");
  if (head.contains("seeds")) refuse(folder, "is merged from several seeds: run another seed, and merge that with it");
  if (const Shard stored = Shard::from_json(head.at("shard")); stored.name() != shard.name()) {
    refuse(folder, fmt::format("holds shard {0}, not {1}: pass --shard {0}", stored.name(), shard.name()));
  }
}

}  // namespace

std::optional<Extension> Extension::find(const Settings& settings, std::uint64_t events, const fs::path& folder,
                                         const Shard& shard) {
  if (!fs::exists(folder / result_file)) return std::nullopt;
  const auto written_at = fs::last_write_time(folder / result_file);
  Result earlier = read_result(folder / result_file);
  if (earlier.partial()) return std::nullopt;
  check_kind(earlier.head, folder, shard);
  const std::uint64_t length = planned_events(earlier.head);
  if (events < length) {
    refuse(folder, fmt::format("holds a run of {} events, and {} are asked for: give --events the new total, and not "
                               "the number to add",
                               length, events));
  }
  // The checksum of a Les Houches file covers the events that were read, so the heads are compared at one length.
  Settings shorter = settings;
  shorter.assign({"run.events", length, {}});
  RunPlan plan = RunPlan::from(shorter);
  if (const std::string difference = first_difference(earlier.head, plan.result_head(shard)); !difference.empty()) {
    refuse(folder, fmt::format("does not match this run ({}): change nothing but the number of events", difference));
  }
  Extension extension(std::move(earlier), std::move(plan), folder, {shard, length}, events);
  extension.written_at_ = written_at;
  return extension;
}

Extension::Extension(Result earlier, RunPlan plan, fs::path folder, const Portion& portion, std::uint64_t events)
    : earlier_(std::move(earlier)),
      plan_(std::move(plan)),
      folder_(std::move(folder)),
      portion_(portion),
      events_(events) {}

void Extension::check_unchanged() const {
  if (fs::last_write_time(folder_ / result_file) == written_at_) return;
  throw std::runtime_error(folder_.string() + " was changed by another darkshower: run again");
}

void Extension::copy_tables(const EventOutputs& outputs) const {
  for (const char* table : table_files_of(earlier_.head)) {
    if (fs::exists(folder_ / table)) continue;
    refuse(folder_, fmt::format("has lost its {}: put it back, or make the run anew with --force", table));
  }
  const std::vector<EventSpan> spans = spans_of(earlier_.head);
  const EventSpan all{0, earlier_.tally.sums.events, 1, spans.back().last_number};
  detail::copy_tables(folder_, all, {outputs.event_table, outputs.jet_table, outputs.particle_table});
}

void Extension::copy_events(EventFormat format, OutputFile& out, bool compress) const {
  const std::string mismatch =
      fmt::format("is not the event file of {}: name that file, or a new one", folder_.string());
  EarlierEvents remade(plan_, earlier_.head, format);
  EventText file(out.path(), format);
  const std::uint64_t earlier = earlier_.tally.sums.events;
  std::uint64_t held = 0;
  file.copy({.count = earlier}, out, compress, [&](const std::string& event) {
    // An event keeps the cross section that was known when it was made.
    const bool is_last = ++held == earlier;
    if (!is_same_event(event, remade.next(), is_last ? "GenCrossSection" : "")) refuse(out.path(), mismatch);
  });
  // An extension that was killed at its very end has left more events, which are made again.
  for (std::string event; file.next(event);) {
    if (++held > events_at_end()) refuse(out.path(), mismatch);
  }
}

void Extension::add_earlier(Result& added, const RunPlan& longer) const {
  // Those of the shorter plan may count events, and the longer one has its own.
  Result earlier = earlier_;
  auto warnings = earlier.head.value("warnings", std::vector<std::string>());
  for (const std::string& planned : UncertaintyPlan(plan_).warnings()) std::erase(warnings, planned);
  earlier.head["warnings"] = warnings;
  add_events(added, earlier);
  if (earlier_.tally.sums.events > 0) added.head["first_event"] = earlier_.head.at("first_event");
  if (portion_.shard.count > 1) {
    added.head["extended_from"] = earlier_lengths(earlier_.head);
    added.head["extended_from"].push_back(portion_.after);
  }
  Json heavier_after = earlier_.head.value(heavier_after_key, Json::array());
  if (meets_heavier_singlet(longer)) heavier_after.push_back(portion_.after);
  if (!heavier_after.empty()) added.head[heavier_after_key] = heavier_after;
}

}  // namespace darkshower::detail
