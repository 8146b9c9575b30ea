#include "darkshower/store/disk_estimate.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "darkshower/formats/event_file_name.hpp"
#include "darkshower/run/single_run.hpp"
#include "darkshower/store/event_files.hpp"

namespace darkshower::detail {
namespace {

namespace fs = std::filesystem;

/// Typical sizes with the default bins, and of particles.h5 once it is compressed.
constexpr double bytes_of_head = 10e3;
constexpr double json_bytes_per_observable = 5e3;
constexpr double yoda_bytes_per_observable = 14e3;
constexpr double bytes_per_momentum = 29.5;

constexpr std::uint64_t most_sampled_particles = 20'000;

/// Writes the first events as the run would, but to no file.
double bytes_per_event(const RunPlan& plan, const RunTarget& target, std::uint64_t most_events) {
  const std::uint64_t particles = typical_partons(plan);
  OutputFile sink("/dev/null");
  EventOutputs outputs{.event_table = &sink, .jet_table = &sink, .hepmc_config = plan.hepmc_config()};
  if (target.hepmc) outputs.hepmc = &sink;
  if (target.lhe) outputs.lhe = &sink;
  outputs.compress_hepmc = target.hepmc && names_gzip(*target.hepmc);
  outputs.compress_lhe = target.lhe && names_gzip(*target.lhe);
  std::uint64_t headers = 0;
  outputs.write_earlier = [&](const EventOutputs&) { headers = sink.bytes_written(); };

  const AnalysisConfig& config = plan.analysis().config();
  EventSource source = batched_source(plan, {}, particles);
  source.count = std::min({source.count, most_events, most_sampled_particles / particles + 1});
  const Analysis none({});
  const LoopResult loop =
      run_events(source, config.event_table || config.jet_table ? plan.analysis() : none, outputs, {});
  const auto events = static_cast<double>(std::max<std::uint64_t>(loop.tally.sums.events, 1));
  const double text = static_cast<double>(sink.bytes_written() - headers) / events;
  if (!config.particle_table) return text;
  const double listed = (plan.hadrons() != nullptr ? loop.hadron_statistics.hadrons : loop.statistics.partons) / events;
  return text + bytes_per_momentum * (listed + std::min<double>(config.jets.leading, listed));
}

std::string size_text(double bytes) {
  const char* unit = "kB";
  double size = bytes / 1e3;
  for (const char* larger : {"MB", "GB", "TB", "PB"}) {
    if (size < 999.5) break;
    size /= 1e3;
    unit = larger;
  }
  return fmt::format("{:.{}f} {}", size, size < 9.95 ? 1 : 0, unit);
}

/// Empty where the file system does not say.
std::optional<double> free_bytes(const fs::path& folder) {
  std::error_code error;
  fs::path existing = fs::absolute(folder.empty() ? "." : folder);
  while (!fs::exists(existing, error) && existing.has_relative_path()) existing = existing.parent_path();
  const fs::space_info space = fs::space(existing, error);
  return error || space.capacity == 0 ? std::nullopt : std::optional<double>(space.available);
}

}  // namespace

DiskEstimate::DiskEstimate(std::size_t points)
    : most_sampled_events_(std::clamp<std::size_t>(5000 / std::max<std::size_t>(points, 1), 4, 200)) {}

void DiskEstimate::add(const Settings& settings, const Json& config, std::size_t runs, const PointTask& task) {
  const auto observables = static_cast<double>(config.at("analysis").at("observables").size());
  const double result = bytes_of_head + observables * (runs * json_bytes_per_observable + yoda_bytes_per_observable);
  if (!task.target.extend) bytes_ += result;
  if (!task.target.hepmc && !task.target.lhe && table_files_of({{"config", config}}).empty()) return;

  const RunPlan plan = RunPlan::from(settings);
  settings.locating_errors([&] { const EventFiles checked(plan, task.target, MayReplace::anything, nullptr); });
  try {
    const double each = bytes_per_event(plan, task.target, most_sampled_events_);
    const double all = each * task.target.shard.events_in(plan.events());
    const double added = task.done ? 0 : each * task.portion.events_in(plan.events());
    bytes_ += added;
    largest_copy_ = std::max(largest_copy_, all - added);
  } catch (const ImpossiblePhysics&) {
    // The point will fail at its first events, and the scan then says why.
  }
}

void DiskEstimate::announce(const fs::path& folder, const RunControl& control) const {
  const double needed = bytes_ + largest_copy_;
  const std::optional<double> free = free_bytes(folder);
  control.inform(fmt::format("The points need about {} of disk{}", size_text(needed),
                             free ? fmt::format(", and {} is free", size_text(*free)) : ""));
  if (free && needed > *free) {
    control.warn("the scan will stop when the disk is full: make room, or write fewer events or files");
  }
}

}  // namespace darkshower::detail
