#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "darkshower/analysis/axis.hpp"

namespace darkshower {

enum class JetAlgorithm { ee_kt, ee_antikt, ee_cambridge, ee_genkt, antikt, kt, cambridge };

/// The e+e- algorithms work in the singlet's frame on energies and angles. The others work in the laboratory frame on
/// pT, rapidity and azimuth.
inline bool is_hadron_collider(JetAlgorithm algorithm) {
  return algorithm >= JetAlgorithm::antikt;
}

/// These defaults are not all those of a run file, which default_analysis gives.
struct JetConfig {
  JetAlgorithm algorithm = JetAlgorithm::ee_kt;
  /// ee_kt has no radius; its jet shapes use 1.
  double radius = 1;
  /// For ee_genkt.
  double power = 1;
  /// ee_kt resolves jets at `ycut`, unless `count` fixes their number.
  double ycut = 0.01;
  std::optional<int> count = {};
  /// The lowest energy, or pT at a hadron collider, in GeV.
  double min_hardness = 0;
  double max_rapidity = 2.5;
  /// How many of the hardest jets enter the jet observables.
  int leading = 2;
};

/// An observable of the user's own, as analysis.define gives it. What it leaves out takes the family's default.
struct ObservableDefinition {
  std::string name;
  /// The family, such as "angularity".
  std::string kind;
  std::map<std::string, double> parameters = {};
  /// Which of the family's values it is.
  std::string quantity = {};
  /// What only the user knows of the kind "function".
  std::string label = {};
  bool infrared_safe = false;
};

/// One entry of analysis.select. An event passes if the observable has a value, and that is not outside these.
struct SelectionCut {
  std::string observable;
  std::optional<double> min = {};
  std::optional<double> max = {};
};

struct AnalysisConfig {
  std::vector<std::string> observables = {};
  JetConfig jets = {};
  double soft_drop_z_cut = 0.1;
  double soft_drop_beta = 0;
  double correlator_beta = 1;
  /// In GeV.
  double lund_kt_cut = 5;
  /// By observable. The second axis of a plane is under its name with "_y".
  std::map<std::string, Binning> binning = {};
  bool event_table = false;
  bool jet_table = false;
  bool particle_table = false;
  /// They are measured after `observables`.
  std::vector<ObservableDefinition> definitions = {};
  /// With any, the last observable is the efficiency, and the others are of the events that pass.
  std::vector<SelectionCut> selection = {};
  /// The range of eta over which lund_density is averaged.
  std::array<double, 2> lund_strip = {0.5, 2};
  /// The ranges over which the correlators, and the Lund density, give their slopes. That of kt is in GeV.
  std::array<double, 2> slope_angle = {0.03, 0.3};
  std::array<double, 2> slope_kt = {5, 50};
};

}  // namespace darkshower
