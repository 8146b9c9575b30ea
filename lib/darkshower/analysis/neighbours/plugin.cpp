#include "darkshower/analysis/neighbours/plugin.hpp"

#include <algorithm>
#include <cmath>
#include <fastjet/ClusterSequence.hh>
#include <numbers>
#include <vector>

#include "darkshower/analysis/neighbours/tiles.hpp"

namespace darkshower::detail {

/// The closest pair is always some jet and its nearest neighbour in angle (hep-ph/0512210). Ties fall as in FastJet by
/// three rules: a merged jet takes the lower slot of its parents and the last jet the other; a search prefers the
/// lowest slot; and a jet keeps its neighbour unless that is gone, or a new one is strictly nearer.
class SphericalPlugin::Search {
 public:
  void run(const SphericalPlugin& plugin, fastjet::ClusterSequence& sequence) {
    plugin_ = &plugin;
    sequence_ = &sequence;
    const int inputs = static_cast<int>(sequence.jets().size());
    jets_.resize(inputs);
    slots_.resize(2 * inputs);
    inputs_.resize(inputs);
    for (int i = 0; i < inputs; ++i) inputs_[i] = {enter(i, i)};
    tiles_.assign(inputs_);
    for (int slot = 0; slot < inputs; ++slot) link(slot, tiles_.nearest_to(slot));
    while (tiles_.size() > 0) step();
  }

 private:
  struct Jet {
    /// In the sequence's list of jets.
    int number;
    /// E^2 to the algorithm's power.
    double scale;
  };

  /// Returns the jet's direction.
  ThreeVector enter(int number, int slot) {
    const fastjet::PseudoJet& k = sequence_->jets()[number];
    const double power = plugin_->power_;
    double scale = power == 0 ? 1 : k.E() * k.E();
    if (power != 0 && power != 1) scale = std::pow(power < 0 ? std::max(scale, 1e-300) : scale, power);
    jets_[slot] = {number, scale};
    slots_[number] = slot;
    const ThreeVector p{k.px(), k.py(), k.pz()};
    return norm2(p) > 0 ? unit(p) : ThreeVector{0, 0, 1};
  }

  void link(int slot, const Least& nearest) {
    if (nearest.value < plugin_->beam_angle_) {
      const Jet& neighbour = jets_[nearest.slot];
      tiles_.link(slot, neighbour.number, nearest.value,
                  2 * nearest.value * std::min(jets_[slot].scale, neighbour.scale));
    } else {
      tiles_.link(slot, -1, plugin_->beam_angle_, 2 * plugin_->beam_angle_ * jets_[slot].scale);
    }
  }

  void fill_from_last(int freed) {
    jets_[freed] = jets_[tiles_.size()];
    slots_[jets_[freed].number] = freed;
  }

  void step() {
    const Least closest = tiles_.least_distance();
    const int slot = closest.slot;
    const int neighbour = tiles_[slot].neighbour;
    const double distance = closest.value * plugin_->normalisation_;
    if (neighbour >= 0) {
      merge(std::min(slot, slots_[neighbour]), std::max(slot, slots_[neighbour]), distance);
      return;
    }
    sequence_->plugin_record_iB_recombination(jets_[slot].number, distance);
    tiles_.remove(slot);
    fill_from_last(slot);
  }

  void merge(int kept, int freed, double distance) {
    const int first = jets_[freed].number;
    const int second = jets_[kept].number;
    int merged = 0;
    sequence_->plugin_record_ij_recombination(first, second, distance, merged);
    const Merger merger{enter(merged, kept), kept, first, second};
    const auto [nearest, affected] = tiles_.merge(merger, freed);
    fill_from_last(freed);
    link(kept, nearest);
    for (const int slot : affected) {
      const TiledJet jet = tiles_[slot];
      const ThreeVector& to = merger.direction;
      const double angle = 1 - to.x * jet.direction.x - to.y * jet.direction.y - to.z * jet.direction.z;
      link(slot, angle < jet.angle ? Least{angle, merger.slot} : tiles_.nearest_to(slot));
    }
  }

  const SphericalPlugin* plugin_ = nullptr;
  fastjet::ClusterSequence* sequence_ = nullptr;
  JetTiles tiles_;
  /// By slot.
  std::vector<Jet> jets_;
  /// By a jet's number.
  std::vector<int> slots_;
  std::vector<TiledJet> inputs_;
};

SphericalPlugin::SphericalPlugin(double radius, double power)
    : radius_(radius),
      power_(power),
      beam_angle_(radius > std::numbers::pi ? 3 + std::cos(radius) : 1 - std::cos(radius)),
      normalisation_(1 / (2 * beam_angle_)) {}

bool SphericalPlugin::can_cluster(std::span<const FourVector> momenta) const {
  const auto ordinary = [](double x) { return x == 0 || (std::abs(x) > 1e-50 && std::abs(x) < 1e50); };
  return power_ >= -1 && power_ <= 2 && std::all_of(momenta.begin(), momenta.end(), [&](const FourVector& k) {
           return ordinary(k.p.x) && ordinary(k.p.y) && ordinary(k.p.z) && ordinary(k.e);
         });
}

void SphericalPlugin::run_clustering(fastjet::ClusterSequence& sequence) const {
  // Kept, since its allocations would cost as much as the search of a small jet.
  thread_local Search search;
  search.run(*this, sequence);
}

}  // namespace darkshower::detail
