#include "darkshower/formats/pythia/card_singlet.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "darkshower/base/limits.hpp"
#include "darkshower/event/four_vector.hpp"
#include "darkshower/formats/particle_codes.hpp"
#include "darkshower/formats/pythia/decay_table.hpp"

namespace darkshower::detail {
namespace {

/// Of its mass, the width from which a resonance has no one energy.
constexpr double widest = 0.1;
/// Of all decays to a dark pair, those to other pairs that may be neglected.
constexpr double negligible_share = 0.01;

/// By flavour, with 0 for the gluon.
using Shares = std::map<int, double>;

std::optional<int> flavour_of(std::int64_t code) {
  if (code == codes::dark_gluon) return 0;
  const std::int64_t flavour = code - codes::dark_quark_offset;
  return flavour >= 1 && flavour <= most_card_flavours ? std::optional(static_cast<int>(flavour)) : std::nullopt;
}

class SingletFinder {
 public:
  SingletFinder(PythiaCard& card, const std::vector<double>& masses)
      : card_(card), notes_(card.notes()), masses_(masses) {}

  CardSinglet run() {
    CardSinglet singlet;
    const bool makes_vector = is_on("HiddenValley:ffbar2Zv") || is_on("HiddenValley:all");
    const std::optional<std::int64_t> code = makes_vector ? codes::vector_singlet : resonance_with_dark_decay();
    if (!code) return singlet;
    const auto known = known_resonance(*code);
    const double mass = card_.mass(*code).value_or(known ? known->mass : 0);
    if (mass == 0) return singlet;
    singlet = {.energy = mass, .origin = fmt::format("The mass of particle {}", *code)};
    if (!take_beam_energy(singlet, makes_vector)) check_width(*code, mass);
    const Shares shares = open_shares(*code, *singlet.energy);
    if (shares.empty()) {
      notes_.warn(fmt::format("particle {} has no open decay to a dark pair at {:g} GeV", *code, *singlet.energy));
      return {};
    }
    choose_decay(singlet, shares);
    if (!singlet.gluons && known && known->is_scalar) {
      notes_.depart("the card's singlet is a scalar, while the quark pair here has a vector's axis and matrix element");
    }
    return singlet;
  }

 private:
  bool is_on(const std::string& key) { return card_.flag(key).value_or(false); }
  double number(const std::string& key, double fallback) {
    return card_.number(key, -limits::largest_scale, limits::largest_scale).value_or(fallback);
  }

  Shares open_shares(std::int64_t code, double energy) {
    Shares shares;
    for (const DecayChannel& channel : decay_table(card_, code)) {
      const auto& products = channel.products;
      if (!channel.open || !(channel.share > 0) || products.size() != 2 || products[0] != products[1]) continue;
      const auto flavour = flavour_of(products[0]);
      if (!flavour || *flavour > std::ssize(masses_) || (*flavour > 0 && 2 * masses_[*flavour - 1] >= energy)) continue;
      shares[*flavour] += channel.share;
    }
    return shares;
  }

  /// Of several, the last in the card.
  std::optional<std::int64_t> resonance_with_dark_decay() {
    constexpr std::size_t most_candidates = 50;
    std::vector<std::int64_t> codes;
    for (const PythiaCard::Line& line : card_.lines()) {
      const auto code = text::to_integer(line.key.substr(0, line.key.find(':')));
      const auto is_parton = [](const std::string& word) {
        return flavour_of(text::to_integer(word).value_or(0)).has_value();
      };
      if (!code || std::none_of(line.values.begin(), line.values.end(), is_parton)) continue;
      std::erase(codes, *code);
      if (codes.size() < most_candidates) codes.push_back(*code);
    }
    std::erase_if(codes, [&](std::int64_t code) { return open_shares(code, limits::largest_scale).empty(); });
    if (codes.size() > 1) {
      notes_.depart(fmt::format("particles {} decay to dark pairs: the last is taken", fmt::join(codes, ", ")));
    }
    return codes.empty() ? std::nullopt : std::optional(codes.back());
  }

  bool leptons_annihilate(bool makes_vector) {
    bool alone = makes_vector;
    for (const char* process : {"HiggsSM:ffbar2H", "HiggsBSM:ffbar2H1", "HiggsBSM:ffbar2H2", "HiggsBSM:ffbar2A3",
                                "WeakSingleBoson:ffbar2gmZ", "NewGaugeBoson:ffbar2gmZZprime"}) {
      alone = is_on(process) || alone;
    }
    const double beam = alone ? number("Beams:idA", 0) : 0;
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
  bool take_beam_energy(CardSinglet& singlet, bool makes_vector) {
    const std::int64_t frame = card_.integer("Beams:frameType", 1, 5).value_or(1);
    if (frame > 3) {
      notes_.depart("the card reads its hard process from a file: to shower that, use process.type lhe");
      return false;
    }
    if (!leptons_annihilate(makes_vector)) return false;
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
    const double low = std::max(card_.mass_property(code, "mMin").value_or(0), number("PhaseSpace:mHatMin", 0));
    double high = limits::largest_scale;
    for (const double limit : {card_.mass_property(code, "mMax").value_or(0), number("PhaseSpace:mHatMax", 0)}) {
      if (limit > low) high = std::min(high, limit);
    }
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

  void choose_decay(CardSinglet& singlet, const Shares& shares) {
    double total = 0;
    for (const auto& [flavour, share] : shares) total += share;
    const auto [least, most] =
        std::minmax_element(shares.begin(), shares.end(), [](auto& a, auto& b) { return a.second < b.second; });
    const double gluon_share = shares.contains(0) ? shares.at(0) / total : 0;
    singlet.gluons = gluon_share > 0.5;
    if (most->second >= (1 - negligible_share) * total) {
      if (!singlet.gluons && masses_.size() > 1) singlet.flavour = most->first;
      return;
    }
    const auto fits = [&](double mass) { return 2 * mass < *singlet.energy; };
    const auto possible = std::count_if(
        masses_.begin(), masses_.begin() + std::min<std::size_t>(masses_.size(), most_card_flavours), fits);
    if (gluon_share == 0 && std::ssize(shares) == possible && least->second >= (1 - negligible_share) * most->second)
      return;
    std::vector<std::string> listed;
    for (const auto& [flavour, share] : shares) {
      listed.push_back(
          fmt::format("{:.0f}% {}", 100 * share / total, flavour == 0 ? "gluons" : fmt::format("flavour {}", flavour)));
    }
    notes_.depart(fmt::format(
        "the card mixes decays ({}), while this file makes {}: run each with its own process.type "
        "and process.flavour",
        fmt::join(listed, ", "), singlet.gluons ? "only gluons" : "every flavour by a vector's decay rates"));
  }

  PythiaCard& card_;
  ImportNotes& notes_;
  const std::vector<double>& masses_;
};

}  // namespace

CardSinglet singlet_of(PythiaCard& card, const std::vector<double>& quark_masses) {
  return SingletFinder(card, quark_masses).run();
}

}  // namespace darkshower::detail
