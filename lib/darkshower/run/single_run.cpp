#include "darkshower/run/single_run.hpp"

#include <algorithm>

namespace darkshower::detail {
namespace {

constexpr std::size_t most_displayed_particles = 500;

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

}  // namespace

Outcome run_once(const EventSource& source, const Analysis& analysis, std::span<Sink* const> sinks,
                 const RunControl& control, const std::function<ResultHead(bool complete)>& head_of,
                 int quark_code_offset) {
  LoopResult loop = run_loop(source, analysis, sinks, control, quark_code_offset);
  ResultHead head = head_of(loop.complete);
  head.partial = !loop.complete;
  head.shower = loop.statistics;
  if (!head.setting("hadrons").is_null()) head.hadrons = loop.hadron_statistics;
  if (head.setting("process.type") == "pythia") head.collisions = loop.collisions;
  head.first_event = first_event_of(loop);
  Outcome outcome{
      {.head = head, .tally = std::move(loop.tally), .stored = false, .observables = analysis.observables()},
      loop.bad_input};
  for (Sink* sink : sinks) sink->finish(outcome.result);
  return outcome;
}

Outcome run_once(const RunPlan& plan, const Portion& portion, std::span<Sink* const> sinks, const RunControl& control,
                 SharedCollisions& collisions) {
  CollisionReuse reuse = collisions.reuse_for(plan, control);
  reuse.needs_history = takes_whole_events(sinks);
  const auto head_of = [&](bool /*complete*/) { return plan.head(portion.shard); };
  Outcome outcome = run_once(plan.batched_source(portion, reuse), plan.analysis(), sinks, control, head_of,
                             plan.settings().get<int>("output.quark_code_offset"));
  collisions.release(plan, control);
  return outcome;
}

bool takes_whole_events(std::span<Sink* const> sinks) {
  return std::any_of(sinks.begin(), sinks.end(), [](const Sink* sink) { return sink->needs().events; });
}

}  // namespace darkshower::detail
