#include "darkshower/formats/pythia/card_singlet.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "darkshower/base/limits.hpp"
#include "darkshower/formats/particle_codes.hpp"
#include "darkshower/formats/pythia/decay_table.hpp"
#include "darkshower/formats/pythia/singlet_energy.hpp"

namespace darkshower::detail {
namespace {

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
    settle_energy(card_, *code, makes_vector, singlet);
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
