#include "darkshower/run/generate.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "darkshower/results/jet_warning.hpp"
#include "darkshower/run/event_files.hpp"

namespace darkshower {
namespace {

constexpr std::uint64_t partons_per_batch = 8192;
constexpr std::uint64_t slow_analysis_partons = 20'000;
constexpr std::size_t most_displayed_particles = 500;

/// From the first few events of the whole run, so that it is the same for every shard and number of threads.
std::uint64_t typical_partons(const RunPlan& plan) {
  const EventSource source = plan.source({});
  const EventMaker make = source.new_maker();
  Event event;
  std::string record;
  std::uint64_t events = 0;
  std::uint64_t partons = 0;
  while (events < std::min<std::uint64_t>(source.count, 16) && partons < partons_per_batch) {
    if (source.next_record) source.next_record(record);
    make(++events, record, event);
    partons += std::max(event.partons.size(), event.hadrons.size());
  }
  return partons / events + 1;
}

/// A row ends in the particle's `kind`.
template <class Particle>
Json hardest_of(std::vector<Particle> particles, int Particle::*kind) {
  std::stable_sort(particles.begin(), particles.end(), [](auto& a, auto& b) { return a.momentum.e > b.momentum.e; });
  Json rows = Json::array();
  for (const Particle& particle : std::span(particles).first(std::min(particles.size(), most_displayed_particles))) {
    const FourVector& k = particle.momentum;
    rows.push_back({k.p.x, k.p.y, k.p.z, k.e, particle.*kind});
  }
  return rows;
}

Json first_event_of(const LoopResult& loop) {
  Json event{{"partons", loop.first_event.size()}};
  if (loop.first_hadrons) event["hadrons"] = loop.first_hadrons->size();
  event["hardest"] = loop.first_hadrons ? hardest_of(*loop.first_hadrons, &Hadron::code)
                                        : hardest_of(loop.first_event, &Parton::flavour);
  return event;
}

Json reported(const HadronStatistics& statistics, const RunControl& control) {
  if (100 * statistics.failed_strings > statistics.strings) {
    control.warn(
        fmt::format("{} of {} strings could not be fragmented, and made two mesons each: raise "
                    "hadrons.stop_mass, or lower hadrons.sigma",
                    statistics.failed_strings, statistics.strings));
  }
  Json counts;
  for (const auto& [name, count] : detail::hadron_counts) counts[name] = statistics.*count;
  return counts;
}

}  // namespace

Result run_and_store(const EventSource& source, const Analysis& analysis, EventOutputs outputs, ResultFolder& folder,
                     const RunControl& control, const std::function<Json(bool complete)>& head) {
  const TableRows headers = analysis.table_headers();
  if (!headers.events.empty()) outputs.event_table = &folder.add_table(event_table_file);
  if (!headers.jets.empty()) outputs.jet_table = &folder.add_table(jet_table_file);
  LoopResult loop = run_events(source, analysis, outputs, control);
  Result result{head(loop.complete), std::move(loop.tally)};
  result.head["partial"] = !loop.complete;
  result.head["shower"] = {{"partons", loop.statistics.partons}, {"trials", loop.statistics.trials}};
  if (result.head.contains(Json::json_pointer("/config/hadrons"))) {
    result.head["hadrons"] = reported(loop.hadron_statistics, control);
  }
  result.head["first_event"] = first_event_of(loop);
  const auto table_has_rows = headers.jets.empty() ? std::nullopt : std::optional(loop.jet_table_has_rows);
  if (const auto warning = detail::note_missing_jets(result, table_has_rows)) control.warn(*warning);
  // Only a whole run takes the place of finished results.
  const bool worth_keeping = !loop.bad_input || result.tally.sums.events > 0;
  result.stored = loop.complete || (worth_keeping && !folder.held_finished_results());
  if (result.stored) folder.publish(result);
  if (loop.bad_input) std::rethrow_exception(loop.bad_input);
  return result;
}

Result generate(const RunPlan& plan, const RunTarget& target, const RunControl& control) {
  return detail::generate(plan, target, control, [](const Result&) {});
}

Result detail::generate(const RunPlan& plan, const RunTarget& target, const RunControl& control,
                        const std::function<void(const Result&)>& before_replacing) {
  return plan.settings().locating_errors([&] {
    if (!target.force) refuse_to_overwrite(target.folder);
    const EventFiles files(plan, target);
    const std::uint64_t partons = typical_partons(plan);
    if (partons > slow_analysis_partons && !plan.settings().value("analysis.observables").empty()) {
      control.warn(
          fmt::format("events have about {} particles, and clustering time grows as the square of that: "
                      "consider fewer analysis.observables",
                      partons));
    }
    EventSource source = plan.source(target.shard);
    source.batch_size = std::clamp<std::uint64_t>(partons_per_batch / partons, 1, 512);

    ResultFolder folder(target.folder, target.force);
    folder.before_replacing(before_replacing);
    return run_and_store(source, plan.analysis(), files.open(folder, control), folder, control, [&](bool complete) {
      Json head = plan.result_head(target.shard);
      if (!complete) files.mark_partial(head);
      return head;
    });
  });
}

}  // namespace darkshower
