#include "darkshower/formats/pythia/card_singlet.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "darkshower/base/limits.hpp"
#include "darkshower/event/particle_codes.hpp"
#include "darkshower/formats/pythia/card_processes.hpp"
#include "darkshower/formats/pythia/decay_table.hpp"
#include "darkshower/formats/pythia/singlet_energy.hpp"
#include "darkshower/formats/pythia/source_settings.hpp"

namespace darkshower::detail {
namespace {

/// Of all decays to a dark pair, those to other pairs that may be neglected.
constexpr double negligible_share = 0.01;

constexpr std::size_t most_candidates = 50;
constexpr std::int64_t z_boson = 23;
constexpr std::int64_t heavy_higgs = 35;
constexpr std::int64_t pseudoscalar_higgs = 36;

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
    const CardProcesses processes = processes_of(card_);
    const std::optional<std::int64_t> code = resonance_with_dark_decay(processes.resonances);
    CardSinglet singlet;
    if (!code) return singlet;
    const auto known = known_resonance(*code);
    const double mass = card_.mass(*code).value_or(known ? known->mass : 0);
    if (mass == 0) return singlet;
    singlet = {.energy = mass, .origin = fmt::format("The mass of particle {}", *code)};
    settle_energy(card_, *code, processes.alone.contains(*code), singlet);
    const Shares shares = open_shares(*code, *singlet.energy);
    if (shares.empty()) {
      notes_.warn(fmt::format("particle {} has no open decay to a dark pair at {:g} GeV", *code, *singlet.energy));
      return {};
    }
    choose_decay(singlet, shares);
    if (!singlet.gluons) take_spin(singlet, *code);
    if (!processes.pairs.empty()) {
      notes_.depart(fmt::format(
          "{} makes dark jets too, while this file has only those of particle {}: to shower all, use process.type lhe",
          fmt::join(processes.pairs, ", "), *code));
    }
    return singlet;
  }

 private:
  Shares open_shares(std::int64_t code, double energy) {
    Shares shares;
    if (card_.flag(fmt::format("{}:mayDecay", code)) == false) return shares;
    for (const DecayChannel& channel : decay_table(card_, code)) {
      const auto& products = channel.products;
      if (!channel.open || !(channel.share > 0) || products.size() != 2 || products[0] != products[1]) continue;
      const auto flavour = flavour_of(products[0]);
      if (!flavour || *flavour > std::ssize(masses_) || (*flavour > 0 && 2 * masses_[*flavour - 1] >= energy)) continue;
      shares[*flavour] += channel.share;
    }
    return shares;
  }

  /// In the order of their last such line. A resonance's computed product may be dark too.
  [[nodiscard]] std::vector<std::int64_t> particles_with_dark_products(const std::set<std::int64_t>& resonances) const {
    std::vector<std::int64_t> codes;
    for (const PythiaCard::Line& line : card_.lines()) {
      const auto code = text::to_integer(line.key.substr(0, line.key.find(':')));
      const auto is_parton = [](const std::string& word) {
        return flavour_of(text::to_integer(word).value_or(0)).has_value();
      };
      if (!code) continue;
      const bool may_be_dark = resonances.contains(*code) && text::lowercase(line.key).ends_with("channel") &&
                               (line.values.size() < 4 || is_computed(line.values.back()));
      if (!may_be_dark && std::none_of(line.values.begin(), line.values.end(), is_parton)) continue;
      std::erase(codes, *code);
      if (codes.size() < most_candidates) codes.push_back(*code);
    }
    return codes;
  }

  /// Adds what they decay to, by the channels of the card.
  void add_products(std::vector<std::int64_t>& made) {
    for (std::size_t i = 0; i < made.size(); ++i) {
      for (const DecayChannel& channel : decay_table(card_, made[i])) {
        if (!channel.open || !(channel.share > 0)) continue;
        for (const std::int64_t product : channel.products) {
          const bool is_new =
              product >= z_boson && !flavour_of(product) && std::find(made.begin(), made.end(), product) == made.end();
          if (is_new && made.size() < most_candidates) made.push_back(product);
        }
      }
    }
  }

  /// Of several, the Z' or else the last in the card.
  std::optional<std::int64_t> resonance_with_dark_decay(const std::set<std::int64_t>& resonances) {
    const auto is_closed = [&](std::int64_t code) { return open_shares(code, limits::largest_scale).empty(); };
    std::vector<std::int64_t> made(resonances.begin(), resonances.end());
    const auto is_made = [&](std::int64_t code) { return std::find(made.begin(), made.end(), code) != made.end(); };
    std::vector<std::int64_t> codes = particles_with_dark_products(resonances);
    if (!std::all_of(codes.begin(), codes.end(), is_made)) add_products(made);
    for (const auto& [code, place] : notes_.spectrum_decays) {
      if (!is_made(code)) continue;
      notes_.doubt(fmt::format(
          "{}: the DECAY block of particle {} is not read, though Pythia may take its width and channels from there: "
          "give them with --set, after --set 'SLHA:useDecayTable = off'",
          place, code));
    }
    const bool makes_vector = is_made(codes::vector_singlet);
    if (makes_vector) {
      std::erase(codes, codes::vector_singlet);
      codes.push_back(codes::vector_singlet);
    }
    std::vector<std::int64_t> idle = codes;
    std::erase_if(codes, [&](std::int64_t code) { return !is_made(code) || is_closed(code); });
    if (codes.size() > 1) {
      notes_.depart(fmt::format("particles {} decay to dark pairs: the last is taken", fmt::join(codes, ", ")));
    }
    if (!codes.empty()) return codes.back();
    std::erase_if(idle, [&](std::int64_t code) { return is_made(code) || is_closed(code); });
    for (const std::int64_t code : idle) {
      notes_.doubt(fmt::format(
          "particle {} can decay to a dark pair, but no process of the card is known to make it, so its mass is "
          "not taken: if it is made, {}",
          code, how_to_make(card_, code)));
    }
    return makes_vector ? std::optional<std::int64_t>(codes::vector_singlet) : std::nullopt;
  }

  /// Pythia picks the matrix element by the spin, and the parity of a spin 0 by the particle's code.
  void take_spin(CardSinglet& singlet, std::int64_t code) {
    const auto known = known_resonance(code);
    const std::optional<double> spin_type = card_.mass_property(code, "spinType");
    if (!spin_type && !known) {
      notes_.doubt(fmt::format("the spin of particle {} is not known, and is taken to be 1: give 2 x spin + 1 with {}",
                               code, set_option_for(fmt::format("{}:spinType", code))));
    }
    singlet.scalar = spin_type ? *spin_type == 1 : known && known->is_scalar;
    const bool massive = std::any_of(masses_.begin(), masses_.end(), [](double mass) { return mass > 0; });
    if (!singlet.scalar || !massive || code == codes::scalar_singlet || code == heavy_higgs) return;
    if (card_.flag("TimeShower:MEcorrections") == false) return;
    notes_.depart(fmt::format(
        "Pythia gives particle {} the matrix element of {}, while the scalar's rate is used here: they differ only by "
        "terms in the quark's mass",
        code, code == pseudoscalar_higgs ? "a pseudoscalar" : "an even mix of scalar and pseudoscalar"));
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
    notes_.depart(
        fmt::format("the card mixes decays ({}), while this file makes {}: run each with its own process.type "
                    "and process.flavour",
                    fmt::join(listed, ", "), singlet.gluons ? "only gluons" : "every flavour by its decay rate"));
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
