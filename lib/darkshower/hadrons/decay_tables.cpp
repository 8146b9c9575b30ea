#include "darkshower/hadrons/decay_tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "darkshower/base/errors.hpp"
#include "darkshower/event/particle_codes.hpp"
#include "darkshower/hadrons/meson_table.hpp"

namespace darkshower::detail {
namespace {

using Channels = std::vector<DecayTable::Channel>;

/// In GeV.
struct OrdinaryQuark {
  int code;
  /// Pythia's running mass at 10 GeV. Only the ratios count, and those do not run.
  double mass;
  /// The least mass at which Pythia can make the pair and two hadrons of its flavour.
  double threshold;
};

constexpr std::array<OrdinaryQuark, 5> ordinary_quarks{
    {{1, 0.004713, 0.7}, {2, 0.002357, 0.7}, {3, 0.07463, 1.05}, {4, 0.8900, 3.75}, {5, 3.739, 10.57}}};

Channels with_total(Channels channels, double total) {
  double sum = 0;
  for (const DecayTable::Channel& channel : channels) sum += channel.share;
  for (DecayTable::Channel& channel : channels) channel.share *= total / sum;
  return channels;
}

Channels to_quarks(const Hadron& meson) {
  Channels channels;
  for (const OrdinaryQuark& quark : ordinary_quarks) {
    if (meson.mass < quark.threshold) continue;
    channels.push_back({meson.is_vector() ? 1 : quark.mass * quark.mass, {quark.code, -quark.code}});
  }
  if (!channels.empty()) return channels;
  const char* kind = meson.is_vector() ? "rho" : "pion";
  throw ImpossiblePhysics(
      fmt::format("hadrons.{}_mass", kind),
      fmt::format("the decay of the {} {} to quarks is closed at {} GeV (it needs {} GeV): raise the mass, or give it "
                  "a decay table of your own in place of the decays section",
                  kind, meson.code, meson.mass, ordinary_quarks.front().threshold));
}

/// A pair of any flavour breaks the rho in two, but C parity forbids two equal pions. Adds those to `pions`.
Channels to_pions(const Hadron& rho, const HadronConfig& hadrons, const MesonTable& mesons,
                  std::vector<Hadron>& pions) {
  const auto is_absent = [&](const Hadron& pion) {
    return hadrons.separate_flavours && hadrons.eta_probability == 0 && pion.is_diagonal() && pion.quark == hadrons.nf;
  };
  std::map<std::array<int, 2>, double> ways;
  for (int flavour = 1; flavour <= hadrons.nf; ++flavour) {
    const MesonPair pair{mesons.meson(rho.quark, flavour, false), mesons.meson(flavour, rho.antiquark, false)};
    // Pythia wants half an MeV to spare.
    const bool is_open = mass_of(pair) + 1e-3 <= rho.mass;
    if (!is_open || (pair[0].is_diagonal() && pair[1].is_diagonal()) || std::ranges::any_of(pair, is_absent)) continue;
    ways[{std::max(pair[0].code, pair[1].code), std::min(pair[0].code, pair[1].code)}] += 1;
    for (const Hadron& pion : pair) {
      const auto is_same = [&](const Hadron& known) { return known.code == std::abs(pion.code); };
      if (std::ranges::any_of(pions, is_same)) continue;
      pions.push_back(mesons.meson(std::max(pion.quark, pion.antiquark), std::min(pion.quark, pion.antiquark), false));
    }
  }
  Channels channels;
  for (const auto& [products, count] : ways) channels.push_back({count, products});
  return with_total(channels, 1);
}

DecayTable out_of_the_dark_sector(const Hadron& meson, const DecayConfig& decays) {
  if (!decays.r_inv && !meson.is_diagonal()) return {meson};
  const double invisible = decays.r_inv.value_or(0);
  DecayTable table{meson, decays.lifetime};
  if (invisible < 1) table.channels = with_total(to_quarks(meson), 1 - invisible);
  if (invisible > 0) table.channels.push_back({invisible, {codes::unseen, codes::unseen}});
  return table;
}

}  // namespace

std::vector<DecayTable> decay_tables(const HadronConfig& hadrons, const DecayConfig& decays) {
  const MesonTable mesons(hadrons);
  std::vector<Hadron> pions = mesons.species();
  std::erase_if(pions, [](const Hadron& meson) { return meson.is_vector(); });
  std::vector<DecayTable> rhos;
  for (const Hadron& meson : mesons.species()) {
    if (!meson.is_vector()) continue;
    const Channels dark = to_pions(meson, hadrons, mesons, pions);
    rhos.push_back(dark.empty() ? out_of_the_dark_sector(meson, decays) : DecayTable{meson, 0, dark});
  }
  std::vector<DecayTable> tables;
  tables.reserve(pions.size() + rhos.size());
  for (const Hadron& pion : pions) tables.push_back(out_of_the_dark_sector(pion, decays));
  tables.insert(tables.end(), rhos.begin(), rhos.end());
  return tables;
}

}  // namespace darkshower::detail
