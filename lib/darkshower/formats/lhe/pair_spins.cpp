#include "darkshower/formats/lhe/pair_spins.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <optional>

#include "darkshower/formats/lhe/family_tree.hpp"
#include "darkshower/shower/model.hpp"

namespace darkshower::detail {
namespace {

using Particles = std::vector<HardParticle>;

/// Higgs bosons, and the PDG's dark-matter particle and mediator of spin 0.
constexpr std::array scalar_codes{25, 35, 37, 45, 51, 54};
constexpr std::array pseudoscalar_codes{36, 46};
/// Gauge bosons, their dark-matter, Hidden Valley, Kaluza-Klein and left-right kin, and the mediator of DMsimp models.
constexpr std::array vector_codes{22,      23,      24,      32,      33,      34,      53,     55,
                                  4900022, 4900023, 5000001, 5000023, 5100022, 5100023, 9900023};

bool is_in(int code, const auto& codes) {
  return std::find(codes.begin(), codes.end(), code) != codes.end();
}

/// Ordinary, technicolour or Hidden Valley. Only in such a code is the last digit 2 J + 1: model files number their
/// own particles 9000001, 9000002 and so on, whatever the spin.
bool is_meson(int code) {
  const bool two_quarks = code / 1000 % 10 == 0 && code / 100 % 10 != 0 && code / 10 % 10 != 0;
  return two_quarks && is_in(code / 100'000, std::array{0, 1, 2, 30, 31, 49, 90, 91}) && code % 2 == 1;
}

/// Of a particle of spin 0. A meson's fifth digit from the right is 1 if its quarks are in a P wave.
bool has_odd_parity(int code) {
  return is_in(code, pseudoscalar_codes) || (is_meson(code) && code % 10 == 1 && code / 10'000 % 10 == 0);
}

std::vector<int> daughters_of(const Particles& particles, int mother) {
  std::vector<int> daughters;
  for (int i = 0; i < std::ssize(particles); ++i) {
    if (particles[i].first_mother <= mother && mother <= particles[i].last_mother) daughters.push_back(i);
  }
  return daughters;
}

/// The particle's first entry in the record. The count of steps ends a loop of mothers.
int first_copy_of(const Particles& particles, int index) {
  for (std::size_t steps = 0; steps < particles.size(); ++steps) {
    const int mother = mother_of(particles, index);
    if (mother < 0 || particles[mother].code != particles[index].code) break;
    if (daughters_of(particles, mother).size() != 1) break;
    index = mother;
  }
  return index;
}

/// The code of the particle that decays to the singlet's partons and to nothing else.
std::optional<int> decaying_code(const Particles& particles, int singlet) {
  std::vector<int> pair;
  for (int i = 0; i < std::ssize(particles); ++i) {
    if (particles[i].singlet == singlet) pair.push_back(first_copy_of(particles, i));
  }
  std::sort(pair.begin(), pair.end());
  const int mother = mother_of(particles, pair.front());
  if (mother < 0 || mother != mother_of(particles, pair.back()) || daughters_of(particles, mother) != pair) return {};
  // A file of decays has one incoming particle. One of two is only a short way to write both.
  const auto is_incoming = [](const HardParticle& particle) { return particle.status == HardParticle::incoming; };
  if (is_incoming(particles[mother]) && std::count_if(particles.begin(), particles.end(), is_incoming) > 1) return {};
  return std::abs(particles[mother].code);
}

}  // namespace

/// 0 if it is not known.
int PairSpins::spin_states_of(int code) const {
  if (const auto declared = declared_states_.find(code); declared != declared_states_.end()) return declared->second;
  if (is_in(code, scalar_codes) || is_in(code, pseudoscalar_codes)) return 1;
  if (is_in(code, vector_codes)) return 3;
  return is_meson(code) ? code % 10 : 0;
}

void PairSpins::Doubt::add(int code) {
  constexpr std::size_t most_listed = 10;
  ++pairs;
  if (codes.size() < most_listed) codes.insert(code);
}

int PairSpins::spin_for(const Event& event, int singlet) {
  ++pairs_;
  const std::optional<int> code = decaying_code(event.hard_process, singlet);
  if (!code) {
    ++pairs_without_mother_;
    return 1;
  }
  const int states = spin_states_of(*code);
  if (states != 1 && states != 3) other_spin_.add(*code);
  // Without masses, the two parities have the same rate.
  const bool massive = event.singlets[singlet].hard_partons.front().mass > 0;
  if (states == 1 && massive && has_odd_parity(*code)) pseudoscalar_.add(*code);
  return states == 1 ? 0 : 1;
}

void PairSpins::assign(Event& event) {
  for (int i = 0; i < std::ssize(event.singlets); ++i) {
    if (has_matrix_element(event.singlets[i])) event.singlets[i].spin = spin_for(event, i);
  }
}

void PairSpins::forget_pairs() {
  *this = PairSpins(std::move(declared_states_));
}

std::vector<std::string> PairSpins::warnings() const {
  std::vector<std::string> found;
  const auto warn = [&](std::uint64_t pairs, const std::string& message) {
    if (pairs > 0) found.push_back(fmt::format("{} of {} dark quark pairs {}", pairs, pairs_, message));
  };
  warn(pairs_without_mother_,
       "take a vector's rate for their first branching (no particle in the file decays to just that pair): if a "
       "scalar makes them, have it written as their mother");
  warn(other_spin_.pairs,
       fmt::format("take a vector's rate for their first branching (their mother, {}, is not known to have spin 0 or "
                   "1): if it has, say which in a QNUMBERS block of the file's header",
                   fmt::join(other_spin_.codes, " or ")));
  warn(pseudoscalar_.pairs,
       fmt::format("take a scalar's rate for their first branching, though their mother, {}, is a pseudoscalar: that "
                   "gives too many hard gluons unless the quarks are much lighter than it",
                   fmt::join(pseudoscalar_.codes, " or ")));
  return found;
}

}  // namespace darkshower::detail
