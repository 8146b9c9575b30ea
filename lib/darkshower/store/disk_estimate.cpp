#include "darkshower/store/disk_estimate.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "darkshower/base/disk.hpp"
#include "darkshower/formats/event_file_name.hpp"
#include "darkshower/settings/variation_table.hpp"
#include "darkshower/store/run_files.hpp"

namespace darkshower::detail {
namespace {

namespace fs = std::filesystem;

/// Typical sizes with the default bins.
constexpr double bytes_of_head = 10e3;
constexpr double json_bytes_per_observable = 5e3;
constexpr double yoda_bytes_per_observable = 14e3;

constexpr std::uint64_t most_sampled_particles = 20'000;

/// Writes the first events as the run would, but to no file.
double bytes_per_event(const RunPlan& plan, const EventPaths& event_files, std::uint64_t most_events) {
  OutputFile nowhere("/dev/null");
  const FileSetup setup{plan.analysis(), plan.hepmc_config()};
  FileSinks sinks;
  double bytes_per_momentum = 0;
  for (const Output* table : tables_of(plan.settings())) {
    bytes_per_momentum += table->bytes_per_momentum;
    if (table->bytes_per_momentum == 0) sinks.start(*table, nowhere, false, setup);
  }
  const Analysis none({});
  const Analysis& analysis = sinks.all().empty() ? none : plan.analysis();
  for (const auto& [format, path] : event_files) sinks.start(*find_output(format), nowhere, names_gzip(path), setup);
  const std::uint64_t headers = nowhere.bytes_written();

  const std::uint64_t count =
      std::min({plan.events(), most_events, most_sampled_particles / plan.typical_particles() + 1});
  EventSource source = plan.source_after(0, count);
  source.batch_size = count;
  const LoopResult loop = run_loop(source, analysis, sinks.all(), {}, setup.hepmc.quark_code_offset);
  const auto events = static_cast<double>(std::max<std::uint64_t>(loop.tally.sums.events, 1));
  const std::uint64_t dark = plan.hadrons() != nullptr ? loop.hadron_statistics.hadrons : loop.statistics.partons;
  const double listed = (loop.collisions.hard_processes > 0 ? loop.collisions.visible_particles : dark) / events;
  const double momenta = listed + std::min<double>(plan.analysis().config().jets.leading, listed);
  return static_cast<double>(nowhere.bytes_written() - headers) / events + bytes_per_momentum * momenta;
}

}  // namespace

DiskEstimate::DiskEstimate(std::size_t points)
    : most_sampled_events_(std::clamp<std::size_t>(5000 / std::max<std::size_t>(points, 1), 4, 200)) {}

void DiskEstimate::add(const RunPlan& plan, const PointTask& task) {
  const auto observables = static_cast<double>(plan.analysis().observables().size());
  double runs = 1;
  for (const PlannedVariation& variation : plan.variations()) runs += variation.plan ? 1 : 0;
  const double result = bytes_of_head + observables * (runs * json_bytes_per_observable + yoda_bytes_per_observable);
  if (!task.run.extension) bytes_ += result;
  if (task.run.event_files.empty() && tables_of(plan.settings()).empty()) return;

  plan.settings().locating_errors([&] { const RunFiles checked(plan, task.run); });
  try {
    const double copies = varies_files(plan.settings()) ? runs : 1;
    const double each = copies * bytes_per_event(plan, task.run.event_files, most_sampled_events_);
    const double all = each * task.run.portion.shard.events_in(plan.events());
    const double added = task.done ? 0 : each * task.run.portion.events_in(plan.events());
    bytes_ += added;
    largest_copy_ = std::max(largest_copy_, all - added);
  } catch (const ImpossiblePhysics&) {
    // The point will fail at its first events, and the scan then says why.
  }
}

void DiskEstimate::announce(const fs::path& folder, const RunControl& control) const {
  const std::optional<double> free = free_bytes(folder);
  control.inform(fmt::format("The points need about {} of disk{}", size_text(needed()),
                             free ? fmt::format(", and {} is free", size_text(*free)) : ""));
  if (free && needed() > *free) {
    control.warn("the scan will stop when the disk is full: make room, or write fewer events or files");
  }
}

}  // namespace darkshower::detail
