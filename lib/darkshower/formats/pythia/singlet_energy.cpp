#include "darkshower/formats/pythia/singlet_energy.hpp"

#include <fmt/format.h>

#include <cmath>

#include "darkshower/base/limits.hpp"
#include "darkshower/event/four_vector.hpp"
#include "darkshower/event/particle_codes.hpp"
#include "darkshower/formats/pythia/decay_table.hpp"

namespace darkshower::detail {
namespace {

/// Of its mass, the width from which a resonance has no one energy.
constexpr double widest = 0.1;

class EnergyFinder {
 public:
  explicit EnergyFinder(PythiaCard& card) : card_(card), notes_(card.notes()) {}

  void run(std::int64_t code, bool made_alone, CardSinglet& singlet) {
    if (!take_beam_energy(singlet, made_alone)) check_width(code, *singlet.energy);
  }

 private:
  bool is_on(const std::string& key) { return card_.flag(key).value_or(false); }
  double number(const std::string& key, double fallback) {
    return card_.number(key, -limits::largest_scale, limits::largest_scale).value_or(fallback);
  }

  bool leptons_annihilate(bool made_alone) {
    const double beam = made_alone ? number("Beams:idA", 0) : 0;
    return (std::abs(beam) == 11 || std::abs(beam) == 13 || std::abs(beam) == 15) && number("Beams:idB", 0) == -beam;
  }

  double collision_energy(std::int64_t frame) {
    if (frame == 1) return number("Beams:eCM", 14'000);
    if (frame == 2) return 2 * std::sqrt(number("Beams:eA", 7000) * number("Beams:eB", 7000));
    const auto beam = [&](char side, double pz) {
      const auto component = [&](char axis, double fallback) {
        return number(fmt::format("Beams:p{}{}", axis, side), fallback);
      };
      return FourVector::on_shell({component('x', 0), component('y', 0), component('z', pz)}, 0);
    };
    return (beam('A', 7000) + beam('B', -7000)).mass();
  }

  /// Lepton beams give the singlet all their energy, unless they can radiate down to its mass.
  bool take_beam_energy(CardSinglet& singlet, bool made_alone) {
    const std::int64_t frame = card_.integer("Beams:frameType", 1, 5).value_or(1);
    if (frame > 3) {
      notes_.depart("the card reads its hard process from a file: to shower that, use process.type lhe");
      return false;
    }
    if (!leptons_annihilate(made_alone)) return false;
    const double energy = collision_energy(frame);
    const double mass = *singlet.energy;
    const bool radiate = card_.flag("PDF:lepton").value_or(true);
    if (!(energy > 0)) return false;
    if (radiate && std::abs(energy / mass - 1) > 0.01) {
      notes_.depart(fmt::format(
          "the beams, at {:g} GeV, radiate unless PDF:lepton = off, which gives a range of energies: {} "
          "{:g} GeV, is taken",
          energy, energy > mass ? "the resonance that they radiate down to," : "the highest,", std::min(energy, mass)));
    }
    if (radiate && energy > mass) return false;
    singlet.energy = energy;
    singlet.origin = "The energy of the beams";
    return true;
  }

  void check_width(std::int64_t code, double mass) {
    const auto known = known_resonance(code);
    double width = card_.mass_property(code, "mWidth").value_or(known ? known->width : 0);
    // Pythia works this one out, and decays to W and Z pairs make it grow as the cube of the mass.
    if (code == codes::scalar_singlet && !is_on("25:doForceWidth")) width = 500 * std::pow(mass / 1000, 3);
    double low = card_.mass_property(code, "mMin").value_or(0);
    double high = card_.mass_property(code, "mMax").value_or(0);
    if (high <= low) high = limits::largest_scale;
    // A mass from a spectrum file lifts the limits that would leave it out.
    const PythiaCard::Line* line = card_.take(fmt::format("{}:m0", code));
    if (line != nullptr && line->origin == PythiaCard::Origin::spectrum && (mass < low || mass > high)) {
      low = 0;
      high = limits::largest_scale;
    }
    low = std::max(low, number("PhaseSpace:mHatMin", 0));
    if (const double limit = number("PhaseSpace:mHatMax", 0); limit > low) high = std::min(high, limit);
    if (mass < low || mass > high) {
      notes_.depart(
          fmt::format("the card's limits on the mass of particle {} leave out its peak, {:g} GeV: set "
                      "process.energy, or use process.type lhe",
                      code, mass));
    } else if (std::min(width, high - low) > widest * mass) {
      notes_.depart(
          fmt::format("particle {} is wide ({:.3g} GeV, which is {:.0f}% of its mass), so one energy "
                      "misrepresents it: scan process.energy, or use process.type lhe",
                      code, width, 100 * width / mass));
    }
  }

  PythiaCard& card_;
  ImportNotes& notes_;
};

}  // namespace

void settle_energy(PythiaCard& card, std::int64_t code, bool made_alone, CardSinglet& singlet) {
  EnergyFinder(card).run(code, made_alone, singlet);
}

}  // namespace darkshower::detail
