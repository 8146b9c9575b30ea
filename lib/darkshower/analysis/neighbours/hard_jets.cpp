#include "darkshower/analysis/neighbours/hard_jets.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <fastjet/ClusterSequence.hh>
#include <functional>
#include <numbers>
#include <queue>
#include <utility>
#include <vector>

namespace darkshower::detail {
namespace {

/// The jets lie in order of rapidity, and each has one entry in a queue: the least distance that it is in charge of. A
/// particle is in charge of its pairs with softer particles, and a merged jet of all pairs that it had at its birth. So
/// a merger needs one search, and an entry whose partner is gone can wait until it comes up.
class HardJetSearch {
 public:
  HardJetSearch(fastjet::ClusterSequence& sequence, double radius, double min_pt)
      : sequence_(sequence),
        inputs_(static_cast<int>(sequence.jets().size())),
        radius2_(radius * radius),
        min_pt_(min_pt),
        slots_(2 * sequence.jets().size(), gone) {}

  void run() {
    for (int number = 0; number < inputs_; ++number) slots_[number] = number;
    if (!may_hold_jet()) return;
    line_.reserve(inputs_);
    for (int number = 0; number < inputs_; ++number) line_.push_back(jet_of(number));
    std::sort(line_.begin(), line_.end(), [](const Jet& a, const Jet& b) { return a.rapidity < b.rapidity; });
    for (int slot = 0; slot < inputs_; ++slot) slots_[line_[slot].number] = slot;
    std::vector<Entry> entries(inputs_);
    for (int slot = 0; slot < inputs_; ++slot) entries[slot] = entry_of(slot);
    queue_ = Queue({}, std::move(entries));
    while (!queue_.empty() && step()) {
    }
  }

 private:
  static constexpr int gone = -1;
  static constexpr int beam = -1;

  struct Jet {
    double rapidity;
    /// Infinite once it is gone, which keeps it far from all.
    double azimuth;
    /// 1/pT^2.
    double scale;
    /// In the sequence's list of jets.
    int number;
  };

  struct Entry {
    /// Times R^2.
    double distance;
    int jet;
    int partner;

    bool operator>(const Entry& other) const { return distance > other.distance; }
  };
  using Queue = std::priority_queue<Entry, std::vector<Entry>, std::greater<>>;

  [[nodiscard]] Jet jet_of(int number) const {
    const fastjet::PseudoJet& k = sequence_.jets()[number];
    return {k.rap(), k.phi(), k.kt2() > 1e-300 ? 1 / k.kt2() : 1e300, number};
  }

  /// A jet lies within 22.5 degrees of one of eight directions, and has no more momentum along it than all that go
  /// that way.
  [[nodiscard]] bool may_hold_jet() const {
    constexpr double diagonal = std::numbers::sqrt2 / 2;
    constexpr double under_cosine = 0.92;
    std::array<double, 4> sums{};
    std::array<double, 4> sizes{};
    const std::vector<fastjet::PseudoJet>& jets = sequence_.jets();
    for (std::size_t number = 0; number < jets.size(); ++number) {
      if (slots_[number] == gone) continue;
      const double x = jets[number].px();
      const double y = jets[number].py();
      const std::array along{x, y, diagonal * (x + y), diagonal * (x - y)};
      for (int axis = 0; axis < 4; ++axis) {
        sums[axis] += along[axis];
        sizes[axis] += std::abs(along[axis]);
      }
    }
    double most = 0;
    for (int axis = 0; axis < 4; ++axis) most = std::max(most, (sizes[axis] + std::abs(sums[axis])) / 2);
    return most >= under_cosine * min_pt_;
  }

  [[nodiscard]] Entry entry_of(int slot) const {
    const Jet& jet = line_[slot];
    Entry least{radius2_ * jet.scale, jet.number, beam};
    const double least_scale = jet.number < inputs_ ? jet.scale : 0;
    for (const int way : {-1, 1}) {
      for (int i = slot + way; i >= 0 && i < inputs_; i += way) {
        const Jet& other = line_[i];
        const double gap = (jet.rapidity - other.rapidity) * (jet.rapidity - other.rapidity);
        if (gap >= radius2_ || gap * least_scale >= least.distance) break;
        const double turn = std::abs(jet.azimuth - other.azimuth);
        const double angle = std::min(turn, 2 * std::numbers::pi - turn);
        const double separation = angle * angle + gap;
        const double distance = separation * std::min(jet.scale, other.scale);
        if (distance < least.distance && separation < radius2_) least = {distance, jet.number, other.number};
      }
    }
    return least;
  }

  /// Returns its slot.
  int remove(int number) {
    line_[slots_[number]].azimuth = INFINITY;
    return std::exchange(slots_[number], gone);
  }

  /// Puts a new jet into a free slot, and moves it to its place in the line, which it returns.
  int insert(const Jet& jet, int slot) {
    const auto shift_from = [&](int from) {
      line_[slot] = line_[from];
      if (int& own = slots_[line_[slot].number]; own != gone) own = slot;
      slot = from;
    };
    while (slot > 0 && line_[slot - 1].rapidity > jet.rapidity) shift_from(slot - 1);
    while (slot + 1 < inputs_ && line_[slot + 1].rapidity < jet.rapidity) shift_from(slot + 1);
    line_[slot] = jet;
    return slots_[jet.number] = slot;
  }

  /// False when no further jet can be hard enough.
  bool step() {
    const auto [distance, jet, partner] = queue_.top();
    queue_.pop();
    if (slots_[jet] == gone) return true;
    if (partner == beam) {
      sequence_.plugin_record_iB_recombination(jet, distance / radius2_);
      remove(jet);
      return min_pt_ == 0 || may_hold_jet();
    }
    int slot = slots_[jet];
    if (slots_[partner] != gone) {
      int merged = 0;
      sequence_.plugin_record_ij_recombination(jet, partner, distance / radius2_, merged);
      const int own = remove(jet);
      const int other = remove(partner);
      slot = insert(jet_of(merged), line_[own].scale < line_[other].scale ? own : other);
    }
    queue_.push(entry_of(slot));
    return true;
  }

  fastjet::ClusterSequence& sequence_;
  int inputs_;
  double radius2_;
  double min_pt_;
  /// By a jet's number.
  std::vector<int> slots_;
  std::vector<Jet> line_;
  Queue queue_;
};

}  // namespace

bool HardJetPlugin::suits(std::span<const FourVector> momenta) {
  constexpr std::size_t fewest = 64;
  constexpr std::size_t most = 2000;
  const auto is_physical = [](const FourVector& k) { return k.e > 0 && k.e < 1e50 && norm2(k.p) < 2 * k.e * k.e; };
  // Beyond a pseudorapidity of 2.5.
  const auto is_forward = [](const FourVector& k) { return k.p.z * k.p.z > 36 * (k.p.x * k.p.x + k.p.y * k.p.y); };
  return momenta.size() >= fewest && momenta.size() <= most && std::ranges::all_of(momenta, is_physical) &&
         5 * std::ranges::count_if(momenta, is_forward) > std::ssize(momenta);
}

void HardJetPlugin::run_clustering(fastjet::ClusterSequence& sequence) const {
  HardJetSearch(sequence, radius_, min_pt_).run();
}

}  // namespace darkshower::detail
