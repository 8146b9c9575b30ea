#include "darkshower/run/late_jets.hpp"

#include "darkshower/analysis/event_view.hpp"
#include "darkshower/run/ordered_work.hpp"

namespace darkshower::detail {
namespace {

constexpr std::size_t particles_per_share = 4096;

/// Consecutive events, for one thread.
struct Share {
  std::size_t first_event = 0;
  std::size_t first_particle = 0;
  /// For each event.
  std::vector<std::vector<std::int16_t>> ranks;
};

}  // namespace

void find_jets(EventBatch& batch, const JetConfig& jets, int threads) {
  const AnalysisConfig config{.jets = jets};
  const auto workers = std::clamp<std::size_t>(batch.code.size() / particles_per_share, 1, threads);
  std::vector<Share> shares(3 * workers);
  std::size_t event = 0;
  std::size_t particle = 0;
  const auto prepare = [&](std::size_t slot) {
    Share& share = shares[slot] = {event, particle, {}};
    while (event < batch.count.size() && particle < share.first_particle + particles_per_share) {
      share.ranks.emplace_back(batch.count[event]);
      particle += batch.count[event++];
    }
    return !share.ranks.empty();
  };
  const auto process = [&](std::size_t slot, std::size_t /*thread*/) {
    std::size_t next = shares[slot].first_particle;
    for (std::vector<std::int16_t>& ranks : shares[slot].ranks) {
      // The clustering sees only their momenta.
      std::vector<Parton> particles(ranks.size());
      for (Parton& each : particles) each.momentum = batch.particles.at(next++);
      ranks = EventView(particles, config).rank_particles();
    }
  };
  const auto commit = [&](std::size_t slot) {
    std::size_t next = shares[slot].first_event;
    for (const std::vector<std::int16_t>& ranks : shares[slot].ranks) add_jets(batch, batch.number[next++], ranks);
  };
  run_in_order({prepare, process, commit}, workers, shares.size());
}

}  // namespace darkshower::detail
