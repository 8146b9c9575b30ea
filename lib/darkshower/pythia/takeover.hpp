#pragma once

#include <Pythia8/Info.h>

#include <map>
#include <string>
#include <vector>

#include "darkshower/pythia/dark_stage.hpp"
#include "darkshower/pythia/live_card.hpp"

namespace darkshower::detail {

/// All that darkshower changes in a Pythia object's settings and particle data, and what the user had there.
class Takeover {
 public:
  Takeover(Pythia8::Settings& settings, Pythia8::ParticleData& particles)
      : settings_(settings), particles_(particles) {}

  /// The user's dark sector, with these particle data, and without our changes.
  [[nodiscard]] LiveCard users_card(Pythia8::ParticleData& particles) const;

  /// Before `apply`, with the user's particle data. Throws InputError if a meson could not decay as it should.
  void check_decays(Pythia8::ParticleData& particles, const LiveCard& card, const DarkStage& stage,
                    std::vector<std::string>& warnings) const;
  /// Switches Pythia's dark shower and strings off, and makes its particle data suit the stage.
  void apply(const LiveCard& card, const DarkStage& stage, std::vector<std::string>& warnings);
  /// The same, but it leaves the mesons alone.
  void apply_to_partons(const LiveCard& card, const DarkStage& stage, std::vector<std::string>& warnings);

  [[nodiscard]] bool has_masses_of(const DarkStage& stage) const;
  /// For the quarks past Pythia's last flavour.
  [[nodiscard]] int further_quark_code() const { return further_quark_code_; }

 private:
  struct ChangedMass {
    double users;
    double ours;
  };

  void set_meson_masses(const LiveCard& card, const DarkStage& stage, std::vector<std::string>& warnings);
  void limit_flavours(const DarkStage& stage, std::vector<std::string>& warnings);
  void add_further_quark();

  Pythia8::Settings& settings_;
  Pythia8::ParticleData& particles_;
  bool showers_ = false;
  bool fragments_ = false;
  bool wrote_decays_ = false;
  std::map<int, ChangedMass> masses_;
  int further_quark_code_ = 0;
};

}  // namespace darkshower::detail
