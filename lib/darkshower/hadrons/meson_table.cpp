#include "darkshower/hadrons/meson_table.hpp"

#include <algorithm>
#include <cassert>
#include <limits>

namespace darkshower::detail {
namespace {

constexpr double never = std::numeric_limits<double>::infinity();

}  // namespace

MesonTable::MesonTable(HadronConfig config)
    : config_(std::move(config)),
      kept_share_(config_.vector_probability + (1 - config_.vector_probability) * config_.eta_probability) {
  config_.validate();
  double total = 0;
  for (int flavour = 1; flavour <= config_.nf; ++flavour) {
    const double weight = of_flavour(config_.flavour_weights, flavour);
    cumulative_weights_.push_back(total += weight);
    if (weight > 0 && break_flavours_.size() < most_separate_flavours) break_flavours_.push_back(flavour);
  }
  for (int flavour = 0; flavour <= (config_.separate_flavours ? config_.nf : 0); ++flavour) {
    lightest_pions_.push_back(lightest(flavour, false));
  }
}

Hadron MesonTable::meson(int quark, int antiquark, bool vector) const {
  assert(quark >= 1 && quark <= config_.nf && antiquark >= 1 && antiquark <= config_.nf);
  const int i = config_.separate_flavours ? std::max(quark, antiquark) : (quark == antiquark ? 1 : 2);
  const int j = config_.separate_flavours ? std::min(quark, antiquark) : 1;
  const std::vector<double>& masses = vector ? config_.rho_masses : config_.pion_masses;
  const int code = meson_code(i, j, vector);
  return {.mass = masses[masses.size() == 1 ? 0 : i * (i - 1) / 2 + j - 1],
          .code = quark < antiquark ? -code : code,
          .quark = quark,
          .antiquark = antiquark};
}

int MesonTable::coded_flavours() const {
  return config_.separate_flavours ? config_.nf : std::min(config_.nf, 2);
}

std::vector<Hadron> MesonTable::species() const {
  std::vector<Hadron> found;
  for (const bool vector : {false, true}) {
    for (int i = 1; i <= coded_flavours(); ++i) {
      for (int j = 1; j <= (config_.separate_flavours ? i : 1); ++j) {
        if (is_made(i, j, vector)) found.push_back(meson(i, j, vector));
      }
    }
  }
  return found;
}

double MesonTable::lightest(int flavour, bool vector) const {
  double least = never;
  for (int i = 1; i <= coded_flavours(); ++i) {
    for (int j = 1; j <= i; ++j) {
      if (flavour == 0 || flavour == i || flavour == j) least = std::min(least, meson(i, j, vector).mass);
    }
  }
  return least;
}

double MesonTable::lightest_pion(int flavour) const {
  return lightest_pions_[config_.separate_flavours ? flavour : 0];
}

double MesonTable::lightest_rho() const {
  return lightest(0, true);
}

/// NaN if neither spin is made.
double MesonTable::vector_share(int quark, int antiquark) const {
  return quark == config_.nf && antiquark == quark ? config_.vector_probability / kept_share_
                                                   : config_.vector_probability;
}

bool MesonTable::is_made(int quark, int antiquark, bool vector) const {
  return vector ? vector_share(quark, antiquark) > 0 : vector_share(quark, antiquark) < 1;
}

int MesonTable::draw_flavour(int neighbour, RandomStream& random) const {
  // Drawing again after a refused pseudoscalar lowers the last flavour's weight, which needs no loop.
  double total = cumulative_weights_.back();
  if (neighbour == config_.nf) total -= (1 - kept_share_) * of_flavour(config_.flavour_weights, neighbour);
  const double drawn = total * random.uniform();
  if (config_.flavour_weights.size() == 1) {
    return std::min(config_.nf, 1 + static_cast<int>(drawn / config_.flavour_weights.front()));
  }
  const auto found = std::upper_bound(cumulative_weights_.begin(), cumulative_weights_.end() - 1, drawn);
  return 1 + static_cast<int>(found - cumulative_weights_.begin());
}

Hadron MesonTable::draw_meson(int quark, int antiquark, RandomStream& random) const {
  const double share = vector_share(quark, antiquark);
  Hadron drawn = meson(quark, antiquark, random.uniform() < share);
  if (std::isnan(share)) drawn.mass = never;
  return drawn;
}

MesonPair MesonTable::draw_pair(int quark, int antiquark, RandomStream& random) const {
  if (quark == 0) quark = antiquark = draw_flavour(0, random);
  const int middle = draw_flavour(random.below(2) == 0 ? quark : antiquark, random);
  return {draw_meson(quark, middle, random), draw_meson(middle, antiquark, random)};
}

Hadron MesonTable::lightest_meson(int quark, int antiquark) const {
  Hadron least{.mass = never};
  for (const bool vector : {false, true}) {
    const Hadron candidate = meson(quark, antiquark, vector);
    if (is_made(quark, antiquark, vector) && candidate.mass < least.mass) least = candidate;
  }
  return least;
}

MesonPair MesonTable::lightest_pair(int quark, int antiquark) const {
  MesonPair least{Hadron{.mass = never}};
  const auto consider = [&](const MesonPair& pair) {
    if (mass_of(pair) < mass_of(least)) least = pair;
  };
  if (quark == 0) {
    for (const int flavour : break_flavours_) consider(lightest_pair(flavour, flavour));
    return least;
  }
  const auto consider_break = [&](int middle) {
    if (of_flavour(config_.flavour_weights, middle) == 0) return;
    consider({lightest_meson(quark, middle), lightest_meson(middle, antiquark)});
  };
  consider_break(quark);
  consider_break(antiquark);
  for (const int flavour : break_flavours_) consider_break(flavour);
  return least;
}

}  // namespace darkshower::detail
